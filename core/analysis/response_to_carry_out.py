"""Which of a plan's responses gets trips, when nobody is there to choose one."""

from collections.abc import Sequence

from ..case.model import Case
from ..case.outcome import scenario_outcome
from ..optimize.response.best_flows import respond
from ..optimize.results import Plan, Response


def response_to_carry_out(case: Case, plan: Plan, scenario: str | None = None) -> Response:
    """That of `scenario`, or else the plan's own. An average of flows is none, so the likeliest stands in."""
    request = plan.request
    if scenario is None:
        is_average = request.approach == "sb" and request.adaptive
        return plan.responses[plan.weights.index(max(plan.weights))] if is_average else plan.response
    # Published SB's own responses are blind to closures, so its stock is routed afresh.
    seeing = plan.responses if request.adaptive or request.approach == "known" else ()
    own = next((each for each in seeing if each.outcome.scenario == scenario), None)
    return own or respond(case, plan.stock, scenario_outcome(case, scenario), request.priorities)


def around_closures(case: Case, plan: Plan, shown: Response, rerouted: Sequence[Response] = ()) -> Response:
    """`shown`, unless it is blind to a closure of its scenario. `rerouted` has those already worked out."""
    scenario = shown.outcome.scenario
    if scenario is None or scenario_outcome(case, scenario).closed == shown.outcome.closed:
        return shown
    known = next((each for each in rerouted if each.outcome.scenario == scenario), None)
    return known or response_to_carry_out(case, plan, scenario)
