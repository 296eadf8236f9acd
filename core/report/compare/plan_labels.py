"""How any plan is named and summed up in a comparison."""

import math
from collections.abc import Iterable, Mapping, Sequence

import pandas as pd

from ...analysis.scoring import Score
from ...case.model import Case
from ...optimize.request import Priorities, Request
from ...optimize.results import Plan
from ...wording.i18n import _, ngettext
from ...wording.units import hours, money, percent, tonnes
from ..briefing import approach_name, estimate_notes
from ..briefing.warnings import sea_warnings
from ..costs import cost_column
from ..goals import goal_name
from .report import Listing, present

Row = Mapping[str, object]


def equity_name(equity: bool) -> str:
    return _("Shared fairly") if equity else _("Not shared fairly")


def priorities_name(priorities: Priorities) -> str:
    return f"{goal_name(priorities)} · {equity_name(priorities.equity)}"


def question_name(request: Request) -> str:
    return f"{approach_name(request)} · {priorities_name(request.priorities)}"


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
        _("Threatened places hit at once (Γ): {gamma}", gamma=gamma)
        if case.settings.threatened_only
        else _("Places hit at once (Γ): {gamma}", gamma=gamma)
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


def results(case: Case, score: Score) -> dict[str, float]:
    """The figures of every comparison, under the same names."""
    figures = {
        "need_met": score.need_met,
        "unmet": score.unmet,
        "worst_share_met": 1 - score.worst_share,
        "places_unreachable": score.unreachable,
        "mean_arrival": math.nan if score.arrival is None else score.arrival,
        "mean_wait": score.mean_wait,
        "worst_wait": score.worst_wait,
        "waiting": score.waiting,
        cost_column(case): round(score.cost, 2),
    }
    return {name: round(figure, 6) for name, figure in figures.items()}


def plan_row(case: Case, plan: Plan | None) -> Row:
    if plan is None:
        return {**dict.fromkeys(results(case, Score(0.0, 0.0)), math.nan), "proof": proof_name(plan)}
    return {**results(case, Score.as_planned(plan)), "proof": proof_name(plan)}


def results_listing(
    name: str, title: str, rows: Iterable[Row], note: str | None, codes: Sequence[str], *, timed: bool
) -> Listing:
    """Its file has every figure. Readers get the waits only if `timed`, and no column that says “none cut off”."""
    frame = table(rows)
    spare = ["waiting", *([] if timed else ["mean_wait", "worst_wait"])]
    if "places_unreachable" in frame and not frame["places_unreachable"].any():
        spare.append("places_unreachable")
    return Listing(name, title, frame, note, tuple(each for each in (*codes, *spare) if each in frame))


def arrival_figure(arrival: float | None) -> str:
    return "–" if arrival is None else hours(arrival)


def planned_line(score: Score) -> str:
    """The Plan page's figures under its names, so that no other figure is taken for them."""
    line = _(
        "The current plan, as on the Plan page. Need met: {met}. Worst-served place: {worst}. "
        "Food arrives after: {hours}.",
        met=percent(score.need_met),
        worst=percent(1 - score.worst_share),
        hours=arrival_figure(score.arrival),
    )
    return " ".join([line, *out_of_reach([score])])


def out_of_reach(scores: Iterable[Score]) -> list[str]:
    """Or “100%” in the worst-served place would be read as everyone fed."""
    most = max((score.unreachable for score in scores), default=0)
    sentence = ngettext(
        "{n} place can be left out of reach, with nothing: it counts in “Need met”, but not as the "
        "worst-served place.",
        "{n} places can be left out of reach, with nothing: they count in “Need met”, but not as the "
        "worst-served place.",
        most,
    )
    return [sentence] if most else []


def meanings(case: Case) -> list[str]:
    """The small print of every comparison."""
    notes = [
        _(
            "“Need met” is the food delivered over the food needed. “Food arrives after” is the average over the "
            "food that arrives. In a wait, need that gets no food counts as the whole period of {period}.",
            period=hours(case.settings.period_hours),
        )
    ]
    if case.counts_money:
        notes.append(
            _(
                "Cost covers opening, handling and transport in one outcome. Where scenarios are averaged, "
                "so is the cost, and a single storm can cost more."
            )
        )
    return notes


def stock_line(case: Case, plan: Plan | None) -> str:
    return stock_words(case, plan.stock if plan else {})


def stock_words(case: Case, stock: Mapping[str, float]) -> str:
    return "; ".join(f"{case.name_of(center)} {tonnes(amount)}" for center, amount in stock.items())


def table(rows: Iterable[Row]) -> pd.DataFrame:
    return pd.DataFrame([dict(row) for row in rows])


def cautions(plans: Sequence[Plan | None]) -> list[str]:
    return [*out_of_reach(Score.as_planned(plan) for plan in plans if plan), *unproven(plans)]


def unproven(plans: Sequence[Plan | None]) -> list[str]:
    if all(plan.proven for plan in plans if plan):
        return []
    return [_("Some plans are not proven optimal, and are marked. Better ones may exist.")]


def estimates(case: Case, plans: Sequence[Plan | None]) -> tuple[str, ...]:
    """A lane is in use if any of the plans uses it."""
    responses = [plan.response for plan in plans if plan]
    return (*estimate_notes(case, *responses), *sea_warnings(case, *responses)) if responses else ()
