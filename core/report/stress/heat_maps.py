"""A stress test as heat maps: a row for each outcome, and a column for each plan."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from ...analysis.scoring import Score
from ...analysis.stress_test import Foresight, OutcomeKey, StressTest
from ...case.display_names import scenario_labels
from ...case.model import Case
from ...optimize.request import Priorities
from ...wording.i18n import _, ngettext
from ...wording.units import hours, in_shown_units, money, number, percent, tonnes
from ..column_headings import column_label
from ..compare.report import Heat
from ..costs import cost_name, cost_unit
from ..goals import goal_amount

Foreseen = Mapping[OutcomeKey, Foresight]

_MOST_ROWS = 30


def outcome_names(case: Case, keys: Sequence[OutcomeKey]) -> dict[OutcomeKey, str]:
    scenarios = scenario_labels(case)
    return {key: scenarios[key] if isinstance(key, str) else _strike_name(case, key) for key in keys}


def _strike_name(case: Case, gamma: int) -> str:
    if not gamma:
        return _("Ordinary need (no place hit)")
    if case.settings.threatened_only:
        return ngettext(
            "The worst threatened place hit (Γ = {n})",
            "The {n} worst threatened places hit at once (Γ = {n})",
            gamma,
        )
    return ngettext("The worst place hit (Γ = {n})", "The {n} worst places hit at once (Γ = {n})", gamma)


def all_foreseen(test: StressTest, foreseen: Foreseen) -> bool:
    return all(key in foreseen and foreseen[key].proven for key in test.scores)


def heat_maps(test: StressTest, foreseen: Foreseen) -> Iterator[Heat]:
    """The map of the first goal comes first."""
    keys = _hardest(test)
    rows = [_with_reach(name, test.scores[key]) for key, name in outcome_names(test.case, keys).items()]
    columns = [str(each.name) for each in test.contenders]
    note = _("Darker is worse.")
    if len(keys) < len(test.scores):
        note = _(
            "Darker is worse. These are the {shown} hardest of {count} outcomes: the CSV file has them all.",
            shown=len(keys),
            count=number(len(test.scores), 0),
        )

    scores, beside = {key: list(test.scores[key]) for key in keys}, []
    if all_foreseen(test, foreseen):
        beside = [_("Best with hindsight")]
        for key in keys:
            scores[key].append(foreseen[key].score)

    def heat(title: str, badness: Callable[[Score], float | None], label: Callable[[float], str]) -> Heat:
        values = [[badness(score) for score in row] for row in scores.values()]
        labels = [["–" if value is None else label(value) for value in row] for row in values]
        return Heat(title, note, rows, columns + beside, labels, _shades(values))

    def met(unmet_share: float) -> str:
        return percent(1 - unmet_share)

    measure = test.priorities.measure
    maps = {
        "unmet": heat(_("Need met"), lambda score: 1 - score.need_met, met),
        "worst_share": heat(_("Worst-served place"), lambda score: score.worst_share, met),
        "arrival": heat(_("Food arrives after"), lambda score: score.arrival, hours),
    }
    if test.priorities.goal == "time":
        maps["waiting"] = heat(_("Average wait"), lambda score: score.mean_wait, hours)
        maps["worst_wait"] = heat(_("Longest wait of a place"), lambda score: score.worst_wait, hours)
    yield maps.pop(measure)
    yield from maps.values()
    yield heat(_heading("unmet"), lambda score: score.unmet, tonnes)
    cost, unit = cost_name(test.case), cost_unit(test.case)
    title, factor = in_shown_units(_("{heading} ({unit})", heading=cost, unit=unit) if unit else cost)
    yield heat(title, lambda score: score.cost, lambda amount: money(factor * amount, ""))
    if foreseen:
        labels, regrets = _regrets(test, foreseen, keys)
        title = _("Short of the best (regret)")
        notes = [_regret_note(test.priorities), note]
        if any(label.startswith("-") for row in labels for label in row):
            notes.append(
                _("A stock that breaks a rule can do better than that plan, and get a negative regret.")
            )
        yield Heat(title, " ".join(notes), rows, columns, labels, _shades(regrets))


def _heading(column: str) -> str:
    return in_shown_units(column_label(column, ""))[0]


def _with_reach(outcome: str, scores: Sequence[Score]) -> str:
    count = max(score.unreachable for score in scores)
    cut_off = ngettext("{n} place out of reach", "{n} places out of reach", count)
    return f"{outcome} · {cut_off}" if count else outcome


def _regret_note(priorities: Priorities) -> str:
    return {
        "unmet": _(
            "Regret is how much more food the best plan for that outcome would deliver, had it been known in "
            "advance."
        ),
        "worst_share": _(
            "Regret is how many more percentage points of its need the worst-served place would get from the "
            "best plan for that outcome, had it been known in advance."
        ),
        "waiting": _(
            "Regret is how much waiting the best plan for that outcome would save, had it been known in advance."
        ),
        "worst_wait": _(
            "Regret is how much shorter the longest wait of a place would be with the best plan for that outcome, had "
            "it been known in advance."
        ),
    }[priorities.measure]


def _regrets(
    test: StressTest, foreseen: Foreseen, keys: Sequence[OutcomeKey]
) -> tuple[list[list[str]], list[list[float | None]]]:
    def label(regret: float | None, best: Foresight | None) -> str:
        if regret is None or best is None:
            return "–"
        figure = (
            number(100 * regret)
            if test.priorities.measure == "worst_share"
            else goal_amount(regret, test.priorities)
        )
        return figure if best.proven else f"≥ {figure}"

    regrets = [
        [
            foreseen[key].regret(score, test.priorities) if key in foreseen else None
            for score in test.scores[key]
        ]
        for key in keys
    ]
    labels = [
        [label(each, foreseen.get(key)) for each in row] for key, row in zip(keys, regrets, strict=True)
    ]
    return labels, regrets


def _hardest(test: StressTest) -> list[OutcomeKey]:
    """In the order asked for."""

    def hardness(key: OutcomeKey) -> float:
        return max(score.first_goal(test.priorities) for score in test.scores[key])

    kept = set(sorted(test.scores, key=hardness, reverse=True)[:_MOST_ROWS])
    return [key for key in test.scores if key in kept]


def _shades(values: Sequence[Sequence[float | None]]) -> list[list[float | None]]:
    """From 0 for the least value to 1 for the largest. A negative regret looks like none."""
    known = [max(value, 0.0) for row in values for value in row if value is not None]
    low, high = min(known, default=0.0), max(known, default=0.0)
    # Rounding must not colour figures that read the same.
    scale = 1 / (high - low) if high - low > 1e-4 * high + 1e-6 else 0.0
    return [[None if value is None else max(value - low, 0.0) * scale for value in row] for row in values]
