"""A small table that belongs to no case, and the shortest way from a file to its values."""

import io
import zipfile
from dataclasses import replace

from hypothesis import settings

from core.sheets import table_spec as units
from core.sheets.expected_tables import Vocabulary
from core.sheets.findings import Findings
from core.sheets.formats.containers import read_sheets
from core.sheets.match_columns import match_columns
from core.sheets.read_rows import Reader
from core.sheets.table_spec import Column, Table
from core.wording.i18n import Text

seeded = settings(max_examples=30, derandomize=True, deadline=None, database=None)


def _number(name, aliases, unit):
    return Column(name, "number", Text(name), aliases, unit, nullable=True)


DEPOTS = Table(
    "depots",
    Text("Depots"),
    "",
    Text("Depots"),
    (
        Column("name", "text", Text("Name"), "bodega"),
        _number("stock", "existencias", units.TONNES),
        _number("km", "distance", units.KM),
        _number("hours", "time", units.HOURS),
        _number("speed", "", units.KM_PER_HOUR),
        _number("cost", "costo", units.MONEY_PER_TONNE),
        _number("rate", "", units.MONEY_PER_TONNE_KM),
        _number("population", "pob total", units.PEOPLE),
        Column("lat", "latitude", Text("Latitude"), "", units.DEGREES, low=-90, high=90),
        Column("lon", "longitude", Text("Longitude"), "", units.DEGREES, low=-180, high=180),
    ),
    key=(),
)


def sheets_in(content, name="list"):
    return read_sheets(name, content.encode() if isinstance(content, str) else content, Vocabulary((DEPOTS,)))


def read(content, parcel_kg=None, **chosen):
    """The values of each row, and the warnings as one text."""
    match = match_columns(sheets_in(content)[0], DEPOTS)
    match = replace(match, columns={**match.columns, **chosen}, parcel_kg=parcel_kg)
    findings = Findings()
    records = Reader([match], findings).records(match)
    findings.raise_errors()
    return [record.values for record in records], "\n".join(map(str, findings.warnings))


def column(name, content, **options):
    return [row.get(name) for row in read(content, **options)[0]]


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return out.getvalue()
