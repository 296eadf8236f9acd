"""Markers too close to tell apart: finding the largest crowd of them, and moving them off each other."""

import numpy as np

from ...runtime.arrays import Floats

TOUCHING = 26.0
GAP = 2.5
MOST_ROUNDS = 60
GOLDEN_ANGLE = 2.39996


def largest_crowd(points: Floats) -> list[int]:
    """The most points that a chain of touching neighbours joins."""
    joined = np.linalg.norm(points[:, None] - points, axis=2) < TOUCHING
    # Each squaring doubles the length of the chains followed.
    for _round in range(len(points).bit_length()):
        joined = joined @ joined
    return [int(point) for point in np.flatnonzero(joined[joined.sum(axis=1).argmax()])]


def spread(points: Floats, radii: Floats) -> Floats:
    """Push overlapping discs apart, the smaller giving way, so that they keep their arrangement."""
    # The nudge gives points that coincide a direction in which to part.
    spots = points[:, 0] + 1j * points[:, 1] + 1e-3 * np.exp(1j * GOLDEN_ANGLE * np.arange(len(points)))
    wanted = radii[:, None] + radii + GAP
    np.fill_diagonal(wanted, 0)
    gives_way = radii**2 / (radii[:, None] ** 2 + radii**2)
    for _round in range(MOST_ROUNDS):
        apart = spots[:, None] - spots
        distance = np.abs(apart)
        overlap = np.maximum(wanted - distance, 0)
        if overlap.max(initial=0) < 0.5:
            break
        spots += (apart / np.maximum(distance, 1e-9) * overlap * gives_way).sum(axis=1)
    return np.column_stack([spots.real, spots.imag])
