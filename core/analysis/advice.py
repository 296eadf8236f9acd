"""What would help most: each means is raised by one step, and the plan is solved again."""

import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, get_args

from ..case.model import Case
from ..case.network import network_of
from ..editing.settings import with_settings
from ..jobs.batch import fans_out
from ..optimize.request import Measure, Request
from ..optimize.results import Plan
from ..optimize.rounding import relative_gap
from ..runtime.progress import UNWATCHED, Watch
from ..wording.i18n import Text
from .stand_ins import no_worse, only_loosens
from .timed_solves import SERIES_SECONDS, Plans, is_large, roughly, solve_one, solve_series

Means = Literal["donations", "budget", "max_centers", "capacity"]
# Best first. The first five name the most important goal that improves.
Effect = Literal[
    "fairer", "sooner_for_worst", "more_food", "sooner", "cheaper", "none", "unknown", "worse", "no_plan"
]

_EFFECTS: dict[Measure, Effect] = {
    "worst_share": "fairer",
    "worst_wait": "sooner_for_worst",
    "unmet": "more_food",
    "waiting": "sooner",
}

_STEP_SHARE = 0.1
_ROUNDING = 1e-5


@dataclass(frozen=True)
class Step:
    """`size` is in tonnes, money or centers. `center` is set for capacity."""

    means: Means
    size: float
    center: str | None = None


@dataclass(frozen=True, eq=False)
class Option:
    """`gains` has the fall in each goal, most important first, and 0 where that is within the gap."""

    step: Step
    plan: Plan | None
    effect: Effect
    gains: tuple[float, ...] = ()


@dataclass(frozen=True, eq=False)
class Advice:
    """`options` are ranked, best first. `untried` counts the steps that there was no time for."""

    case: Case
    plan: Plan
    options: tuple[Option, ...]
    untried: int

    @property
    def best(self) -> tuple[Option, ...]:
        """The options that tie for meeting need best. Empty if none meets more of it, or sooner."""
        helpful = [option for option in self.options if option.effect in _EFFECTS.values()]
        return tuple(option for option in helpful if _rank(option)[:-1] == _rank(helpful[0])[:-1])


@fans_out
def advise(case: Case, request: Request, watch: Watch = UNWATCHED) -> Advice:
    deadline = time.monotonic() + SERIES_SECONDS
    base = solve_one(case, roughly(case, request), watch.without_previews())
    return _advice(case, request, base, watch, deadline)


@fans_out
def advise_on(case: Case, plan: Plan, watch: Watch = UNWATCHED) -> Advice:
    """For a plan that is solved already."""
    return _advice(case, plan.request, plan, watch, time.monotonic() + SERIES_SECONDS)


def _advice(case: Case, request: Request, base: Plan, watch: Watch, deadline: float) -> Advice:
    """On a large case there is time for more capacity only at the centers that the plan opens."""
    steps = list(_steps(case, base))
    tried = [step for step in steps if not is_large(case) or step.center in (None, *base.stock)]

    def advice(plans: Plans) -> Advice:
        options = (
            judge(step, base, no_worse(base, plan) if only_loosens(case, step.means) else plan)
            for step, plan in zip(tried, plans, strict=False)
        )
        return Advice(case, base, tuple(sorted(options, key=_rank)), len(steps) - len(plans))

    questions = [(_raised(case, step), request) for step in tried]
    return advice(solve_series(Text("Trying each kind of help"), questions, watch, deadline, advice, base))


def judge(step: Step, base: Plan, plan: Plan | None) -> Option:
    """What `step` did, if it turned `base` into `plan`."""
    if plan is None:
        return Option(step, None, "no_plan")
    gaps = list(map(max, _gaps(base), _gaps(plan)))
    # A plan that was found is real, so on the first goal only the loser's gap is in doubt.
    if plan.decision.guarantee is None:
        gaps[0] = _gaps(base if plan.objective < base.objective else plan)[0]
    gains = tuple(
        before - after if abs(before - after) > gap * max(before, after) + _ROUNDING else 0.0
        for before, after, gap in zip(_goals(base), _goals(plan), gaps, strict=True)
    )
    proven = base.proven and plan.proven
    effects: list[Effect] = [*(_EFFECTS[each] for each in _measures(base.request)), "cheaper"]
    # Without a proof that a goal ties, nothing follows from the goals after it.
    # A guarantee's later goals only break ties among the strikes that its own search met.
    comparable = gains if proven and base.decision.guarantee is None else gains[:1]
    for effect, gain in zip(effects, comparable, strict=False):
        if gain:
            return Option(step, plan, effect if gain > 0 else "worse", gains)
    return Option(step, plan, "none", gains) if proven else Option(step, plan, "unknown")


def _measures(request: Request) -> list[Measure]:
    """The worst-served place's, with equity, and then the total's."""
    return list(
        dict.fromkeys((request.priorities.measure, replace(request.priorities, equity=False).measure))
    )


def _goals(plan: Plan) -> tuple[float, ...]:
    later = (getattr(plan.response, measure) for measure in _measures(plan.request)[1:])
    return plan.objective, *later, plan.cost.total


def _gaps(plan: Plan) -> list[float]:
    """For each goal; 1 where nothing is known. A search that was stopped has often bounded its first goal only."""
    goals, asked = len(_goals(plan)), plan.request.gap
    if plan.gap is not None:
        return [max(plan.gap, asked)] * goals
    is_known = plan.guaranteed or plan.decision.guarantee is None
    first = max(relative_gap(plan.objective, plan.bound), asked) if is_known else 1.0
    return [first, *[1.0] * (goals - 1)]


def _rank(option: Option) -> tuple[float, ...]:
    return get_args(Effect).index(option.effect), *(-round(gain, 5) for gain in option.gains)


def _steps(case: Case, base: Plan) -> Iterator[Step]:
    """Food and space grow by the same tonnes, so that their gains can be compared."""
    settings, network = case.settings, network_of(case)
    weight = _a_tenth(settings.donations or float(base.response.need.sum()))
    yield Step("donations", weight)
    if settings.budget is not None:
        yield Step("budget", _a_tenth(settings.budget or float(network.opening_cost.sum())))
    if settings.max_centers is not None and settings.max_centers < network.may_open.sum():
        yield Step("max_centers", 1)
    usable = [center.place for center in case.centers if center.status != "closed"]
    for center in sorted(usable, key=lambda center: center not in base.stock):
        yield Step("capacity", weight, center)


def _a_tenth(amount: float) -> float:
    return float(f"{_STEP_SHARE * amount:.2g}") or 1.0


def _raised(case: Case, step: Step) -> Case:
    if step.center is None:
        return with_settings(case, **{step.means: getattr(case.settings, step.means) + step.size})
    centers = tuple(
        replace(center, capacity=center.capacity + step.size) if center.place == step.center else center
        for center in case.centers
    )
    return replace(case, centers=centers)
