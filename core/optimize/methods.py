"""The decomposition, with the extensive form to fall back on."""

import logging
from collections.abc import Callable, Collection

from ..runtime.progress import Watch
from .decomposition.strategy import search
from .formulation.extensive_form import solve_directly
from .formulation.instance import Instance
from .highs.program import SolverError
from .request import Method
from .results import Decision


def decide(
    instance: Instance,
    gap: float,
    watch: Watch,
    start: Collection[str] = (),
    on_better: Callable[[Decision], None] = lambda _decision: None,
    frontier: object = None,
    method: Method = "search",
) -> Decision:
    if method == "formulation":
        return solve_directly(instance, gap, watch)
    try:
        return search(instance, gap, watch, start, on_better, frontier)
    except SolverError:
        # Figures of very different sizes can trip one of the search's many small programs.
        logging.getLogger(__name__).warning("Solving the whole formulation instead", exc_info=True)
        return solve_directly(instance, gap, watch)
