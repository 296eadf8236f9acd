"""What differs between two plans, whose cases may differ too."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import count

from ..case.files.case_to_rows import by_key, case_rows, setting_values
from ..case.model import Case, Place
from ..case.schema import TABLES
from ..jobs.batch import fans_out, run_each
from ..optimize.results import Plan
from ..optimize.solve import plan_from
from ..runtime.progress import UNWATCHED, Watch
from ..wording.i18n import Text
from ..workspace.contents import SavedPlan

# A hundred grams: above the solver's rounding, and below anything that a warehouse would move.
_SAME_T = 1e-4
_SAME_TOWN_DEGREES = 0.2


@dataclass(frozen=True, eq=False)
class NamedPlan:
    name: str
    case: Case
    plan: Plan


@dataclass(frozen=True)
class Change:
    """One cell of a table, or of the `request`. With no `column`, a whole row is there (True) or not."""

    table: str
    row: tuple[str, ...]
    column: str | None
    before: object
    after: object


@dataclass(frozen=True, eq=False)
class Difference:
    """`ground` is the later case with the places that only the earlier one has. The stocks use its ids."""

    before: NamedPlan
    after: NamedPlan
    inputs: tuple[Change, ...]
    ground: Case
    stock_before: Mapping[str, float]

    @property
    def stock_after(self) -> Mapping[str, float]:
        return self.after.plan.stock


def same_stock(one: Mapping[str, float], other: Mapping[str, float]) -> bool:
    return one.keys() == other.keys() and all(abs(one[center] - other[center]) <= _SAME_T for center in one)


@fans_out
def restore(saved: Sequence[SavedPlan], watch: Watch = UNWATCHED) -> list[NamedPlan]:
    """Each saved plan with its results. None is solved again."""
    return run_each(Text("Opening the saved plans"), _restore, [(each,) for each in saved], watch)


def difference(before: NamedPlan, after: NamedPlan) -> Difference:
    ids = ids_on_the_ground(before.case, after.case)
    gone = [replace(p, id=ids[p.id]) for p in before.case.places if ids[p.id] not in after.case.place_index]
    ground = replace(after.case, places=(*after.case.places, *gone))
    stock = {ids[center]: tonnes for center, tonnes in before.plan.stock.items()}
    return Difference(before, after, tuple(_changes(before, after)), ground, stock)


def _restore(saved: SavedPlan, watch: Watch) -> NamedPlan:
    return NamedPlan(saved.name, saved.case, plan_from(saved.case, saved.request, saved.decision))


def ids_on_the_ground(before: Case, after: Case) -> dict[str, str]:
    """For each earlier place, the id of the same town in the later case, or else one that is free.

    Two cases may give one id to different towns, or different ids to one town.
    """
    ids = {
        place.id: place.id
        for place in before.places
        if place.id in after.place_index and _renamed_or_moved_at_most(place, after.place(place.id))
    }
    namesakes = defaultdict(list)
    for place in after.places:
        if place.id not in ids:
            namesakes[place.name].append(place)
    taken = set(after.place_index)
    for place in (each for each in before.places if each.id not in ids):
        if twin := next((each for each in namesakes[place.name] if _near(place, each)), None):
            namesakes[place.name].remove(twin)
            ids[place.id] = twin.id
        else:
            ids[place.id] = next(free for n in count() if (free := place.id + "′" * n) not in taken)
            taken.add(ids[place.id])
    return ids


def _renamed_or_moved_at_most(old: Place, new: Place) -> bool:
    return old.name == new.name or (old.lat, old.lon) == (new.lat, new.lon)


def _near(one: Place, other: Place) -> bool:
    return math.dist((one.lat, one.lon), (other.lat, other.lon)) < _SAME_TOWN_DEGREES


def _changes(before: NamedPlan, after: NamedPlan) -> Iterator[Change]:
    yield from _cells("request", (), _asked(before), _asked(after))
    yield from _cells("settings", (), *(setting_values(each.case.settings) for each in (before, after)))
    if replace(before.case, settings=after.case.settings) == after.case:
        return
    tables = case_rows(before.case), case_rows(after.case)
    # The past track acts on a plan only through the scenarios and the odds.
    for table in (name for name in TABLES if name not in ("settings", "past_track")):
        old, new = (by_key(table, each.get(table, ([], []))) for each in tables)
        for key in {**old, **new}:
            if key in old and key in new:
                yield from _cells(table, key, old[key], new[key])
            else:
                yield Change(table, key, None, key in old, key in new)


def _asked(named: NamedPlan) -> dict[str, object]:
    """Γ only where it overrides the case's, and the scenario only where it counts."""
    request = named.plan.request
    gamma = None if request.gamma == named.case.settings.gamma else request.gamma
    scenario = request.scenario if request.approach == "known" else None
    return asdict(replace(request, gamma=gamma, scenario=scenario))


def _cells(
    table: str, row: tuple[str, ...], old: Mapping[str, object], new: Mapping[str, object]
) -> Iterator[Change]:
    for column in {**old, **new}:
        if old.get(column) != new.get(column):
            yield Change(table, row, column, old.get(column), new.get(column))
