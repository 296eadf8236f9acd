"""A column's values as printed text, with the decimal points in line."""

import math
from collections.abc import Sequence
from typing import Any

from ...wording.units import current_system, percent
from ..column_headings import MONEY_COLUMNS, SHARE_COLUMNS, TONNE_COLUMNS


def column_cells(column: str, values: Sequence[Any]) -> list[str]:
    if all(isinstance(value, str) for value in values):
        return list(values)
    if column in SHARE_COLUMNS:
        return ["–" if math.isnan(share) else percent(share) for share in values]
    most = _most_decimals(column, [abs(value) for value in values if abs(value) > 0])
    decimals = next(
        n for n in range(most + 1) if not any(abs(round(v, most) - round(v, n)) > 0 for v in values)
    )
    return [_figure(value, decimals, most) for value in values]


def _most_decimals(column: str, sizes: Sequence[float]) -> int:
    if column in MONEY_COLUMNS or column == "tonne_km":
        return 2 if max(sizes, default=0) < 100 else 0
    if column in TONNE_COLUMNS:
        smallest = min(sizes, default=1)
        if current_system() == "us":
            return 0 if smallest >= 1 else 1
        return 1 if smallest >= 1 else 2 if smallest >= 0.1 else 3
    return 0 if column == "km" else 1


def _figure(value: float, decimals: int, most: int) -> str:
    if math.isnan(value):
        return "–"
    if value > 0 and round(value, most) == 0:
        return f"<{10**-most:.{most}f}"
    return f"{value:,.{decimals}f}"
