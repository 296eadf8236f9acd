"""The day after landfall as a PDF: each center's loads first, for the warehouse to act on."""

from collections.abc import Sequence

from reportlab.platypus import Spacer

from ...case.model import Case
from ...optimize.request import Priorities, Request
from ...optimize.results import Response
from ...wording.i18n import _
from ..briefing import estimate_notes, goal_sentence
from ..briefing.dispatch import dispatch_headline, dispatch_warnings
from . import style
from .decision import bullets, figure_cards
from .deliveries import dispatch_lists, shortfalls
from .document import render
from .pictures import plan_map
from .style import paragraph


def dispatch_pdf(case: Case, response: Response, priorities: Priorities, notes: Sequence[str] = ()) -> bytes:
    """`notes` say where the stock and the demand come from."""
    story = [
        paragraph(dispatch_headline(response), style.LEAD),
        figure_cards(case, response),
        Spacer(0, 8),
        *bullets(dispatch_warnings(case, response), style.WARNING, "▲"),
        *bullets(
            [
                *notes,
                goal_sentence(case, Request(goal=priorities.goal, equity=priorities.equity)),
                *estimate_notes(case, response),
            ]
        ),
        *dispatch_lists(case, response),
        *plan_map(case, response),
        *shortfalls(case, response),
    ]
    return render(case, _("Dispatch after landfall"), story)
