"""Rows whose leading columns have many entries, and whose later columns have few."""

from typing import Any, NamedTuple, Self

import numpy as np
from scipy import sparse

from ...runtime.arrays import Floats, Indices


class DenseRows(NamedTuple):
    """`block` has the leading columns. The other entries are listed row by row."""

    block: Floats
    rows: Indices
    columns: Indices
    entries: Floats

    @classmethod
    def of(cls, matrix: Any, dense: int) -> Self:
        """From an array, or from compressed rows."""
        if isinstance(matrix, np.ndarray):
            rows, columns = np.nonzero(matrix[:, dense:])
            return cls(matrix[:, :dense], rows, dense + columns, matrix[rows, dense + columns])
        rows = np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))
        block, columns = np.zeros((matrix.shape[0], dense)), matrix.indices.astype(np.intp)
        leading = columns < dense
        block[rows[leading], columns[leading]] = matrix.data[leading]
        return cls(block, rows[~leading], columns[~leading], matrix.data[~leading])

    def compressed(self, width: int) -> sparse.csr_array:
        rows, columns = np.nonzero(self.block)
        at = np.append(rows, self.rows), np.append(columns, self.columns)
        return sparse.csr_array(
            (np.append(self.block[rows, columns], self.entries), at), (len(self.block), width)
        )

    def last_columns(self) -> Indices:
        """The last in which each row has an entry."""
        last = self.block.shape[1] - 1 - (self.block[:, ::-1] != 0).argmax(axis=1)
        np.maximum.at(last, self.rows, self.columns)
        return np.asarray(last)

    def squared_lengths(self) -> Floats:
        later = np.bincount(self.rows, np.square(self.entries), len(self.block))
        return np.asarray(np.square(self.block).sum(axis=1) + later)

    def highest(self, upper: Floats) -> Floats:
        """The most that each row can be, with every column between 0 and `upper`."""
        later = np.bincount(self.rows, np.maximum(self.entries, 0.0) * upper[self.columns], len(self.block))
        return np.asarray(np.maximum(self.block, 0.0) @ upper[: self.block.shape[1]] + later)
