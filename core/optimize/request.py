"""The question put to the solver. Budget, donations and ρ belong to the case."""

from dataclasses import dataclass
from typing import Literal

from ..case.clock import Goal

Approach = Literal["cc", "sb", "known"]
# The quick way to the optimum, or the Pyomo model as it is written.
Method = Literal["search", "formulation"]
Measure = Literal["unmet", "worst_share", "waiting", "worst_wait"]

DEFAULT_GAP = 1e-4


@dataclass(frozen=True, kw_only=True)
class Priorities:
    """What makes one plan or response better than another."""

    goal: Goal = "food"
    equity: bool = False

    @property
    def measure(self) -> Measure:
        """The figure of a response that comes first."""
        if self.goal == "time":
            return "worst_wait" if self.equity else "waiting"
        return "worst_share" if self.equity else "unmet"


@dataclass(frozen=True, kw_only=True)
class Request:
    """
    approach: `cc` plans for the Γ largest surges, `sb` for all scenarios, `known` for `scenario`.
    goal: `food` feeds the most, and `time` feeds them soonest.
    equity: put the worst-served place before the total.
    gamma: Γ for `cc`; None takes the case's.
    adaptive: choose the flows after landfall. For `cc`, the plan then has a guarantee.
    outages: for adaptive `cc`, how many centers may lose their stock.
    caution: for adaptive `sb`, from 0 to 1: the weight of the worst scenarios against the average.
    time_limit: seconds after which the best plan so far is returned.
    gap: the relative distance from the proven bound at which a goal counts as solved.
    """

    approach: Approach = "cc"
    goal: Goal = "food"
    equity: bool = False
    gamma: int | None = None
    scenario: str | None = None
    adaptive: bool = False
    outages: int = 0
    caution: float = 0.0
    time_limit: float | None = None
    gap: float = DEFAULT_GAP

    @property
    def priorities(self) -> Priorities:
        return Priorities(goal=self.goal, equity=self.equity)
