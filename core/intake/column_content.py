"""What a column holds, going by its cells: for lists whose headers are missing or say nothing."""

import re
from collections.abc import Callable, Iterable
from itertools import pairwise

from ..case.name_lookup import Directory
from ..sheets.cell import CellError, shown
from ..sheets.header_rows import is_number
from ..sheets.sheet import Sheet

_SAMPLE = 200
_DEGREES = re.compile(r"[-+]?[0-9]{1,3}[.,][0-9]+")
_CODE = re.compile(r"0[0-9][0-9 -]*")
_WORD = re.compile(r"[^\W\d_]{2}")


def sample(sheet: Sheet, index: int) -> list[object]:
    """Cells from the whole length of the column, none blank."""
    filled = [row[index] for row in sheet.rows if row[index] is not None]
    return filled[:: len(filled) // _SAMPLE + 1]


def share_of(cells: Iterable[object], fits: Callable[[object], object]) -> float:
    verdicts = [bool(fits(cell)) for cell in cells]
    return sum(verdicts) / len(verdicts) if verdicts else 0


def holds_numbers(sheet: Sheet, index: int) -> bool:
    """With or without a unit."""
    return share_of(sample(sheet, index), lambda cell: is_number(cell) or _is_amount(shown(cell))) > 0.5


def holds_words(sheet: Sheet, index: int) -> bool:
    words = share_of(sample(sheet, index), lambda cell: _WORD.search(shown(cell)))
    return words > 0.8 and not holds_numbers(sheet, index)


def holds_row_numbers(sheet: Sheet, index: int) -> bool:
    cells = [shown(cell) for cell in sheet.cells(index)]
    return len(cells) > 1 and cells == [str(number) for number in range(1, len(cells) + 1)]


def holds_codes(sheet: Sheet, index: int) -> bool:
    """Such as 01001, or 01 001: no amount starts with a zero."""
    texts = [shown(cell) for cell in sheet.cells(index)]
    return len(set(texts)) == len(texts) and any(map(_CODE.fullmatch, texts))


def holds_names_in(directory: Directory, sheet: Sheet, index: int) -> bool:
    """Numbers do not count: any small amount is some place's id."""
    cells = sample(sheet, index)
    return share_of(cells, lambda cell: not is_number(cell) and knows(directory, shown(cell))) >= 0.5


def knows(directory: Directory, text: str) -> str | None:
    """The one id that the text refers to."""
    try:
        return directory.find(text)
    except CellError:
        return None


def position_columns(sheet: Sheet, among: Iterable[int]) -> dict[str, int]:
    """Two columns of decimal degrees side by side. Latitude is the first, unless it cannot be."""

    def reach(index: int) -> float:
        texts = [shown(cell) for cell in sample(sheet, index)]
        degrees = [abs(float(text.replace(",", "."))) for text in texts if _DEGREES.fullmatch(text)]
        return max(degrees) if len(degrees) > len(texts) / 2 else 360

    for first, second in pairwise(among):
        if second == first + 1 and max(reach(first), reach(second)) <= 180:
            return {"lat": first, "lon": second} if reach(first) <= 90 else {"lat": second, "lon": first}
    return {}


def _is_amount(text: str) -> bool:
    amount, _space, unit = text.rpartition(" ")
    return is_number(amount) and unit.isalpha()
