"""A stock that is already in place, scored in one scenario."""

import math
from collections.abc import Iterator, Mapping
from numbers import Real

from ..case.clock import Goal
from ..case.model import Case
from ..case.outcome import scenario_outcome
from ..optimize.request import Request
from ..optimize.response.best_flows import respond
from ..optimize.results import Decision, Plan, Proof
from ..optimize.verification import stock_breaches
from ..wording.i18n import Text
from ..wording.problems import InputError


def evaluate(
    case: Case, stock: Mapping[str, float], scenario: str, *, equity: bool = False, goal: Goal = "food"
) -> Plan:
    """`stock`, in tonnes by center id, with its best response to `scenario`.

    The stock is taken as it is: `notes` names each rule that it breaks, and the proof is about the flows.
    """
    stock = checked_stock(case, stock)
    request = Request(approach="known", scenario=scenario, goal=goal, equity=equity)
    response = respond(case, stock, scenario_outcome(case, scenario), request.priorities)
    decision = Decision(stock, Proof(finished=True, bound=response.first_goal(request.priorities), gap=0.0))
    return Plan(request, response, (response,), (1.0,), decision, tuple(stock_breaches(case, stock)))


def checked_stock(case: Case, stock: Mapping[str, float]) -> dict[str, float]:
    """The stock in the order of the case's centers."""
    if problems := list(_problems(case, stock)):
        raise InputError(problems)
    return {center: float(stock[center]) for center in case.center_index if center in stock}


def _problems(case: Case, stock: Mapping[str, object]) -> Iterator[Text]:
    for center, amount in stock.items():
        if center not in case.center_index:
            known = ", ".join(f"“{each.place}”" for each in case.centers[:30])
            yield Text("There is no center {id}. Ids are text: {known}.", id=repr(center), known=known)
        elif not isinstance(amount, Real) or not 0 <= float(amount) < math.inf:
            yield Text(
                "The stock of {center} is {value}. Use a number of tonnes, 0 or more.",
                center=case.name_of(center),
                value=repr(amount),
            )
