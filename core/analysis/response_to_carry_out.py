"""Which of a plan's responses gets trips, when nobody is there to choose one."""

from ..case.model import Case
from ..case.outcome import scenario_outcome
from ..optimize.response.best_flows import respond
from ..optimize.results import Plan, Response


def response_to_carry_out(case: Case, plan: Plan, scenario: str | None = None) -> Response:
    """That of `scenario`, or else the plan's own. An average of flows is none, so the likeliest stands in."""
    if scenario is None:
        if plan.request.approach == "sb" and plan.request.adaptive:
            return plan.responses[plan.weights.index(max(plan.weights))]
        return plan.response
    own = next((each for each in plan.responses if each.outcome.scenario == scenario), None)
    return own or respond(case, plan.stock, scenario_outcome(case, scenario), plan.request.priorities)
