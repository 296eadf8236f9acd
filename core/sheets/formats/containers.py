"""The sheets in a file, an archive or a folder. The content tells the kind of file, not the extension."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path, PurePosixPath

from ...wording.i18n import Text
from ...wording.problems import InputError, Problem
from ..expected_tables import Vocabulary
from ..sheet import Sheet
from ..size_limits import check_contents, check_file_count, check_file_size
from .delimited import read_delimited
from .encoding import decode
from .geojson import is_json, read_geojson
from .kml import is_kml, read_kml
from .map_features import feature_sheet
from .merged_and_hidden import Grid, tables_in
from .ods import read_ods

_ZIP, _XLS = b"PK", b"\xd0\xcf\x11\xe0"
# For the files in a folder or a zip. One chosen by itself is known by its content.
_TABLE_SUFFIXES = "csv", "tsv", "tab", "txt", "xlsx", "xlsm", "xlsb", "xls", "ods", "geojson", "kml", "kmz"


def read_sheets(name: str, data: bytes, vocabulary: Vocabulary) -> tuple[Sheet, ...]:
    """Every sheet that holds something, from a CSV file, a workbook, a map or a zip of them."""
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
    return path.suffix.lower()[1:] in _TABLE_SUFFIXES and not left_by_system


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
        from .excel import read_xls

        with _unpacking(name):
            return _named(stem, tables_in(read_xls(data), vocabulary), vocabulary)
    if not (data.startswith(_ZIP) and data[2:4] in (b"\x03\x04", b"\x05\x06")):
        return [_text_file(stem, data, vocabulary)]
    with _unpacking(name), zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_contents(name, [entry.file_size for entry in archive.infolist()])
        if (grids := _workbook(name, data, archive)) is not None:
            return _named(stem, tables_in(grids, vocabulary), vocabulary)
        files = [file for file in archive.namelist() if _may_be_table(file)]
        files = [file for file in files if not nested or file.lower().endswith(".kml")]
        check_file_count(name, len(files))
        # A KMZ is a zip whose map is always called doc.kml.
        members = [(f"{stem}.kml" if file == "doc.kml" else file, _part(archive, file)) for file in files]
        check_contents(name, [_unpacked_size(content) for _name, content in members])
    if nested:
        return [_text_file(_path(file).stem, content, vocabulary) for file, content in members]
    return [sheet for member in members for sheet in _member(*member, vocabulary)]


def _part(archive: zipfile.ZipFile, file: str) -> bytes:
    if file not in archive.NameToInfo:
        return b""
    # Reading no further than the declared size keeps a false one from filling the memory.
    return archive.open(file).read(archive.getinfo(file).file_size)


def _workbook(name: str, data: bytes, archive: zipfile.ZipFile) -> list[Grid] | None:
    # Their libraries are slow to load, and a case in CSV files has no use for them.
    from .excel import read_xlsx
    from .xlsb import WORKBOOK, read_xlsb

    files = archive.namelist()
    if WORKBOOK in files:
        return read_xlsb(name, _repacked(archive), partial(_part, archive))
    if "[Content_Types].xml" in files:
        return read_xlsx(data)
    if "content.xml" in files:
        return read_ods(name, _repacked(archive), _part(archive, "content.xml"))
    return None


def _repacked(archive: zipfile.ZipFile) -> bytes:
    """For calamine, which would unpack a file past the size that was declared and checked."""
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as copy:
        for file in dict.fromkeys(archive.namelist()):
            copy.writestr(file, _part(archive, file))
    return out.getvalue()


def _text_file(name: str, data: bytes, vocabulary: Vocabulary) -> Sheet:
    text, doubt = decode(data)
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if is_json(text):
        sheet = feature_sheet(name, read_geojson(name, text), vocabulary)
    elif is_kml(text):
        sheet = feature_sheet(name, read_kml(name, text), vocabulary)
    else:
        sheet = read_delimited(name, text, vocabulary)
    return replace(sheet, warnings=(Problem(doubt, name), *sheet.warnings)) if doubt else sheet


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
