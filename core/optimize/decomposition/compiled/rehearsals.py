"""The smallest calls that have the types of the real ones. Making one has Numba load or compile its loops."""

import numpy as np

from .flow_cut import Claim, Needs, flow_cut
from .layers import Places, add_layers, add_loads, move_rents
from .links import Floor
from .pivoting import Basis, Matrix, Variables, pivot, settle


def pivots() -> None:
    """A program with no rows or columns."""
    table, figures, indices = np.zeros((0, 0)), np.zeros(0), np.zeros(0, dtype=np.intp)
    matrix, variables = Matrix(table, table, indices, indices, figures), Variables(*np.zeros((6, 0)))
    basis = Basis(indices, indices, table, np.zeros(1, dtype=np.intp))
    settle(matrix, figures, variables, basis)
    pivot(matrix, variables, basis, 0)


def cuts() -> None:
    """One center sends a tonne to one place."""
    one, lane = np.ones(1), np.ones((1, 1))
    needs = Needs(one, lane, np.ones((2, 1, 1)), np.zeros(1, dtype=np.intp), one, lane, one, one)
    claim = Claim(Floor(1.0, 1.0, 1.0, 1.0), 0.0, 0.0, 0.0)
    flow_cut(needs, one, one, claim, 1.0, False, np.zeros(3), np.zeros(1))


def layers() -> None:
    """No places."""
    table, figures, indices = np.zeros((0, 0)), np.zeros(0), np.zeros(0, dtype=np.intp)
    places = Places(table.astype(np.intp), table, indices, figures, indices, indices)
    add_layers(places, figures, figures, figures, table, table)
    add_loads(places, figures, figures, figures, figures)
    move_rents(places, figures, figures, figures, figures, 0)
