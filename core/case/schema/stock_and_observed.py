"""Two lists that go with a case without being part of it: the stock held, and the demand observed."""

from ...sheets.table_spec import (
    TONNES,
    Column,
    Table,
)
from ...wording.i18n import Text
from .header_words import (
    AMOUNT_WORDS,
    CENTER_WORDS,
    ID_WORDS,
    PLACE_WORDS,
)
from .tables import DEMAND, PLACE_COLUMN, TABLES

STOCK = Table(
    "stock",
    Text("Stock"),
    "inventario, existencias",
    Text("The stock held in each center."),
    (
        Column(
            "center",
            "center",
            Text("Center"),
            f"{CENTER_WORDS}, place, {PLACE_WORDS}, {ID_WORDS}",
            required=True,
        ),
        Column(
            "stock",
            "number",
            Text("Stock"),
            f"inventario, existencias, existencia, inventory, on hand, stock on hand, {AMOUNT_WORDS}",
            TONNES,
            required=True,
        ),
    ),
    key=("center",),
)
OBSERVED = Table(
    "observed",
    Text("Observed demand"),
    "demand, demanda",
    Text("The demand seen at each place after landfall."),
    (
        PLACE_COLUMN,
        DEMAND,
        TABLES["disruptions"].column("cut_off"),
        TABLES["disruptions"].column("closed_hours"),
    ),
    key=("place",),
)
