"""A linear program for cutting planes on a large case. The cuts are dense, and HiGHS's sparse methods slow on them.

It holds thousands of rows, and pivots on the few that are broken or were lately needed (sifting).
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from ...runtime.arrays import Floats, Indices
from ...runtime.progress import UNWATCHED, Watch
from ..highs.assembly import Assembly, spans
from ..highs.program import InfeasibleError, Program, Solution
from .compiled import pivoting
from .compiled.pivoting import AT_LOWER, AT_UPPER, FEASIBLE, LOOSE, Basis, Matrix, Variables
from .dense_rows import DenseRows

_MOST_PIVOTS, _MOST_SIFTS, _MOST_MISHAPS = 500, 200, 4
_SPARE_ROOM = 64
_NOISE, _CLEARLY = 1e-11, 1e-5
# A row stays in play for this many sifts after it was last binding or broken. In a long solve it stays for good,
# since where many answers tie the same rows could come and go for ever.
_LATELY, _LONG_SOLVE = 3, 8


class DenseProgram:
    """Stands in for `Program`, where only the `dense` leading columns have many entries, and no cost is negative.

    Every answer is checked against the program as written. One that cannot be had so is left to HiGHS.
    """

    def __init__(self, rules: Assembly, dense: int) -> None:
        self.columns, nothing = rules.column_count, np.zeros(0, dtype=np.intp)
        self.rows, self._sifts, self._duals = 0, 0, np.zeros(0)
        # Every step of the dual method is a bound, so a solve may end at this value or, if hasty, after one sift.
        self.cutoff, self.hasty, self.lately = np.inf, False, _LATELY
        self._matrix = Matrix(np.zeros((0, dense)), np.zeros((dense, 0)), nothing, nothing, np.zeros(0))
        self._table = np.vstack([rules.column_limits(), np.zeros((4, self.columns))])
        # For each row: the last column that it has an entry in, and the last sift that needed it.
        self._family, self._needed = nothing, nothing
        self._first_weights = np.ones(self.columns)
        (loose, binding), size = np.zeros((2, self.columns), dtype=np.intp), np.zeros(1, dtype=np.intp)
        self._basis = Basis(loose, binding, np.zeros((0, 0)), size)
        self._forget_basis()
        self.add_rows(rules.matrix(), *rules.row_limits())

    def add_rows(self, matrix: Any, lower: ArrayLike, upper: ArrayLike) -> Indices:
        by_row, by_column, row, column, entries = self._matrix
        new = matrix if isinstance(matrix, DenseRows) else DenseRows.of(matrix, len(by_column))
        first, self.rows = self.rows, self.rows + len(new.block)
        if len(by_row) < self.rows:
            wider = (0, 0), (0, 2 * self.rows - len(by_row))
            by_row, by_column, self._table = (
                np.pad(by_row, wider[::-1]),
                np.pad(by_column, wider),
                np.pad(self._table, wider),
            )
        added = np.arange(first, self.rows)
        by_row[first : self.rows], by_column[:, first : self.rows] = new.block, new.block.T
        row, column = np.append(row, first + new.rows), np.append(column, new.columns)
        self._matrix = Matrix(by_row, by_column, row, column, np.append(entries, new.entries))
        self._family = np.append(self._family, new.last_columns())
        self._first_weights = np.append(self._first_weights, 1 + new.squared_lengths())
        self._needed = np.append(self._needed, np.full(len(added), self._sifts))
        self._table[:, self.columns + first : self.columns + self.rows] = 0.0
        self.bound_rows(added, lower, upper)
        return added

    def delete_rows(self, rows: Indices) -> None:
        """Later rows move up. The basis stays if none of these was at its limit."""
        if self._variables.side[self.columns + rows].any():
            self._forget_basis()
        kept = np.delete(np.arange(self.rows), rows)
        small, self.rows = self._part(kept, np.arange(self.columns)), len(kept)
        by_row, by_column = self._matrix[:2]
        by_row[: self.rows], by_column[:, : self.rows] = small[:2]
        self._matrix = small._replace(by_row=by_row, by_column=by_column)
        self._table[:, self.columns : self.columns + self.rows] = self._table[:, self.columns + kept]
        self._family, self._needed = self._family[kept], self._needed[kept]
        self._first_weights = np.delete(self._first_weights, self.columns + rows)
        self._basis.binding[:] = np.searchsorted(kept, self._basis.binding)

    def bound_columns(self, columns: Indices, lower: ArrayLike, upper: ArrayLike) -> None:
        self._table[0, columns], self._table[1, columns] = lower, upper

    def bound_rows(self, rows: Indices, lower: ArrayLike, upper: ArrayLike) -> None:
        self.bound_columns(self.columns + rows, lower, upper)

    def set_entries(self, rows: Indices, columns: Indices, values: Floats) -> None:
        """Of dense columns only. The basis must then be given again, with `start_from`."""
        self._matrix.by_row[rows, columns] = self._matrix.by_column[columns, rows] = values

    def column_duals(self) -> Floats:
        return self._duals[: self.columns]

    def row_duals(self) -> Floats:
        return self._duals[self.columns :]

    def idle_rows(self, first: int, count: int) -> Indices:
        """From row `first` on, up to `count` that were needed longest ago."""
        rows = first + np.argsort(self._needed[first:], kind="stable")[:count]
        return np.sort(rows[self._variables.side[self.columns + rows] == LOOSE])

    def probe(self, rows: Indices, pivots: int) -> Callable[[int, float, float], float]:
        """The least that the latest bound would rise if a variable were held within limits.

        The variable is a column that can move, or one of `rows`, numbered after the columns.
        """
        self._needed[rows] = np.maximum(self._needed[rows], self._sifts - self.lately)
        in_play, matrix, table, basis = self._in_play(self.lately)
        size, columns, start = int(basis.size[0]), len(basis.loose), Variables(*table)
        room = size + pivots
        inverse = basis.inverse[:room, :room].copy()
        entries = self._block(in_play[columns:] - self.columns, in_play[:columns])

        def rise(variable: int, lower: float, upper: float) -> float:
            variables, at = Variables(*table.copy()), in_play.searchsorted(variable)
            variables.lower[at], variables.upper[at] = (
                max(lower, start.lower[at]),
                min(upper, start.upper[at]),
            )
            trial = Basis(basis.loose.copy(), basis.binding.copy(), inverse.copy(), np.array([size]))
            pivoting.pivot(matrix, variables, trial, pivots)
            # Any prices on the rows give a true bound, so it does not rest on the pivots' accuracy.
            dual = variables.dual
            dual[:columns] = start.dual[:columns] - (dual[columns:] - start.dual[columns:]) @ entries
            move = np.where(dual > 0, variables.lower, variables.upper) - start.value
            return float(dual @ np.where(np.isinf(move) & (np.abs(dual) < FEASIBLE / 10), 0.0, move))

        return rise

    def written(self, rows: Indices) -> tuple[sparse.csr_array, Floats, Floats]:
        """What `add_rows` was given for them."""
        by_row, _by_column, row, column, entries = self._matrix
        at, listed = spans(row, rows)
        matrix = DenseRows(by_row[rows], at, column[listed], entries[listed]).compressed(self.columns)
        return matrix, self._table[0, self.columns + rows], self._table[1, self.columns + rows]

    def basis(self) -> tuple[Indices, Indices]:
        """The loose columns, and as many binding rows."""
        loose, binding, _inverse, (size,) = self._basis
        return loose[:size].copy(), binding[:size].copy()

    def start_from(self, loose: Indices, binding: Indices) -> None:
        self._forget_basis()
        variables, basis, rows = self._variables, self._basis, self.columns + binding
        basis.loose[: len(loose)], basis.binding[: len(loose)], basis.size[0] = loose, binding, len(loose)
        variables.side[loose], variables.side[rows] = (
            LOOSE,
            np.where(variables.lower[rows] > -np.inf, AT_LOWER, AT_UPPER),
        )
        if not self._invert():
            self._forget_basis()

    def minimise(self, costs: Floats, watch: Watch = UNWATCHED) -> Solution:
        variables, mishaps = self._variables, 0
        variables.weight[:] = self._first_weights
        for sift in range(_MOST_SIFTS):
            state = pivoting.settle(self._matrix, costs, variables, self._basis)
            if state == pivoting.SOUND:
                broken = np.maximum(variables.lower - variables.value, variables.value - variables.upper)
                must_hold = broken[: self.columns] if self.hasty and sift else broken
                if must_hold.max() <= FEASIBLE or costs @ variables.value[: self.columns] >= self.cutoff:
                    values, self._duals = variables.value[: self.columns].copy(), variables.dual.copy()
                    return Solution(values, objective := float(costs @ values), objective, finished=True)
                if sift and watch.stopped:
                    return Solution(None, np.inf, -np.inf, finished=False)
                state = self._sift(broken[self.columns :], self.lately + max(sift - _LONG_SOLVE, 0))
                if state == pivoting.LOST and self._is_impossible():
                    raise InfeasibleError("Infeasible")
            if (mishaps := mishaps + (state != pivoting.SOUND)) > _MOST_MISHAPS:
                break
            if state == pivoting.LOST or (state == pivoting.DRIFTED and not self._invert()):
                self._forget_basis()
        self._forget_basis()
        return self._by_highs(costs, watch)

    @property
    def _variables(self) -> Variables:
        return Variables(*self._table[:, : self.columns + self.rows])

    def _sift(self, broken: Floats, lately: int) -> int:
        """Bring the most broken row of each family into play, and pivot."""
        loose, binding, _inverse, size = self._basis
        self._sifts += 1
        worst = np.full(self.columns, FEASIBLE)
        np.maximum.at(worst, self._family, broken)
        self._needed[broken == worst[self._family]] = self._needed[binding[: size[0]]] = self._sifts
        in_play, matrix, table, basis = self._in_play(lately)
        state = pivoting.pivot(matrix, Variables(*table), basis, _MOST_PIVOTS)
        self._table[:, in_play], count = table, size[0]
        loose[:count] = in_play[basis.loose[:count]]
        binding[:count] = in_play[len(basis.loose) + basis.binding[:count]] - self.columns
        return state

    def _in_play(self, lately: int) -> tuple[Indices, Matrix, Floats, Basis]:
        """The columns that can move and the rows lately needed, as a small program that shares the inverse."""
        loose, binding, _inverse, size = self._basis
        lower, upper, *_, side, _weight = self._variables
        moves = (lower < upper) | (side == LOOSE)
        (columns,) = np.nonzero(moves[: self.columns])
        (rows,) = np.nonzero((self._needed >= self._sifts - lately) | (side[self.columns :] != LOOSE))
        in_play, count = np.append(columns, self.columns + rows), len(columns)
        inverse = self._inverse_with_room(min(count, len(rows)))
        basis = Basis(columns.searchsorted(loose[:count]), rows.searchsorted(binding[:count]), inverse, size)
        return in_play, self._part(rows, columns), self._table.take(in_play, axis=1), basis

    def _part(self, rows: Indices, columns: Indices) -> Matrix:
        """Both are sorted."""
        by_row, by_column, row, column, entries = self._matrix
        by_row = by_row.take(rows, axis=0).take(columns[: columns.searchsorted(len(by_column))], axis=1)
        listed, new_row = spans(row, rows)[::-1]
        new_column = np.full(self.columns, -1)
        new_column[columns] = np.arange(len(columns))
        new_column = new_column[column[listed]]
        kept = new_column >= 0
        return Matrix(by_row, by_row.T.copy(), new_row[kept], new_column[kept], entries[listed[kept]])

    def _block(self, rows: Indices, columns: Indices) -> Floats:
        by_row, by_column, row, column, entries = self._matrix
        block, (at, listed) = np.zeros((len(rows), len(columns) + 1)), spans(row, rows)
        # Entries in other columns go to a spare one.
        position = np.full(self.columns, -1)
        position[columns] = np.arange(len(columns))
        block[:, position[: len(by_column)]], block[at, position[column[listed]]] = (
            by_row[rows],
            entries[listed],
        )
        return block[:, :-1]

    def _inverse_with_room(self, room: int) -> Floats:
        if (lacking := room - len(self._basis.inverse)) > 0:
            self._basis = self._basis._replace(
                inverse=np.pad(self._basis.inverse, (0, lacking + _SPARE_ROOM))
            )
        return self._basis.inverse

    def _is_impossible(self) -> bool:
        """Whether a broken variable, written as a sum of the others, is clearly out of their reach (Farkas)."""
        loose, binding, inverse, (size,) = self._basis
        lower, upper, value, *_ = self._variables
        (broken,) = np.nonzero(np.maximum(lower - value, value - upper) > FEASIBLE)
        columns, rows = np.split(broken, [broken.searchsorted(self.columns)])
        every = np.arange(self.columns)
        sums = np.vstack([columns[:, None] == every, self._block(rows - self.columns, every)])
        on_rows = sums[:, loose[:size]] @ inverse[:size, :size]
        terms = np.hstack([sums - on_rows @ self._block(binding[:size], every), on_rows])
        others = np.append(every, self.columns + binding[:size])
        counts = np.abs(terms) > _NOISE
        ends = [terms * np.where(counts, limit[others], 0.0) for limit in (lower, upper)]
        least, most = np.minimum(*ends).sum(axis=1), np.maximum(*ends).sum(axis=1)
        return bool(((least > upper[broken] + _CLEARLY) | (most < lower[broken] - _CLEARLY)).any())

    def _invert(self) -> bool:
        loose, binding, _inverse, (size,) = self._basis
        inverse = self._inverse_with_room(size)
        try:
            inverse[:size, :size] = np.linalg.inv(self._block(binding[:size], loose[:size]))
        except np.linalg.LinAlgError:
            return False
        return bool(np.isfinite(inverse[:size, :size]).all())

    def _forget_basis(self) -> None:
        variables = self._variables
        variables.side[: self.columns], variables.side[self.columns :] = AT_LOWER, LOOSE
        variables.value[:] = variables.dual[:] = self._basis.size[:] = 0

    def _by_highs(self, costs: Floats, watch: Watch) -> Solution:
        program = Program(*self.written(np.arange(self.rows)), *self._table[:2, : self.columns])
        solution = program.minimise(costs, watch)
        self._duals = np.append(program.column_duals(), program.row_duals())
        return solution
