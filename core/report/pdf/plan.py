"""The plan as a PDF, for a director to sign and a warehouse to act on."""

from datetime import datetime

from reportlab.platypus import Flowable

from ...analysis.assessment import Assessment
from ...optimize.results import Response
from ...wording.i18n import _
from ..briefing import approach_name, brief, goal_sentence, key_figures
from ..trips.whole_trucks import WholeTrucks
from ..why.reasons import UNSOLVED, Reasons
from . import style
from .basis import assumptions, scenario_results
from .decision import before_you_sign, figure_cards, open_centers
from .deliveries import dispatch_lists, shortfalls
from .document import on_one_page, render, section
from .pictures import need_chart, plan_map
from .reasons import why_sections
from .style import paragraph
from .timeline import timeline_section

_MOST_LOADS = 400


def plan_pdf(
    assessment: Assessment,
    response: Response | None = None,
    now: datetime | None = None,
    reasons: Reasons = UNSOLVED,
    trucks: WholeTrucks | None = None,
) -> bytes:
    """The plan as it fares in `response`, by default the outcome that it was made for."""
    case, plan = assessment.case, assessment.plan
    response = response or plan.response
    trucks = trucks or WholeTrucks(case, response)
    briefing = brief(assessment, response)
    facts = filter(
        None,
        (
            briefing.guarantee,
            *briefing.storm,
            *briefing.limits,
            *briefing.insights,
            briefing.cost_range,
            *briefing.estimates,
            briefing.proof,
        ),
    )
    rerouted = scenario_results(
        case,
        assessment.in_scenarios,
        _("The same stock in each scenario"),
        _("Deliveries are re-routed after landfall. A scenario with a probability of 0% is only a test."),
    )
    story = [
        paragraph(trucks.headline(briefing.headline), style.LEAD),
        paragraph(f"{approach_name(plan.request)}. {goal_sentence(case, plan.request)}"),
        *([paragraph(_("Forecast: {advisory}.", advisory=briefing.advisory))] if briefing.advisory else []),
        paragraph(briefing.outcome, style.NOTE),
        figure_cards(trucks.figures(key_figures(case, response, assessment))),
        *open_centers(case, response),
        *before_you_sign([*trucks.warnings(), *briefing.warnings], list(facts)),
        *plan_map(case, response, plan.request.goal),
        *need_chart(case, response),
        *timeline_section({"": response}, briefing.outcome),
        *why_sections(case, plan, reasons),
        *_deliveries(assessment, response),
        *shortfalls(case, response, plan),
        *scenario_results(
            case,
            () if plan.decision.flows is None else plan.responses,
            _("The planned flows in each scenario"),
            _("One set of flows, fixed before landfall."),
        ),
        *on_one_page([*rerouted, *on_one_page(assumptions(case, plan.request, briefing.proof))]),
    ]
    return render(case, _("Hurricane stock plan"), story, now)


def _deliveries(assessment: Assessment, response: Response) -> list[Flowable]:
    """An average of different flows cannot be loaded on a truck, so each scenario gets its own lists."""
    case, plan = assessment.case, assessment.plan
    if response.outcome.kind != "average" or plan.decision.flows is not None:
        return dispatch_lists(case, response)
    if sum(len(each.flows) for each in plan.responses) > _MOST_LOADS:
        note = _("Each scenario has its own flows. Choose one on the Plan page, and download its PDF.")
        return section(_("Dispatch lists"), [paragraph(note)])
    return [part for each in plan.responses for part in dispatch_lists(case, each)]
