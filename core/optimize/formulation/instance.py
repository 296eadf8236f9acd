"""A planning problem over outcomes that are all written out."""

from dataclasses import dataclass

from ...case.clock import Goal, unit_of
from ...case.model import Case
from ...case.outcome import Outcome


@dataclass(frozen=True, eq=False)
class Instance:
    """
    weights: the outcomes' probabilities. With None, each goal is its largest value over the outcomes.
    shared_flows: one set of flows serves every outcome; otherwise each has its own.
    caution: above 0, a goal comes before the others that gives this weight to the worst outcomes.
    outages: with no weights, the first outcome must also make do without this many of the fullest centers.
    first_goal_only: leave ties unbroken.
    tidy_only: the later goals are worth a short search, but need no proof.
    """

    case: Case
    outcomes: tuple[Outcome, ...]
    weights: tuple[float, ...] | None
    equity: bool
    goal: Goal = "food"
    shared_flows: bool = False
    caution: float = 0.0
    outages: int = 0
    first_goal_only: bool = False
    tidy_only: bool = False

    @property
    def unit(self) -> float:
        return unit_of(self.case, self.goal)
