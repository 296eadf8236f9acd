"""A response's trips with what a planner needs to judge them."""

from dataclasses import dataclass

from ..case.clock import Goal
from ..case.model import Case
from ..jobs.batch import fans_out
from ..optimize.request import Request
from ..optimize.results import Response
from ..runtime.progress import UNWATCHED, Watch
from ..trips.orders import to_drive
from ..trips.results import Schedule
from .trips import trips_for
from .trips_advice import DearLoad, LateLoad, TrucksNeeded, late_loads, not_worth_a_truck, trucks_needed
from .trips_budget import Fitted, plan_within_budget

# The search takes about a second for 15 stops, and grows in step with them.
_QUICK_STOPS = 60
_QUICK_FULL_LOADS = 200


@dataclass(frozen=True)
class TripsReview:
    schedule: Schedule
    needed: tuple[TrucksNeeded, ...]
    late: tuple[LateLoad, ...]
    dear: tuple[DearLoad, ...]


def quick_to_route(case: Case, response: Response) -> bool:
    """Whether the trips can be worked out without being asked for."""
    flows = to_drive(response)
    full_loads = sum(flow.tonnes for flow in flows) / case.settings.truck_t
    return len(flows) <= _QUICK_STOPS and full_loads <= _QUICK_FULL_LOADS


@fans_out
def review_trips(
    case: Case,
    response: Response,
    goal: Goal,
    leave_out: frozenset[tuple[str, str]] = frozenset(),
    watch: Watch = UNWATCHED,
) -> TripsReview:
    schedule = trips_for(case, response, goal, watch, leave_out)
    return TripsReview(
        schedule,
        trucks_needed(case, response, goal, schedule),
        late_loads(case, schedule),
        not_worth_a_truck(case, response, goal, schedule),
    )


@fans_out
def fit_budget(case: Case, request: Request, scenario: str | None, watch: Watch = UNWATCHED) -> Fitted | None:
    """`plan_within_budget`, with the watch last as a task needs it."""
    return plan_within_budget(case, request, watch, scenario)
