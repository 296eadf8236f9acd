"""The true worst case of a stock, over every choice of Γ places hit and k centers lost."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...case.clock import lanes_in, reachable, unit_of
from ...case.model import Case
from ...case.network import network_of
from ...case.outcome import Outcome, places_at_risk, strike_outcome
from ...runtime.arrays import Flags, Floats, Indices
from ...runtime.progress import UNWATCHED, Watch
from ..aggregation import priced, refined
from ..request import Priorities
from ..response.best_flows import respond, transport_budget
from ..results import NEGLIGIBLE_T, Response
from ..tally import stock_vector
from .adversary import Adversary
from .envelope import envelope
from .needs import Needs

_BUNDLES = 60
# Up to this many targets, the plain MILP is the quickest way.
_QUICK_TARGETS = 40
_SHARE_ROUNDING = 1e-9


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
    equity, unit = priorities.equity, unit_of(case, priorities.goal)
    storm = _Storm(case, stock, gamma, outages, priorities)
    worst = respond(case, stock, storm.obvious_strike(), priorities)
    while not watch.stopped:
        known = worst.first_goal(priorities) / unit
        share, known_shortfall = (1 - known - _SHARE_ROUNDING, 0.0) if equity else (1.0, known)
        if storm.surely_within(known_shortfall + NEGLIGIBLE_T, share, watch):
            return WorstCase(worst, proven=True)
        storm.split_for_last_strike(share, known_shortfall)
        attack = storm.hardest_strike(share, watch)
        if attack is None:
            break
        if attack.bound <= known_shortfall + NEGLIGIBLE_T:
            return WorstCase(worst, proven=True)
        response = respond(case, stock, attack.strike, priorities)
        is_worse = response.first_goal(priorities) / unit > known + (_SHARE_ROUNDING if equity else 1e-6)
        if is_worse:
            worst = response
        if attack.exact and not (equity and is_worse):
            return WorstCase(worst, proven=True)
    return WorstCase(worst, proven=False)


@dataclass(frozen=True, eq=False)
class _Attack:
    """No strike leaves more than `bound` tonnes unmet. If `exact`, none leaves more than this one.

    With equity, both tell only whether any are unmet.
    """

    strike: Outcome
    bound: float
    exact: bool


class _Storm:
    """Nearby baseline needs are bundled, which can only overstate a shortfall. Bundles that did are split."""

    def __init__(
        self, case: Case, stock: Mapping[str, float], gamma: int, outages: int, priorities: Priorities
    ) -> None:
        self._case, self._gamma, self._outages, self._equity = case, gamma, outages, priorities.equity
        network, tonnes = network_of(case), stock_vector(case, stock)
        self._stocked = np.flatnonzero(tonnes > 0)
        self._stock, self._money = tonnes[self._stocked], transport_budget(case, stock) / network.dearest_lane
        price = network.cost / network.dearest_lane * np.isfinite(self._money)
        calm = strike_outcome(case, ())
        lanes = lanes_in(case, calm, priorities.goal)
        cost = np.where(lanes.open, price, np.inf)[self._stocked]
        places = Needs(network.baseline, cost, None if lanes.delay is None else lanes.delay[self._stocked])
        counted = reachable(case, calm, priorities.goal) | (not priorities.equity)

        self._at_risk = places_at_risk(case)
        # What a hit adds to the money spent, and to the waiting. One place's wait does not grow with its size.
        burden = places.hardship * np.where(network.surge > 0, network.surge, 1.0)
        if priorities.measure == "worst_wait":
            burden[len(cost) :] = places.hardship[len(cost) :]
        self._targets = _worth_hitting(self._at_risk, counted, burden, gamma)
        self._surges = places.at(self._targets, network.surge)
        self._baseline = places.at(np.flatnonzero(counted & (network.baseline > 0)), network.baseline)
        # A bundle's mean wait would hide that of its worst place.
        self._may_bundle = priorities.measure != "worst_wait"
        self._bundle = self._baseline.clusters(_BUNDLES if self._may_bundle else len(case.places))
        self._last: tuple[Indices, Flags] | None = None

    def surely_within(self, shortfall: float, share: float, watch: Watch) -> bool:
        """Whether the envelope shows that no strike leaves more unmet. With many targets, that is far quicker."""
        if len(self._targets) <= _QUICK_TARGETS or not (self._may_bundle and len(self._stock) and share > 0):
            return False
        baseline, regions, places = envelope(self._baseline, self._surges, self._gamma, _BUNDLES)
        adversary = Adversary(self._stock, self._money, baseline, regions, self._gamma, self._outages, places)
        return adversary.never_beyond(shortfall, share, watch, spare_food=self._has_food_to_spare(share))

    def obvious_strike(self) -> Outcome:
        fullest = self._stocked[np.argsort(-self._stock, kind="stable")]
        return strike_outcome(self._case, self._at_risk[: self._gamma], fullest[: self._outages].tolist())

    def split_for_last_strike(self, share: float, shortfall: float) -> None:
        """Until the bundles no longer overstate it beyond `shortfall`. The MILP would only find it again."""
        if self._last is None:
            return
        hit, lost = self._last
        surges, nobody = (
            self._surges.at(hit, self._surges.tonnes),
            self._surges.at(hit[:0], self._surges.tonnes),
        )
        while True:
            needs = self._baseline.bundled(self._bundle).joined(surges)
            adversary = Adversary(self._stock * ~lost, self._money, needs, nobody, 0, 0)
            solution = adversary.hardest(share)
            assert solution.values is not None
            if -solution.objective <= shortfall + NEGLIGIBLE_T or not self._split(
                solution.values[adversary.prices]
            ):
                return

    def hardest_strike(self, share: float, watch: Watch) -> _Attack | None:
        """Where only this share of every need counts. None if stopped before it found one."""
        if share <= 0 or not (len(self._targets) or (self._outages and len(self._stock))):
            return _Attack(self.obvious_strike(), 0.0, exact=True)
        baseline = self._baseline.bundled(self._bundle)
        adversary = Adversary(self._stock, self._money, baseline, self._surges, self._gamma, self._outages)
        search = adversary.any_short if self._equity and self._has_food_to_spare(share) else adversary.hardest
        solution = search(share, watch)
        if (values := solution.values) is None:
            return None
        self._last = np.flatnonzero(values[adversary.hit] > 0.5), values[adversary.lost] > 0.5
        hit, lost = self._targets[self._last[0]].tolist(), self._stocked[self._last[1]].tolist()
        # More surge never helps, so a strike that the solver left short of Γ is filled up.
        hit += [place for place in self._at_risk if place not in hit][: self._gamma - len(hit)]
        split = self._split(values[adversary.prices])
        return _Attack(
            strike_outcome(self._case, hit, lost), -solution.bound, solution.finished and not split
        )

    def _has_food_to_spare(self, share: float) -> bool:
        """In every strike. With few targets, it is not worth knowing."""
        if self._surges.delay is not None or len(self._targets) <= _QUICK_TARGETS:
            return False
        most_need = self._baseline.tonnes.sum() + np.sort(self._surges.tonnes)[::-1][: self._gamma].sum()
        return bool(share * most_need <= np.sort(self._stock)[::-1][self._outages :].sum())

    def _split(self, prices: Floats) -> bool:
        """Split the bundles whose places would be served from different centers at these prices, or not at all."""
        if not len(self._bundle):
            return False
        offers = prices[:-1, None] + priced(self._baseline.cost, prices[-1])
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
