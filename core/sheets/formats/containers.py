"""The sheets in a file, an archive or a folder. The content tells the kind of file, not the extension."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path, PurePosixPath

from ...i18n import Text
from ...problems import InputError, Problem
from ..sheet import Sheet
from ..size_limits import check_contents, check_file_count, check_file_size
from ..vocabulary import Vocabulary
from .delimited import read_delimited
from .workbooks import read_xls, read_xlsx

_ZIP, _XLS = b"PK", b"\xd0\xcf\x11\xe0"
_SUFFIXES = {".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls"}


def read_sheets(name: str, data: bytes, vocabulary: Vocabulary) -> tuple[Sheet, ...]:
    """Every sheet that holds something, from a CSV file, a workbook or a zip of either."""
    return _not_empty(name, _file(name, data, vocabulary, nested=False), vocabulary)


def read_path(path: Path, vocabulary: Vocabulary) -> tuple[Sheet, ...]:
    try:
        if not path.is_dir():
            return read_sheets(path.name, _bytes(path), vocabulary)
        files = sorted(file for file in path.iterdir() if _may_be_table(file.name) and file.is_file())
        check_file_count(str(path), len(files))
        check_contents(str(path), [file.stat().st_size for file in files])
        return _not_empty(
            str(path),
            [sheet for file in files for sheet in _member(file.name, _bytes(file), vocabulary)],
            vocabulary,
        )
    except (OSError, ValueError) as error:
        message = Text(
            "“{path}” cannot be opened. Check that it exists and that you may read it.", path=str(path)
        )
        raise InputError([message]) from error


def _bytes(path: Path) -> bytes:
    check_file_size(path.name, path.stat().st_size)
    return path.read_bytes()


def _not_empty(name: str, sheets: list[Sheet], vocabulary: Vocabulary) -> tuple[Sheet, ...]:
    # An empty sheet named as a table is kept, so that the user hears of it.
    if not all(sheet.blank for sheet in sheets):
        return tuple(sheet for sheet in sheets if not sheet.blank or vocabulary.table_named(sheet.name))
    raise InputError(
        [Problem(Text("It holds no table. Choose CSV files, a zip of them, or a workbook."), name)]
    )


def _path(name: str) -> PurePosixPath:
    return PurePosixPath(name.replace("\\", "/"))


def _may_be_table(name: str) -> bool:
    path = _path(name)
    left_by_system = path.name.startswith((".", "~$")) or "__MACOSX" in path.parts
    return path.suffix.lower() in _SUFFIXES and not left_by_system


@contextmanager
def _unpacking(name: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    # The libraries raise errors of many unrelated kinds for a damaged file.
    except Exception as error:
        message = Text("The file is damaged or has a password. Save it again as .xlsx or CSV, without one.")
        raise InputError([Problem(message, name)]) from error


def _file(name: str, data: bytes, vocabulary: Vocabulary, *, nested: bool) -> list[Sheet]:
    check_file_size(name, len(data))
    stem = _path(name).stem
    if data.startswith(_XLS):
        with _unpacking(name):
            return _named(stem, read_xls(data, vocabulary), vocabulary)
    if not (data.startswith(_ZIP) and data[2:4] in (b"\x03\x04", b"\x05\x06")):
        return [read_delimited(stem, data, vocabulary)]
    with _unpacking(name), zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_contents(name, [entry.file_size for entry in archive.infolist()])
        if "[Content_Types].xml" in archive.namelist():
            return _named(stem, read_xlsx(data, vocabulary), vocabulary)
        entries = [entry for entry in archive.infolist() if not nested and _may_be_table(entry.filename)]
        check_file_count(name, len(entries))
        # Reading no further than the declared size keeps a false one from filling the memory.
        members = [(entry.filename, archive.open(entry).read(entry.file_size)) for entry in entries]
        check_contents(name, [_unpacked_size(content) for _name, content in members])
    return [sheet for member in members for sheet in _member(*member, vocabulary)]


def _unpacked_size(data: bytes) -> int:
    if not zipfile.is_zipfile(io.BytesIO(data)):
        return len(data)
    return sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist())


def _member(name: str, data: bytes, vocabulary: Vocabulary) -> list[Sheet]:
    try:
        return _file(name, data, vocabulary, nested=True)
    except InputError as error:
        return [Sheet(_path(name).stem, errors=error.problems)]


def _named(stem: str, sheets: list[Sheet], vocabulary: Vocabulary) -> list[Sheet]:
    """The only sheet of places.xlsx is `places`, whatever its tab says."""
    filled = [sheet for sheet in sheets if not sheet.blank]
    if len(filled) == 1 and vocabulary.table_named(stem):
        return [replace(filled[0], name=stem)]
    return sheets
