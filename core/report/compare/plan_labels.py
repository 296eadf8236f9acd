"""How any plan is named and summed up in a comparison."""

from collections.abc import Iterable, Mapping, Sequence

import pandas as pd

from ...case.model import Case
from ...optimize.request import Request
from ...optimize.results import Plan, Response
from ...wording.i18n import _
from ...wording.units import money, percent, tonnes
from ..briefing import approach_name, estimate_notes
from ..briefing.warnings import sea_warnings
from ..costs import cost_column
from .report import present

Row = Mapping[str, object]


def equity_name(equity: bool) -> str:
    return _("With equity") if equity else _("Without equity")


def question_name(request: Request) -> str:
    return f"{approach_name(request)} · {equity_name(request.equity)}"


def means_line(case: Case, without: str = "") -> str:
    """Donations, budget and ρ, `without` the one being varied."""
    settings = case.settings
    rho = {
        "at most": _("At most {rho} open (ρ)", rho=settings.max_centers),
        "exactly": _("Exactly {rho} open (ρ)", rho=settings.max_centers),
    }
    budget = _("Budget: {amount}", amount=money(settings.budget or 0.0, settings.currency))
    parts = {
        "donations": _("Donations: {amount}", amount=tonnes(settings.donations)),
        "budget": _("No budget limit") if settings.budget is None else budget,
        "max_centers": _("Any number of centers")
        if settings.max_centers is None
        else rho[settings.center_rule],
    }
    return " · ".join(
        part for name, part in parts.items() if name != without and (name != "budget" or case.counts_money)
    )


def inputs_line(case: Case, request: Request, without: str = "") -> str:
    """The question and the means, `without` the input being varied."""
    gamma = case.settings.gamma if request.gamma is None else request.gamma
    scenario = next((each.label for each in case.scenarios if each.id == request.scenario), None)
    hit = (
        _("Γ = {gamma}, threatened places only", gamma=gamma)
        if case.settings.threatened_only
        else f"Γ = {gamma}"
    )
    planned_for = {"cc": hit, "known": scenario}.get(request.approach)
    return " · ".join(
        present([question_name(request), planned_for, *extras(request), means_line(case, without)])
    )


def extras(request: Request) -> list[str]:
    """The outages or the caution, where the request uses them."""
    if request.adaptive and request.approach == "cc" and request.outages:
        return [_("Centers lost (k): {outages}", outages=request.outages)]
    if request.adaptive and request.approach == "sb" and request.caution:
        return [_("Caution: {weight}", weight=percent(request.caution))]
    return []


def proof_name(plan: Plan | None) -> str:
    if plan is None:
        return _("No plan is possible")
    if plan.proven:
        return _("Optimal")
    if not plan.gap:
        return _("Not proven optimal")
    return _("Not proven optimal: within {gap}", gap=percent(plan.gap, 2))


def _result_columns(case: Case) -> tuple[str, ...]:
    return "unmet", "worst_share_met", cost_column(case)


def results(case: Case, response: Response) -> dict[str, float]:
    figures = round(response.unmet, 6), round(1 - response.worst_share, 6), round(response.cost.total, 2)
    return dict(zip(_result_columns(case), figures, strict=True))


def plan_row(case: Case, plan: Plan | None) -> Row:
    figures = results(case, plan.response) if plan else dict.fromkeys(_result_columns(case), float("nan"))
    return {**figures, "proof": proof_name(plan)}


def stock_line(case: Case, plan: Plan | None) -> str:
    return stock_words(case, plan.stock if plan else {})


def stock_words(case: Case, stock: Mapping[str, float]) -> str:
    return "; ".join(f"{case.name_of(center)} {tonnes(amount)}" for center, amount in stock.items())


def table(rows: Iterable[Row]) -> pd.DataFrame:
    return pd.DataFrame([dict(row) for row in rows])


def cautions(plans: Sequence[Plan | None]) -> list[str]:
    if all(plan.proven for plan in plans if plan):
        return []
    return [_("Some plans are not proven optimal, and are marked. Better ones may exist.")]


def estimates(case: Case, plans: Sequence[Plan | None]) -> tuple[str, ...]:
    """A lane is in use if any of the plans uses it."""
    responses = [plan.response for plan in plans if plan]
    return (*estimate_notes(case, *responses), *sea_warnings(case, *responses)) if responses else ()
