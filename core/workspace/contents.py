"""The contents of a workspace."""

from dataclasses import dataclass, field, replace
from datetime import datetime

from ..case.clock import Goal
from ..case.model import Case, Disruption
from ..optimize.request import Request
from ..optimize.results import Decision
from ..storm.planner_inputs import StormEntries

# Pairs of an id and tonnes. Unlike a dict, they can be part of a cache key.
Amounts = tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class Entries:
    """What the planner typed in beside the case. An id may have left the case since.

    held: the stock in each center today.
    observed, damage: the demand and the disruptions seen after landfall.
    storm: the forecast on the Storm page, which reaches the case only when it is accepted.
    dispatch_from, dispatch_equity, dispatch_goal: which stock is sent after landfall, and how. None until chosen.
    trips_start_utc: the moment of landfall, from which trips count their hours.
    real_budget, lowered_budget: the case's budget before and after it was lowered to make room for whole trucks.
    """

    held: Amounts = ()
    observed: Amounts = ()
    damage: tuple[Disruption, ...] = ()
    dispatch_from: str | None = None
    dispatch_equity: bool | None = None
    storm: StormEntries = field(default_factory=StormEntries)
    dispatch_goal: Goal | None = None
    trips_start_utc: str | None = None
    real_budget: float | None = None
    lowered_budget: float | None = None


@dataclass(frozen=True)
class Work:
    """`original` is the case as it was opened or uploaded. `reopened` names the saved plan on show."""

    case: Case
    original: Case
    request: Request
    entries: Entries = field(default_factory=Entries)
    reopened: str | None = None

    def with_a_valid_scenario(self) -> "Work":
        """A `known` request always names a scenario of the case, if the case has any."""
        ids = [scenario.id for scenario in self.case.scenarios]
        if self.request.approach != "known" or self.request.scenario in ids:
            return self
        return replace(self, request=replace(self.request, scenario=next(iter(ids), None)))


@dataclass(frozen=True)
class SavedPlan:
    """A plan with all its inputs. It is reopened as it was decided, never solved again."""

    name: str
    saved_at: datetime
    case: Case
    request: Request
    decision: Decision
