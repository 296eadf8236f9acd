"""The linear relaxation by column generation: lanes are priced in, and links to open centers added when broken.

A link says that a lane carries at most Σ min(part, the part's limit × y) over its sink's parts. That is true
of every plan, since y is 0 or 1, and stops a slightly open center from serving a place in full.
"""

import math

import numpy as np
from scipy import sparse

from ...runtime.arrays import Flags, Floats, Indices
from ...runtime.progress import Watch
from ..highs.assembly import spans
from .compact_model import CompactModel
from .goal_rows import Optimum
from .node_model import Estimate, margin
from .opening_rules import Choices
from .pseudo_costs import fractional
from .restricted_master import NOISE, RestrictedMaster

# Up to this many lanes, listing them all is quicker than pricing them.
_PRICED_FROM_LANES = 600
_CENTERS_PER_ROUND = 4


class ColumnGeneration:
    def __init__(self, model: CompactModel, likely: Flags, watch: Watch) -> None:
        self._model, self._lanes, self._watch = model, RestrictedMaster(model), watch
        parts = model.parts
        self._limits = parts.scale * model.rules.column_limits()[1, parts.column]
        if self._lanes.unlisted.sum() <= _PRICED_FROM_LANES:
            self._lanes.list_lanes(*np.nonzero(self._lanes.unlisted))
        else:
            self._lanes.list_nearest(np.flatnonzero(likely), 2)

    def estimate(
        self, choices: Choices, caps: Floats, cutoff: float, start: Floats | None
    ) -> Estimate | None:
        """Refining ends once the bound reaches `cutoff`, or a round closes little of the way to it."""
        model, lanes = self._model, self._lanes
        lanes.program.bound_columns(model.plan.open, choices.must_open, choices.may_open)
        lanes.cap(caps + margin(caps) / 10, firm=False)
        before = -math.inf
        while (optimum := lanes.minimise(len(caps), self._watch)) is not None:
            opened, listed_prices = optimum.values[model.plan.open], optimum.prices[model.plan.open]
            gains = self._gains(optimum)
            prices = listed_prices - gains.sum(axis=1)
            best_choice = np.where(prices < 0, choices.may_open, choices.must_open)
            unpriced = listed_prices * opened - prices * best_choice
            bound = optimum.objective - unpriced.sum()
            slack = max((cutoff - optimum.objective) / 20, NOISE * max(optimum.objective, 1.0) / 10)
            estimate = Estimate(bound, opened, prices, () if fractional(opened).any() else (opened > 0.5,))
            if bound >= cutoff:
                return estimate
            priced = unpriced.sum() <= slack
            if priced and optimum.objective <= before + slack:
                return estimate
            linked = self._link_broken(optimum)
            if not priced and self._list(optimum, gains, unpriced, choices):
                before = -math.inf
            elif linked:
                before = optimum.objective
            else:
                return estimate
        return None

    def _gains(self, optimum: Optimum) -> Floats:
        """Centers × sinks: the most that each unlisted lane could save, were its center fully open."""
        parts, savings = self._model.parts, self._lanes.savings(optimum)
        centers, sinks = np.nonzero(savings)
        lane, part = spans(parts.sink, sinks)
        net = np.maximum(savings[centers, sinks][lane] - self._reluctance(optimum)[part], 0.0)
        savings[centers, sinks] = np.bincount(lane, net * self._limits[part], len(sinks))
        return savings

    def _reluctance(self, optimum: Optimum) -> Floats:
        """How much cheaper a tonne would have to be for each empty step to be served."""
        parts = self._model.parts
        return np.where(parts.shared, 0.0, np.maximum(optimum.prices[parts.column], 0.0))

    def _list(self, optimum: Optimum, gains: Floats, unpriced: Floats, choices: Choices) -> bool:
        """List the lanes of the centers in use and of the most tempting others, whose lanes get their links at once."""
        model, lanes = self._model, self._lanes
        in_use = optimum.values[model.plan.open] > 1e-6
        wanted = in_use.copy()
        wanted[np.argsort(-unpriced * ~in_use)[:_CENTERS_PER_ROUND]] = True
        centers, sinks = np.nonzero(gains * (wanted & (unpriced > 0))[:, None])
        first = len(lanes.sinks)
        lanes.list_lanes(centers, sinks)
        new = first + np.flatnonzero(choices.undecided[centers] & self._costs_matter(optimum)[sinks])
        lane, part = spans(model.parts.sink, lanes.sinks[new])
        self._link(new, lane, part, self._reluctance(optimum)[part] <= NOISE)
        return len(sinks) > 0

    def _costs_matter(self, optimum: Optimum) -> Flags:
        """By sink. Where money, time and missing lanes have no price, one center is as good as another."""
        model = self._model
        priced = np.abs(optimum.duals[model.transport_rows]) > NOISE / 100
        priced |= model.lane_delay is not None
        return np.asarray(priced[model.group] | np.isinf(model.lane_cost).any(axis=0))

    def _link_broken(self, optimum: Optimum) -> bool:
        model, lanes, parts = self._model, self._lanes, self._model.parts
        opened, tonnes = optimum.values[model.plan.open][lanes.centers], optimum.values[lanes.first_lane :]
        used = np.flatnonzero(
            (tonnes > 1e-5) & (opened < 1 - 1e-6) & self._costs_matter(optimum)[lanes.sinks]
        )
        lane, part = spans(parts.sink, lanes.sinks[used])
        by_center, by_part = (
            self._limits[part] * opened[used][lane],
            parts.scale[part] * optimum.values[parts.column[part]],
        )
        broken = np.bincount(lane, np.minimum(by_center, by_part), len(used)) < 0.98 * tonnes[used] - 1e-5
        if not broken.any():
            return False
        kept = broken[lane]
        self._link(used[broken], (np.cumsum(broken) - 1)[lane[kept]], part[kept], (by_center < by_part)[kept])
        return True

    def _link(self, listed: Indices, lane: Indices, part: Indices, by_center: Flags) -> None:
        """A row for each listed lane. Each of its sink's parts counts by its limit × y, or by its own column."""
        model, lanes, parts = self._model, self._lanes, self._model.parts
        rows = np.concatenate([np.arange(len(listed)), lane])
        part_columns = np.where(by_center, model.plan.open[lanes.centers[listed][lane]], parts.column[part])
        columns = np.concatenate([lanes.first_lane + listed, part_columns])
        entries = np.concatenate(
            [np.ones(len(listed)), -np.where(by_center, self._limits[part], parts.scale[part])]
        )
        links = sparse.csr_array((entries, (rows, columns)), (len(listed), lanes.program.columns))
        lanes.program.add_rows(links, -np.inf, 0.0)
