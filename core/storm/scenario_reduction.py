"""From many tracks to a few that stand for them."""

from collections.abc import Iterator
from itertools import islice

import numpy as np
import scipy

from ..runtime.arrays import Floats, Indices

# Bands of the tracks from the most harmful down: where each ends, and the most groups made of it.
# The worst are grouped apart, or they would vanish among milder neighbours.
Bands = tuple[tuple[float, int], ...]
FORECAST_BANDS: Bands = (0.02, 1), (0.1, 2), (1.0, 4)


def representatives(
    harm: Floats, bands: Bands = FORECAST_BANDS, struck: Floats | None = None, spare: int = 0
) -> dict[int, float]:
    """The chosen tracks and the share that each stands for. `harm` has a row of tonnes for each track.

    `struck` has the tonnes at stake in each place that a track hits. Up to `spare` more tracks then stand
    for themselves, to take in the places that the others miss.
    """
    harm = harm[:, harm.any(axis=0)]
    total = harm.sum(axis=1)
    stand_in = np.zeros(len(harm), np.intp)
    kept: list[int] = []
    for group in _groups(harm, total, bands):
        chosen = _most_typical(harm, total, group)
        kept.append(next((track for track in kept if np.array_equal(harm[track], harm[chosen])), chosen))
        stand_in[group] = kept[-1]
    if struck is not None:
        for track in islice(_filling_gaps(struck, kept), spare):
            stand_in[track] = track
            kept.append(track)
    counts = np.bincount(stand_in).tolist()
    return {track: counts[track] / len(harm) for track in sorted(kept, key=lambda track: -total[track])}


def _filling_gaps(struck: Floats, kept: list[int]) -> Iterator[int]:
    """Each track hits the most of what no earlier one does."""
    left = struck[:, ~struck[kept].any(axis=0)]
    while left.any():
        track = int(left.sum(axis=1).argmax())
        yield track
        left = left[:, left[track] == 0]


def _groups(harm: Floats, total: Floats, bands: Bands) -> Iterator[Indices]:
    ranked = np.argsort(-total, kind="stable")
    harmful, start = int((total > 0).sum()), 0
    for share, most in bands:
        end = min(round(share * len(ranked)), harmful)
        yield from _alike(harm, ranked[start:end], most)
        start = end
    if harmful < len(ranked):
        yield ranked[harmful:]


def _alike(harm: Floats, tracks: Indices, most: int) -> list[Indices]:
    """Ward's clustering, which needs no random start."""
    if len(tracks) <= 1:
        return [tracks] if len(tracks) else []
    # Tonnes are rounded to whole kilograms, so these sums are exact whatever order they are taken in.
    kilograms = np.round(1000 * harm[tracks])
    products = kilograms @ kilograms.T
    squares = np.diag(products)[:, None] + np.diag(products) - 2 * products
    distances = scipy.spatial.distance.squareform(np.sqrt(np.maximum(squares, 0)), checks=False)
    tree = scipy.cluster.hierarchy.linkage(distances, "ward")
    labels = scipy.cluster.hierarchy.fcluster(tree, most, "maxclust")
    return [tracks[labels == label] for label in np.unique(labels)]


def _most_typical(harm: Floats, total: Floats, group: Indices) -> int:
    """A real track, because an average would spread a little harm over places that no one storm hits.

    The total counts too, so that the scenarios keep the expected need.
    """
    away = ((harm[group] - harm[group].mean(axis=0)) ** 2).sum(axis=1) + (
        total[group] - total[group].mean()
    ) ** 2
    return int(group[away.argmin()])
