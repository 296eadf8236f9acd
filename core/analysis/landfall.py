"""The day after: the stock is fixed, and the outcome is what was observed."""

from dataclasses import replace

from ..case.model import Case, Disruption
from ..case.outcome import find_scenario, observed_outcome
from ..optimize.request import Priorities
from ..optimize.response.best_flows import respond
from ..optimize.results import Response
from ..runtime.progress import UNWATCHED, Watch
from ..workspace.contents import Amounts, Entries
from .plan_difference import ids_on_the_ground


def dispatch(
    case: Case,
    stock: Amounts,
    observed: Amounts,
    damage: tuple[Disruption, ...],
    priorities: Priorities,
    watch: Watch = UNWATCHED,
) -> Response:
    """The best response to what was observed. Entries for places that have left the case are passed over."""
    demand = {place: amount for place, amount in observed if place in case.place_index}
    outcome = observed_outcome(case, demand, [each for each in damage if each.place in case.place_index])
    return respond(case, dict(stock), outcome, priorities)


def as_in_scenario(case: Case, entries: Entries, scenario_id: str) -> Entries:
    """Observations that match the scenario. Donations that do not arrive count as stock lost."""
    scenario = find_scenario(case, scenario_id)
    damage = {each.place: each for each in scenario.disruptions}
    for center in case.center_index if scenario.donations_share < 1 else ():
        seen = damage.get(center, Disruption(center))
        lost = 1 - scenario.donations_share * (1 - seen.stock_lost)
        damage[center] = replace(seen, stock_lost=round(lost, 9))
    return replace(entries, observed=tuple(scenario.demand.items()), damage=tuple(damage.values()))


def carried_over(entries: Entries, before: Case, after: Case) -> Entries:
    """The entries under the ids that the same towns have in another case, so that none lands in a stranger."""
    ids = ids_on_the_ground(before, after)

    def new_id(place: str) -> str:
        # An entry whose place had already left the case must stay outside it.
        return ids.get(place) or place + "′" * (place in after.place_index)

    def moved(amounts: Amounts) -> Amounts:
        return tuple((new_id(place), amount) for place, amount in amounts)

    damage = tuple(replace(each, place=new_id(each.place)) for each in entries.damage)
    return replace(entries, held=moved(entries.held), observed=moved(entries.observed), damage=damage)
