"""All the reasons for a plan, for a terminal."""

from collections.abc import Iterator, Sequence

from ...analysis.why.centers import Reversal
from ...analysis.why.shortages import Shortage
from ...case.model import Case
from ...optimize.results import Plan
from ...wording.i18n import _
from .centers import basis, why_closed, why_open
from .shortages import why_short


def reasons_summary(
    case: Case, plan: Plan, shortages: Sequence[Shortage], reversals: Sequence[Reversal]
) -> str:
    def sections() -> Iterator[list[str]]:
        if shortages:
            yield [
                _("Why places go short"),
                *(f"- {why_short(case, plan.request, each)}" for each in shortages),
            ]
        centers = [
            why_open(case, plan, each.center, each)
            if each.center in plan.stock
            else why_closed(case, plan, each)
            for each in reversals
        ]
        yield [_("Why these centers"), *(f"- {words}" for words in centers), basis(plan)]

    return "\n\n".join("\n".join(lines) for lines in sections())
