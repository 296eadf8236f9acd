"""The stocks that can be put to a test, wherever they come from, on the current case's centers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ..case.model import Case
from ..case.outcome import places_at_risk
from ..jobs.batch import fans_out
from ..optimize.request import Request
from ..optimize.results import Plan
from ..runtime.progress import UNWATCHED, Watch
from ..wording.i18n import Text
from ..wording.units import tonnes
from ..workspace.contents import Amounts, SavedPlan
from .comparison import APPROACHES
from .plan_difference import ids_on_the_ground
from .timed_solves import solve_each

HELD, CURRENT = Text("Held today"), Text("Current plan")

MOST_GAMMAS = 20
_MOST_QUICK_LANES = 2_000


@dataclass(frozen=True)
class Contender:
    """`unproven` marks a plan whose search stopped early. `notes` say what was left out of the stock."""

    name: Text
    stock: Amounts
    unproven: bool = False
    notes: tuple[Text, ...] = ()


def from_plan(name: Text, plan: Plan) -> Contender:
    return Contender(name, tuple(plan.stock.items()), not plan.proven)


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
    """The four approaches, their adaptive forms, and CC at each Γ, as far as the case allows them."""
    offers = {}
    for adaptive in False, True:
        for approach in APPROACHES:
            for equity in False, True:
                name = _approach_name(approach.upper(), adaptive, equity)
                asked = Request(approach=approach, adaptive=adaptive, equity=equity)
                if adaptive:
                    asked = replace(asked, outages=request.outages, caution=request.caution)
                offers[f"{approach}{'-adaptive' * adaptive}{'-equity' * equity}"] = name, asked
    for gamma in range(1, min(len(places_at_risk(case)), MOST_GAMMAS) + 1):
        name = _approach_name(f"CC (Γ = {gamma})", False, request.equity)
        offers[f"gamma-{gamma}"] = name, Request(gamma=gamma, equity=request.equity)
    possible = {"cc": case.settings.gamma is not None, "sb": bool(case.probabilities)}
    return {
        key: (name, asked) for key, (name, asked) in offers.items() if asked.gamma or possible[asked.approach]
    }


def usual_approaches(case: Case, request: Request) -> list[str]:
    """The four approaches but for the current one. On a large case they are solved only when asked for."""
    if len(case.centers) * len(case.places) > _MOST_QUICK_LANES:
        return []
    own = request.approach, request.equity
    return [
        key
        for key, (_name, asked) in approaches_on_offer(case, request).items()
        if asked.gamma is None
        and asked.adaptive == request.adaptive
        and (asked.approach, asked.equity) != own
    ]


def _approach_name(approach: str, adaptive: bool, equity: bool) -> Text:
    if adaptive and equity:
        return Text("Adaptive {approach} with equity", approach=approach)
    if adaptive:
        return Text("Adaptive {approach}", approach=approach)
    if equity:
        return Text("{approach} with equity", approach=approach)
    return Text("{approach} without equity", approach=approach)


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
