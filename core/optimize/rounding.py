"""Reading the solver's numbers without their rounding noise."""

import numpy as np

from ..case.model import Case
from ..case.network import network_of
from ..runtime.arrays import Flags, Floats, Indices
from .flows import Flows
from .openings import center_range
from .results import NEGLIGIBLE_T, Flow


def relative_gap(value: float, bound: float) -> float:
    """How far `value` may be above the optimum, as a share of itself. Rounding counts as nothing."""
    excess = value - bound
    return 0.0 if excess <= 1e-6 * max(value, 1.0) else float(excess / value)


def as_stock(case: Case, opened: Flags, tonnes: Floats) -> dict[str, float]:
    """The solver's values without its rounding noise, and without centers that are open for nothing."""
    network = network_of(case)
    tonnes = np.clip(tonnes, 0, network.capacity).round(9) + 0.0
    if center_range(case)[0] == 0:
        opened = opened & ((tonnes > 0) | network.must_open)
    return {case.centers[i].place: float(tonnes[i]) for i in np.flatnonzero(opened)}


def real_flows(case: Case, centers: Indices, places: Indices, tonnes: Floats) -> Flows:
    """The solver's values on these lanes, without its rounding noise."""
    real = np.flatnonzero(tonnes > NEGLIGIBLE_T / 2)
    real = real[np.lexsort((places[real], centers[real]))]
    return Flows.along(case, centers[real], places[real], tonnes[real].round(9))


def as_flows(case: Case, centers: Indices, places: Indices, tonnes: Floats) -> tuple[Flow, ...]:
    """The same for a decision, which is stored."""
    return tuple(real_flows(case, centers, places, tonnes))
