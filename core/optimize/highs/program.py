"""A linear or mixed-integer program in HiGHS.

Matrices go to highspy directly: Pyomo's own interfaces capture the process's output while they
solve, which deadlocks as soon as two browser tabs solve at once.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Protocol

import highspy
import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from ...runtime.arrays import Floats, Indices
from ...runtime.progress import UNWATCHED, Watch

_Status = highspy.HighsModelStatus
_STOPPED = (_Status.kTimeLimit, _Status.kInterrupt)
# A goal held at its exact optimum can look infeasible by a rounding error.
_TOLERANCES = (1e-7, 1e-6, 1e-5)


class SolverError(RuntimeError):
    """HiGHS failed on a program that is known to have a solution."""


class InfeasibleError(SolverError):
    """The program has no solution."""


@dataclass(frozen=True, eq=False)
class Solution:
    """`values` is None if the search stopped before it found any. `bound` is proven."""

    values: Floats | None
    objective: float
    bound: float
    finished: bool


class LinearProgram(Protocol):
    """What a cutting-plane method needs of `Program`."""

    @property
    def columns(self) -> int: ...
    @property
    def rows(self) -> int: ...
    def add_rows(self, matrix: Any, lower: ArrayLike, upper: ArrayLike) -> Indices: ...
    def delete_rows(self, rows: Indices) -> None: ...
    def bound_columns(self, columns: Indices, lower: ArrayLike, upper: ArrayLike) -> None: ...
    def bound_rows(self, rows: Indices, lower: ArrayLike, upper: ArrayLike) -> None: ...
    def minimise(self, costs: Floats, watch: Watch = UNWATCHED) -> Solution: ...
    def row_duals(self) -> Floats: ...
    def column_duals(self) -> Floats: ...


class Program:
    """A linear program that can be changed and solved again, each time from the last basis."""

    def __init__(
        self,
        matrix: Any,
        row_lower: ArrayLike,
        row_upper: ArrayLike,
        lower: ArrayLike,
        upper: ArrayLike,
        *,
        presolve: bool = True,
    ) -> None:
        self._highs: Any = highspy.Highs()
        self._highs.silent()
        self._integer = False
        if not presolve:
            self._highs.setOptionValue("presolve", "off")
            # Devex weights, unlike the default ones, need no rebuilding when rows are added.
            self._highs.setOptionValue("simplex_dual_edge_weight_strategy", 1)
        rows, columns = matrix.shape
        self._highs.addVars(columns, _floats(lower, columns), _floats(upper, columns))
        self.add_rows(matrix, _floats(row_lower, rows), _floats(row_upper, rows))

    @property
    def columns(self) -> int:
        return int(self._highs.getNumCol())

    @property
    def rows(self) -> int:
        return int(self._highs.getNumRow())

    def add_rows(self, matrix: Any, lower: ArrayLike, upper: ArrayLike) -> Indices:
        first, rows = self.rows, matrix if isinstance(matrix, sparse.csr_array) else sparse.csr_array(matrix)
        count = rows.shape[0]
        limits = _floats(lower, count), _floats(upper, count)
        _accept(self._highs.addRows(count, *limits, rows.nnz, rows.indptr[:-1], rows.indices, rows.data))
        return np.arange(first, first + count)

    def delete_rows(self, rows: Indices) -> None:
        """Later rows move up. The basis stays if none of these was at its limit."""
        _accept(self._highs.deleteRows(len(rows), _ints(rows)))

    def add_columns(self, matrix: Any, lower: ArrayLike, upper: ArrayLike) -> Indices:
        first, new = (
            self.columns,
            matrix if isinstance(matrix, sparse.csc_array) else sparse.csc_array(matrix),
        )
        count = new.shape[1]
        limits = np.zeros(count), _floats(lower, count), _floats(upper, count)
        _accept(self._highs.addCols(count, *limits, new.nnz, new.indptr[:-1], new.indices, new.data))
        return np.arange(first, first + count)

    def bound_columns(self, columns: Indices, lower: ArrayLike, upper: ArrayLike) -> None:
        count = len(columns)
        _accept(
            self._highs.changeColsBounds(count, _ints(columns), _floats(lower, count), _floats(upper, count))
        )

    def bound_rows(self, rows: Indices, lower: ArrayLike, upper: ArrayLike) -> None:
        count = len(rows)
        _accept(
            self._highs.changeRowsBounds(count, _ints(rows), _floats(lower, count), _floats(upper, count))
        )

    def set_entries(self, rows: ArrayLike, columns: ArrayLike, values: ArrayLike) -> None:
        for row, column, value in np.broadcast(rows, columns, values):
            _accept(self._highs.changeCoeff(row, column, value))

    def require_integers(self, columns: Indices, *, heuristics: bool = True) -> None:
        """Where a few branches settle the program, HiGHS's heuristics take most of its time."""
        for name in "rins", "rens", "feasibility_jump", "root_reduced_cost":
            self._highs.setOptionValue(f"mip_heuristic_run_{name}", heuristics)
        self._integer = len(columns) > 0
        self._highs.changeColsIntegrality(len(columns), _ints(columns), np.ones(len(columns), dtype=np.uint8))

    def row_duals(self) -> Floats:
        return np.array(self._highs.getSolution().row_dual)

    def column_duals(self) -> Floats:
        return np.array(self._highs.getSolution().col_dual)

    def stay_optimal(self) -> None:
        """From now on, allow only the optima of the last solve: what has a price stays at its limit."""
        solution = self._highs.getSolution()
        for bound, values, duals in (
            (self.bound_columns, solution.col_value, solution.col_dual),
            (self.bound_rows, solution.row_value, solution.row_dual),
        ):
            priced = np.flatnonzero(np.abs(duals) > 1e-7)
            limits = np.take(values, priced)
            bound(priced, limits, limits)

    def as_text(self, suffix: str, costs: Floats, columns: Sequence[str], rows: Sequence[str]) -> str:
        """The program with these costs and names, in the format of `.mps` or `.lp` files."""
        self._highs.changeColsCost(self.columns, np.arange(self.columns, dtype=np.int32), costs)
        for at, name in enumerate(columns):
            _accept(self._highs.passColName(at, name))
        for at, name in enumerate(rows):
            _accept(self._highs.passRowName(at, name))
        with TemporaryDirectory() as folder:
            path = Path(folder, f"model{suffix}")
            _accept(self._highs.writeModel(str(path)))
            return path.read_text(encoding="ascii")

    def optimum(self, costs: Floats) -> Floats:
        """Minimise to the end, with nothing to stop it."""
        values = self.minimise(costs).values
        assert values is not None
        return values

    def minimise(
        self, costs: Floats, watch: Watch = UNWATCHED, gap: float = 0.0, start: Floats | None = None
    ) -> Solution:
        highs = self._highs
        everything = np.arange(self.columns, dtype=np.int32)
        highs.changeColsCost(self.columns, everything, costs)
        highs.setOptionValue("mip_rel_gap", gap)
        for tolerance in _TOLERANCES:
            highs.setOptionValue("primal_feasibility_tolerance", tolerance)
            highs.setOptionValue("mip_feasibility_tolerance", 10 * tolerance)
            if start is not None:
                highs.setSolution(self.columns, everything, start)
            status = self._run(watch)
            if status == _Status.kOptimal or status in _STOPPED:
                return self._solution(finished=status == _Status.kOptimal)
            highs.clearSolver()
            highs.setOptionValue("presolve", "off")
        error = InfeasibleError if status == _Status.kInfeasible else SolverError
        raise error(highs.modelStatusToString(status))

    def _run(self, watch: Watch) -> Any:
        highs = self._highs
        # HiGHS counts a linear program's limit from the first run of this object.
        spent = 0.0 if self._integer else highs.getRunTime()
        highs.setOptionValue("time_limit", spent + watch.seconds_left)
        if watch.cancelled is UNWATCHED.cancelled:
            highs.run()
            return highs.getModelStatus()

        def stop_if_asked(event: Any) -> None:
            event.interrupt(watch.stopped)

        hook = highs.cbMipInterrupt if self._integer else highs.cbSimplexInterrupt
        hook.subscribe(stop_if_asked)
        try:
            highs.run()
        finally:
            hook.unsubscribe(stop_if_asked)
        return highs.getModelStatus()

    def _solution(self, finished: bool) -> Solution:
        info = self._highs.getInfo()
        objective = info.objective_function_value
        bound = info.mip_dual_bound if self._integer else objective if finished else -math.inf
        if not finished and info.primal_solution_status != highspy.kSolutionStatusFeasible:
            return Solution(None, math.inf, bound, finished)
        return Solution(np.array(self._highs.getSolution().col_value), objective, bound, finished)


def sparse_columns(height: int, *entries: tuple[Indices, ArrayLike]) -> Any:
    """Columns that each have one entry from every pair of rows and values."""
    count, each = len(entries[0][0]), len(entries)
    rows = np.column_stack([rows for rows, _values in entries]).ravel()
    values = np.column_stack([_floats(values, count) for _rows, values in entries]).ravel()
    return sparse.csc_array((values, rows, each * np.arange(count + 1)), (height, count))


def _floats(values: ArrayLike, count: int) -> Floats:
    floats = np.empty(count)
    floats[:] = values
    return floats


def _ints(indices: Indices) -> Any:
    return np.asarray(indices, dtype=np.int32)


def _accept(status: highspy.HighsStatus) -> None:
    if status == highspy.HighsStatus.kError:
        raise SolverError("HiGHS refused a change to the program")
