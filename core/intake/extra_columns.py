"""The columns that users' lists have, beyond those of the case's own tables."""

from collections.abc import Mapping
from dataclasses import replace

from ..case.schema import CENTER_WORDS, LONG_DEMAND, OBSERVED, STOCK, TABLES
from ..sheets.table_spec import PEOPLE, Column, Table
from ..wording.i18n import Text

_PLACES, _CENTERS = TABLES["places"], TABLES["centers"]
_TOWN_WORDS = (
    "town, city, localidad, ciudad, población, municipality, municipio, nom mun, nom loc, district, distrito, "
    "adm2 name, admin2 name, city municipality, commune, location, ubicación"
)

# Columns that take only the headers that the others leave.
TOWN = Column("town", "text", Text("Town or municipality"), _TOWN_WORDS)
ADDRESS = Column("address", "text", Text("Address"), "dirección, domicilio, street address, full address")
COUNTRY = Column("country", "text", Text("Country"), "país, country code, country name, adm0 name")
ITEM = Column(
    "item",
    "text",
    Text("Product"),
    "producto, artículo, commodity, description, descripción, food, alimento, sku, category, categoría, "
    "lot, lote, batch, insumo, concepto, item name, product name",
)
AFFECTED = Column(
    "affected",
    "number",
    Text("People to feed if hit"),
    "people affected, affected people, affected population, total affected, affected total, people in need, "
    "inneed total, beneficiaries, evacuees, damnificados, afectados, personas afectadas, población afectada, "
    "beneficiarios, evacuados, capacidad de personas, capacidad personas, capacity people, capacity persons",
    PEOPLE,
    high=1e10,
    nullable=True,
)
FIGURES = {"population", "affected", "baseline", "surge"}
SECONDARY = (AFFECTED, TOWN, ADDRESS, COUNTRY, ITEM)


def _optional(table: Table, *names: str) -> tuple[Column, ...]:
    columns = map(table.column, names) if names else table.columns
    return tuple(replace(column, required=False) for column in columns)


PLACE_LIST = replace(_PLACES, columns=(*_optional(_PLACES), AFFECTED, TOWN, COUNTRY), key=())
WAREHOUSE_LIST = replace(
    _CENTERS,
    columns=(
        Column("place", "text", Text("Town"), f"place id, lugar, {_TOWN_WORDS}"),
        Column("name", "text", Text("Name"), f"nombre, {CENTER_WORDS}, site, sitio"),
        *_optional(_PLACES, "id", "region", "lat", "lon"),
        *_optional(_CENTERS)[1:],
        ADDRESS,
        COUNTRY,
    ),
    key=(),
)
STOCK_LIST = replace(STOCK, columns=(*STOCK.columns, ITEM), key=())
OBSERVED_LIST = replace(OBSERVED, columns=(*OBSERVED.columns, ITEM), key=())

_LANES = TABLES["lanes"]
LANE_LIST = replace(
    _LANES, columns=(replace(_LANES.columns[0], kind="place"), _LANES.columns[1], *_optional(_LANES)[2:])
)

LISTS: Mapping[str, Table] = {**TABLES, "places": PLACE_LIST, "centers": WAREHOUSE_LIST, "lanes": LANE_LIST}
FIELDS = sorted({each.name for table in (*LISTS.values(), STOCK_LIST, LONG_DEMAND) for each in table.columns})
