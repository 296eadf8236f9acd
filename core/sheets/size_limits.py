"""The largest input that Acopio accepts: well above real use, and small enough to refuse quickly."""

from ..i18n import Text
from ..problems import InputError, Problem

MAX_ROWS = 2_000_000
MAX_CELLS = 15_000_000
MAX_TEXT = 1_000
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
