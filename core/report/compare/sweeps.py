"""A sweep in words, charts and a table."""

import math
from collections.abc import Iterator

from ...analysis.scoring import Score
from ...analysis.sweep import Parameter, Point, Sweep, settling
from ...wording.i18n import _, ngettext
from ...wording.units import listing, money, number, tonnes
from ..briefing import approach_name
from ..column_headings import column_label
from ..costs import cost_column
from ..goals import goal_figure, goal_name
from .plan_labels import (
    cautions,
    equity_name,
    estimates,
    inputs_line,
    meanings,
    means_line,
    plan_row,
    results,
    results_listing,
    stock_line,
)
from .report import Lines, Listing, Report, Series, present


def parameter_name(parameter: Parameter) -> str:
    return {
        "gamma": _("Places hit (Γ)"),
        "budget": _("Budget"),
        "max_centers": _("Centers (ρ)"),
        "donations": _("Donations"),
    }[parameter]


def sweep_report(swept: Sweep) -> Report:
    case, parameter = swept.case, swept.parameter
    plans = [point.plan for point in swept.points]
    if parameter == "gamma":
        context = (
            f"{approach_name(swept.request)} · {goal_name(swept.request.priorities)} · {means_line(case)}"
        )
        sentences = [_settling(swept, equity) for equity in (False, True)]
    else:
        context = inputs_line(case, swept.request, without=parameter)
        sentences = present([_enough(swept), _range(swept)])
        if swept.enough is None:
            # What is known makes the headline.
            sentences.reverse()
    impossible = list(dict.fromkeys(_value(swept, point.value) for point in swept.points if not point.plan))
    refusal = _("No plan is possible at {values}.", values=listing(impossible)) if impossible else None
    return Report(
        f"sweep-{parameter}",
        _("What if this changes: {input}", input=parameter_name(parameter)),
        case,
        headline=sentences[0],
        context=context,
        findings=[*sentences[1:], *estimates(case, plans)],
        warnings=present([refusal, _unfinished(swept), *cautions(plans)]),
        charts=list(_charts(swept)) if any(plans) else [],
        listings=[_listing(swept, equity, points) for equity, points in swept.series.items()],
        notes=meanings(case),
    )


def _value(swept: Sweep, value: float) -> str:
    return {
        "gamma": ngettext("{n} place hit (Γ)", "{n} places hit (Γ)", int(value)),
        "budget": money(value, swept.case.settings.currency),
        "max_centers": ngettext("{n} center (ρ)", "{n} centers (ρ)", int(value)),
        "donations": tonnes(value),
    }[swept.parameter]


def _settling(swept: Sweep, equity: bool) -> str:
    settled, last = settling(swept, equity), number(swept.values[-1], 0)
    if settled is None:
        sentence = _("Not every plan is proven, so where the plan stops changing is not known.")
    elif settled.start == swept.values[-1] and len(swept.values) > 1:
        sentence = _("The plan still changes at {last} places hit (Γ), the most possible.", last=last)
    elif settled.exact:
        sentence = _(
            "From {hit} on, the centers and their stock stay the same.", hit=_value(swept, settled.start)
        )
    else:
        sentence = _(
            "The plan is the same for each number of places hit (Γ) tried, from {gamma} to {last}. The numbers "
            "between were not solved.",
            gamma=settled.start,
            last=last,
        )
    return f"{equity_name(equity)}: {sentence}"


def _enough(swept: Sweep) -> str | None:
    if swept.parameter != "budget":
        return None
    if swept.enough is None:
        return _("The plan with no budget limit is not proven, so the budget that is enough is not known.")
    return _(
        "Beyond {amount}, more money no longer helps: that pays for the best plan with no budget limit.",
        amount=_value(swept, swept.enough),
    )


def _range(swept: Sweep) -> str:
    solved = [(point.value, point.plan) for point in swept.points if point.plan]
    if not solved:
        return _("No plan was found for the values tried.")
    least = min(round(plan.objective, 5) for _at, plan in solved)
    at, best = next((value, plan) for value, plan in solved if round(plan.objective, 5) == least)
    return _(
        "Of the values tried, {value} is the lowest that does best: {figure}.",
        value=_value(swept, at),
        figure=goal_figure(best.objective, swept.request.priorities),
    )


def _unfinished(swept: Sweep) -> str | None:
    solved = len({point.value for point in swept.points})
    if solved == len(swept.values):
        return None
    return _(
        "The sweep was stopped after {solved} of its {total} values.", solved=solved, total=len(swept.values)
    )


def _marks(swept: Sweep) -> Iterator[tuple[float, str]]:
    if swept.current in swept.values and swept.current is not None:
        yield swept.current, _("Now")
    if swept.enough is not None:
        yield swept.enough, _("Enough")
    if swept.parameter == "gamma":
        for equity, label in ((False, _("Steady")), (True, _("Steady, shared fairly"))):
            settled = settling(swept, equity)
            if settled and settled.exact and settled.start < swept.values[-1]:
                yield settled.start, label


def _charts(swept: Sweep) -> Iterator[Lines]:
    currency = swept.case.settings.currency
    wait = "worst_wait" if swept.request.equity else "mean_wait"
    for column, title, scale in (
        ("need_met", _("Need met (%)"), 100),
        ("unmet", column_label("unmet", currency), 1),
        ("worst_share_met", _("Worst-served place (%)"), 100),
        ("mean_arrival", column_label("mean_arrival", currency), 1),
        *([(wait, column_label(wait, currency), 1)] if swept.request.goal == "time" else []),
        (cost_column(swept.case), column_label(cost_column(swept.case), currency), 1),
    ):
        series = [
            Series(
                equity_name(equity),
                [_figure(swept, point, column) for point in points],
                [point.plan is None or point.plan.proven for point in points],
            ).times(scale)
            for equity, points in swept.series.items()
        ]
        axis = column_label(swept.parameter, currency)
        yield Lines(title, axis, swept.values, series, list(_marks(swept)), swept.sampled).in_units()


def _figure(swept: Sweep, point: Point, column: str) -> float | None:
    figure = results(swept.case, Score.as_planned(point.plan))[column] if point.plan else math.nan
    return None if math.isnan(figure) else figure


def _listing(swept: Sweep, equity: bool, points: list[Point]) -> Listing:
    rows = (
        {
            swept.parameter: point.value,
            **plan_row(swept.case, point.plan),
            "stocks": stock_line(swept.case, point.plan),
        }
        for point in points
    )
    name = f"sweep-{swept.parameter}{'-equity' * equity}"
    return results_listing(name, equity_name(equity), rows, None, (), timed=swept.request.goal == "time")
