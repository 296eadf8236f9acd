"""A map's features as a sheet: a row for each, with its properties, then `lat` and `lon`."""

from collections.abc import Mapping, Sequence

from ..cell import fold, tidy
from ..expected_tables import Vocabulary
from ..position_cells import with_positions
from ..shape_to_point import Position
from ..sheet import Sheet
from ..size_limits import check_extent

Feature = tuple[Mapping[str, object], Position]
NOWHERE: Position = None, None


def feature_sheet(name: str, features: Sequence[Feature], vocabulary: Vocabulary) -> Sheet:
    """Rows are numbered as the features are, from 1."""
    keys = list(dict.fromkeys(key for properties, _position in features for key in properties))
    check_extent(name, len(features), len(features) * (len(keys) + 2))
    located = any(position != NOWHERE for _properties, position in features)
    if located:
        # A marker that was moved on the map leaves these behind.
        keys = [key for key in keys if fold(key) not in ("lat", "lon")]
    rows = [
        [*(_cell(properties.get(key)) for key in keys), *(position if located else ())]
        for properties, position in features
    ]
    numbers = [number for number, row in enumerate(rows, 1) if row.count(None) < len(row)]
    headers = (*map(tidy, keys), *(("lat", "lon") if located else ()))
    sheet = Sheet(name, headers, [rows[number - 1] for number in numbers], numbers, "map")
    return sheet if located else with_positions(sheet, vocabulary)


def _cell(value: object) -> object:
    if value is None or isinstance(value, int | float):
        return value
    return tidy(str(value)) or None
