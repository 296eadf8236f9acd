"""The public Python interface. What is named here keeps working in every later release."""

from .analysis.stock_evaluation import evaluate
from .case.files.reading import read_case
from .case.model import Case
from .editing.settings import with_settings
from .optimize.request import Request
from .optimize.results import Plan
from .optimize.solve import solve
from .wording.problems import InputError, NoPlanError

__all__ = [
    "Case",
    "InputError",
    "NoPlanError",
    "Plan",
    "Request",
    "evaluate",
    "read_case",
    "solve",
    "with_settings",
]
