"""What a planner must not overlook."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...case.checks.sea import sea_notes
from ...case.model import Case, Center
from ...case.network import lane_between
from ...optimize.flows import Flows
from ...optimize.openings import center_range
from ...optimize.results import NEGLIGIBLE_T, Plan, Response
from ...runtime.arrays import Flags
from ...storm.past_storms_upkeep import history_warnings
from ...wording.i18n import _, ngettext
from ...wording.units import listing, money, number, tonnes
from .assumptions import money_notes, money_warnings, need_notes

# Enough to name every place of a state's network. A longer list belongs in the table of places.
_MOST_NAMED = 25


def response_warnings(case: Case, response: Response) -> tuple[str, ...]:
    return (
        *places_without(case, response),
        *_empty_centers(case, response),
        *_surplus(response),
        *sea_warnings(case, response),
    )


def sea_warnings(case: Case, *responses: Response) -> tuple[str, ...]:
    """A boat that nobody has booked, or a road over water, is no small print."""
    return tuple(map(str, sea_notes(case))) if estimated_lanes(case, responses) else ()


def estimated_lanes(case: Case, responses: Sequence[Response]) -> int:
    used = np.zeros((len(case.centers), len(case.places)), dtype=bool)
    for response in responses:
        flows = Flows.of(case, response.flows)
        used[flows.centers, flows.places] = True
    ends = ((case.centers[i].place, case.places[j].id) for i, j in np.argwhere(used).tolist())
    return sum(lane_between(case, *each).estimated for each in ends)


def has_disruptions(case: Case) -> bool:
    return any(scenario.disruptions or scenario.donations_share < 1 for scenario in case.scenarios)


def plan_warnings(case: Case, plan: Plan) -> Iterator[str]:
    if has_disruptions(case) and (plan.request.approach == "cc" or plan.decision.flows is not None):
        yield _(
            "This plan did not see the scenarios' disruptions: lost stock, places cut off or donations that "
            "do not arrive. Check how its stock fares in each scenario, on the Stress test page."
        )
    if plan.request.approach != "cc":
        yield from history_warnings(case)
    yield from money_warnings(case)
    yield from map(str, plan.notes)


def estimate_notes(case: Case, *responses: Response) -> tuple[str, ...]:
    notes = [*need_notes(case), *money_notes(case)]
    if case.settings.illustrative:
        notes.append(_("This case is illustrative: some of its centers and scenarios are made up."))
    if case.settings.costs_are_estimates and case.counts_money:
        notes.append(_("The costs in this case are estimates. Check them before committing money."))
    estimated = estimated_lanes(case, responses)
    if estimated and not case.counts_money:
        notes.append(
            ngettext(
                "{count} lane in use is estimated from the map. Check it with a carrier.",
                "{count} lanes in use are estimated from the map. Check them with a carrier.",
                estimated,
                count=number(estimated, 0),
            )
        )
    elif estimated:
        notes.append(
            ngettext(
                "{count} lane in use is estimated from distance. Check its cost with a carrier.",
                "{count} lanes in use are estimated from distance. Check their cost with a carrier.",
                estimated,
                count=number(estimated, 0),
            )
        )
    return tuple(notes)


def names_by_need(case: Case, response: Response, chosen: Flags) -> list[str]:
    """The chosen places, neediest first, so that a list cut short keeps those that matter most."""
    return [case.places[at].name for at in np.argsort(-response.need, kind="stable") if chosen[at]]


def places_without(case: Case, response: Response) -> Iterator[str]:
    def facts(chosen: Flags) -> dict[str, str]:
        return {
            "count": number(int(chosen.sum()), 0),
            "places": listing(names_by_need(case, response, chosen), _MOST_NAMED),
            "need": tonnes(float(response.need[chosen].sum())),
        }

    in_need = response.need > NEGLIGIBLE_T
    unreachable = in_need & response.unreachable
    left_out = in_need & ~unreachable & (response.met <= NEGLIGIBLE_T)
    if left_out.any():
        yield ngettext(
            "{count} place gets nothing, though it needs {need}: {places}.",
            "{count} places get nothing, though they need {need}: {places}.",
            int(left_out.sum()),
            **facts(left_out),
        )
    if unreachable.any():
        yield ngettext(
            "No center can reach {count} place, which needs {need}: {places}.",
            "No center can reach {count} places, which need {need}: {places}.",
            int(unreachable.sum()),
            **facts(unreachable),
        )


def _empty_centers(case: Case, response: Response) -> Iterator[str]:
    settings = case.settings
    count_is_fixed = settings.center_rule == "exactly" and len(response.stock) == center_range(case)[0]
    empty = [center for center in case.centers if response.stock.get(center.place, np.inf) <= NEGLIGIBLE_T]
    if empty and not case.counts_money:
        names = listing([case.name_of(center.place) for center in empty])
        yield ngettext(
            "{centers} opens empty. Leaving it closed changes no delivery.",
            "{centers} open empty. Leaving them closed changes no delivery.",
            len(empty),
            centers=names,
        )
        return
    forced = [center for center in empty if center.status == "open"]
    free = [center for center in empty if center.status != "open"]

    def facts(centers: list[Center]) -> dict[str, object]:
        return {
            "centers": listing([case.name_of(center.place) for center in centers]),
            "cost": money(sum(center.opening_cost for center in centers), settings.currency),
            "rho": settings.max_centers,
        }

    if forced:
        yield ngettext(
            "{centers} opens empty, at a cost of {cost}, because its status is “open”. Set it to “free”.",
            "{centers} open empty, at a cost of {cost}, because their status is “open”. Set it to “free”.",
            len(forced),
            **facts(forced),
        )
    if free and count_is_fixed:
        yield ngettext(
            "{centers} opens empty, at a cost of {cost}, because the number of centers (ρ) is exactly {rho}. "
            "Choose “at most” to leave it closed.",
            "{centers} open empty, at a cost of {cost}, because the number of centers (ρ) is exactly {rho}. "
            "Choose “at most” to leave them closed.",
            len(free),
            **facts(free),
        )
    elif free:
        yield ngettext(
            "{centers} opens empty, at a cost of {cost}. Leaving it closed changes no delivery.",
            "{centers} open empty, at a cost of {cost}. Leaving them closed changes no delivery.",
            len(free),
            **facts(free),
        )


def _surplus(response: Response) -> Iterator[str]:
    surplus = float(response.surplus.sum())
    if surplus <= NEGLIGIBLE_T:
        return
    if response.outcome.kind == "average":
        yield _(
            "On average, {surplus} arrives where it is not needed, because the flows are fixed before the "
            "storm. This surplus does not count as need met.",
            surplus=tonnes(surplus),
        )
    else:
        yield _(
            "In this outcome, {surplus} arrives where it is not needed, because the flows are fixed before "
            "the storm. This surplus does not count as need met.",
            surplus=tonnes(surplus),
        )
