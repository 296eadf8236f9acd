"""How low and how high each outcome's floor can be, among the plans that match the best one's first goal.

The narrower the range, the less a partly open center can bring (`compiled/links.py`). A cut that relies on it
may rule out a worse plan, so from then on a bound is true only up to that first goal.
"""

import math

import numpy as np

from ..node_model import margin
from .master import Effort, Master

# Only so many outcomes are worth the time, and only if their floor is this far below their best.
_NARROWED, _FAR_BELOW = 24, 0.06
# An outcome that is ignored shows how low its floor can be, and one that counts six times how high.
_FAVOURS = (-1.0, None), (5.0, Effort(2))


def narrow_floors(master: Master, reached: float) -> None:
    """`reached` is the best plan's first goal. The master must be posed that goal, with every choice open."""
    if (optimum := master.bound(math.inf)) is None:
        return
    floors, columns = master.floors, master.rules.claims[:, -1]
    below = floors[:, 1] - (1 - optimum.values[columns] / master.rules.whole_share)
    below *= master.rows.goals.costs[0, columns] > 0
    groups = np.argsort(-below, kind="stable")[: min(_NARROWED, np.count_nonzero(below > _FAR_BELOW))]
    for side, (favour, effort) in enumerate(_FAVOURS):
        for group in groups:
            if (floor := _floor_at_best(master, columns[group], favour, effort, reached)) is None:
                return
            floors[group, side] = np.clip(floor, *floors[group])
    master.hold_floors()


def _floor_at_best(
    master: Master, worst_share: int, favour: float, effort: Effort | None, reached: float
) -> float | None:
    """If the first goal + f × a worst share is at least L, then f × that share is at least L − `reached`."""
    costs = master.rows.goals.costs[0]
    weight = costs[worst_share]
    costs[worst_share] *= 1 + favour
    favoured = master.bound(math.inf) if effort is None else master.refine(math.inf, effort)
    costs[worst_share] = weight
    if favoured is None:
        return None
    beyond = favoured.objective - reached - 10 * float(margin(reached))
    return float(1 - beyond / (favour * weight * master.rules.whole_share))
