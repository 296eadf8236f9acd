"""CSV and its relatives."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import cast

from ...wording.i18n import Text
from ...wording.problems import InputError, Problem
from ..cell import tidy
from ..expected_tables import Vocabulary
from ..sheet import Origin, Sheet
from ..size_limits import MAX_FILE_MB, MB, check_extent
from ..table_finder import HEADER_WITHIN, find_table
from ..write_csv import unguard

# The comma is last because it loses ties: it is also a decimal mark.
_DELIMITERS: tuple[Origin, ...] = ("\t", ";", "|", ",")
_SEP_LINE = re.compile(r'"?sep=([,;\t|])"?[,;\t ]*(?:\r\n|\r|\n)', re.IGNORECASE)
_FORCED_TEXT = re.compile(r'="([^"]*)"')

# The outline of a district, as WKT, is longer than the module's own limit.
csv.field_size_limit(MAX_FILE_MB * MB)


def read_delimited(name: str, text: str, vocabulary: Vocabulary) -> Sheet:
    if "\x00" in text or text.lstrip().startswith(("%PDF", "<", "{")):
        raise InputError([Problem(Text("This file is not a table. Save it as CSV or as .xlsx."), name)])
    if declared := _SEP_LINE.match(text):
        # Excel hides this line, so it is not counted as a row.
        text, delimiter = text[declared.end() :], cast(Origin, declared[1])
    else:
        start = text[:200_000]
        delimiter = max(_DELIMITERS, key=lambda candidate: _fitness(start, candidate, vocabulary))
    check_extent(name, max(text.count("\n"), text.count("\r")), text.count(delimiter))
    rows = [[_cell(field) if field else None for field in row] for row in _split(name, text, delimiter)]
    return find_table(name, rows, delimiter, vocabulary)


def _reader(text: str, delimiter: str, *, strict: bool = False) -> Iterator[list[str]]:
    return csv.reader(
        io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict
    )


def _fitness(text: str, delimiter: str, vocabulary: Vocabulary) -> tuple[int, int]:
    """How many known headers the delimiter reveals, then how many rows it splits alike."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(row for row in islice(_reader(text, delimiter), HEADER_WITHIN) if len(row) > 1)
    return max(map(vocabulary.recognised, rows), default=0), max(Counter(map(len, rows)).values(), default=0)


def _split(name: str, text: str, delimiter: str) -> list[list[str]]:
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(_reader(text, delimiter, strict=True))
        return rows
    # A stray quotation mark is harmless unless it swallows the rows after it.
    with suppress(csv.Error):
        lenient = list(_reader(text, delimiter))
        if not any("\n" in field or "\r" in field for row in lenient[len(rows) :] for field in row):
            return lenient
    message = Text("A quotation mark opens here and is not closed. Close it or remove it.")
    raise InputError([Problem(message, name, len(rows) + 1)])


def _cell(field: str) -> str | None:
    if forced := _FORCED_TEXT.fullmatch(field):
        field = forced[1]
    return tidy(unguard(field)) or None
