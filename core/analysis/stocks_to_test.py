"""The stocks that can be put to a test, wherever they come from, on the current case's centers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from ..case.clock import Goal
from ..case.model import Case
from ..case.outcome import places_at_risk
from ..jobs.batch import fans_out
from ..optimize.request import Request
from ..optimize.results import Plan
from ..runtime.progress import UNWATCHED, Watch
from ..wording.i18n import Text
from ..wording.units import tonnes
from ..workspace.contents import Amounts, SavedPlan
from .comparison import APPROACHES, for_approach
from .most_or_soonest import trade_question
from .plan_difference import ids_on_the_ground
from .scoring import Score
from .timed_solves import solve_each

HELD, CURRENT = Text("Held today"), Text("Current plan")

MOST_GAMMAS = 20
_OTHER_GOAL = "other-goal"
_MOST_QUICK_LANES = 2_000


@dataclass(frozen=True)
class Contender:
    """`unproven` marks a plan whose search stopped early. `notes` say what was left out of the stock.

    `planned` has the plan's own figures, where it was solved for this case.
    """

    name: Text
    stock: Amounts
    unproven: bool = False
    notes: tuple[Text, ...] = ()
    planned: Score | None = None


def from_plan(name: Text, plan: Plan) -> Contender:
    return Contender(name, tuple(plan.stock.items()), not plan.proven, planned=Score.as_planned(plan))


def from_held(case: Case, held: Amounts) -> Contender:
    return _on_this_case(case, HELD, dict(held), {})


def saved_name(saved: SavedPlan) -> Text:
    return Text("Saved: {name}", name=saved.name)


def from_saved(case: Case, saved: SavedPlan) -> Contender:
    """The stock stays in the same towns, whatever their ids are now. It is never solved again."""
    ids, stock = ids_on_the_ground(saved.case, case), saved.decision.stock
    names = {ids[center]: saved.case.name_of(center) for center in stock}
    carried = _on_this_case(case, saved_name(saved), {ids[each]: stock[each] for each in stock}, names)
    return replace(carried, unproven=not saved.decision.proof.finished)


def _on_this_case(case: Case, name: Text, stock: Mapping[str, float], names: Mapping[str, str]) -> Contender:
    kept = tuple((center, stock[center]) for center in case.center_index if center in stock)
    notes = tuple(
        Text(
            "{plan}: {stock} in {center} is left out, because it is not a center in this case.",
            plan=name,
            stock=tonnes(amount),
            center=case.name_of(center) if center in case.place_index else names.get(center, f"“{center}”"),
        )
        for center, amount in stock.items()
        if center not in case.center_index
    )
    return Contender(name, kept, notes=notes)


def approaches_on_offer(case: Case, request: Request) -> dict[str, tuple[Text, Request]]:
    """The four approaches, their adaptive forms, the other goal, and CC at each Γ, as far as the case allows."""
    offers = {}
    for adaptive, approach, equity in product((False, True), APPROACHES, (False, True)):
        basis = Request(goal=request.goal, equity=equity, adaptive=adaptive)
        if adaptive:
            basis = replace(basis, outages=request.outages, caution=request.caution)
        if (asked := for_approach(basis, approach)).adaptive == adaptive:
            offers[_key(asked)] = plan_name(asked), asked
    other = replace(trade_question(case, request), goal="food" if request.goal == "time" else "time")
    offers[_OTHER_GOAL] = goal_name(other.goal), other
    for gamma in range(1, min(len(places_at_risk(case)), MOST_GAMMAS) + 1):
        asked = Request(gamma=gamma, goal=request.goal, equity=request.equity)
        offers[f"gamma-{gamma}"] = plan_name(asked, gamma), asked
    possible = {
        "cc": case.settings.gamma is not None,
        "sb": bool(case.probabilities),
        "known": bool(case.scenarios),
    }
    return {
        key: (name, asked) for key, (name, asked) in offers.items() if asked.gamma or possible[asked.approach]
    }


def usual_approaches(case: Case, request: Request) -> list[str]:
    """The other goal, and the four approaches but for the current one. On a large case, none unasked."""
    if len(case.centers) * len(case.places) > _MOST_QUICK_LANES:
        return []
    others = (
        _key(replace(for_approach(request, approach), equity=equity))
        for approach, equity in product(APPROACHES, (False, True))
        if (approach, equity) != (request.approach, request.equity)
    )
    offers = approaches_on_offer(case, request)
    return [key for key in (_OTHER_GOAL, *others) if key in offers]


def _key(request: Request) -> str:
    return f"{request.approach}{'-adaptive' * request.adaptive}{'-equity' * request.equity}"


def goal_name(goal: Goal) -> Text:
    return Text("Feed them soonest") if goal == "time" else Text("Feed the most")


def plan_name(request: Request, gamma: int | None = None) -> Text:
    """Plain words, with the model's name in brackets."""
    model: object = request.approach.upper() if gamma is None else f"CC, Γ = {gamma}"
    if request.adaptive:
        model = Text("adaptive {approach}", approach=model)
    return {
        ("cc", False): Text("Worst places ({model})", model=model),
        ("cc", True): Text("Worst places, shared fairly ({model})", model=model),
        ("sb", False): Text("Scenarios ({model})", model=model),
        ("sb", True): Text("Scenarios, shared fairly ({model})", model=model),
    }[request.approach, request.equity]


@fans_out
def solve_contenders(
    case: Case, offers: Sequence[tuple[Text, Request]], watch: Watch = UNWATCHED
) -> tuple[list[Contender], list[Text]]:
    """The plans that were found, and why any other is left out."""
    plans = solve_each(Text("Solving each approach"), [(case, request) for _name, request in offers], watch)
    solved = list(zip((name for name, _request in offers), plans, strict=False))
    left_out = [
        Text("{plan} is left out: these inputs allow no plan. The Plan page says why.", plan=name)
        for name, plan in solved
        if plan is None
    ]
    left_out += [
        Text("{plan} is left out: the work was stopped before it was solved.", plan=name)
        for name, _request in offers[len(plans) :]
    ]
    return [from_plan(name, plan) for name, plan in solved if plan], left_out
