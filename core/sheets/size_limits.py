"""The largest input that Acopio accepts: well above real use, and small enough to refuse quickly."""

import re
from itertools import accumulate

from ..wording.i18n import Text
from ..wording.problems import InputError, Problem

MAX_ROWS = 2_000_000
MAX_CELLS = 15_000_000
MAX_TEXT = 1_000
MAX_DEPTH = 64
MAX_FILES = 200
MAX_FILE_MB = 100
MAX_UNPACKED_MB = 300
MB = 1_000_000


def check_file_size(name: str, size: int) -> None:
    if size > MAX_FILE_MB * MB:
        message = Text(
            "The file is above the limit of {most} MB. Remove what is not needed.", most=MAX_FILE_MB
        )
        raise InputError([Problem(message, name)])


def check_contents(name: str, sizes: list[int]) -> None:
    """For the files in a folder or an archive, before any is read."""
    if sum(sizes) > MAX_UNPACKED_MB * MB:
        message = Text(
            "Its contents are above the limit of {most} MB unpacked. Remove what is not needed.",
            most=MAX_UNPACKED_MB,
        )
        raise InputError([Problem(message, name)])


def check_file_count(name: str, count: int) -> None:
    if count > MAX_FILES:
        message = Text("It holds more than {most} files. Keep only the tables of one case.", most=MAX_FILES)
        raise InputError([Problem(message, name)])


def check_extent(name: str, rows: int, cells: int) -> None:
    if rows > MAX_ROWS or cells > MAX_CELLS:
        message = Text(
            "It is above the limit of {rows:,} rows or {cells:,} cells. Delete unused rows and columns.",
            rows=MAX_ROWS,
            cells=MAX_CELLS,
        )
        raise InputError([Problem(message, name)])


def check_depth(name: str, depth: int) -> None:
    if depth > MAX_DEPTH:
        message = Text(
            "It is nested more than {most} levels deep. Export it again as a plain list.", most=MAX_DEPTH
        )
        raise InputError([Problem(message, name)])


def nesting(text: str, opening: str, closing: str) -> int:
    """How deep the brackets go, found without the recursion that a parser would need."""
    brackets = re.sub(f"[^{re.escape(opening + closing)}]+", "", text)
    return max(accumulate(1 if each in opening else -1 for each in brackets), default=0)
