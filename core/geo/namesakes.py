"""Which of several namesakes is meant: other things equal, the larger and the nearer to the case."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..runtime.arrays import Floats
from .sphere import EARTH_RADIUS_KM, vectors

Positions = Sequence[tuple[float, float]]

_NEIGHBOURHOOD_KM = 50
_UNCOUNTED_PEOPLE = 500


class Surroundings:
    """Where the case is, from its (lat, lon) pairs. With none, every town is as near as any other."""

    def __init__(self, near: Positions) -> None:
        self._tree = None
        if len(near):
            from scipy.spatial import KDTree

            self._tree = KDTree(vectors(*np.transpose(near)))

    def km_to(self, lat: ArrayLike, lon: ArrayLike) -> Floats:
        if self._tree is None:
            return np.zeros(np.shape(lat))
        chord, _which = self._tree.query(vectors(lat, lon))
        return np.asarray(chord * EARTH_RADIUS_KM)


def likelihood(people: ArrayLike, km: Floats) -> Floats:
    return np.asarray(np.maximum(people, _UNCOUNTED_PEOPLE) / (1 + (km / _NEIGHBOURHOOD_KM) ** 2))
