"""The question that a plan answers, and the outcome that its figures belong to."""

from collections.abc import Iterator

from ...case.model import Case
from ...case.outcome import describe
from ...optimize.request import Request
from ...optimize.results import Plan, Response
from ...wording.i18n import _
from ...wording.units import hours
from .reach import closes_places


def approach_name(request: Request) -> str:
    name = {
        "cc": _("Worst places hit at once (CC)"),
        "sb": _("Weighted scenarios (SB)"),
        "known": _("One known scenario"),
    }[request.approach]
    if request.adaptive and request.approach != "known":
        return _("{approach}, deliveries decided after landfall", approach=name)
    return name


def goal_sentence(case: Case, request: Request) -> str:
    if request.goal == "time":
        return _soonest_sentence(case, request)
    if not case.counts_money:
        if request.equity:
            return _(
                "With equity: the worst-served place comes first, then food delivered, then least transport."
            )
        return _("Without equity: food delivered comes first, then least transport.")
    if request.equity:
        return _("With equity: the worst-served place comes first, then food delivered, then cost.")
    return _("Without equity: food delivered comes first, then cost.")


def _soonest_sentence(case: Case, request: Request) -> str:
    if not case.counts_money:
        if request.equity:
            return _(
                "Soonest, with equity: the place that waits longest comes first, then the average wait, then "
                "least transport."
            )
        return _("Soonest, without equity: the average wait comes first, then least transport.")
    if request.equity:
        return _(
            "Soonest, with equity: the place that waits longest comes first, then the average wait, then cost."
        )
    return _("Soonest, without equity: the average wait comes first, then cost.")


def clock_notes(case: Case, plan: Plan) -> Iterator[str]:
    if plan.request.approach == "sb" and not plan.request.adaptive and closes_places(case):
        yield _(
            "The average arrival and the chart of hours count the scenarios' closed routes. This plan's weights, "
            "and the arrival of each load, do not."
        )
    if plan.request.goal == "time":
        yield _(
            "Need that gets no food counts as waiting the whole period of {period}. A place that food cannot "
            "reach by then counts as out of reach.",
            period=hours(case.settings.period_hours),
        )


def outcome_sentence(case: Case, response: Response, plan: Plan | None = None) -> str:
    """Which outcome the flows and the cost belong to. `plan` adds how the response relates to it."""
    outcome = describe(case, response.outcome)
    fixed_flows = plan is not None and plan.decision.flows is not None
    if response.outcome.kind == "average" and not fixed_flows:
        return _(
            "The flows and figures are averages over the scenarios, weighted by their probability. Each "
            "scenario has its own flows: choose one to see a list that can be dispatched."
        )
    if response.outcome.kind == "average":
        return _(
            "The figures are averages over the scenarios, weighted by their probability. "
            "One set of flows serves all scenarios."
        )
    if plan is None or response is plan.response:
        return _("The flows and figures are for this outcome: {outcome}.", outcome=outcome)
    if plan.decision.flows is not None and response in plan.responses:
        return _(
            "The figures are for one scenario: {outcome}. One set of flows serves all scenarios.",
            outcome=outcome,
        )
    return _(
        "The flows and figures are for the same stock, re-routed after landfall in this outcome: {outcome}.",
        outcome=outcome,
    )
