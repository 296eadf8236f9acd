"""Any stocks against any outcomes, with the best response in each."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..case.model import Case
from ..case.outcome import Outcome
from ..jobs.batch import run_each
from ..optimize.request import Priorities
from ..optimize.response.best_flows import respond
from ..optimize.results import Response
from ..runtime.progress import UNWATCHED, Watch
from ..wording.i18n import Text

Trial = tuple[Mapping[str, float], Outcome, Priorities]


def score(
    case: Case, trials: Sequence[Trial], watch: Watch = UNWATCHED, *, flows: bool = True
) -> list[Response]:
    """The response for each (stock, outcome, priorities). If stopped, only the first ones.

    On a large case the flows take nearly all the memory, so they can be left out.
    """
    stage = Text("Trying the stock in each outcome")
    return run_each(stage, _respond, [(case, *trial, flows) for trial in trials], watch)


def _respond(
    case: Case,
    stock: Mapping[str, float],
    outcome: Outcome,
    priorities: Priorities,
    flows: bool,
    watch: Watch,
) -> Response:
    response = respond(case, stock, outcome, priorities)
    return response if flows else replace(response, flows=())
