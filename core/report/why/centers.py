"""Why a center is open, or why it is not."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import assert_never

from ...analysis.why.centers import Difference, Reversal, weighs_every_goal
from ...case.model import Case
from ...optimize.flows import Flows
from ...optimize.results import NEGLIGIBLE_T, Plan
from ...wording.i18n import _, ngettext
from ...wording.units import hours, listing, percent, tonne_hours, tonnes
from ..costs import cost_figure

_MOST_NAMES = 5


def why_open(case: Case, plan: Plan, center: str, reversal: Reversal | None = None) -> str:
    """Whom it serves and, once that has been solved, what closing it would do."""
    sentences = [_whom_it_serves(case, plan, center)]
    if case.centers[case.center_index[center]].status == "open":
        sentences.append(_("It is marked as open, so every plan has it."))
    if reversal is not None:
        sentences += _if_closed(case, plan, reversal)
    return " ".join(sentences)


def why_each_open(case: Case, plan: Plan, reversals: Sequence[Reversal]) -> list[str]:
    """The largest stock comes first."""
    solved = {each.center: each for each in reversals}
    centers = sorted(plan.stock, key=lambda center: -plan.stock[center])
    return [why_open(case, plan, center, solved.get(center)) for center in centers]


def why_closed(case: Case, plan: Plan, reversal: Reversal) -> str:
    return " ".join(_if_open(case, plan, reversal))


def basis(plan: Plan) -> str:
    """What the figures stand for."""
    method = _("Each answer comes from planning again with that one center closed, or open.")
    if plan.decision.guarantee is not None:
        return f"{method} {_('Figures are for the worst case of each plan. Costs are not compared.')}"
    if plan.request.caution:
        return f"{method} {_('Figures give extra weight to the worst scenarios. Costs are not compared.')}"
    if plan.request.approach == "sb":
        return f"{method} {_('Figures are averages over the scenarios.')}"
    return f"{method} {_('Figures are for the outcome that was planned for.')}"


def _whom_it_serves(case: Case, plan: Plan, center: str) -> str:
    name, stock = case.name_of(center), plan.stock[center]
    if stock <= NEGLIGIBLE_T:
        return _("{center} is open but holds nothing.", center=name)
    sent: Counter[str] = Counter()
    for response in plan.responses:
        sent.update(Flows.of(case, response.flows).sent_by(center))
    values = {"center": name, "stock": tonnes(stock)}
    if not sent:
        return _("{center} holds {stock} in reserve.", **values)
    if set(sent) == {center}:
        return _("{center} holds {stock} for its own people.", **values)
    places = listing([case.name_of(place) for place, _tonnes in sent.most_common()], _MOST_NAMES)
    return _("{center} holds {stock} and serves {places}.", places=places, **values)


def _if_closed(case: Case, plan: Plan, reversal: Reversal) -> Iterator[str]:
    if reversal.stock is None:
        yield _("Without it, the budget could not open the number of centers required.")
        return
    opened = [each for each in reversal.gained if each[0] not in plan.stock]
    if not reversal.gained:
        yield _("If it closed, no other center would take its food.")
    elif opened:
        yield ngettext(
            "If it closed, {centers} would open in its place.",
            "If it closed, {centers} would open in its place.",
            len(opened),
            centers=_with_tonnes(case, opened),
        )
        if grown := [each for each in reversal.gained if each not in opened]:
            yield _("More food would be stored in {centers}.", centers=_with_tonnes(case, grown))
    else:
        yield _(
            "If it closed, more food would be stored in {centers}.",
            centers=_with_tonnes(case, reversal.gained),
        )
    yield from _displaced(case, plan, reversal)
    if reversal.reach:
        yield _only_way(case, plan, reversal)
    yield from _consequences(case, plan, reversal)


def _if_open(case: Case, plan: Plan, reversal: Reversal) -> Iterator[str]:
    name = case.name_of(reversal.center)
    if case.centers[case.center_index[reversal.center]].status == "closed":
        yield _("{center} is marked as closed, so no plan uses it.", center=name)
    if reversal.stock is None:
        yield _("{center} cannot open within the budget and the number of centers allowed.", center=name)
        return
    if (stock := reversal.stock[reversal.center]) > NEGLIGIBLE_T:
        yield _("If {center} had to open, it would hold {stock}.", center=name, stock=tonnes(stock))
    else:
        yield _("If {center} had to open, it would stand empty.", center=name)
    yield from _displaced(case, plan, reversal)
    if reversal.gained:
        yield _("More food would be stored in {centers}.", centers=_with_tonnes(case, reversal.gained))
    if reversal.reach:
        yield _only_way(case, plan, reversal)
    yield from _consequences(case, plan, reversal)


def _only_way(case: Case, plan: Plan, reversal: Reversal) -> str:
    places = listing([case.name_of(place) for place in reversal.reach], _MOST_NAMES)
    if plan.request.approach == "sb":
        return _("In at least one scenario, no other center can reach {places}.", places=places)
    return _("No other center can reach {places}.", places=places)


def _displaced(case: Case, plan: Plan, reversal: Reversal) -> Iterator[str]:
    if gone := [
        case.name_of(c) for c in plan.stock if c != reversal.center and c not in (reversal.stock or ())
    ]:
        yield ngettext(
            "{centers} would no longer open.",
            "{centers} would no longer open.",
            len(gone),
            centers=listing(gone, _MOST_NAMES),
        )
    if less := [each for each in reversal.lost if each[0] in (reversal.stock or ())]:
        yield _("Less food would be stored in {centers}.", centers=_with_tonnes(case, less, "−"))


def _with_tonnes(case: Case, moved: Sequence[tuple[str, float]], sign: str = "+") -> str:
    return listing(
        [f"{case.name_of(center)} ({sign}{tonnes(weight)})" for center, weight in moved], _MOST_NAMES
    )


def _consequences(case: Case, plan: Plan, reversal: Reversal) -> Iterator[str]:
    differences = reversal.differences
    if not reversal.proven and not differences:
        yield _("The search ended before it could tell which plan is better.")
        return
    if not reversal.proven:
        yield _("The search ended early, so this is only an estimate:")
    elif not differences and not reversal.reach:
        yield (
            _("That plan would be just as good: it is a tie.")
            if weighs_every_goal(plan)
            else _("That plan would do just as well on the main goal.")
        )
    elif not reversal.reach and weighs_every_goal(plan):
        differing = {each.measure for each in differences}
        if plan.request.goal == "time" and differing.isdisjoint({"waiting", "worst_wait"}):
            yield _("The average wait would be the same.")
        elif plan.request.goal == "food" and differing.isdisjoint({"unmet", "worst_share"}):
            yield _("Just as much need would be met.")
    for difference in differences:
        yield _difference(case, plan, difference)


def _difference(case: Case, plan: Plan, difference: Difference) -> str:
    before, after = difference.before, difference.after
    worse, size = after > before, abs(after - before)
    match difference.measure:
        case "unmet" if worse:
            return _("People would get {tonnes} less.", tonnes=tonnes(size))
        case "unmet":
            return _("People would get {tonnes} more.", tonnes=tonnes(size))
        case "worst_share":
            decimals = 1 if percent(1 - before) != percent(1 - after) else 3
            return _(
                "The worst-served place would get {after} of its need instead of {before}.",
                after=percent(1 - after, decimals),
                before=percent(1 - before, decimals),
            )
        case "waiting":
            return _waiting(plan, size, worse)
        case "worst_wait" if worse:
            return _("The place that waits longest would wait {hours} more.", hours=hours(size))
        case "worst_wait":
            return _("The place that waits longest would wait {hours} less.", hours=hours(size))
        case "cost":
            return _cost(case, cost_figure(case, size), worse)
        case _:
            assert_never(difference.measure)


def _waiting(plan: Plan, size: float, longer: bool) -> str:
    # Two plans' worst strikes differ in need, so they have no one average.
    if plan.decision.guarantee is not None:
        if longer:
            return _("Waiting would rise by {amount}.", amount=tonne_hours(size))
        return _("Waiting would fall by {amount}.", amount=tonne_hours(size))
    each_tonne = hours(size / float(plan.response.need.sum()))
    if longer:
        return _("The average wait would be {hours} longer.", hours=each_tonne)
    return _("The average wait would be {hours} shorter.", hours=each_tonne)


def _cost(case: Case, amount: str, dearer: bool) -> str:
    if not case.counts_money:
        if dearer:
            return _("It would take {amount} more transport.", amount=amount)
        return _("It would take {amount} less transport.", amount=amount)
    if case.settings.costs_are_estimates:
        amount = _("an estimated {amount}", amount=amount)
    if dearer:
        return _("It would cost {amount} more.", amount=amount)
    return _("It would cost {amount} less.", amount=amount)
