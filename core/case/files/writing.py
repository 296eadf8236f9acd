"""Writing a case in any of its containers. Each reads back as the same case."""

import io
import zipfile
from pathlib import Path

import pandas as pd

from ...sheets.write_csv import csv_bytes
from ...wording.i18n import Text
from ...wording.problems import InputError
from ..model import Case
from ..schema import TABLES
from .case_to_rows import Rows, case_rows
from .template import workbook_bytes


def write_case_folder(case: Case, path: str | Path) -> None:
    folder, files = Path(path), _csv_files(case)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            (folder / name).write_bytes(content)
        for name in {f"{table}.csv" for table in TABLES} - files.keys():
            # One left by an earlier case would be read as this case's.
            (folder / name).unlink(missing_ok=True)
    except OSError as error:
        message = Text(
            "The case cannot be written to “{path}”. Choose a folder that you may write to.", path=str(path)
        )
        raise InputError([message]) from error


def case_to_zip(case: Case) -> bytes:
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in _csv_files(case).items():
            archive.writestr(name, content)
    return out.getvalue()


def case_to_workbook(case: Case) -> bytes:
    """A sheet of notes in the current language, then a sheet for each table."""
    return workbook_bytes(_worded(case), case.settings.currency)


def _worded(case: Case) -> dict[str, Rows]:
    def word(cell: object) -> object:
        return ("yes" if cell else "no") if isinstance(cell, bool) else cell

    return {
        name: (headers, [[word(cell) for cell in row] for row in rows])
        for name, (headers, rows) in case_rows(case).items()
    }


def _csv_files(case: Case) -> dict[str, bytes]:
    return {
        f"{name}.csv": csv_bytes(pd.DataFrame(rows, columns=headers, dtype=object))
        for name, (headers, rows) in _worded(case).items()
    }
