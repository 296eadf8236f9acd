"""Guarantees and worst cases in words. Only a proven figure is ever called a guarantee."""

from collections.abc import Iterator

from ...analysis.assessment import Assessment
from ...analysis.worst_case_of_stock import Exposure
from ...case.model import Case
from ...case.outcome import describe
from ...optimize.results import NEGLIGIBLE_T, Plan
from ...wording.i18n import _, ngettext
from ...wording.units import hours
from ..costs import cost_figure
from ..goals import goal_figure, response_figure


def guarantee_sentence(plan: Plan) -> str | None:
    request = plan.request
    if not plan.guaranteed:
        return None
    strikes, need = _strikes(request.gamma or 0, request.outages), float(plan.response.need.sum())
    figure = goal_figure(plan.objective, request.priorities)
    if request.priorities.measure == "waiting" and need > NEGLIGIBLE_T:
        # Another strike has another need, so only the tonne-hours are bounded, not their mean.
        return _(
            "Guarantee: with {strikes}, nothing can do worse than {figure}. In the worst strike, that is an "
            "average wait of {hours}.",
            strikes=strikes,
            figure=figure,
            hours=hours(plan.objective / need),
        )
    return _("Guarantee: with {strikes}, nothing can do worse than {figure}.", strikes=strikes, figure=figure)


def worst_case_warnings(assessment: Assessment) -> Iterator[str]:
    plan, exposure = assessment.plan, assessment.exposure
    priorities = plan.request.priorities
    if plan.decision.guarantee is not None and not plan.guaranteed:
        yield _(
            "This is not a guarantee: the search stopped before it found this plan's worst strike. The worst "
            "found so far gives {figure}.",
            figure=goal_figure(plan.objective, priorities),
        )
    if exposure and assessment.claim_fails:
        yield _(
            "This plan can do worse than it shows. It was made for {claim}, but with {outcome} the same "
            "stock gives {figure}.",
            claim=response_figure(plan.response, priorities),
            outcome=describe(assessment.case, exposure.response.outcome),
            figure=response_figure(exposure.response, priorities),
        )


def worst_case_notes(assessment: Assessment) -> Iterator[str]:
    case, plan, exposure = assessment.case, assessment.plan, assessment.exposure
    if exposure and not (assessment.claim_fails and exposure.proven):
        yield exposure_sentence(case, exposure)
        if any(each.disruptions or each.donations_share < 1 for each in case.scenarios):
            yield _(
                "That worst case leaves out the scenarios' lost stock, closed routes and missing donations."
            )
    if plan.decision.guarantee is None:
        return
    dearest = {
        "cost": cost_figure(case, plan.dearest.cost.total),
        "outcome": describe(case, plan.dearest.outcome),
    }
    if case.counts_money:
        yield _("The dearest strike found costs {cost}: {outcome}.", **dearest)
    else:
        yield _("The strike found with most transport takes {cost}: {outcome}.", **dearest)


def exposure_sentence(case: Case, exposure: Exposure) -> str:
    values = {
        "strikes": _strikes(exposure.gamma, exposure.outages),
        "figure": response_figure(exposure.response, exposure.priorities),
        "outcome": describe(case, exposure.response.outcome),
    }
    if exposure.proven:
        return _("With {strikes}, this stock's true worst case is {figure} ({outcome}).", **values)
    return _(
        "With {strikes}, the worst case found for this stock is {figure} ({outcome}). The search stopped "
        "early, so a worse one may exist.",
        **values,
    )


def _strikes(gamma: int, outages: int) -> str:
    hit = ngettext("any {n} place hit", "any {n} places hit", gamma)
    if not outages:
        return hit
    return ngettext(
        "{hit} and the stock of any {n} center lost",
        "{hit} and the stock of any {n} centers lost",
        outages,
        hit=hit,
    )
