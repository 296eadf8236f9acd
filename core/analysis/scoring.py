"""Any stocks against any outcomes, with the best response in each."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..case.model import Case
from ..case.outcome import Outcome
from ..jobs.batch import run_each
from ..optimize.request import Priorities
from ..optimize.response.best_flows import respond
from ..optimize.results import Plan, Response
from ..runtime.progress import UNWATCHED, Watch
from ..wording.i18n import Text

Trial = tuple[Mapping[str, float], Outcome, Priorities]


@dataclass(frozen=True, slots=True)
class Score:
    """A response's figures without its flows, so that thousands of them stay small.

    arrival: the mean hour at which food arrives; None if none does.
    unreachable: how many places in need no center can reach.
    """

    need: float
    unmet: float
    worst_share: float = 0.0
    cost: float = 0.0
    waiting: float = 0.0
    worst_wait: float = 0.0
    arrival: float | None = None
    unreachable: int = 0

    @classmethod
    def of(cls, response: Response) -> "Score":
        return cls(
            float(response.need.sum()),
            response.unmet,
            response.worst_share,
            response.cost.total,
            response.waiting,
            response.worst_wait,
            response.timing.mean_arrival,
            int(response.unreachable.sum()),
        )

    @classmethod
    def as_planned(cls, plan: Plan) -> "Score":
        """The figures of the Plan page."""
        return cls.of(
            summed_up(plan.response, plan.responses) if plan.request.approach == "sb" else plan.response
        )

    @property
    def delivered(self) -> float:
        return self.need - self.unmet

    @property
    def need_met(self) -> float:
        return self.delivered / self.need if self.need else 1.0

    @property
    def mean_wait(self) -> float:
        return self.waiting / self.need if self.need else 0.0

    def first_goal(self, priorities: Priorities) -> float:
        return float(getattr(self, priorities.measure))


def summed_up(mean: Response, responses: Sequence[Response]) -> Response:
    """The average, with every place that is cut off in any of its scenarios, so that it hides none."""
    return replace(mean, unreachable=np.any([each.unreachable for each in responses], axis=0))


def overall_need_met(scores: Sequence[Score]) -> float:
    """Tonnes delivered over tonnes needed, counting every outcome alike."""
    return Score(sum(each.need for each in scores), sum(each.unmet for each in scores)).need_met


def mean_arrival(scores: Sequence[Score]) -> float | None:
    """Over all the tonnes that arrive, counting every outcome alike."""
    timed = [(each.arrival, each.delivered) for each in scores if each.arrival is not None]
    delivered = sum(tonnes for _hour, tonnes in timed)
    return sum(hour * tonnes for hour, tonnes in timed) / delivered if delivered > 0 else None


def score(
    case: Case, trials: Sequence[Trial], watch: Watch = UNWATCHED, *, flows: bool = True
) -> list[Response]:
    """The response for each (stock, outcome, priorities). If stopped, only the first ones.

    On a large case the flows take nearly all the memory, so they can be left out.
    """
    stage = Text("Trying the stock in each outcome")
    return run_each(stage, _respond, [(case, *trial, flows) for trial in trials], watch)


def _respond(
    case: Case,
    stock: Mapping[str, float],
    outcome: Outcome,
    priorities: Priorities,
    flows: bool,
    watch: Watch,
) -> Response:
    response = respond(case, stock, outcome, priorities)
    return response if flows else replace(response, flows=())
