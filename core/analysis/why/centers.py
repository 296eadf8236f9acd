"""Why a center is open or closed: the plan is solved again with that one decision reversed."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ...case.clock import lanes_in
from ...case.model import Case, Status
from ...case.network import network_of
from ...jobs.batch import fans_out
from ...optimize.request import Measure
from ...optimize.results import Plan
from ...runtime.progress import UNWATCHED, Watch
from ...wording.i18n import Text
from ..timed_solves import as_one_of_many, solve_each

_ROUNDING = 1e-5
# A kilogram.
_LEAST_T = 1e-3
_LEAST_HOURS = 1.0
_QUICK_SECONDS = 30.0


@dataclass(frozen=True)
class Difference:
    """A figure of the plan, and of the other plan. Less is better."""

    measure: Measure | Literal["cost"]
    before: float
    after: float


@dataclass(frozen=True)
class Reversal:
    """The best plan in which `center` is closed instead of open, or open instead of closed.

    stock: of that plan; None where the rules allow no such plan.
    gained, lost: the other centers whose stock rises or falls, with the tonnes, most first.
    reach: the places that come within reach, or go out of it, in some outcome.
    differences: those beyond the gap, most important first. Without `proven`, none is certain.
    """

    center: str
    stock: dict[str, float] | None = None
    gained: tuple[tuple[str, float], ...] = ()
    lost: tuple[tuple[str, float], ...] = ()
    reach: tuple[str, ...] = ()
    differences: tuple[Difference, ...] = ()
    proven: bool = False


def quick_to_explain(plan: Plan) -> bool:
    """Whether a solve for each open center, and about ten for the limits, can start without being asked for."""
    return plan.proven and plan.decision.proof.seconds * (len(plan.stock) + 10) <= _QUICK_SECONDS


@fans_out
def reverse_each(
    case: Case, base: Plan, centers: tuple[str, ...], watch: Watch = UNWATCHED
) -> tuple[Reversal, ...]:
    """If stopped, only the first ones."""
    questions = [
        (
            _with_status(case, center, "closed" if center in base.stock else "open"),
            as_one_of_many(base.request),
        )
        for center in centers
    ]
    plans = solve_each(Text("Planning with and without each center"), questions, watch, like=base)
    return tuple(reversal(case, center, base, plan) for center, plan in zip(centers, plans, strict=False))


def reversal(case: Case, center: str, base: Plan, other: Plan | None) -> Reversal:
    if other is None:
        return Reversal(center, proven=True)
    moved = [
        (each.place, other.stock.get(each.place, 0.0) - base.stock.get(each.place, 0.0))
        for each in case.centers
        if each.place != center
    ]
    moved.sort(key=lambda pair: -abs(pair[1]))
    reach = _reached_only_from(case, base, center)
    return Reversal(
        center,
        dict(other.stock),
        gained=tuple((place, tonnes) for place, tonnes in moved if tonnes > _LEAST_T),
        lost=tuple((place, -tonnes) for place, tonnes in moved if tonnes < -_LEAST_T),
        reach=reach,
        differences=tuple(_beyond_the_gap(base, other, same_reach=not reach)),
        proven=base.proven and other.proven,
    )


def _with_status(case: Case, place: str, status: Status) -> Case:
    centers = (replace(each, status=status) if each.place == place else each for each in case.centers)
    return replace(case, centers=tuple(centers))


def _beyond_the_gap(base: Plan, other: Plan, same_reach: bool) -> Iterator[Difference]:
    if base.gap is None or other.gap is None:
        return
    gap = max(base.gap, other.gap, base.request.gap)
    for each in _comparable(base, other, same_reach):
        if abs(each.before - each.after) > gap * max(each.before, each.after) + _ROUNDING:
            yield each


def _comparable(base: Plan, other: Plan, same_reach: bool) -> Iterator[Difference]:
    request = base.request
    # The worst place is taken over those within reach, so stranding one would look like a gain.
    if not request.equity or same_reach:
        yield Difference(request.priorities.measure, base.objective, other.objective)
    if not weighs_every_goal(base) or not (base.proven and other.proven):
        return
    if request.goal == "time" and request.equity:
        yield Difference("waiting", base.waiting, other.waiting)
    if request.priorities.measure != "unmet":
        yield Difference("unmet", base.unmet, other.unmet)
    yield Difference("cost", base.cost.total, other.cost.total)
    # Feeding the most ignores the clock, but between two plans that feed as many, hours are worth knowing.
    hours = abs(other.waiting - base.waiting) / max(float(base.response.need.sum()), _LEAST_T)
    if request.goal == "food" and abs(other.unmet - base.unmet) <= _LEAST_T and hours >= _LEAST_HOURS:
        yield Difference("waiting", base.waiting, other.waiting)


def weighs_every_goal(plan: Plan) -> bool:
    """A guarantee's later goals only break ties among the strikes that its own search met.

    A cautious plan's are weighted by risk, unlike the figures that it reports.
    """
    return plan.decision.guarantee is None and not plan.request.caution


def _reached_only_from(case: Case, plan: Plan, center: str) -> tuple[str, ...]:
    """Empty for a center that is free to open and stays closed, since its places count as within reach."""
    index, network = case.center_index[center], network_of(case)
    if center not in plan.stock and network.may_open[index]:
        return ()
    others = network.may_open & (np.arange(len(case.centers)) != index)
    may_be_hit = (network.surge > 0) & (plan.decision.guarantee is not None)
    alone = np.zeros(len(case.places), dtype=bool)
    for response in plan.responses:
        lanes = lanes_in(case, response.outcome, plan.request.goal).open
        alone |= lanes[index] & ~lanes[others].any(axis=0) & ((response.need > 0) | may_be_hit)
    return tuple(case.places[place].id for place in np.flatnonzero(alone))
