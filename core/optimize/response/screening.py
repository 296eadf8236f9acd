"""Shrinking a response's program to the lanes that it can use, and the places that it must tell apart.

Whether food or money runs out, the best response is a cheapest way to make its own deliveries. So it uses
only the lanes that are cheapest at that shipment's prices, and treats places with the same such lanes alike.
"""

import numpy as np

from ...runtime.arrays import Floats, Indices
from ..aggregation import by_lanes, first_bundles
from .transportation import bundled_shipment


def screen(
    cost: Floats, supply: Floats, need: Floats, money: float, equity: bool
) -> tuple[Floats, Indices] | None:
    """`cost` with the useless lanes missing too, and a bundle for each place.

    None where missing lanes keep some of the food from being used, or where money buys nothing.
    """
    food = min(supply.sum(), need.sum())
    # Without equity, one more source takes the need that is left out.
    sources = cost if equity else np.vstack([cost, np.zeros(len(need))])
    bundle = first_bundles(need, cost)
    while food > 1e-9:
        sizes = need * food / need.sum() if equity else need
        supplies = supply if equity else np.append(supply, need.sum() - food)
        shipment = bundled_shipment(sources, supplies, sizes, bundle)
        if shipment is None:
            break
        offers, bundle = sources + shipment.prices[:, None], shipment.bundle
        lowest = offers.min(axis=0)
        if shipment.bound > money * (1 + 1e-9) + 1e-9:
            # At fixed prices the bound is linear in the tonnes, so this step never goes too far.
            per_tonne = lowest @ need / need.sum() if equity else shipment.prices[-1]
            food -= (shipment.bound - money) / per_tonne
        elif shipment.cheapest:
            useful = np.where(offers <= lowest + 1e-8 * (1 + lowest), sources, np.inf)
            # A place that costs nothing to serve may get more than the others.
            return useful[: len(cost)], by_lanes((lowest > 1e-8).astype(np.intp), useful)
    return None
