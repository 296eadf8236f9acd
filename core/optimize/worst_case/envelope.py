"""A small game that is at least as hard on the stock as the real one.

Let θ be the Γ-th largest surge. Every surge's part above θ is added to the baseline, hit or not. What remains of a
strike is at most Γθ tonnes, which the storm may share among a few regions, on each one's worst lanes. The most need
is still that of the largest strike, so the bound is exact where only food runs out.
"""

import numpy as np

from ...runtime.arrays import Floats
from ..aggregation import largest_by_bundle
from .needs import Needs

_REGIONS = 40


def envelope(baseline: Needs, surges: Needs, gamma: int, bundles: int) -> tuple[Needs, Needs, Floats]:
    """The baseline in so many bundles, the regions' surges, and how much of Γ each takes. Γ is at least 1."""
    threshold = np.sort(surges.tonnes)[::-1][:gamma][-1]
    always = baseline.joined(surges.at(np.flatnonzero(surges.tonnes > threshold), surges.tonnes - threshold))
    region = surges.clusters(_REGIONS)
    tonnes = np.bincount(region, np.minimum(surges.tonnes, threshold)).astype(float)
    worst_delay = None if surges.delay is None else largest_by_bundle(surges.delay, region)
    regions = Needs(tonnes, largest_by_bundle(surges.cost, region), worst_delay)
    return always.bundled(always.clusters(bundles)), regions, tonnes / threshold
