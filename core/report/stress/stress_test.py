"""The report of a stress test."""

import math
from collections.abc import Iterator, Sequence
from statistics import fmean

from ...analysis.scoring import mean_arrival, overall_need_met
from ...analysis.stocks_to_test import CURRENT, Contender
from ...analysis.stress_test import StressTest
from ...case.model import Case
from ...optimize.verification import stock_breaches
from ...wording.i18n import _
from ..briefing.assumptions import money_notes, money_warnings, need_notes
from ..compare.plan_labels import (
    Row,
    meanings,
    means_line,
    out_of_reach,
    planned_line,
    priorities_name,
    results,
    results_listing,
    stock_words,
    table,
)
from ..compare.report import Listing, Report
from ..costs import cost_column
from .heat_maps import Foreseen, all_foreseen, heat_maps, outcome_names
from .verdict import verdict


def stress_report(test: StressTest, foreseen: Foreseen | None, left_out: Sequence[object] = ()) -> Report:
    """`foreseen` is None while regret is still being measured. `left_out` says why plans are missing."""
    case, title = test.case, _("Stress test")
    warnings = [*map(str, left_out), *stock_warnings(case, test.contenders), *stopped(test)]
    if not test.scores or not test.contenders:
        return Report("stress-test", title, case, _("No plan has been scored."), warnings=warnings)
    headline, *findings = verdict(test)
    return Report(
        "stress-test",
        title,
        case,
        " ".join([headline, *cut_off(test)]),
        planned=planned_figures(test),
        context=f"{priorities_name(test.priorities)} · {means_line(case)}",
        findings=[*findings, *coverage(test)],
        warnings=[*warnings, *_regret_warnings(test, foreseen)],
        heat_maps=list(heat_maps(test, foreseen or {})),
        listings=[_summary(test, foreseen or {}), _stocks(test), scores_listing(test, foreseen or {})],
        notes=[*method_notes(test), _("Averages count every outcome alike, whatever its probability.")],
    )


def stock_warnings(case: Case, contenders: Sequence[Contender]) -> Iterator[str]:
    for each in contenders:
        yield from map(str, each.notes)
        if breaches := " ".join(map(str, stock_breaches(case, dict(each.stock)))):
            yield _(
                "“{plan}” is scored as it is, though it breaks a rule. {rules}",
                plan=each.name,
                rules=breaches,
            )
        if each.unproven:
            yield _("“{plan}” is not proven optimal. A better plan may exist.", plan=each.name)


def stopped(test: StressTest) -> Iterator[str]:
    if len(test.scores) < test.asked:
        yield _(
            "The test was stopped after {done} of {asked} outcomes. Its figures cover only those.",
            done=len(test.scores),
            asked=test.asked,
        )


def cut_off(test: StressTest) -> list[str]:
    return out_of_reach(score for row in test.scores.values() for score in row)


def planned_figures(test: StressTest) -> str:
    return next(
        (planned_line(each.planned) for each in test.contenders if each.name == CURRENT and each.planned), ""
    )


def coverage(test: StressTest) -> Iterator[str]:
    tried, count = sum(isinstance(key, str) for key in test.scores), len(test.case.scenarios)
    if tried < count:
        yield _("Scenarios tested: {tried} of the case's {count}.", tried=tried, count=count)


def method_notes(test: StressTest) -> Iterator[str]:
    yield _(
        "Each plan keeps its stock, and deliveries are re-routed after landfall by the same goals for all."
    )
    yield from meanings(test.case)
    yield from (*need_notes(test.case), *money_notes(test.case), *money_warnings(test.case))
    if test.case.settings.illustrative:
        yield _("This case is illustrative: some of its centers and scenarios are made up.")
    if test.case.settings.costs_are_estimates and test.case.counts_money:
        yield _("The costs in this case are estimates. Check them before committing money.")


def _regret_warnings(test: StressTest, foreseen: Foreseen | None) -> Iterator[str]:
    if foreseen is None:
        yield _("Regret is still being measured.")
        return
    if missing := sum(key not in foreseen for key in test.scores):
        yield _(
            "Regret is missing for {missing} of {count} outcomes: the work was stopped, or the inputs allow no plan.",
            missing=missing,
            count=len(test.scores),
        )
    if not all(each.proven for each in foreseen.values()):
        yield _(
            "Where regret is marked ≥, the best plan for that outcome is not proven, so it may be larger."
        )


def _regret_column(test: StressTest) -> str:
    columns = {
        "unmet": "regret",
        "worst_share": "regret_share",
        "waiting": "regret_waiting",
        "worst_wait": "regret_wait",
    }
    return columns[test.priorities.measure]


def _summary(test: StressTest, foreseen: Foreseen) -> Listing:
    def row(at: int, contender: Contender) -> Row:
        scores = test.of(at)
        arrival = mean_arrival(scores)
        figures = {
            "stock": sum(amount for _center, amount in contender.stock),
            "overall_need_met": overall_need_met(scores),
            "worst_unmet": max(score.unmet for score in scores),
            "mean_unmet": fmean(score.unmet for score in scores),
            "lowest_share_met": 1 - max(score.worst_share for score in scores),
            "mean_arrival": math.nan if arrival is None else arrival,
            cost_column(test.case): round(fmean(score.cost for score in scores), 2),
        }
        if test.case.counts_money:
            figures["highest_cost"] = round(max(score.cost for score in scores), 2)
        # The largest of only some regrets, or of unproven ones, would mislead.
        if all_foreseen(test, foreseen):
            regrets = (foreseen[key].regret(row[at], test.priorities) for key, row in test.scores.items())
            figures[_regret_column(test)] = max(regrets)
        rounded = {name: round(float(figure), 6) for name, figure in figures.items()}
        unreachable = max(score.unreachable for score in scores)
        return {"plan_name": str(contender.name), **rounded, "places_unreachable": unreachable}

    note = _(
        "Over the outcomes tested, so not the Plan page's figures. Regret and places out of reach are each "
        "plan's worst, and the rest are averages unless their heading says otherwise."
    )
    rows = (row(at, each) for at, each in enumerate(test.contenders))
    return results_listing("stress-plans", _("Plan by plan"), rows, note, ["mean_unmet"], timed=False)


def _stocks(test: StressTest) -> Listing:
    rows = (
        {"plan_name": str(each.name), "stocks": stock_words(test.case, dict(each.stock))}
        for each in test.contenders
    )
    return Listing("stress-stock", _("Centers and stock"), table(rows))


def scores_listing(test: StressTest, foreseen: Foreseen) -> Listing:
    """Every figure of the heat maps, for a spreadsheet."""
    names, rows = outcome_names(test.case, list(test.scores)), []
    for key, scores in test.scores.items():
        best = foreseen.get(key)
        for contender, score in zip(test.contenders, scores, strict=True):
            regret = {
                _regret_column(test): round(best.regret(score, test.priorities), 6) if best else math.nan,
                "regret_proven": best is not None and best.proven,
            }
            rows.append(
                {
                    "outcome": names[key],
                    "plan_name": str(contender.name),
                    **results(test.case, score),
                    **(regret if foreseen else {}),
                }
            )
    return Listing("stress-scores", _("All scores"), table(rows), file_only=True)
