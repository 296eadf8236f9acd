"""Where an adaptive SB plan's advantage comes from, and what is left to gain."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

from ..case.clock import Goal, lanes_in
from ..case.model import Case
from ..case.outcome import Outcome, scenario_outcome
from ..jobs.batch import run_each
from ..optimize.cvar import risk_weighted
from ..optimize.request import Request
from ..optimize.results import Plan, Response
from ..optimize.solve import solve
from ..optimize.tally import tally
from ..runtime.progress import UNWATCHED, Watch
from ..wording.i18n import Text
from .scoring import score
from .timed_solves import roughly


@dataclass(frozen=True)
class Gains:
    """The first goal over the same scenarios, disruptions included, as more is decided later.

    fixed: the published plan with its one set of flows. rerouted: its stock, with flows chosen after
    landfall. adaptive: the stock chosen with that in mind. foreseen: stock chosen knowing the scenario.
    """

    fixed: float
    rerouted: float
    adaptive: float
    foreseen: float
    proven: bool


def measure_gains(case: Case, plan: Plan, watch: Watch = UNWATCHED) -> Gains | None:
    """`plan` is an adaptive SB plan. None if the work was stopped."""
    request = plan.request
    outcomes = [scenario_outcome(case, scenario) for scenario in case.probabilities]
    # The published plan has no other goal. It is judged by this plan's all the same.
    requests = [replace(request, adaptive=False, caution=0.0, goal="food")]
    requests += [
        Request(approach="known", scenario=each, goal=request.goal, equity=request.equity)
        for each in case.probabilities
    ]
    plans = run_each(
        Text("Measuring what re-routing gains"),
        solve,
        [(case, roughly(case, each)) for each in requests],
        watch,
    )
    if watch.stopped:
        return None
    published, *informed = plans
    rerouted = score(
        case, [(published.stock, outcome, request.priorities) for outcome in outcomes], watch, flows=False
    )
    if watch.stopped:
        return None

    def weighted(responses: Iterable[Response]) -> float:
        return risk_weighted(
            [each.first_goal(request.priorities) for each in responses], plan.weights, request.caution
        )

    return Gains(
        fixed=weighted(_as_scheduled(case, published, outcome, request.goal) for outcome in outcomes),
        rerouted=weighted(rerouted),
        adaptive=plan.objective,
        foreseen=weighted(each.response for each in informed),
        proven=all(each.proven for each in (plan, *plans)),
    )


def _as_scheduled(case: Case, plan: Plan, outcome: Outcome, goal: Goal) -> Response:
    """Fixed flows in a disrupted outcome: closed lanes carry nothing, and a short center cuts all loads alike."""
    lanes = lanes_in(case, outcome, "food").open
    flows = [
        flow for flow in plan.flows if lanes[case.center_index[flow.center], case.place_index[flow.place]]
    ]
    due: defaultdict[str, float] = defaultdict(float)
    for flow in flows:
        due[flow.center] += flow.tonnes
    kept = {
        center: min(1.0, plan.stock[center] * outcome.usable[case.center_index[center]] / tonnes)
        for center, tonnes in due.items()
    }
    sent = [replace(flow, tonnes=flow.tonnes * kept[flow.center]) for flow in flows]
    return tally(case, plan.stock, sent, outcome, goal)
