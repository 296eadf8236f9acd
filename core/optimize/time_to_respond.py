"""A plan is not whole without its responses, so a search with a time limit ends early enough for them."""

import math
import time
from collections.abc import Mapping
from dataclasses import replace

from ..case.model import Case
from ..runtime.progress import Watch
from .openings import center_range
from .request_checks import CheckedRequest
from .response.best_flows import respond
from .tally import fixed_cost

# Up to this many lanes in all outcomes together, the responses take no time worth setting aside.
_INSTANT_UP_TO_LANES, _FEW_OUTCOMES = 500_000, 3
_SAMPLES, _SAMPLING_SECONDS = 8, 1.0
# Timing them takes at most about this share of the search.
_SAMPLING_SHARE = 0.05
# The last plan's stock is a closer fit, so more of its limits bind.
_SLOWER_THAN_SAMPLED = 1.5
# A search that is stopped still lowers the cost of its best plan.
_WINDING_DOWN_SECONDS = 1.0
_SEARCH_KEEPS = 0.2


def slow_to_respond(checked: CheckedRequest) -> bool:
    case, outcomes = checked.case, len(checked.outcomes)
    many = outcomes > _FEW_OUTCOMES and outcomes * len(case.centers) * len(case.places) > _INSTANT_UP_TO_LANES
    return many and checked.request.adaptive


class TimeToRespond:
    """`searching` is the search's watch. It stops when the time left is what the responses will take."""

    def __init__(self, checked: CheckedRequest, watch: Watch, responders: int = 1) -> None:
        self._checked, self._watch, self._needed = checked, watch, 0.0
        self._outcomes_each = math.ceil(len(checked.outcomes) / responders)
        matters = slow_to_respond(checked) and watch.deadline < math.inf
        self._next_sampling = -math.inf if matters else math.inf
        self._most = (1 - _SEARCH_KEEPS) * watch.seconds_left
        self._sampling_seconds = min(_SAMPLING_SECONDS, _SAMPLING_SHARE * watch.seconds_left)
        self.searching = replace(watch, cancelled=self._is_due) if matters else watch
        if matters:
            self.learn_from(_sample_stock(checked.case))

    def learn_from(self, stock: Mapping[str, float]) -> None:
        """Times a few responses of the best stock so far, unless that was done a moment ago."""
        checked, began, timed = self._checked, time.monotonic(), 0
        if began < self._next_sampling or self.searching.stopped:
            return
        outcomes, spent = checked.outcomes, 0.0
        while timed < _SAMPLES and spent < self._sampling_seconds:
            outcome = outcomes[timed * len(outcomes) // _SAMPLES]
            respond(checked.case, stock, outcome, checked.request.priorities)
            timed, spent = timed + 1, time.monotonic() - began
        responding = _SLOWER_THAN_SAMPLED * spent * self._outcomes_each / timed
        self._needed = min(_WINDING_DOWN_SECONDS + responding, self._most)
        self._next_sampling = began + spent / _SAMPLING_SHARE

    def _is_due(self) -> bool:
        return self._watch.seconds_left <= self._needed or self._watch.cancelled()


def _sample_stock(case: Case) -> dict[str, float]:
    """The largest centers, as many as leave half the budget for transport."""
    largest = sorted(case.centers, key=lambda center: -center.capacity)[: center_range(case)[1]]
    stock = {each.place: min(each.capacity, case.settings.donations / len(largest)) for each in largest}
    budget = case.settings.budget
    while budget is not None and len(stock) > 1 and fixed_cost(case, stock).total > budget / 2:
        stock.popitem()
    return stock
