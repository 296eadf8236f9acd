"""Solving an instance as it is written in Pyomo, as one MILP."""

import numpy as np

from ...runtime.progress import Watch
from ..openings import cheapest_opening
from ..results import Decision, Proof
from ..rounding import as_flows, as_stock
from .goals import goals_of
from .instance import Instance


def solve_directly(instance: Instance, gap: float, watch: Watch) -> Decision:
    # Pyomo takes a second to load, and most plans never need it.
    from ..highs.pyomo_matrix import compile_model
    from .lexicographic import minimise_in_order
    from .models import formulate

    case, model = instance.case, formulate(instance)
    matrix, columns = compile_model(model)
    values, proof = minimise_in_order(matrix, goals_of(instance), gap, watch)
    if values is None:
        return nothing_stocked(instance, proof)

    opened = values[columns.of(model.open.values())] > 0.5
    stock = as_stock(case, opened, values[columns.of(model.stock.values())])
    if not instance.shared_flows:
        return Decision(stock, proof)
    deliveries = model.deliveries[0]
    centers, places = np.array(list(deliveries.lanes), dtype=np.intp).reshape(-1, 2).T
    tonnes = values[columns.of(deliveries.flow.values())] * opened[centers]
    return Decision(stock, proof, as_flows(case, centers, places, tonnes))


def nothing_stocked(instance: Instance, proof: Proof) -> Decision:
    """What keeps every rule when a search is stopped before it has found anything."""
    case = instance.case
    stock = as_stock(case, cheapest_opening(case), np.zeros(len(case.centers)))
    return Decision(stock, proof, flows=() if instance.shared_flows else None)
