"""Shrinking a response's program to the lanes that it can use, and the places that it must tell apart.

Whether food or money runs out, the best response is a cheapest way to make its own deliveries. So it uses
only the lanes that are cheapest at that shipment's prices, and treats places with the same such lanes alike.
"""

import numpy as np

from ...runtime.arrays import Flags, Floats, Indices
from ..aggregation import by_lanes, first_bundles, mean_by_bundle, priced, refined
from .transportation import bundled_shipment, transport_program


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


def screen_by_delay(
    cost: Floats, delay: Floats, supply: Floats, need: Floats, money: float
) -> tuple[Floats, Flags]:
    """`cost` with only the lanes that some response of least waiting uses, and the places that all serve in full."""
    bundle = first_bundles(need, priced(cost, 0.0) + delay)
    while True:
        (size, mean_cost), mean_delay = (
            mean_by_bundle(need, cost, bundle),
            mean_by_bundle(need, delay, bundle)[1],
        )
        lanes = np.nonzero(np.isfinite(mean_cost))
        program = transport_program(lanes[0], lanes[1], mean_cost[lanes], supply, size, money)
        tonnes = np.zeros(mean_cost.shape)
        tonnes[lanes] = program.optimum(mean_delay[lanes] - 1)
        prices = np.maximum(-program.row_duals()[len(size) :], 0.0)
        offers = priced(cost, prices[-1] / max(mean_cost[lanes].max(), 1.0)) + delay + prices[:-1, None]
        # The last choice is to wait the whole period.
        offers = np.vstack([offers, np.ones(len(need))])
        chosen = np.vstack([tonnes, size - tonnes.sum(axis=0)]) > 1e-9
        regret = offers - offers.min(axis=0)
        torn = np.bincount(bundle, (chosen[:, bundle] & (regret > 1e-9)).any(axis=0)) > 0
        finer = refined(bundle, torn[bundle] * offers.argmin(axis=0))
        if finer.max() == bundle.max():
            return np.where(regret[:-1] <= 1e-7, cost, np.inf), regret[-1] > 1e-7
        bundle = finer
