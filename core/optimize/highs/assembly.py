"""Writing a sparse linear program down in bulk."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from ...runtime.arrays import Floats, Indices


class Assembly:
    """Every argument broadcasts, so that one call writes a whole family of columns, rows or entries."""

    def __init__(self) -> None:
        self.column_count = self.row_count = 0
        self._column_limits: list[Floats] = []
        self._row_limits: list[Floats] = []
        self._entries: list[Floats] = []

    def columns(self, count: int, lower: ArrayLike = 0.0, upper: ArrayLike = np.inf) -> Indices:
        self._column_limits.append(_limits(count, lower, upper))
        self.column_count += count
        return np.arange(self.column_count - count, self.column_count)

    def rows(self, count: int, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf) -> Indices:
        self._row_limits.append(_limits(count, lower, upper))
        self.row_count += count
        return np.arange(self.row_count - count, self.row_count)

    def put(self, rows: ArrayLike, columns: ArrayLike, values: ArrayLike = 1.0) -> None:
        entries = np.empty((3, *np.broadcast(rows, columns, values).shape))
        entries[0], entries[1], entries[2] = rows, columns, values
        self._entries.append(entries.reshape(3, -1))

    def column_limits(self) -> Floats:
        return np.concatenate(self._column_limits, axis=1)

    def row_limits(self) -> Floats:
        return np.concatenate([np.zeros((2, 0)), *self._row_limits], axis=1)

    def matrix(self, width: int | None = None) -> Any:
        shape = self.row_count, width or self.column_count
        if not self._entries:
            return sparse.csr_array(shape)
        entries = np.concatenate(self._entries, axis=1)
        return sparse.csr_array((entries[2], entries[:2].astype(np.int32)), shape)


def _limits(count: int, lower: ArrayLike, upper: ArrayLike) -> Floats:
    limits = np.empty((2, count))
    limits[0], limits[1] = lower, upper
    return limits


def spans(sorted_keys: Indices, wanted: Indices) -> tuple[Indices, Indices]:
    """Every match: its position in `wanted`, and its position in `sorted_keys`."""
    starts = np.searchsorted(sorted_keys, wanted)
    lengths = np.searchsorted(sorted_keys, wanted, "right") - starts
    owner = np.repeat(np.arange(len(wanted)), lengths)
    return owner, np.arange(len(owner)) + (starts - np.cumsum(lengths) + lengths)[owner]
