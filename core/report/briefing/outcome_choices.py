"""The outcomes in which a plan can be looked at."""

from collections.abc import Iterator

from ...analysis.assessment import Assessment
from ...case.outcome import describe
from ...optimize.results import Response
from ...wording.i18n import _


def views(assessment: Assessment) -> dict[str, tuple[str, Response]]:
    """A label and a response under a key that stays the same when the plan changes. The plan's own is first."""
    return {key: (label, response) for key, label, response in _views(assessment)}


def _views(assessment: Assessment) -> Iterator[tuple[str, str, Response]]:
    case, plan, exposure = assessment.case, assessment.plan, assessment.exposure

    def name(response: Response) -> str:
        return describe(case, response.outcome)

    if plan.decision.guarantee is None:
        yield "plan", _("As planned: {outcome}", outcome=name(plan.response)), plan.response
    else:
        yield "plan", _("Worst strike found: {outcome}", outcome=name(plan.response)), plan.response
        if plan.dearest is not plan.response:
            label = (
                _("Dearest strike found: {outcome}", outcome=name(plan.dearest))
                if case.counts_money
                else _("Strike found with most transport: {outcome}", outcome=name(plan.dearest))
            )
            yield "dearest", label, plan.dearest
    if exposure and (assessment.claim_fails or plan.request.approach != "cc"):
        yield "worst", _("Worst strike found: {outcome}", outcome=name(exposure.response)), exposure.response
    # An SB plan's own responses come last, and so replace the re-routed ones.
    for response in (*assessment.in_scenarios, *plan.responses):
        if response.outcome.scenario not in (None, plan.response.outcome.scenario):
            label = name(response)
            if not any(response is own for own in plan.responses):
                label = _("{outcome}, re-routed", outcome=label)
            yield f"scenario {response.outcome.scenario}", label, response
