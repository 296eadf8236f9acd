"""The true worst case of a stock, over every choice of Γ places hit and k centers lost."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...case.clock import lanes_in, reachable
from ...case.model import Case
from ...case.network import network_of
from ...case.outcome import Outcome, places_at_risk, strike_outcome
from ...runtime.arrays import Flags, Floats, Indices
from ...runtime.progress import UNWATCHED, Watch
from ..aggregation import clustered, mean_by_bundle, priced, refined
from ..request import Priorities
from ..response.best_flows import respond, transport_budget
from ..results import NEGLIGIBLE_T, Response
from ..tally import stock_vector
from .adversary import Adversary, Needs

_BUNDLES = 60


@dataclass(frozen=True, eq=False)
class WorstCase:
    """The response to the worst strike found. Unless `proven`, the search was stopped and a worse may exist."""

    response: Response
    proven: bool


def find_worst_case(
    case: Case,
    stock: Mapping[str, float],
    gamma: int,
    outages: int,
    priorities: Priorities,
    watch: Watch = UNWATCHED,
) -> WorstCase:
    """Worst in the first goal. A wait counts as a share of the period.

    A share is a ratio, so it is found by Dinkelbach's method: while some strike keeps the stock from
    meeting 1 − w of every place's need, raise w to that strike's share. Each step is the MILP for tonnes.
    """
    equity, unit = priorities.equity, case.settings.period_hours if priorities.goal == "time" else 1.0
    storm = _Storm(case, stock, gamma, outages, priorities)
    worst = respond(case, stock, storm.obvious_strike(), priorities)
    while not watch.stopped:
        known = worst.first_goal(priorities) / unit
        share, known_shortfall = (1 - known, 0.0) if equity else (1.0, known)
        attack = storm.hardest_strike(share, watch)
        if attack is None:
            break
        if attack.bound <= known_shortfall + NEGLIGIBLE_T:
            return WorstCase(worst, proven=True)
        response = respond(case, stock, attack.strike, priorities)
        is_worse = response.first_goal(priorities) / unit > known + (1e-9 if equity else 1e-6)
        if is_worse:
            worst = response
        if attack.exact and not (equity and is_worse):
            return WorstCase(worst, proven=True)
    return WorstCase(worst, proven=False)


@dataclass(frozen=True, eq=False)
class _Attack:
    """No strike leaves more than `bound` tonnes unmet. If `exact`, none leaves more than this one."""

    strike: Outcome
    bound: float
    exact: bool


class _Storm:
    """Nearby baseline needs are bundled, which can only overstate a shortfall. Bundles that did are split."""

    def __init__(
        self, case: Case, stock: Mapping[str, float], gamma: int, outages: int, priorities: Priorities
    ) -> None:
        self._case, self._gamma, self._outages = case, gamma, outages
        network, tonnes = network_of(case), stock_vector(case, stock)
        self._stocked = np.flatnonzero(tonnes > 0)
        self._stock, self._money = tonnes[self._stocked], transport_budget(case, stock) / network.dearest_lane
        price = network.cost / network.dearest_lane * np.isfinite(self._money)
        calm = strike_outcome(case, ())
        lanes = lanes_in(case, calm, priorities.goal)
        cost = np.where(lanes.open, price, np.inf)[self._stocked]
        delay = None if lanes.delay is None else lanes.delay[self._stocked]
        hardship = cost if delay is None else np.vstack([cost, priced(cost, 0.0) + delay])
        counted = reachable(case, calm, priorities.goal) | (not priorities.equity)

        def needs(tonnes: Floats, places: Indices) -> Needs:
            return Needs(tonnes[places], cost[:, places], None if delay is None else delay[:, places])

        self._at_risk = places_at_risk(case)
        # What a hit adds to the money spent, and to the waiting. One place's wait does not grow with its size.
        burden = hardship * np.where(network.surge > 0, network.surge, 1.0)
        if priorities.measure == "worst_wait":
            burden[len(cost) :] = hardship[len(cost) :]
        self._targets = _worth_hitting(self._at_risk, counted, burden, gamma)
        self._surges = needs(network.surge, self._targets)
        needy = np.flatnonzero(counted & (network.baseline > 0))
        self._baseline = needs(network.baseline, needy)
        # A bundle's mean wait would hide that of its worst place.
        bundles = len(needy) if priorities.measure == "worst_wait" else _BUNDLES
        self._bundle = clustered(self._baseline.tonnes, hardship[:, needy], bundles)

    def obvious_strike(self) -> Outcome:
        fullest = self._stocked[np.argsort(-self._stock, kind="stable")]
        return strike_outcome(self._case, self._at_risk[: self._gamma], fullest[: self._outages].tolist())

    def hardest_strike(self, share: float, watch: Watch) -> _Attack | None:
        """Where only this share of every need counts. None if stopped before it found one."""
        if share <= 0 or not (len(self._targets) or (self._outages and len(self._stock))):
            return _Attack(self.obvious_strike(), 0.0, exact=True)
        tonnes, delay = self._baseline.tonnes, self._baseline.delay
        size, cost = mean_by_bundle(tonnes, self._baseline.cost, self._bundle)
        baseline = Needs(
            size, cost, None if delay is None else mean_by_bundle(tonnes, delay, self._bundle)[1]
        )
        adversary = Adversary(self._stock, self._money, baseline, self._surges, self._gamma, self._outages)
        solution = adversary.program().minimise(adversary.minus_shortfall(share), watch)
        if (values := solution.values) is None:
            return None
        hit = self._targets[values[adversary.hit] > 0.5].tolist()
        lost = self._stocked[values[adversary.lost] > 0.5].tolist()
        # More surge never helps, so a strike that the solver left short of Γ is filled up.
        hit += [place for place in self._at_risk if place not in hit][: self._gamma - len(hit)]
        split = self._split(values[adversary.prices[:-1]], values[adversary.prices[-1]])
        return _Attack(
            strike_outcome(self._case, hit, lost), -solution.bound, solution.finished and not split
        )

    def _split(self, stock_prices: Floats, money_price: float) -> bool:
        """Split the bundles whose places would be served from different centers at these prices, or not at all."""
        if not len(self._bundle):
            return False
        offers = stock_prices[:, None] + priced(self._baseline.cost, money_price)
        if self._baseline.delay is not None:
            offers += self._baseline.delay
        offers = np.vstack([offers, np.ones(len(self._bundle))])
        before = self._bundle.max()
        self._bundle = refined(self._bundle, offers.round(12).argmin(axis=0))
        return bool(self._bundle.max() > before)


def _worth_hitting(at_risk: list[int], counted: Flags, burden: Floats, gamma: int) -> Indices:
    """The places at risk, less those outdone by Γ others that surge more and burden every center as much."""
    kept: list[int] = []
    for place in at_risk:
        if counted[place] and (burden[:, kept] >= burden[:, [place]]).all(axis=0).sum() < gamma:
            kept.append(place)
    return np.array(kept, dtype=np.intp)
