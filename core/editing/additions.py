"""Adding a place, a center or a scenario. Each is checked by the same rules as a file."""

from collections.abc import Collection, Sequence
from dataclasses import asdict
from itertools import count
from statistics import median

import pandas as pd

from ..case.model import Case, Center, Place
from ..geo.sphere import great_circle_km
from ..wording.i18n import Text
from ..wording.problems import InputError
from .table_editor import table_of, with_table

_SAME_TOWN_KM = 2


def add_place(case: Case, **cells: object) -> Case:
    """`cells` are the columns of places, typed or as text, less the id. The new place is the last."""
    return _with_row("places", case, id=_new_id(case.place_index), **cells)


def place_near(case: Case, lat: float, lon: float) -> Place | None:
    """A place of the case so near that a new one there may be the same town."""
    return nearest_place(case.places, lat, lon, _SAME_TOWN_KM)


def nearest_place(places: Sequence[Place], lat: float, lon: float, within_km: float) -> Place | None:
    km = great_circle_km(lat, lon, [each.lat for each in places], [each.lon for each in places])
    return places[int(km.argmin())] if places and km.min() <= within_km else None


def usual_center(case: Case, place: str) -> Center:
    """A center at `place` with the median capacity and costs of the others, for the user to confirm."""
    return Center(
        place,
        capacity=median(center.capacity for center in case.centers),
        opening_cost=median(center.opening_cost for center in case.centers),
        handling_cost=median(center.handling_cost for center in case.centers),
    )


def add_center(case: Case, center: Center) -> Case:
    return _with_row("centers", case, **asdict(center))


def add_scenario(case: Case, name: str, probability: float) -> Case:
    """Every place starts at its baseline need."""
    if not name.strip():
        raise InputError([Text("The scenario has no name. Type one.")])
    taken = {text for scenario in case.scenarios for text in (scenario.id, scenario.name)}
    return _with_row("scenarios", case, id=_new_id(taken, "S"), name=name, probability=probability)


def _new_id(taken: Collection[str], prefix: str = "") -> str:
    # “007” and “7” would be one id to a spreadsheet.
    plain = {each.lstrip("0").upper() for each in taken}
    first = sum(each.removeprefix(prefix).isdigit() for each in plain) + 1
    return next(new for number in count(first) if (new := f"{prefix}{number}") not in plain)


def _with_row(table: str, case: Case, /, **cells: object) -> Case:
    rows = table_of(table, case).astype(object), pd.DataFrame([cells], dtype=object)
    return with_table(table, case, pd.concat(rows, ignore_index=True))
