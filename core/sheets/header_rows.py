"""Which rows at the top of a table are its headers: none, one, or two levels."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from statistics import median_low

from .cell import NO_VALUE, fold, shown
from .coordinates import hemisphere_in
from .expected_tables import Vocabulary
from .position_cells import is_position
from .sheet import Row
from .unit_names import is_currency, terms

_HXL_TAG = re.compile(r"#[a-z]\w*( ?\+\w+)*")
_NUMBER = re.compile(r"[-+$€ ]*[0-9][0-9.,' ]*[%$€]?")
_QUANTITY = re.compile(r"[-+$€ ]*[0-9][0-9.,' ]*(?:(?P<unit>[A-Za-z]+)|:[0-9:]+|[°ºª˚].*)")
_YEAR = "(19|20)[0-9]{2}"
_CODE = re.compile(r"[A-Z][A-Z0-9]+|[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)+")
_UNIT_ROW_WORDS = {
    *("per", "in", "en", "de", "unit", "unidad", "text", "texto", "number", "numero", "mm"),
    *(
        "mxn",
        "usd",
        "eur",
        "pesos",
        "deg",
        "degrees",
        "grados",
        "decimal",
        "decimales",
        "north",
        "east",
        "utc",
    ),
}


@dataclass(frozen=True)
class Heading:
    """Rows before `top` are titles, and the data starts at `end`. With no header row the two are equal."""

    top: int
    end: int
    headers: Sequence[str]
    subheaders: Sequence[str] = ()


def filled(row: Row) -> list[object]:
    return [cell for cell in row if cell is not None]


def is_number(cell: object) -> bool:
    return isinstance(cell, int | float) or (isinstance(cell, str) and bool(_NUMBER.fullmatch(cell)))


def is_tags(cells: list[object]) -> bool:
    return len(cells) > 1 and all(isinstance(cell, str) and _HXL_TAG.fullmatch(cell) for cell in cells)


def find_heading(lines: Sequence[tuple[int, Row]], vocabulary: Vocabulary, name: str) -> Heading:
    """`lines` are the first rows that hold something in the sheet of this `name`, with their numbers."""
    rows = [row for _number, row in lines]
    at = _likeliest(rows, vocabulary)
    known = vocabulary.recognised(rows[at])
    # A town may be called “Centro”. The case's own tables have headers, and ids may be among them.
    by_chance = known == 1 and not vocabulary.table_named(name) and _has_amounts(rows[at])
    if (not known or by_chance) and _is_data(rows[at], rows[at + 1 :]):
        return Heading(at, at, [""] * len(rows[at]))
    top, end, headers = at, at + 1, _texts(rows[at])
    second: list[str] = []
    if end < len(rows) and _is_lower_level(rows[at], rows[end], rows[end + 1 :], vocabulary):
        headers, second = _under(headers, _texts(rows[end]))
        end += 1
    elif (
        at
        and lines[at - 1][0] + 1 == lines[at][0]
        and _is_upper_level(_texts(rows[at - 1]), headers, rows[end:])
    ):
        headers, second = _over(headers, _texts(rows[at - 1]))
        top -= 1
    if end < len(rows) and is_tags(filled(rows[end])):
        second = [
            " ".join(pair).strip() if _is_unit(pair[0]) else pair[1]
            for pair in _pairs(second, _texts(rows[end]))
        ]
        end += 1
    return Heading(top, end, headers, second)


def _texts(row: Row) -> list[str]:
    return list(map(shown, row))


def _pairs(first: Sequence[str], second: Sequence[str]) -> list[tuple[str, str]]:
    return list(zip_longest(first, second, fillvalue=""))


def _likeliest(rows: Sequence[Row], vocabulary: Vocabulary) -> int:
    cells = [filled(row) for row in rows]
    scores = [0 if is_tags(each) else vocabulary.recognised(each) for each in cells]
    if max(scores) > 1:
        return scores.index(max(scores))
    for position, each in enumerate(cells[1:]):
        if is_tags(each):
            return position
    # With few known headers, go by shape: titles are narrow, and the data starts with the first numbers.
    usual = median_low(map(len, cells))
    wide = [position for position, each in enumerate(cells) if len(each) > max(1, usual / 2)]
    for position in wide:
        if scores[position]:
            return position
        if any(map(_is_figure, cells[position])):
            break
    return wide[0] if wide else scores.index(max(scores))


def _is_figure(cell: object) -> bool:
    if not isinstance(cell, str):
        return cell is not None
    quantity = _QUANTITY.fullmatch(cell)
    return is_number(cell) or bool(quantity and _is_unit(quantity["unit"] or "t")) or is_position(cell)


def _is_no_value(cell: object) -> bool:
    return shown(cell).casefold() in NO_VALUE


def _figure_columns(body: Sequence[Row]) -> list[int]:
    columns = ([cell for cell in filled(each) if not _is_no_value(cell)] for each in zip_longest(*body[:10]))
    return [at for at, cells in enumerate(columns) if 2 * sum(map(_is_figure, cells)) > len(cells)]


def _is_data(row: Row, body: Sequence[Row]) -> bool:
    """Whether a row that names no known column looks like the rows below it."""
    columns = _figure_columns(body or [row])
    if not columns:
        # A lone column of names: a header taken for a name is reported, but a name taken for a header is lost.
        return all(len(filled(each)) == 1 for each in (row, *body))
    figures = [row[at] for at in columns if at < len(row) and row[at] is not None]
    figures = [cell for cell in figures if not _is_no_value(cell)]
    if not figures or not all(map(_is_figure, figures)):
        return False
    # Numbers do head the columns of a matrix, and of a series of years.
    firsts = {shown(each[0]) for each in body}
    matrix = (row[0] is None and "" not in firsts) or (
        len(figures) > 1 and firsts.issuperset(map(shown, figures))
    )
    years = [int(text) for text in map(shown, figures) if re.fullmatch(_YEAR, text)]
    series = len(years) == len(figures) > 1 and all(0 < abs(b - a) <= 12 for a, b in pairwise(years))
    return not (body and (matrix or series))


def _has_amounts(row: Row) -> bool:
    """As against no figures, or those that head columns: a year, or ids in order."""
    figures = [shown(cell) for cell in row if _is_figure(cell)]
    if not all(map(str.isdecimal, figures)):
        return True
    if len(figures) == 1:
        return not re.fullmatch(_YEAR, figures[0])
    return any(float(first) >= float(second) for first, second in pairwise(figures))


def _is_unit(text: str) -> bool:
    known = all(
        term.measure or term.text in _UNIT_ROW_WORDS or _is_money(term.text, text) for term in terms(text)
    )
    return bool(text) and (
        known or any(hemisphere_in(text, kind) for kind in ("latitude", "longitude") if len(text) < 8)
    )


def _is_money(word: str, text: str) -> bool:
    return word.upper() in text and is_currency(word.upper())


def _is_lower_level(header: Row, row: Row, body: Sequence[Row], vocabulary: Vocabulary) -> bool:
    """Only plain evidence counts, or a first row with a slip in it would be dropped and not reported."""
    pairs = [(above, text) for above, text in _pairs(_texts(header), _texts(row)) if text and text != above]
    texts = [text for _above, text in pairs]
    if not texts or is_tags(filled(row)) or any(map(_is_figure, row)):
        return False
    if body and all(map(_is_unit, texts)) and not NO_VALUE.issuperset(texts):
        return True
    figures = [shown(row[at]) for at in _figure_columns(body) if at < len(row) and row[at] is not None]
    if not figures or any(map(_is_no_value, figures)):
        return False
    coded = all(map(_CODE.fullmatch, texts)) and len(set(texts)) == len(texts)
    spanned = any(not above for above, _text in pairs) and (len(texts) < len(filled(body[0])))
    return (
        spanned
        or (coded and (len(figures) > 1 or any("_" in text for text in texts)))
        or vocabulary.recognised(texts) >= min(2, len(texts))
        or (all(map(_is_unit, figures)) and (len(figures) > 1 or vocabulary.recognised(texts) > 0))
    )


def _is_upper_level(above: list[str], headers: list[str], body: Sequence[Row]) -> bool:
    """As against a title, or a line such as “Date: 3 May”."""
    used = [at for at, text in enumerate(above) if text]
    table = {at for row in (headers, *body) for at, cell in enumerate(row) if cell not in (None, "")}
    if not table.issuperset(used) or any(above[at].endswith(":") or _is_figure(above[at]) for at in used):
        return False
    below = [header for text, header in _pairs(above, headers) if text]
    if len(used) == 1:
        return used[0] > min(table) and (not below[0] or _is_unit(below[0]))
    has_spans = used[-1] - min(table) >= len(used)
    return has_spans or not all(below) or len(used) == len(table)


def _spread(groups: Sequence[str]) -> list[str]:
    """A group's name is written over its first column alone."""
    spread = list(groups)
    for at in range(1, len(spread)):
        spread[at] = spread[at] or spread[at - 1]
    return spread


def _under(headers: list[str], lower: list[str]) -> tuple[list[str], list[str]]:
    pairs = _pairs(headers, lower)
    groups = _spread([header for header, _text in pairs])
    second = ["" if text == header else text for header, text in pairs]
    shared = Counter(group for group, text in zip(groups, second, strict=True) if text)
    joined = [
        f"{group} {text}".strip() if text and (shared[group] > 1 or not header) else header
        for (header, _text), group, text in zip(pairs, groups, second, strict=True)
    ]
    return joined, second


def _over(headers: list[str], upper: list[str]) -> tuple[list[str], list[str]]:
    pairs = _pairs(headers, upper)
    repeated = Counter(map(fold, headers))
    names, second = [], []
    for (header, text), group in zip(pairs, _spread([text for _header, text in pairs]), strict=True):
        grouped = bool(header) and group != header
        names.append(
            f"{group} {header}".strip() if grouped and repeated[fold(header)] > 1 else header or text
        )
        second.append(group if grouped else "")
    return names, second
