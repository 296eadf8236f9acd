"""Reading a case from a folder of CSV files, a zip of them, or a workbook."""

import os
from collections.abc import Sequence
from pathlib import Path

from ...runtime.resources import DATA
from ...sheets.sheet import Sheet
from ...wording.i18n import Text
from ...wording.problems import InputError
from ..checks.assembly import case_from_matches
from ..model import Case
from .opening import read_path, read_sheets
from .which_table import match_sheets

_BUILT_IN = DATA / "cases"


def built_in_cases() -> tuple[str, ...]:
    return tuple(sorted(path.name for path in _BUILT_IN.iterdir() if path.is_dir()))


def read_case(source: str | Path) -> Case:
    """`source` is a path, or a built-in case's name. "./odile" and any `Path` are paths."""
    if isinstance(source, str) and source in built_in_cases():
        return _case_from(read_path(_BUILT_IN / source))
    if not source or not os.path.lexists(source):
        message = Text(
            "There is no case at “{path}”. Give a folder, a zip, a workbook, or a built-in case: {names}.",
            path=str(source),
            names=", ".join(built_in_cases()),
        )
        raise InputError([message])
    return _case_from(read_path(Path(source)))


def read_case_bytes(name: str, data: bytes) -> Case:
    """An uploaded zip or workbook."""
    return _case_from(read_sheets(name, data))


def _case_from(sheets: Sequence[Sheet]) -> Case:
    matches, warnings = match_sheets(sheets)
    return case_from_matches([each.in_whole_case() for each in matches], warnings)
