"""Which limit is to blame for a place that goes short: the plan is solved again with limits lifted.

Each limit is lifted alone, and then all at once. Where no single one does as much for a place as all do, they
are put back one by one, which leaves a set from which none can be spared. Places share every solve.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...case.model import Case
from ...jobs.batch import fans_out, run_each, run_one
from ...optimize.results import Plan
from ...optimize.solve import solve
from ...runtime.arrays import Flags, Floats
from ...runtime.progress import UNWATCHED, Watch
from ...wording.i18n import Text
from ...wording.problems import StoppedError
from ..timed_solves import as_one_of_many
from .limits import Limit, Problem, Shown

Lifted = frozenset[Limit]

# A kilogram.
_LEAST_T = 1e-3


@dataclass(frozen=True)
class Remedy:
    """With all of these limits lifted, the places get so many more tonnes."""

    limits: tuple[Limit, ...]
    tonnes: float


@dataclass(frozen=True)
class Shortage:
    """Places that go short for the same reasons, the shortest first, and the tonnes that they lack.

    alone: the one limit that helps them most. `others` help as well.
    together: the limits that do more together than any does alone.
    by_priorities: what they would gain, at other places' expense, with equity switched the other way.
    proven: whether every solve behind it was.
    """

    places: tuple[str, ...]
    tonnes: float
    alone: Remedy | None
    others: tuple[Limit, ...]
    together: Remedy | None
    by_priorities: float
    proven: bool

    @property
    def chief_limit(self) -> Limit | None:
        """A limit takes the blame only if lifting it does at least half of what can be done."""
        if self.alone is None or (self.together and self.alone.tonnes < self.together.tonnes / 2):
            return None
        return self.alone.limits[0]


@dataclass(frozen=True, eq=False)
class _Trial:
    """What one plan leaves short in the outcome shown. A smaller difference than `noise` means nothing."""

    shortfall: Floats
    unreachable: Flags
    worst_share: float
    noise: float
    proven: bool


def places_short(shortfall: Floats) -> list[int]:
    """The shortest first."""
    return [int(place) for place in np.argsort(-shortfall, kind="stable") if shortfall[place] > _LEAST_T]


@fans_out
def blame(case: Case, plan: Plan, shown: Shown, watch: Watch = UNWATCHED) -> tuple[Shortage, ...]:
    """The largest shortage first. Raises StoppedError if stopped: half the trials would blame the wrong limit."""
    problem = Problem(case, as_one_of_many(plan.request), shown)
    base, limits = run_one(_as_planned, (problem, plan), watch)
    short = places_short(base.shortfall)
    if not short:
        return ()
    trials = _Trials(problem, base, tuple(plan.stock), watch)
    trials.run([frozenset(limits), *(frozenset([limit]) for limit in limits)])
    fewest = _fewest_that_do_most(trials, limits, short)
    switched = replace(problem.request, equity=not plan.request.equity)
    (other_priorities,) = trials.solve([replace(problem, request=switched)])

    def shortage(places: Sequence[int]) -> Shortage:
        helpful, together = trials.helpful(limits, places), fewest.get(places[0])
        return Shortage(
            places=tuple(case.places[place].id for place in places),
            tonnes=round(float(base.shortfall[list(places)].sum()), 6),
            alone=trials.remedy(helpful[:1], places) if helpful else None,
            others=tuple(helpful[1:]),
            together=trials.remedy(sorted(together, key=limits.index), places) if together else None,
            by_priorities=_gain(base, other_priorities, places),
            proven=trials.proven,
        )

    groups = defaultdict(list)
    for place in short:
        groups[shortage([place]).chief_limit, fewest.get(place)].append(place)
    return tuple(sorted(map(shortage, groups.values()), key=lambda each: -each.tonnes))


class _Trials:
    """The plans with limits lifted, each solved once."""

    def __init__(self, problem: Problem, base: _Trial, start: Sequence[str], watch: Watch) -> None:
        self._problem, self._base, self._start, self._watch = problem, base, start, watch
        self._done: dict[Lifted, _Trial] = {frozenset(): base}
        self.proven = base.proven

    def run(self, wanted: Iterable[Lifted]) -> None:
        new = [lifted for lifted in dict.fromkeys(wanted) if lifted not in self._done]
        short = places_short(self._base.shortfall)
        problems = [self._problem.without(lifted, short) for lifted in new]
        self._done.update(zip(new, self.solve(problems), strict=True))

    def solve(self, problems: Sequence[Problem]) -> list[_Trial]:
        calls = [(problem, self._start) for problem in problems]
        stage, seconds = Text("Planning with each limit lifted"), self._problem.request.time_limit
        trials = run_each(stage, _solved, calls, self._watch, seconds)
        if self._watch.stopped:
            raise StoppedError(by_time_limit=False)
        self.proven &= all(trial.proven for trial in trials)
        return trials

    def gain(self, lifted: Lifted, places: Sequence[int]) -> float:
        return _gain(self._base, self._done[lifted], places)

    def remedy(self, limits: Sequence[Limit], places: Sequence[int]) -> Remedy:
        return Remedy(tuple(limits), self.gain(frozenset(limits), places))

    def helpful(self, limits: Sequence[Limit], places: Sequence[int]) -> list[Limit]:
        """Those that help when lifted alone, the most helpful first."""
        gains = {
            limit: round(self.gain(frozenset([limit]), places), 3)
            for limit in limits
            if any(self.helps(frozenset([limit]), place) for place in places)
        }
        return sorted(filter(gains.__getitem__, gains), key=lambda limit: -gains[limit])

    def helps(self, lifted: Lifted, place: int) -> bool:
        """Food that is only moved from one short place to another does not count, unless that is fairer."""
        base, trial = self._base, self._done[lifted]
        fairer = base.unreachable[place] or trial.worst_share < base.worst_share - self._problem.request.gap
        more_food = self.gain(lifted, range(len(base.shortfall))) > 0
        return self.gain(lifted, [place]) > 0 and bool(more_food or (self._problem.request.equity and fairer))

    def does_as_much(self, lifted: Lifted, as_these: Lifted, place: int) -> bool:
        return self.helps(lifted, place) and not _gain(self._done[lifted], self._done[as_these], [place])


def _fewest_that_do_most(trials: _Trials, limits: Sequence[Limit], short: Sequence[int]) -> dict[int, Lifted]:
    """For the places that several limits together help more than any one does."""
    everything = frozenset(limits)
    needed = {
        place: everything
        for place in short
        if trials.helps(everything, place)
        and not any(trials.does_as_much(frozenset([limit]), everything, place) for limit in limits)
    }
    for limit in reversed(limits):
        trials.run(lifted - {limit} for lifted in needed.values())
        for place, lifted in needed.items():
            if trials.does_as_much(lifted - {limit}, everything, place):
                needed[place] = lifted - {limit}
    return needed


def _gain(before: _Trial, after: _Trial, places: Sequence[int]) -> float:
    tonnes = float((before.shortfall - after.shortfall)[list(places)].sum())
    # Need that is met in full is beyond any doubt that the gap leaves.
    noise = max(before.noise, after.noise) if after.shortfall[list(places)].any() else _LEAST_T
    return round(tonnes, 6) if tonnes > noise else 0.0


def _as_planned(problem: Problem, plan: Plan, _watch: Watch) -> tuple[_Trial, tuple[Limit, ...]]:
    trial = _trial(problem, plan)
    return trial, problem.limits(plan, places_short(trial.shortfall))


def _solved(problem: Problem, start: Sequence[str], watch: Watch) -> _Trial:
    return _trial(problem, solve(problem.case, problem.request, watch, start))


def _trial(problem: Problem, plan: Plan) -> _Trial:
    response = problem.response_of(plan)
    noise = max(_LEAST_T, (plan.gap or 0.0) * response.unmet)
    return _Trial(response.shortfall, response.unreachable, response.worst_share, noise, plan.proven)
