"""The plan solved again across the range of one input."""

import math
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, takewhile
from typing import Literal

import numpy as np

from ..case.model import Case
from ..case.network import network_of
from ..case.outcome import places_at_risk
from ..editing.settings import with_settings
from ..jobs.batch import fans_out
from ..optimize.openings import cheapest_opening
from ..optimize.request import Request
from ..optimize.request_checks import pose
from ..optimize.results import Plan
from ..optimize.time_to_respond import slow_to_respond
from ..runtime.progress import UNWATCHED, Watch
from ..wording.i18n import Text
from ..wording.problems import InputError
from .plan_difference import same_stock
from .stand_ins import no_worse, only_loosens
from .timed_solves import SERIES_SECONDS, Plans, roughly, solve_one, solve_series

Parameter = Literal["gamma", "budget", "max_centers", "donations"]

# A count is swept whole up to this many values, and sampled beyond.
MOST_COUNTS = 21
_SAMPLED_COUNTS = 12
_BUDGET_STEPS = 10


@dataclass(frozen=True, eq=False)
class Point:
    """`plan` is None where the value allows no plan."""

    value: float
    equity: bool
    plan: Plan | None


@dataclass(frozen=True, eq=False)
class Sweep:
    """`points` cover all `values` unless the work was stopped. `enough` is for the budget only: what
    the plan with no budget limit costs in its dearest outcome, if that plan is proven optimal.
    """

    case: Case
    request: Request
    parameter: Parameter
    values: tuple[float, ...]
    points: tuple[Point, ...]
    enough: float | None = None

    @property
    def current(self) -> float | None:
        value: float | None = getattr(self.case.settings, self.parameter)
        return value

    @property
    def sampled(self) -> bool:
        """Whether it is of a count, and skips some."""
        is_count = self.parameter in ("gamma", "max_centers")
        return is_count and self.values[-1] - self.values[0] >= len(self.values)

    @property
    def series(self) -> dict[bool, list[Point]]:
        """The points without and with equity."""
        kinds = sorted({point.equity for point in self.points})
        return {equity: [point for point in self.points if point.equity == equity] for equity in kinds}


@dataclass(frozen=True)
class Settling:
    """The plan is the same at each Γ solved from `start` on. If `exact`, no Γ in between was skipped."""

    start: int
    exact: bool


@fans_out
def sweep(case: Case, request: Request, parameter: Parameter, watch: Watch = UNWATCHED) -> Sweep:
    """Γ is swept for CC without and with equity, and the other inputs for `request` as it is."""
    deadline = time.monotonic() + SERIES_SECONDS
    enough, unlimited, equities = None, None, [request.equity]
    if parameter == "gamma":
        request, equities = replace(request, approach="cc", gamma=None, scenario=None), [False, True]
        values = _counts(0, len(places_at_risk(case)), case.settings.gamma)
    elif parameter == "max_centers":
        available = int(network_of(case).may_open.sum())
        values = _counts(min(1, available), available, case.settings.max_centers)
    elif parameter == "donations":
        middle = case.settings.donations or float(network_of(case).capacity.sum()) / 2
        values = tuple(sorted({case.settings.donations, *(round(middle * n / 4, 6) for n in range(9))}))
    elif not case.counts_money:
        raise InputError(
            [Text("A budget needs a freight rate. Give one in the sidebar, or in the settings.")]
        )
    else:
        unbudgeted = with_settings(case, budget=None)
        unlimited = solve_one(unbudgeted, roughly(case, request), watch.without_previews())
        dearest = math.ceil(round(100 * max(each.cost.total for each in unlimited.responses), 4)) / 100
        enough = dearest if unlimited.proven else None
        values = _budgets(case, dearest)

    grid = [(value, equity) for value in values for equity in equities]
    questions = [
        (with_settings(case, **{parameter: value}), replace(request, equity=equity)) for value, equity in grid
    ]

    def swept(plans: Plans) -> Sweep:
        plans = list(accumulate(plans, no_worse)) if only_loosens(case, parameter) else plans
        points = tuple(Point(*at, plan) for at, plan in zip(grid, plans, strict=False))
        return Sweep(case, request, parameter, values, points, enough)

    # With many sets of flows there is time to try only one set of centers, and a neighbour's would never change.
    chained = not slow_to_respond(pose(*questions[0]))
    stage, like = Text("Solving for each value"), unlimited if chained else None
    return swept(solve_series(stage, questions, watch, deadline, swept, like, chained=chained))


def settling(swept: Sweep, equity: bool) -> Settling | None:
    """Where a Γ sweep's plan stops changing. None unless every plan in the series is proven optimal."""
    points = swept.series.get(equity, [])
    plans = [point.plan for point in points if point.plan and point.plan.proven]
    if len(plans) < len(swept.values):
        return None
    alike = len(list(takewhile(lambda plan: same_stock(plan.stock, plans[-1].stock), reversed(plans))))
    # The value before the run counts too: a skipped one there could be where the plan really settles.
    around = swept.values[-alike - 1 :]
    return Settling(int(swept.values[-alike]), exact=around[-1] - around[0] == len(around) - 1)


def _counts(first: int, last: int, current: int | None) -> tuple[float, ...]:
    if last - first < MOST_COUNTS:
        return tuple(range(first, last + 1))
    # The first few places or centers change a plan most, so they are sampled most closely.
    sampled = {first, *(round(count) for count in np.geomspace(1, last, _SAMPLED_COUNTS).tolist())}
    return _with_current(sampled, current, last)


def _budgets(case: Case, enough: float) -> tuple[float, ...]:
    """Round figures from a step below the least that allows a plan to two steps beyond `enough`."""
    least = float(network_of(case).opening_cost[cheapest_opening(case)].sum())
    step = (enough - least if enough > least + 1 else max(enough, 1.0)) / _BUDGET_STEPS
    decimals = 1 - math.floor(math.log10(step))
    grid = (
        round(least + n * step, decimals) for n in range(-1, _BUDGET_STEPS + 3) if n not in (0, _BUDGET_STEPS)
    )
    values = {least, enough, *(value for value in grid if value >= 0)}
    return _with_current(values, case.settings.budget, 2 * enough)


def _with_current(values: Iterable[float], current: float | None, most: float) -> tuple[float, ...]:
    in_range: Sequence[float] = [current] if current is not None and current <= most else []
    return tuple(sorted({*values, *in_range}))
