"""A response as truck trips, with the centers routed side by side."""

from collections.abc import Collection, Sequence

from ..case.clock import Goal
from ..case.model import Case
from ..jobs.batch import fans_out, run_each
from ..optimize.results import Response
from ..runtime.progress import UNWATCHED, Watch
from ..trips.orders import Order, orders_for, to_drive
from ..trips.results import Schedule
from ..trips.router import Routed, route
from ..trips.verification import check_trips
from ..wording.i18n import Text

# So few stops take less time to route than a worker takes to start.
_FEW_STOPS = 40


@fans_out
def trips_for(
    case: Case,
    response: Response,
    goal: Goal,
    watch: Watch = UNWATCHED,
    leave_out: Collection[tuple[str, str]] = (),
) -> Schedule:
    """Trips for every flow but the (center, place) pairs to `leave_out`, checked against the rules.

    If stopped, they still deliver everything. Raises InputError where the trucks cannot do the work.
    """
    routed = route_each(orders_for(case, response, goal, leave_out), watch)
    schedule = Schedule(
        tuple(trip for each in routed for trip in each.trips),
        left_out=tuple(flow for flow in to_drive(response) if (flow.center, flow.place) in leave_out),
        cut_short=any(each.cut_short for each in routed),
    )
    check_trips(case, response, goal, schedule)
    return schedule


def route_each(orders: Sequence[Order], watch: Watch) -> list[Routed]:
    """One result for each order. Those that a stop leaves over get a hasty one."""
    here = Watch(watch.report, watch.cancelled, watch.deadline)
    few = sum(len(order.flows) for order in orders) <= _FEW_STOPS
    # The longest go first, so that no core is left working alone at the end.
    queue = sorted(range(len(orders)), key=lambda each: -len(orders[each].flows))
    calls = [(orders[each],) for each in queue]
    routed = run_each(Text("Finding trips for the trucks"), route, calls, here if few else watch)
    routed += [route(order, here.silent()) for (order,) in calls[len(routed) :]]
    return [each for _number, each in sorted(zip(queue, routed, strict=True))]
