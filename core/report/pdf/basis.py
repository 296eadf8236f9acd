"""What a plan rests on: how it fares in other outcomes, the assumptions, and the solver's proof."""

from collections.abc import Iterator, Sequence

from reportlab.platypus import Flowable

from ...case.model import Case, Settings
from ...optimize.request import Request
from ...optimize.results import Response
from ...wording.i18n import _
from ...wording.units import TONNE_KM, listing, measure, money, number, tonnes
from ..briefing import approach_name, goal_sentence
from ..briefing.reach import out_of_reach
from ..tables import outcomes_table
from . import style
from .decision import bullets
from .document import section
from .style import paragraph
from .table import data_table

_PAPER = "Rivera-Morales, Smith, Ruiz & Cárdenas-Barrón (2024), JIEM 17(3), doi:10.3926/jiem.7771"


def scenario_results(case: Case, responses: Sequence[Response], title: str, note: str) -> list[Flowable]:
    if not responses:
        return []
    # Need less unmet gives the tonnes delivered, and the outcomes' names need the room.
    table = outcomes_table(case, responses).drop(columns="delivered")
    table.insert(1, "probability", [case.probabilities.get(r.outcome.scenario or "", 0.0) for r in responses])
    if any(response.unreachable.any() for response in responses):
        note = " ".join((note, _("The worst share leaves out the places that cannot be reached.")))
    table["outcome"] = [
        ". ".join(filter(None, (name, out_of_reach(case, response))))
        for name, response in zip(table["outcome"], responses, strict=True)
    ]
    return section(title, [data_table(table, case.settings.currency)], note)


def assumptions(case: Case, request: Request, proof: str) -> list[Flowable]:
    settings = case.settings
    sentences = [
        f"{_approach(request)} {goal_sentence(case, request)}",
        *_forecast(settings),
        " ".join((*_resources(case), *_center_rules(case))),
        " ".join(_transport(case)),
        _(
            "Weights are for the plan's whole period. A person-day of food is {ration} g.",
            ration=number(settings.ration_g),
        ),
        _("Solver (HiGHS): {proof}", proof=proof),
    ]
    credit = paragraph(_("The models follow {paper}.", paper=_PAPER), style.NOTE)
    return section(_("Assumptions and solver status"), [*bullets(sentences), credit])


def _approach(request: Request) -> str:
    if request.approach == "cc" and request.adaptive:
        return _(
            "Approach: {approach}. Any {gamma} places (Γ) may be hit, and any {outages} centers may "
            "lose their stock.",
            approach=approach_name(request),
            gamma=request.gamma,
            outages=request.outages,
        )
    if request.approach == "cc":
        return _(
            "Approach: {approach}, with {gamma} places hit (Γ): those whose extra need (surge) is largest. "
            "The others have their usual need (baseline).",
            approach=approach_name(request),
            gamma=request.gamma,
        )
    return _("Approach: {approach}.", approach=approach_name(request))


def _forecast(settings: Settings) -> Iterator[str]:
    if settings.advisory:
        yield _(
            "The scenarios come from “{advisory}”. The need and damage that a wind causes are the planner's "
            "assumptions.",
            advisory=settings.advisory,
        )
    if settings.threatened_only:
        yield _("Worst strikes count only the places that the forecast threatens.")


def _resources(case: Case) -> Iterator[str]:
    settings = case.settings
    yield _("Donations: {donations}.", donations=tonnes(settings.donations))
    if not case.counts_money:
        return
    if settings.budget is None:
        yield _("Budget: no limit.")
    else:
        yield _("Budget: {budget}.", budget=money(settings.budget, settings.currency))


def _center_rules(case: Case) -> Iterator[str]:
    counts = {"rho": case.settings.max_centers, "candidates": len(case.centers)}
    if case.settings.max_centers is None:
        yield _("Centers (ρ): no limit, out of {candidates}.", **counts)
    elif case.settings.center_rule == "exactly":
        yield _("Centers (ρ): exactly {rho}, out of {candidates}.", **counts)
    else:
        yield _("Centers (ρ): at most {rho}, out of {candidates}.", **counts)
    if forced := [case.name_of(center.place) for center in case.centers if center.status == "open"]:
        yield _("Must open: {centers}.", centers=listing(forced))
    if barred := [case.name_of(center.place) for center in case.centers if center.status == "closed"]:
        yield _("May not open: {centers}.", centers=listing(barred))


def _transport(case: Case) -> Iterator[str]:
    settings = case.settings
    figures = {"factor": number(settings.road_factor, 2), "speed": measure(settings.speed_kmh, "km/h", 1)}
    if settings.estimates == "by land":
        yield _(
            "A lane with no distance or time given is {factor} times the shortest way over land, at {speed}. "
            "Where a crossing is quicker, or there is no such way, it goes by sea.",
            **figures,
        )
    else:
        yield _(
            "A lane with no distance or time given is {factor} times the straight line, at {speed}.",
            **figures,
        )
    if case.lanes is None and settings.cost_per_t_km is not None:
        rate = measure(settings.cost_per_t_km, f"{settings.currency or '$'}/{TONNE_KM}", 4)
        yield _("Transport is estimated at {rate}.", rate=rate)
    if settings.max_hours is not None:
        yield _("No lane of more than {hours} h is used.", hours=number(settings.max_hours))
