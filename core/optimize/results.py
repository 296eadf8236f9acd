"""Plain results. Nothing here refers to a solver."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from ..case.outcome import Outcome
from ..runtime.arrays import Flags, Floats
from ..wording.i18n import Text
from .cvar import risk_weighted
from .request import DEFAULT_GAP, Priorities, Request

# A gram. Anything smaller is the solver's rounding.
NEGLIGIBLE_T = 1e-6


@dataclass(frozen=True, slots=True)
class Flow:
    """`arrives` is in hours after landfall. It follows from the lane and the outcome."""

    center: str
    place: str
    tonnes: float
    arrives: float = field(default=0.0, compare=False)


@dataclass(frozen=True, slots=True)
class Cost:
    opening: float
    handling: float
    transport: float

    @property
    def total(self) -> float:
        return self.opening + self.handling + self.transport


@dataclass(frozen=True, eq=False)
class Timing:
    """When a response's need is met, in hours after landfall.

    waits: by place, the tonne-hours that its need waits. No tonne waits longer than the `period`.
    arrived, arrived_hours: by place, the tonnes of need that food reaches, and the sum of their arrivals.
    hours, tonnes: the timeline. So many tonnes of need are met at each of these hours, to a tenth.
    """

    period: float
    waits: Floats
    arrived: Floats
    arrived_hours: Floats
    hours: Floats
    tonnes: Floats

    @property
    def arrival_by_place(self) -> Floats:
        """The mean hour at which a place's food arrives; NaN where none does."""
        never = np.full(len(self.arrived), np.nan)
        return np.asarray(np.divide(self.arrived_hours, self.arrived, out=never, where=self.arrived > 0))

    @property
    def mean_arrival(self) -> float | None:
        """Over the tonnes that arrive; None if none do."""
        return float(self.arrived_hours.sum() / self.arrived.sum()) if self.arrived.any() else None


@dataclass(frozen=True, eq=False)
class Response:
    """What one stock delivers in one outcome. Arrays run over the case's places.

    `stock` lists every open center, empty ones too. `surplus` is what arrives beyond a place's need.
    `worst_share` and `worst_wait`, the longest mean wait of a place in hours, leave out the `unreachable`
    places. In an `average` outcome every figure is probability-weighted, so these two are means of each
    scenario's worst, not one place's.
    """

    outcome: Outcome
    stock: Mapping[str, float]
    flows: Sequence[Flow]
    met: Floats
    surplus: Floats
    unreachable: Flags
    worst_share: float
    cost: Cost
    worst_wait: float
    timing: Timing

    @property
    def need(self) -> Floats:
        return self.outcome.demand

    @property
    def shortfall(self) -> Floats:
        return np.maximum(self.need - self.met, 0.0)

    @property
    def unmet_shares(self) -> Floats:
        """Zero where a place needs nothing."""
        return np.asarray(
            np.divide(self.shortfall, self.need, out=np.zeros_like(self.need), where=self.need > 0)
        )

    def first_goal(self, priorities: Priorities) -> float:
        return float(getattr(self, priorities.measure))

    @property
    def waiting(self) -> float:
        """Tonne-hours. Need that gets no food waits the whole period."""
        return round(float(self.timing.waits.sum()), 6)

    @property
    def delivered(self) -> float:
        return round(float(self.met.sum()), 6)

    @property
    def unmet(self) -> float:
        return round(float(self.shortfall.sum()), 6)


@dataclass(frozen=True)
class Proof:
    """`bound` is a lower limit on the first goal. `gap` is the largest over the goals; None if unknown."""

    finished: bool
    bound: float
    gap: float | None
    seconds: float = 0.0


class Strike(NamedTuple):
    hit: tuple[str, ...]
    lost: tuple[str, ...]


@dataclass(frozen=True)
class Guarantee:
    """The strikes that an adaptive CC search found, with the plan's worst first.

    Only if `proven` is no other strike worse. `rounds` has the search's lower and upper bound at each round.
    """

    strikes: tuple[Strike, ...]
    proven: bool
    rounds: tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Decision:
    """What a search hands back, from which the rest of a plan follows.

    `flows` are set where the model fixes them before landfall. `frontier` lets an unfinished search go on
    from where it stopped. Only the search reads it, and it is never stored.
    """

    stock: Mapping[str, float] = field(hash=False)
    proof: Proof
    flows: tuple[Flow, ...] | None = None
    guarantee: Guarantee | None = None
    frontier: object = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, eq=False)
class Plan:
    """The open centers and their stock, with what they deliver.

    `request` has Γ filled in. `response` is the one that the headline figures describe: the planned
    outcome, or for `sb` the average of `responses`, which has one for each scenario that counts, with
    its probability in `weights`. For adaptive `cc`, `responses` has one for each strike found, the worst first.
    """

    request: Request
    response: Response
    responses: tuple[Response, ...]
    weights: tuple[float, ...]
    decision: Decision
    notes: tuple[Text, ...] = ()

    @property
    def status(self) -> Literal["optimal", "feasible"]:
        """`feasible` when the search stopped before reaching the requested gap."""
        return "optimal" if self.decision.proof.finished else "feasible"

    @property
    def gap(self) -> float | None:
        return self.decision.proof.gap

    @property
    def bound(self) -> float:
        return self.decision.proof.bound

    @property
    def stock(self) -> Mapping[str, float]:
        return self.response.stock

    @property
    def flows(self) -> tuple[Flow, ...]:
        return tuple(self.response.flows)

    @property
    def unmet(self) -> float:
        return self.response.unmet

    @property
    def worst_share(self) -> float:
        return self.response.worst_share

    @property
    def waiting(self) -> float:
        return self.response.waiting

    @property
    def cost(self) -> Cost:
        return self.response.cost

    @property
    def proven(self) -> bool:
        """Optimal to within the default gap, whatever gap was asked for."""
        return self.status == "optimal" and self.gap is not None and self.gap <= DEFAULT_GAP

    @property
    def objective(self) -> float:
        """The first goal: unmet tonnes, the worst unmet share, tonne-hours or the worst wait. See `Priorities`."""
        if not self.request.caution:
            return self.response.first_goal(self.request.priorities)
        values = [response.first_goal(self.request.priorities) for response in self.responses]
        return risk_weighted(values, self.weights, self.request.caution)

    @property
    def dearest(self) -> Response:
        return max(self.responses, key=lambda response: round(response.cost.total, 2))

    @property
    def guaranteed(self) -> bool:
        """Whether no strike within Γ and the outages can do worse than `objective`."""
        return self.decision.guarantee is not None and self.decision.guarantee.proven
