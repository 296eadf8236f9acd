"""A plan as plain text, for a terminal."""

from collections.abc import Iterator

from ..analysis.assessment import Assessment
from ..case.model import Case
from ..optimize.results import Response
from ..wording.units import tonnes
from .briefing import brief, estimate_notes, key_figures, outcome_sentence
from .briefing.dispatch import dispatch_headline, dispatch_warnings
from .briefing.reach import with_arrival


def plan_summary(assessment: Assessment) -> str:
    words = brief(assessment)
    notes = [
        words.advisory,
        words.guarantee,
        words.outcome,
        *words.storm,
        *words.limits,
        *words.warnings,
        *words.insights,
    ]
    notes += [words.cost_range, *words.estimates, words.proof]
    figures = _summary(assessment.case, assessment.plan.response, assessment)
    return "\n\n".join([words.headline, figures, "\n".join(filter(None, notes))])


def dispatch_summary(case: Case, response: Response) -> str:
    notes = [
        outcome_sentence(case, response),
        *dispatch_warnings(case, response),
        *estimate_notes(case, response),
    ]
    headline = with_arrival(case, response, dispatch_headline(response))
    return "\n\n".join([headline, _summary(case, response), "\n".join(notes)])


def _summary(case: Case, response: Response, assessment: Assessment | None = None) -> str:
    return "\n".join(_lines(case, response, assessment))


def _lines(case: Case, response: Response, assessment: Assessment | None) -> Iterator[str]:
    for figure in key_figures(case, response, assessment):
        yield f"{figure.label}: {figure.value} ({figure.detail.removesuffix('.')})"
    yield ""
    for center, stock in response.stock.items():
        yield f"{tonnes(stock):>10}  {case.name_of(center)}"
