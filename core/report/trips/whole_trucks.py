"""What a printed plan or dispatch list says of its trips."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...analysis.trips_budget import over_budget
from ...analysis.trips_review import TripsReview
from ...case.model import Case
from ...optimize.results import Response
from ..briefing import Figure
from .advice import budget_warning, late_summary, with_trucks
from .sentences import beside_the_plan


@dataclass(frozen=True)
class WholeTrucks:
    """`case` has the real budget. With no `review`, the plan's own words and figures stand."""

    case: Case
    response: Response
    review: TripsReview | None = None

    def headline(self, of_the_plan: str) -> str:
        return with_trucks(self.case, self.response, self.review, of_the_plan)

    def figures(self, of_the_plan: Sequence[Figure]) -> tuple[Figure, ...]:
        schedule = self.review.schedule if self.review else None
        return beside_the_plan(self.case, self.response, schedule, of_the_plan)

    @property
    def over_budget(self) -> bool:
        return self.review is not None and over_budget(self.case, self.response, self.review.schedule) > 0

    def warnings(self) -> list[str]:
        if self.review is None:
            return []
        over = budget_warning(self.case, self.response, self.review.schedule)
        return list(filter(None, (over, late_summary(self.review.late))))
