"""A track as a table, from a file or an editor. It is read by the same rules as a case's tables."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial

import pandas as pd

from ...case.files.case_to_rows import match_rows
from ...case.schema import RADII, TABLES
from ...sheets.cell import shown
from ...sheets.findings import Findings, shortlist
from ...sheets.header_checks import header_warnings
from ...sheets.match_columns import Match, match_columns
from ...sheets.read_rows import Reader, Record
from ...sheets.sheet import Sheet
from ...sheets.table_spec import KNOTS, Column, Table
from ...wording.i18n import Text
from ..track import (
    QUADRANTS,
    STRONGEST_KT,
    THRESHOLDS_KT,
    Point,
    Storm,
    basin_at,
    checked,
    radii_from,
    synoptic_hour,
)
from .dates import only_reading
from .storms_in_file import Listed

TRACK = Table(
    "track",
    Text("Track"),
    "trayectoria",
    Text("A row for each position of the storm, in order of time."),
    (
        Column("time_utc", "time", Text("Time (UTC)"), "valid utc, time, hora utc, fecha utc", required=True),
        TABLES["places"].column("lat"),
        # Tracks that cross the date line are often written from 0 to 360.
        replace(TABLES["places"].column("lon"), high=360),
        Column("wind_kt", "number", Text("Wind"), "viento", KNOTS, required=True, high=STRONGEST_KT),
        *RADII,
        Column("advisory", "text", Text("Advisory"), "aviso"),
    ),
    key=("advisory", "time_utc"),
    max_rows=2_000,
)


def list_tables(sheets: Sequence[Sheet]) -> list[Listed]:
    """One what-if storm or, with an `advisory` column, a forecast for each advisory."""
    match = min((match_columns(sheet, TRACK) for sheet in sheets), key=lambda each: len(each.missing))
    if len(match.missing) > 2:
        return []
    advisories: dict[str, list[Point]] = defaultdict(list)
    findings = Findings()
    for record in _records(match, findings):
        advisories[record.values.get("advisory", "")].append(_point(record))
    name = match.sheet.name
    return [
        Listed(
            name,
            name,
            checked(points)[0].time,
            partial(_storm, points, name, advisory),
            shortlist(findings.warnings),
        )
        for advisory, points in (advisories or {"": []}).items()
    ]


def track_frame(storm: Storm) -> pd.DataFrame:
    rows = [
        [f"{point.time:%Y-%m-%d %H:%M}", point.lat, point.lon, point.wind_kt]
        + [radius for radii in point.radii for radius in radii or [float("nan")] * len(QUADRANTS)]
        for point in storm.points
    ]
    return pd.DataFrame(rows, columns=[column.name for column in TRACK.columns[:-1]])


def what_if(frame: pd.DataFrame) -> Storm:
    """Rows may come in any order, since an editor adds them only at the end."""
    cells = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    match = match_rows(TRACK, map(shown, frame.columns), cells, range(1, len(cells) + 1))
    return _storm(sorted(map(_point, _records(match, Findings())), key=lambda point: point.time))


def _records(match: Match, findings: Findings) -> list[Record]:
    match = _with_plain_times(match)
    records = Reader([match], findings).records(match)
    # Here a column left out for a misspelt header, or another unit, would change the storm unseen.
    findings.errors.extend(header_warnings(match))
    findings.raise_errors()
    return records


def _with_plain_times(match: Match) -> Match:
    at, sheet = match.columns.get("time_utc"), match.sheet
    if at is None or not (times := only_reading([row[at] for row in sheet.rows])):
        return match
    rows = [[*row[:at], time, *row[at + 1 :]] for row, time in zip(sheet.rows, times, strict=True)]
    return replace(match, sheet=replace(sheet, rows=rows))


def _point(record: Record) -> Point:
    values = record.values
    given = {}
    for kt in THRESHOLDS_KT:
        radii = [values.get(f"{quadrant}{kt}") for quadrant in QUADRANTS]
        # So that one figure can stand for a full circle.
        widest = max(radius or 0.0 for radius in radii)
        given[kt] = [widest if radius is None else radius for radius in radii]
    time, wind = datetime.fromisoformat(values["time_utc"]), values["wind_kt"]
    lon = values["lon"] if values["lon"] <= 180 else round(values["lon"] - 360, 6)
    return Point(time, values["lat"] + 0.0, lon + 0.0, wind, radii_from(given, wind))


def _storm(points: Sequence[Point], name: str = "", advisory: str = "") -> Storm:
    track = checked(points)
    first = track[0]
    if advisory:
        origin = synoptic_hour(first.time)
        return Storm(name, name, "forecast", basin_at(first), first.time, origin, track, advisory)
    return Storm("", "", "what-if", basin_at(first), first.time, first.time, track)
