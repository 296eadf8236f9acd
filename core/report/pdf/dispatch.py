"""The day after landfall as a PDF: each center's loads first, for the warehouse to act on."""

from collections.abc import Sequence

from reportlab.platypus import Spacer

from ...case.model import Case
from ...optimize.request import Priorities, Request
from ...optimize.results import Response
from ...wording.i18n import _
from ..briefing import estimate_notes, goal_sentence, key_figures
from ..briefing.dispatch import dispatch_headline, dispatch_warnings
from ..briefing.reach import with_arrival
from ..trips.whole_trucks import WholeTrucks
from . import style
from .decision import bullets, figure_cards
from .deliveries import dispatch_lists, shortfalls
from .document import render
from .pictures import plan_map
from .style import paragraph
from .timeline import timeline_section


def dispatch_pdf(
    case: Case,
    response: Response,
    priorities: Priorities,
    notes: Sequence[str] = (),
    trucks: WholeTrucks | None = None,
) -> bytes:
    """`notes` say where the stock and the demand come from."""
    trucks = trucks or WholeTrucks(case, response)
    story = [
        paragraph(trucks.headline(with_arrival(case, response, dispatch_headline(response))), style.LEAD),
        figure_cards(trucks.figures(key_figures(case, response))),
        Spacer(0, 8),
        *bullets([*trucks.warnings(), *dispatch_warnings(case, response)], style.WARNING, "▲"),
        *bullets(
            [
                *notes,
                goal_sentence(case, Request(goal=priorities.goal, equity=priorities.equity)),
                *estimate_notes(case, response),
            ]
        ),
        *dispatch_lists(case, response),
        *plan_map(case, response, priorities.goal),
        *timeline_section({"": response}),
        *shortfalls(case, response),
    ]
    return render(case, _("Dispatch after landfall"), story)
