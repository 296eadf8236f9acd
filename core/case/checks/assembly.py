"""From matched sheets to a case. Every way in, from files or from editors, passes through here."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from math import isclose
from typing import Any

from ...sheets.coordinates import Stated
from ...sheets.findings import Findings, shortlist
from ...sheets.match_columns import Match
from ...sheets.read_rows import Reader, Record
from ...wording.i18n import Text
from ...wording.problems import Problem
from ...wording.units import Listing, number
from ..model import Case, Center, Crossing, Disruption, Fix, Lane, Place, Scenario, Settings, Trucks
from ..name_lookup import Directory
from ..schema import RADII, TABLES
from .closures import check_closures
from .costs import blank_costs, lists_costs
from .demand import read_demand
from .fleet import check_fleet
from .positions import doubts
from .sea import with_sea_warnings
from .settings import read_settings


def case_from_matches(
    matches: Sequence[Match],
    warnings: Iterable[Problem] = (),
    complete: Callable[[Case], Case] = lambda case: case,
) -> Case:
    """`complete` adds rows that need no second check, before the case is looked at as a whole."""
    findings = Findings(warnings)
    reader = Reader(matches, findings)
    tables = _one_of_each(matches, findings)
    costed = "lanes" in tables and lists_costs(tables["lanes"])
    settings, stated_format = (
        read_settings(reader, tables["settings"], has_lane_costs=costed) if "settings" in tables else ({}, 1)
    )

    def rows(name: str) -> list[Record]:
        records = reader.records(tables[name]) if name in tables else []
        if name in tables and TABLES[name].required and not records and not tables[name].missing:
            findings.errors.append(tables[name].problem(Text("The table has no rows. Add at least one.")))
        return records

    places = rows("places")
    names, towns = _names(places), _sound_places(places)
    if names:
        reader.directories["place"] = Directory("place", names, places=towns)
        _check_positions(tables["places"], places, settings, findings)
    centers = rows("centers")
    if names and centers:
        # While a center is in doubt, lanes may start at any place: they are not what needs mending.
        homes = {center.values.get("place", "") for center in centers}
        reader.directories["center"] = Directory("center", names, None if "" in homes else homes, towns)
    lanes = rows("lanes")
    if lanes:
        findings.errors += blank_costs(tables["lanes"], settings.get("cost_per_t_km"), stated_format)
    crossings = rows("crossings")
    for record in crossings:
        if record.values.get("from", "") == record.values.get("to"):
            message = Text("A crossing joins two different places. Choose another for one end.")
            findings.errors.append(tables["crossings"].problem(message, record.row, "to"))
    if fleet := rows("fleet"):
        check_fleet(tables["fleet"], fleet, names, findings)
    scenarios = rows("scenarios")
    if _names(scenarios) or not (scenarios or ("scenarios" in tables and tables["scenarios"].missing)):
        reader.directories["scenario"] = Directory("scenario", _names(scenarios))
    demand = read_demand(reader, tables["demand"]) if "demand" in tables else {}
    if disruptions := rows("disruptions"):
        check_closures(tables["disruptions"], disruptions, findings)
    past_track = rows("past_track")
    findings.raise_errors()

    case = Case(
        Settings(**settings),
        towns,
        tuple(Center(**record.values) for record in centers),
        tuple(Lane(**record.values) for record in lanes) if "lanes" in tables else None,
        _scenarios(scenarios, demand, disruptions, names),
        crossings=tuple(_crossing(record.values) for record in crossings),
        fleet=tuple(Trucks(**record.values) for record in fleet),
        past_track=tuple(_fix(**record.values) for record in past_track),
    )
    case = complete(case)
    return with_sea_warnings(
        replace(case, warnings=shortlist([*findings.warnings, *_oddities(case, tables)]))
    )


def _one_of_each(matches: Sequence[Match], findings: Findings) -> dict[str, Match]:
    tables: dict[str, Match] = {}
    for match in matches:
        if (earlier := tables.setdefault(match.table.name, match)) is not match:
            message = Text(
                "“{other}” is also the {table} table. Keep only one of the two.",
                other=earlier.sheet.name,
                table=match.table.name,
            )
            findings.errors.append(match.problem(message))
    for name, table in TABLES.items():
        if table.required and name not in tables:
            message = Text(
                "This table is missing. Add a sheet or a CSV file with this name and the columns {columns}.",
                columns=Listing(tuple(column.label for column in table.columns if column.required)),
            )
            findings.errors.append(Problem(message, name))
    return tables


def _names(records: list[Record]) -> dict[str, str]:
    return {record.values["id"]: record.values.get("name", "") for record in records if "id" in record.values}


def _sound_places(records: list[Record]) -> tuple[Place, ...]:
    """All of them, unless an error has been noted."""
    required = {column.name for column in TABLES["places"].columns if column.required}
    return tuple(_place(**record.values) for record in records if required <= record.values.keys())


def _place(lat: float, lon: float, **values: Any) -> Place:
    return Place(lat=lat + 0.0, lon=lon + 0.0, **values)


def _fix(lat: float, lon: float, **values: Any) -> Fix:
    radii = tuple(values.pop(column.name, None) for column in RADII)
    return Fix(lat=lat + 0.0, lon=lon + 0.0, radii=radii, **values)


def _crossing(values: Mapping[str, Any]) -> Crossing:
    return Crossing(**{TABLES["crossings"].column(name).attribute: value for name, value in values.items()})


def _check_positions(
    match: Match, places: list[Record], settings: Mapping[str, Any], findings: Findings
) -> None:
    located = [place for place in places if {"lat", "lon"} <= place.values.keys()]
    points = [(place.values["lat"], place.values["lon"]) for place in located]
    for doubt in doubts(points, settings.get("timezone"), settings.get("currency", "")):
        place = located[doubt.index]
        if not isinstance(place.values[doubt.column], Stated):
            problem = match.problem(doubt.message, place.row, doubt.column)
            (findings.errors if doubt.refuse else findings.warnings).append(problem)


def _scenarios(
    records: list[Record],
    demand: Mapping[str, Mapping[str, float]],
    disruptions: list[Record],
    place_ids: Iterable[str],
) -> tuple[Scenario, ...]:
    by_scenario: dict[str, list[Disruption]] = {}
    for record in disruptions:
        by_scenario.setdefault(record.values.pop("scenario"), []).append(Disruption(**record.values))
    # In the order of the places, so that the order of the demand rows does not change the fingerprint.
    order = {place: position for position, place in enumerate(place_ids)}
    return tuple(
        Scenario(
            **record.values,
            demand=dict(sorted(demand.get(record.values["id"], {}).items(), key=lambda need: order[need[0]])),
            disruptions=tuple(by_scenario.get(record.values["id"], ())),
        )
        for record in records
    )


def _oddities(case: Case, tables: Mapping[str, Match]) -> Iterator[Problem]:
    total = sum(scenario.probability for scenario in case.scenarios)
    if total and not any(isclose(total, whole, rel_tol=0.011) for whole in (1, 100)):
        message = Text(
            "The probabilities add up to {total}, and were scaled to add up to 1.", total=number(total, 4)
        )
        yield tables["scenarios"].problem(message, column="probability")
    if case.lanes is not None:
        reached = {lane.place for lane in case.lanes} | case.center_index.keys()
        needy = {place for scenario in case.scenarios for place, need in scenario.demand.items() if need}
        for place in case.places:
            if place.id not in reached and (place.baseline or place.surge or place.id in needy):
                message = Text(
                    "No lane reaches {place}, so it can get nothing. Add a lane to it.", place=place.name
                )
                yield tables["lanes"].problem(message)
