"""From a decision to a plan: the response to each outcome, and their headline."""

from collections.abc import Sequence
from itertools import count

from ..case.outcome import Outcome, scenario_outcome
from ..runtime.progress import Progress, Watch
from ..runtime.threads import side_by_side
from ..wording.i18n import Text
from .flows import Flows
from .request_checks import CheckedRequest, outcomes_of
from .response.best_flows import respond
from .results import Decision, Plan, Response
from .tally import average, tally
from .time_to_respond import slow_to_respond
from .verification import check_response, check_stock


def whole_plan(checked: CheckedRequest, decision: Decision, watch: Watch) -> Plan:
    """The responses run to the end even when stopped, since a plan is not whole without them."""
    case, outcomes, begun = checked.case, outcomes_of(checked, decision), count()
    fixed = None if decision.flows is None else Flows.of(case, decision.flows)

    def response_to(outcome: Outcome) -> Response:
        watch.report(responding(decision, next(begun) / len(outcomes)))
        if fixed is None:
            return respond(case, decision.stock, outcome, checked.request.priorities)
        as_it_is = outcome if outcome.scenario is None else scenario_outcome(case, outcome.scenario)
        response = tally(case, decision.stock, fixed, outcome, waiting_in=as_it_is)
        check_response(case, response)
        return response

    in_turn = not slow_to_respond(checked)
    responses = list(map(response_to, outcomes)) if in_turn else side_by_side(response_to, outcomes)
    return plan_with(checked, decision, responses)


def plan_with(checked: CheckedRequest, decision: Decision, responses: Sequence[Response]) -> Plan:
    case, weights = checked.case, checked.weights
    headline = average(case, responses, weights) if checked.request.approach == "sb" else responses[0]
    check_stock(case, decision.stock)
    return Plan(checked.request, headline, tuple(responses), weights, decision, checked.notes)


def responding(decision: Decision, fraction: float | None) -> Progress:
    return Progress(Text("Working out the deliveries"), fraction, winding_up=True, so_far=decision.stock)
