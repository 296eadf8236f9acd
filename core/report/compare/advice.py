"""What would help most, in words, a chart and a table."""

from collections.abc import Iterator

from ...analysis.advice import Advice, Option, Step
from ...analysis.scoring import Score
from ...analysis.timed_solves import is_large
from ...case.model import Case
from ...optimize.results import NEGLIGIBLE_T
from ...wording.i18n import _, ngettext
from ...wording.units import hours, listing, money, number, percent, tonne_hours, tonnes
from ..costs import cost_figure
from .plan_labels import (
    cautions,
    estimates,
    inputs_line,
    meanings,
    plan_row,
    planned_line,
    results_listing,
)
from .report import Bars, Listing, Report, Series

_MOST_BARS, _MOST_NAMED = 12, 4


def advice_report(advice: Advice) -> Report:
    case, plans = advice.case, [advice.plan, *(option.plan for option in advice.options)]
    untried = ngettext(
        "{n} step was not tried, and may help more.",
        "{n} steps were not tried, and may help more.",
        advice.untried,
    )
    return Report(
        "advice",
        _("What would help most?"),
        case,
        headline=_headline(advice),
        context=inputs_line(case, advice.plan.request),
        findings=[*_what_does_not_help(advice), *estimates(case, plans)],
        warnings=[*([untried] if advice.untried else []), *cautions(plans)],
        charts=list(_chart(advice)),
        listings=[_listing(advice)],
        # On a large case it may have been solved again in haste, and differ from the Plan page's.
        planned="" if is_large(case) else planned_line(Score.as_planned(advice.plan)),
        notes=meanings(case),
    )


def _step_name(case: Case, step: Step) -> str:
    if step.center is not None:
        return _(
            "{amount} more capacity in {center}", amount=tonnes(step.size), center=case.name_of(step.center)
        )
    return {
        "donations": _("{amount} more donations", amount=tonnes(step.size)),
        "budget": _("{amount} more budget", amount=money(step.size, case.settings.currency)),
        "max_centers": _("1 more center"),
    }[step.means]


def _effect(case: Case, option: Option) -> str:
    # The gains are in the order of the goals, and the first that is not zero decides.
    gain = next((each for each in option.gains if each), 0.0)
    return {
        "fairer": _(
            "{points} percentage points more for the worst-served place",
            points=number(100 * gain, 3 if gain < 1e-3 else 1),
        ),
        "sooner_for_worst": _("{hours} less waiting at the place that waits longest", hours=hours(gain)),
        "sooner": _("{amount} less waiting", amount=tonne_hours(gain)),
        "more_food": _("{amount} more need met", amount=tonnes(gain)),
        "cheaper": _("No better for people, but {amount} cheaper", amount=cost_figure(case, gain))
        if case.counts_money
        else _("No better for people, but {amount} less transport", amount=cost_figure(case, gain)),
        "none": _("Does not help"),
        "unknown": _("Not known: no proof yet"),
        "worse": _("Makes the plan worse or dearer") if case.counts_money else _("Makes the plan worse"),
        "no_plan": _("No plan is possible"),
    }[option.effect]


def _headline(advice: Advice) -> str:
    if advice.best:
        names = [_step_name(advice.case, option.step) for option in advice.best]
        return ngettext(
            "Of the steps tried, what helps most is {steps}: {effect}.",
            "Of the steps tried, these help most, and equally: {steps}. Each gives {effect}.",
            len(names),
            steps=listing(names, _MOST_NAMED),
            effect=_effect(advice.case, advice.best[0]),
        )
    timed = advice.plan.request.goal == "time"
    if advice.plan.unmet <= NEGLIGIBLE_T and not timed:
        return _("The plan already meets all the need that it was made for.")
    if advice.untried or any(option.effect == "unknown" for option in advice.options):
        return _("No step has been shown to help so far.")
    if timed:
        return _("None of these steps shortens the wait by itself. Try a larger one, or two together.")
    return _("None of these steps meets more need by itself. Try a larger one, or two together.")


def _what_does_not_help(advice: Advice) -> Iterator[str]:
    settings = advice.case.settings
    idle = [option.step for option in advice.options if option.effect in ("none", "cheaper", "worse")]
    if names := [_step_name(advice.case, step) for step in idle if step.center is None]:
        yield _("People are no better off with {steps}, each by itself.", steps=listing(names))
    usable = sum(center.status != "closed" for center in advice.case.centers)
    if usable and sum(step.means == "capacity" for step in idle) == usable:
        yield _("More capacity leaves people no better off, at any one center.")
    if settings.budget is None and advice.case.counts_money:
        yield _("The budget has no limit, so more money cannot help.")
    if settings.max_centers is None or settings.max_centers >= usable:
        yield _("Every available center may open already, so a higher limit (ρ) cannot help.")
    elif settings.center_rule == "exactly":
        yield _("The number of centers (ρ) is exact, so one more must open even if it is not needed.")


def _chart(advice: Advice) -> Iterator[Bars]:
    if not advice.best:
        return
    helpful = advice.best[0].effect
    # A bar of zero for each center would bury the rest.
    shown = [
        each for each in advice.options if each.effect == helpful or (each.gains and not each.step.center)
    ]
    shown = shown[:_MOST_BARS]
    # The total's gain stands just before the cost's.
    title, goal, scale = {
        "fairer": (_("Gain for the worst-served place (percentage points)"), 0, 100),
        "sooner_for_worst": (_("Less waiting at the place that waits longest (h)"), 0, 1),
        "more_food": (_("More need met (t)"), -2, 1),
        "sooner": (_("Less waiting (t·h)"), -2, 1),
    }[helpful]
    gains = [scale * option.gains[goal] for option in shown]
    proven = [advice.plan.proven and bool(option.plan and option.plan.proven) for option in shown]
    yield Bars(
        title, [_step_name(advice.case, each.step) for each in shown], [Series("", gains, proven)]
    ).in_units()


def _listing(advice: Advice) -> Listing:
    now = {"step": _("The plan as it is"), "effect": "", **plan_row(advice.case, advice.plan)}
    rows = (
        {
            "step": _step_name(advice.case, option.step),
            "effect": _effect(advice.case, option),
            **plan_row(advice.case, option.plan),
            "means": option.step.means,
            "size": option.step.size,
            "center": option.step.center,
        }
        for option in advice.options
    )
    note = _(
        "Each step is tried alone, by solving again. A difference within the solver's gap ({gap}) is not "
        "counted as a gain. What a step would cost to obtain is not counted either.",
        gap=percent(advice.plan.request.gap, 2),
    )
    csv_only = "means", "size", "center"
    everything, timed = [now | dict.fromkeys(csv_only), *rows], advice.plan.request.goal == "time"
    return results_listing("advice", _("Each step, best first"), everything, note, csv_only, timed=timed)
