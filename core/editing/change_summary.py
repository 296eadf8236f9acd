"""What an upload would change: the gravest and largest changes by name, then a count for each table."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import log2

from ..case.display_names import place_labels, scenario_labels
from ..case.files.case_to_rows import by_key, case_rows, setting_values
from ..case.model import Case, Trucks
from ..case.schema import DEMAND, SETTINGS, TABLES
from ..geo.sphere import great_circle_km
from ..sheets.cell import fold
from ..sheets.table_spec import Column
from ..wording.i18n import Text, _
from ..wording.units import Listing, measure, number, tonnes

_Keyed = dict[tuple[str, ...], dict[str, object]]

_MOST_NAMED = 8
_LEAST_MOVE_KM = 0.5
# A move of this many km ranks with a figure that doubles, and so does a change of name.
_KM_LIKE_DOUBLING = 25
_UNSAID = {"lat", "lon", "name", "estimated", "measured", "via", "hit_chance", "winds_from_utc"}


@dataclass(frozen=True)
class _Shown:
    """A value with its unit, in the reader's language and measures."""

    value: object
    unit: str = ""

    def __str__(self) -> str:
        if self.value is None or self.value == "":
            return _("blank")
        if isinstance(self.value, bool):
            return _("yes") if self.value else _("no")
        if not isinstance(self.value, int | float):
            return str(self.value)
        if self.unit in ("t", "km"):
            return str(tonnes(self.value) if self.unit == "t" else measure(self.value, "km"))
        if self.unit.endswith("/km"):
            return measure(self.value, self.unit, 2)
        return f"{number(self.value, 2)} {self.unit}".strip()


def differences(before: Case, after: Case, *, new_case: bool = False) -> list[Text]:
    """A `new_case` that is about other places altogether has its rows only counted."""
    old, new = _keyed(before), _keyed(after)
    lines: list[Text] = []
    if not new_case or not {each.name for each in before.places}.isdisjoint(
        each.name for each in after.places
    ):
        lines += [*_lost_lanes(before, after), *_fleets(before, after)]
        sized = [*_moves(before, after), *_figures(before, after, old, new)]
        sized.sort(key=lambda change: -change[0])
        lines += [*_comings_and_goings(before, after), *(text for _size, text in sized[:_MOST_NAMED])]
        if len(sized) > _MOST_NAMED:
            lines.append(Text("Smaller changes, not listed: {n:,}.", n=len(sized) - _MOST_NAMED))
    return [*lines, *_counts(old, new)] or [Text("It holds the same data as your case.")]


def _lost_lanes(before: Case, after: Case) -> Iterator[Text]:
    had, has = before.served_places, after.served_places
    towns = [place for place in after.places if place.id not in after.center_index]
    lost = [place for place in towns if place.id in had - has]
    if lost and has <= after.center_index.keys():
        yield Text("Every town loses its lanes. Only the centers' own places could get food.")
    elif lost:
        lost.sort(key=lambda place: -place.baseline - place.surge)
        names = Listing([place.name for place in lost])
        yield Text("These lose all their lanes, and could get no food: {names}.", names=names)


def _fleets(before: Case, after: Case) -> Iterator[Text]:
    def trucks(case: Case, center: str) -> Listing | Text:
        rows = [_trucks(each, case.settings.currency) for each in case.fleet if each.center == center]
        return Listing(rows) if rows else Text("as many as it needs")

    names = place_labels(before) | place_labels(after)
    changed = {each.center for each in set(before.fleet) ^ set(after.fleet)}
    for center in [each for each in names if each in changed][:_MOST_NAMED]:
        yield Text(
            "Trucks at {center}: {now}. Until now: {was}.",
            center=names[center],
            now=trucks(after, center) if center in after.center_index else 0,
            was=trucks(before, center),
        )


def _trucks(row: Trucks, currency: str) -> Text:
    size = Text("{n:,} of {load}", n=row.trucks, load=_Shown(row.tonnes, "t"))
    if row.cost_per_km is None:
        return size
    return Text("{trucks} at {rate}", trucks=size, rate=_Shown(row.cost_per_km, f"{currency or '$'}/km"))


def _comings_and_goings(before: Case, after: Case) -> Iterator[Text]:
    def places(case: Case, other: Case) -> Listing:
        only = [each for each in case.places if each.id not in other.place_index]
        return Listing([each.name for each in sorted(only, key=lambda each: -each.baseline - each.surge)], 6)

    def centers(case: Case, other: Case) -> Listing:
        only = sorted(
            (each for each in case.centers if each.place not in other.center_index),
            key=lambda each: -each.capacity,
        )
        return Listing([f"{case.name_of(each.place)} ({tonnes(each.capacity)})" for each in only], 6)

    lines = (
        Text("Places removed: {names}.", names=places(before, after)),
        Text("Centers removed: {names}.", names=centers(before, after)),
        Text("Places added: {names}.", names=places(after, before)),
        Text("Centers added: {names}.", names=centers(after, before)),
    )
    return (line for line in lines if str(line.values["names"]))


def _moves(before: Case, after: Case) -> Iterator[tuple[float, Text]]:
    for now in (each for each in after.places if each.id in before.place_index):
        was = before.place(now.id)
        if fold(was.name) != fold(now.name):
            yield 1, Text("{place} is renamed {name}.", place=was.name, name=now.name)
        if (was.lat, was.lon) == (now.lat, now.lon):
            continue
        # A position with fewer decimals is no move.
        if (km := float(great_circle_km(was.lat, was.lon, now.lat, now.lon))) >= _LEAST_MOVE_KM:
            far = _Shown(round(km, 0 if km >= 10 else 1), "km")
            yield km / _KM_LIKE_DOUBLING, Text("{place} moves {distance}.", place=was.name, distance=far)


def _figures(
    before: Case, after: Case, old: Mapping[str, _Keyed], new: Mapping[str, _Keyed]
) -> Iterator[tuple[float, Text]]:
    places = place_labels(after) | place_labels(before)
    scenarios = scenario_labels(after) | scenario_labels(before)

    def change(subject: object, column: Column, was: object, now: object) -> tuple[float, Text]:
        unit = column.unit.symbol.format(currency=after.settings.currency)
        text = Text(
            "{subject}: {label} goes from {was} to {now}.",
            subject=subject,
            label=column.label,
            was=_Shown(was, unit),
            now=_Shown(now, unit),
        )
        return _size(was, now), text

    apart = "demand", "settings", "fleet", "past_track"
    for name in (each for each in new if each in old and each not in apart):
        table = TABLES[name]
        columns = [each for each in table.columns if each.name not in {*_UNSAID, *table.key}]
        for key, now in new[name].items():
            if (was := old[name].get(key, now)) != now:
                is_scenario = [name == "scenarios" or part == "scenario" for part in table.key]
                subject = " – ".join(
                    (scenarios if kind else places)[each] for kind, each in zip(is_scenario, key, strict=True)
                )
                for column in (each for each in columns if was.get(each.name) != now.get(each.name)):
                    yield change(subject, column, was.get(column.name), now.get(column.name))
    chosen = setting_values(after.settings)
    for setting, value in setting_values(before.settings).items():
        if value != chosen[setting]:
            yield change(TABLES["settings"].label, SETTINGS[setting], value, chosen[setting])
    earlier = {scenario.id: scenario.demand for scenario in before.scenarios}
    for scenario in (each for each in after.scenarios if earlier.get(each.id, each.demand) != each.demand):
        for place in (each for each in after.places if each.id in before.place_index):
            needed, needs = earlier[scenario.id].get(place.id), scenario.demand.get(place.id)
            if needed != needs:
                was_t = before.place(place.id).baseline if needed is None else needed
                subject = f"{places[place.id]} – {scenario.label}"
                yield change(subject, DEMAND, was_t, place.baseline if needs is None else needs)


def _size(was: object, now: object) -> float:
    """1 for a figure that doubles or halves, and for a change that has no size."""
    if not isinstance(was, float) or not isinstance(now, float):
        return 0.5 if was is None else 1
    return abs(log2((now + 1) / (was + 1)))


def _counts(old: Mapping[str, _Keyed], new: Mapping[str, _Keyed]) -> Iterator[Text]:
    for name, table in TABLES.items():
        was, now = old.get(name, {}), new.get(name, {})
        if name == "lanes" and name in old and name not in new:
            yield Text("There will be no lanes table, so every lane will be an estimate.")
        elif was != now:
            yield Text(
                "{table}: {added:,} added, {changed:,} changed, {removed:,} removed.",
                table=table.label,
                added=len(now.keys() - was.keys()),
                changed=sum(row != was[key] for key, row in now.items() if key in was),
                removed=len(was.keys() - now.keys()),
            )


def _keyed(case: Case) -> dict[str, _Keyed]:
    tables: dict[str, _Keyed] = {}
    for name, rows in case_rows(case).items():
        # Written only where some center has them.
        defaults: dict[str, object] = {"ready_hours": 0.0} if name == "centers" else {}
        tables[name] = {
            key: defaults | {header: cell for header, cell in row.items() if cell is not None}
            for key, row in by_key(name, rows).items()
        }
    return tables
