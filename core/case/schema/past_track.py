"""The table in which a case keeps where a storm has been."""

from ...sheets.table_spec import DEGREES, KNOTS, NAUTICAL_MILES, Column, Table
from ...wording.i18n import Text

_SIDES = {"ne": Text("NE"), "se": Text("SE"), "sw": Text("SW"), "nw": Text("NW")}

RADII = tuple(
    Column(
        f"{quadrant}{kt}",
        "number",
        Text("{kt} kt {side}", kt=kt, side=side),
        unit=NAUTICAL_MILES,
        nullable=True,
        high=1200,
    )
    for kt in (34, 50, 64)
    for quadrant, side in _SIDES.items()
)

PAST_TRACK = Table(
    "past_track",
    Text("Past track"),
    "trayectoria pasada",
    Text("Filled in by the Storm page, so that a place that has been hit is not forgotten."),
    (
        Column("storm", "text", Text("Storm"), required=True),
        Column("advisory", "text", Text("Advisory")),
        Column("issued_utc", "time", Text("Time of the forecast (UTC)")),
        Column("time_utc", "time", Text("Time (UTC)"), required=True),
        Column("lat", "latitude", Text("Latitude"), unit=DEGREES, required=True, low=-90, high=90),
        Column("lon", "longitude", Text("Longitude"), unit=DEGREES, required=True, low=-180, high=180),
        Column("wind_kt", "number", Text("Wind"), unit=KNOTS, required=True, high=200),
        *RADII,
    ),
    key=("storm", "issued_utc", "time_utc"),
    since=2,
)
