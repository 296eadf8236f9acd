"""Links between a center and a floor q. Were center i open by y[i], it could bring a place the share w[i] = q y[i].

Both vary, so a cut uses McCormick's limits on that product for q from `least` to `most`, and Σ w[i] ≤ ρ q.
"""

from typing import NamedTuple

from ....runtime.arrays import Floats
from .compiling import inner


class Floor(NamedTuple):
    share: float
    least: float
    most: float
    most_centers: float


@inner
def most_brought(floor: Floor, opened: float) -> float:
    return min(floor.most * opened, floor.share - floor.least * (1 - opened))


@inner
def least_brought(floor: Floor, opened: float) -> float:
    return max(floor.least * opened, floor.share - floor.most * (1 - opened))


@inner
def linearise(floor: Floor, opened: Floats, profits: Floats) -> tuple[float, float]:
    """An upper limit on Σ profits[i] w[i] that is tight here, as a + b q + Σ c[i] y[i].

    Returns a and b, and turns `profits` into c.
    """
    # The price of one of the ρ openings is the least profit beyond which the centers bring no more than ρ q.
    price = -1.0
    for at in range(-1, len(opened)):
        tried, brought = profits[at] if at >= 0 else 0.0, 0.0
        if price < 0 or tried < price:
            for center in range(len(opened)):
                upper, lower = most_brought(floor, opened[center]), least_brought(floor, opened[center])
                brought += upper if profits[center] > tried else lower
            price = tried if brought <= floor.most_centers * floor.share + 1e-9 else price
    price = max(price, 0.0)

    constant, per_share = 0.0, floor.most_centers * price
    for center in range(len(opened)):
        net, its_part = profits[center] - price, opened[center]
        limit = most_brought(floor, its_part) if net > 0 else least_brought(floor, its_part)
        slope, other = (floor.most, floor.least) if net > 0 else (floor.least, floor.most)
        if abs(limit - slope * its_part) > 1e-12:
            slope, constant, per_share = other, constant - net * other, per_share + net
        profits[center] = net * slope
    return constant, per_share
