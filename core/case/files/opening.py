"""Opening a file as sheets, with the case format's tables and headers as the guide."""

from pathlib import Path

from ...sheets.expected_tables import Vocabulary
from ...sheets.formats import containers
from ...sheets.sheet import Sheet
from ..schema import OBSERVED, STOCK, TABLES

VOCABULARY = Vocabulary(tuple(TABLES.values()), (STOCK, OBSERVED))
table_named = VOCABULARY.table_named


def read_sheets(name: str, data: bytes) -> tuple[Sheet, ...]:
    return containers.read_sheets(name, data, VOCABULARY)


def read_path(path: Path) -> tuple[Sheet, ...]:
    return containers.read_path(path, VOCABULARY)
