"""The loop of `shares/share_cuts.py`."""

import numpy as np

from ....runtime.arrays import Floats, Indices
from .compiling import compiled


@compiled
def add_layers(
    nearest: Indices,
    cost: Floats,
    starts: Indices,
    demand: Floats,
    outcome: Indices,
    cluster: Indices,
    point: Floats,
    cuts: Floats,
) -> None:
    """Takes from each cluster's row of `cuts` a lower limit on its transport, which is tight at `point`.

    Both run over the centers' openings y, and then the outcomes' shares r. Tonnes that the nearest centers cannot
    bring pay the step in cost to the next: at least d[s] (r[s] − Σ y) of them, for whichever outcome makes that most.
    `nearest` and `cost` are places × centers, cheapest first.
    """
    centers = nearest.shape[1]
    paid = np.empty(centers)
    for place in range(len(nearest)):
        row, brought, before, layers = cluster[place], 0.0, 0.0, 0
        while layers < centers:
            most, worst = 1e-12, -1
            for listed in range(starts[place], starts[place + 1]):
                tonnes = demand[listed] * (point[centers + outcome[listed]] - brought)
                if tonnes > most:
                    most, worst = tonnes, listed
            if worst < 0:
                break
            paid[layers], before = demand[worst] * (cost[place, layers] - before), cost[place, layers]
            cuts[row, centers + outcome[worst]] -= paid[layers]
            brought, layers = brought + point[nearest[place, layers]], layers + 1
        saved = 0.0
        for layer in range(layers - 1, 0, -1):
            saved += paid[layer]
            cuts[row, nearest[place, layer - 1]] += saved
