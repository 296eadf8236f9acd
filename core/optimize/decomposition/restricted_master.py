"""The restricted master problem: a compact model with only the lanes and held-back rules that have mattered."""

import numpy as np

from ...runtime.arrays import Floats, Indices
from ...runtime.progress import Watch
from ..highs.program import Program, sparse_columns
from .compact_model import CompactModel
from .goal_rows import GoalProgram, Optimum, sparse_program

NOISE = 1e-7


class RestrictedMaster(GoalProgram[Program]):
    def __init__(self, model: CompactModel) -> None:
        super().__init__(model.rules, model.goals, sparse_program)
        self.model, self.first_lane = model, self.program.columns
        self._held_back = model.held_back.matrix(model.rules.column_count)
        self._held_limits = model.held_back.row_limits()[1]
        self.unlisted = np.isfinite(model.lane_cost)
        self.centers = self.sinks = np.zeros(0, dtype=np.intp)

    def minimise(self, rank: int, watch: Watch) -> Optimum | None:
        """With the lanes listed so far, and every held-back rule. None if stopped."""
        while (optimum := super().minimise(rank, watch)) is not None:
            excess = self._held_back @ optimum.values[: self._held_back.shape[1]] - self._held_limits
            (broken,) = np.nonzero(excess > NOISE)
            if not len(broken):
                break
            self.program.add_rows(self._held_back[broken], -np.inf, self._held_limits[broken])
            self._held_limits[broken] = np.inf
        return optimum

    def savings(self, optimum: Optimum) -> Floats:
        """Centers × sinks: what a tonne on each unlisted lane would save."""
        lanes, savings = np.nonzero(self.unlisted), np.zeros(self.unlisted.shape)
        saving = sum(optimum.duals[rows] * entries for rows, entries in self.model.lane_entries(*lanes))
        savings[lanes] = np.where(saving > NOISE / 10, saving, 0.0)
        return savings

    def list_nearest(self, centers: Indices, count: int) -> None:
        """List each sink's cheapest lanes from these centers."""
        nearest = centers[np.argsort(self.model.lane_cost[centers], axis=0)[:count]]
        wanted = np.zeros_like(self.unlisted)
        np.put_along_axis(wanted, nearest, True, axis=0)
        self.list_lanes(*np.nonzero(wanted & self.unlisted))

    def list_lanes(self, centers: Indices, sinks: Indices) -> None:
        columns = sparse_columns(self.program.rows, *self.model.lane_entries(centers, sinks))
        self.program.add_columns(columns, 0.0, np.inf)
        self.unlisted[centers, sinks] = False
        self.centers, self.sinks = np.append(self.centers, centers), np.append(self.sinks, sinks)

    def flows(self, optimum: Optimum) -> Floats:
        """Centers × sinks."""
        flows, tonnes = np.zeros(self.unlisted.shape), optimum.values[self.first_lane :]
        flows[self.centers[: len(tonnes)], self.sinks[: len(tonnes)]] = np.maximum(tonnes, 0.0)
        return flows
