"""The cheapest moves between centers that turn one stock into another."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace

from ..case.model import Case
from ..case.outcome import observed_outcome
from ..editing.new_lanes import with_estimates
from ..optimize.request import Priorities
from ..optimize.response.best_flows import respond
from ..optimize.results import Response

# A kilogram is not worth a move.
_LEAST_T = 1e-3


@dataclass(frozen=True, eq=False)
class Transfers:
    """`moves` has a flow for each transfer, along the lanes of `roads`. The rest is by center."""

    roads: Case
    moves: Response
    to_add: Mapping[str, float]
    left_over: Mapping[str, float]


def transfers(case: Case, held: Mapping[str, float], wanted: Mapping[str, float]) -> Transfers:
    """It is a response: what is spare is the stock, and what is lacking is the demand."""
    excess = {center: held.get(center, 0.0) - wanted.get(center, 0.0) for center in case.center_index}
    spare = {center: amount for center, amount in excess.items() if amount >= _LEAST_T}
    lacking = {center: -amount for center, amount in excess.items() if -amount >= _LEAST_T}
    roads = _roads(case, [(source, target) for source in spare for target in lacking])
    outcome = observed_outcome(roads, dict.fromkeys(case.place_index, 0.0) | lacking)
    moves = respond(roads, spare, outcome, Priorities())

    moved: defaultdict[str, float] = defaultdict(float)
    for flow in moves.flows:
        moved[flow.center] += flow.tonnes
        moved[flow.place] += flow.tonnes

    def remaining(amounts: Mapping[str, float]) -> dict[str, float]:
        return {each: rest for each in amounts if (rest := amounts[each] - moved[each]) >= _LEAST_T}

    return Transfers(roads, moves, remaining(lacking), remaining(spare))


def _roads(case: Case, pairs: list[tuple[str, str]]) -> Case:
    """The budget and the limit on hours are for deliveries. A pair with no listed lane gets an estimate."""
    roads = replace(case, settings=replace(case.settings, budget=None, max_hours=None), scenarios=())
    if case.lanes is None:
        return roads
    listed = {(lane.center, lane.place) for lane in case.lanes}
    return with_estimates(roads, [pair for pair in pairs if pair not in listed]) or roads
