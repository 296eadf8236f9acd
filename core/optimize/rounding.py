"""Reading the solver's numbers without their rounding noise."""

import numpy as np

from ..case.model import Case
from ..case.network import network_of
from ..runtime.arrays import Flags, Floats, Indices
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


def as_flows(case: Case, centers: Indices, places: Indices, tonnes: Floats) -> tuple[Flow, ...]:
    """The solver's values on these lanes, without its rounding noise."""
    real = np.flatnonzero(tonnes > NEGLIGIBLE_T / 2)
    real = real[np.lexsort((places[real], centers[real]))]
    shipments = zip(
        centers[real].tolist(), places[real].tolist(), tonnes[real].round(9).tolist(), strict=True
    )
    return tuple(Flow(case.centers[i].place, case.places[j].id, amount) for i, j, amount in shipments)
