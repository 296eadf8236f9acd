"""The table in which a case keeps where a storm has been."""

from ...sheets.table_spec import DEGREES, KNOTS, NAUTICAL_MILES, Column, Table
from ...wording.i18n import Text

_LABELS = {
    "ne34": Text("34 kt NE"),
    "se34": Text("34 kt SE"),
    "sw34": Text("34 kt SW"),
    "nw34": Text("34 kt NW"),
    "ne50": Text("50 kt NE"),
    "se50": Text("50 kt SE"),
    "sw50": Text("50 kt SW"),
    "nw50": Text("50 kt NW"),
    "ne64": Text("64 kt NE"),
    "se64": Text("64 kt SE"),
    "sw64": Text("64 kt SW"),
    "nw64": Text("64 kt NW"),
}
RADII = tuple(
    Column(name, "number", label, unit=NAUTICAL_MILES, nullable=True, high=1200)
    for name, label in _LABELS.items()
)

PAST_TRACK = Table(
    "past_track",
    Text("Past track"),
    "trayectoria pasada",
    Text("Filled in by the Storm page, so that a place that has been hit is not forgotten."),
    (
        Column("storm", "text", Text("Storm"), "tormenta, ciclón", required=True),
        Column("advisory", "text", Text("Advisory")),
        Column("issued_utc", "time", Text("Time of the forecast (UTC)")),
        Column("time_utc", "time", Text("Time (UTC)"), "hora, hora utc", required=True),
        Column("lat", "latitude", Text("Latitude"), "latitud", unit=DEGREES, required=True, low=-90, high=90),
        Column(
            "lon", "longitude", Text("Longitude"), "longitud", unit=DEGREES, required=True, low=-180, high=180
        ),
        Column("wind_kt", "number", Text("Wind"), "viento", unit=KNOTS, required=True, high=200),
        *RADII,
    ),
    key=("storm", "issued_utc", "time_utc"),
    since=2,
)
