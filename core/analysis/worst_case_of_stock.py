"""How badly any stock can fare, whichever model chose it."""

from dataclasses import dataclass

from ..case.model import Case
from ..jobs.batch import run_each
from ..optimize.request import Priorities
from ..optimize.results import Response
from ..optimize.worst_case.worst_strike import find_worst_case
from ..runtime.progress import UNWATCHED, Watch, nothing
from ..wording.i18n import Text

# On a very large case the search may not end soon. What it has by then is shown as unproven.
_PATIENCE_SECONDS = 20.0


@dataclass(frozen=True, eq=False)
class Exposure:
    """The response to the worst strike of `gamma` places and `outages` centers. Unless `proven`, the worst found."""

    response: Response
    proven: bool
    gamma: int
    outages: int
    priorities: Priorities


def exposure_of(
    case: Case,
    stock: tuple[tuple[str, float], ...],
    gamma: int,
    outages: int,
    priorities: Priorities,
    watch: Watch = UNWATCHED,
) -> Exposure | None:
    """None if the work was ended before it found any strike."""
    stage = Text("Looking for the worst strike")
    found = run_each(stage, _search, [(case, stock, gamma, outages, priorities)], watch, _PATIENCE_SECONDS)
    return found[0] if found else None


def _search(
    case: Case,
    stock: tuple[tuple[str, float], ...],
    gamma: int,
    outages: int,
    priorities: Priorities,
    watch: Watch,
) -> Exposure:
    watch.checkpoint(nothing)
    limited = watch.silent().limited_to(_PATIENCE_SECONDS)
    found = find_worst_case(case, dict(stock), gamma, outages, priorities, limited)
    return Exposure(found.response, found.proven, gamma, outages, priorities)
