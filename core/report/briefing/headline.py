"""The answer, and how far to trust it."""

from dataclasses import dataclass

from ...analysis.assessment import Assessment
from ...case.model import Case
from ...case.outcome import describe
from ...optimize.request import DEFAULT_GAP
from ...optimize.results import NEGLIGIBLE_T, Plan, Response
from ...optimize.rounding import relative_gap
from ...storm.past_storms_upkeep import history_notes
from ...wording.i18n import _
from ...wording.units import listing, percent, tonnes
from ..costs import cost_figure
from ..goals import goal_figure
from .bottlenecks import limit_sentences
from .forecast import (
    advisory_line,
    forecast_facts,
    forecast_notes,
    forecast_warnings,
    odds_warnings,
    scenarios_in_range,
)
from .gains import gain_notes
from .question import clock_notes, outcome_sentence
from .reach import with_arrival
from .warnings import estimate_notes, has_disruptions, plan_warnings, response_warnings
from .worst_case import guarantee_sentence, worst_case_notes, worst_case_warnings


@dataclass(frozen=True, slots=True)
class Briefing:
    """`limits` is empty when nothing holds the plan back, and `cost_range` None without scenarios.

    `caveats` are those of the `warnings` that put the headline itself in doubt.
    `insights` are about the plan's worst case, and what deciding after landfall gains.
    `advisory` names the forecast in the case, and `storm` says what follows from it. Both may be empty.
    """

    headline: str
    outcome: str
    limits: tuple[str, ...]
    warnings: tuple[str, ...]
    cost_range: str | None
    guarantee: str | None
    caveats: tuple[str, ...]
    insights: tuple[str, ...]
    proof: str
    estimates: tuple[str, ...]
    advisory: str
    storm: tuple[str, ...]


def brief(assessment: Assessment, response: Response | None = None) -> Briefing:
    """The plan as it fares in `response`, by default the outcome that it was made for."""
    case, plan = assessment.case, assessment.plan
    response = response or plan.response
    caveats = tuple(worst_case_warnings(assessment))
    return Briefing(
        headline=with_arrival(case, response, _headline(case, response, plan), plan),
        outcome=outcome_sentence(case, response, plan),
        limits=tuple(limit_sentences(case, plan, assessment.limits)),
        warnings=(
            *forecast_warnings(case, response),
            *odds_warnings(case, plan.request),
            *caveats,
            *response_warnings(case, response),
            *plan_warnings(case, plan),
        ),
        guarantee=guarantee_sentence(plan),
        caveats=caveats,
        insights=(*clock_notes(case, plan), *worst_case_notes(assessment), *gain_notes(assessment)),
        cost_range=_cost_range(assessment),
        proof=_proof(plan),
        estimates=(
            *estimate_notes(case, response),
            *history_notes(case),
            *forecast_notes(case, plan.request, response),
        ),
        advisory=advisory_line(case),
        storm=tuple(forecast_facts(case, plan.request, response)),
    )


def _headline(case: Case, response: Response, plan: Plan) -> str:
    need, stock = float(response.need.sum()), sum(response.stock.values())
    needed = need > NEGLIGIBLE_T
    if not response.stock:
        if needed:
            return _("No center opens, so none of the {need} needed is delivered.", need=tonnes(need))
        return _("No place needs food, so no center opens.")

    names = listing([case.name_of(center) for center in response.stock])
    values = {"centers": names, "stock": tonnes(stock), "need": tonnes(need)}
    if not needed:
        return _("Open {centers} with {stock} of stock; no place needs food in this outcome.", **values)
    if stock <= NEGLIGIBLE_T:
        return _("The plan opens {centers} with no stock, so none of the {need} needed is met.", **values)
    values["share"] = percent(response.delivered / need)
    if response is plan.response and plan.decision.flows is not None and has_disruptions(case):
        return _(
            "Open {centers} with {stock} of stock, to meet {share} of the {need} needed on average if no stock "
            "is lost and no route closes.",
            **values,
        )
    if response.outcome.kind == "average":
        return _(
            "Open {centers} with {stock} of stock, to meet {share} of the {need} needed on average.", **values
        )
    return _("Open {centers} with {stock} of stock, to meet {share} of the {need} needed.", **values)


def _cost_range(assessment: Assessment) -> str | None:
    if not (scenarios := scenarios_in_range(assessment)):
        return None
    case = assessment.case
    ranked = sorted(scenarios, key=lambda response: response.cost.total)
    cheapest, dearest = ranked[0], ranked[-1]
    low, high = (cost_figure(case, each.cost.total) for each in (cheapest, dearest))
    ends = {"cheapest": describe(case, cheapest.outcome), "dearest": describe(case, dearest.outcome)}
    if not case.counts_money:
        if low == high:
            return _("Re-routed after landfall, transport is {amount} in every scenario.", amount=low)
        return _(
            "Re-routed after landfall, transport runs from {low} in “{cheapest}” to {high} in “{dearest}”.",
            low=low,
            high=high,
            **ends,
        )
    if low == high:
        return _("Re-routed after landfall, the same stock costs {cost} in every scenario.", cost=low)
    return _(
        "Re-routed after landfall, the same stock costs from {low} in “{cheapest}” to {high} in “{dearest}”.",
        low=low,
        high=high,
        **ends,
    )


def _proof(plan: Plan) -> str:
    if plan.proven:
        return _("Proven optimal, to within {gap}.", gap=percent(DEFAULT_GAP, 2))
    first_goal_known = plan.guaranteed or plan.decision.guarantee is None
    first_gap = relative_gap(plan.objective, plan.bound)
    if first_goal_known and not plan.gap and first_gap <= DEFAULT_GAP:
        return _(
            "Not proven optimal: no plan improves on {figure}, but another may cost less or be better in other ways.",
            figure=goal_figure(plan.objective, plan.request.priorities),
        )
    # A gap is counted on the share that is not met. Beside shares that are met, it would look far too small.
    gap_misleads = plan.request.priorities.measure == "worst_share" and first_gap >= (plan.gap or 0) - 1e-6
    if (plan.gap is None or gap_misleads) and first_goal_known and plan.bound > 0:
        verdict = _("Not proven optimal: this plan keeps every rule.")
    elif plan.gap is None:
        verdict = _(
            "Not proven optimal: this plan keeps every rule, but its distance from the best is unknown."
        )
    else:
        verdict = _(
            "Not proven optimal: this plan keeps every rule, and the proven gap to the best is {gap}.",
            gap=percent(plan.gap, 2),
        )
    if plan.bound <= 0:
        return verdict
    return _(
        "{verdict} No plan can do better than {bound}.",
        verdict=verdict,
        bound=goal_figure(plan.bound, plan.request.priorities),
    )
