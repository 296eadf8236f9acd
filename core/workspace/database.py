"""The SQLite file that holds every workspace, and its format."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from platformdirs import user_data_path

from ..wording.i18n import Text
from ..wording.problems import AcopioError

# Entry n takes a file from format n to n + 1. Released entries are never edited.
_MIGRATIONS = (
    (
        """CREATE TABLE workspaces (
            id TEXT PRIMARY KEY, is_local INTEGER NOT NULL, changed_at TEXT NOT NULL,
            revision INTEGER NOT NULL DEFAULT 0, title TEXT,
            current_case TEXT, original_case TEXT, request TEXT, entries TEXT, reopened TEXT)""",
        """CREATE TABLE cases (
            workspace TEXT, fingerprint TEXT, content BLOB NOT NULL, PRIMARY KEY (workspace, fingerprint))""",
        """CREATE TABLE history (
            step INTEGER PRIMARY KEY, workspace TEXT NOT NULL,
            current_case TEXT NOT NULL, original_case TEXT NOT NULL,
            request TEXT NOT NULL, entries TEXT NOT NULL, reopened TEXT)""",
        """CREATE TABLE plans (
            workspace TEXT, name TEXT, saved_at TEXT NOT NULL,
            planned_case TEXT NOT NULL, request TEXT NOT NULL, decision TEXT NOT NULL,
            PRIMARY KEY (workspace, name))""",
    ),
)
FORMAT = len(_MIGRATIONS)


class StorageError(AcopioError):
    """The workspace file cannot be read or written."""


def default_path() -> Path:
    folder = os.environ.get("ACOPIO_DATA") or user_data_path("acopio", appauthor=False)
    return Path(folder) / "workspaces.sqlite"


@contextmanager
def transaction(path: Path, *, write: bool = False) -> Iterator[sqlite3.Connection]:
    """All of the block is on disk when it ends, or none of it."""
    try:
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with closing(sqlite3.connect(path, timeout=30, isolation_level=None)) as database:
            database.row_factory = sqlite3.Row
            database.execute("BEGIN IMMEDIATE" if write else "BEGIN")
            yield database
            database.commit()
    except (sqlite3.Error, OSError) as error:
        problem = Text(
            "Your work cannot be kept in “{path}” ({reason}). Check that the disk has room and can be "
            "written to, or set ACOPIO_DATA to another folder.",
            path=str(path),
            reason=str(error),
        )
        raise StorageError([problem]) from error


def migrate(path: Path) -> None:
    with transaction(path, write=True) as database:
        version = database.execute("PRAGMA user_version").fetchone()[0]
        if version > FORMAT:
            problem = Text(
                "“{path}” was written by a newer Acopio. Update Acopio to open it.", path=str(path)
            )
            raise StorageError([problem])
        for statements in _MIGRATIONS[version:]:
            for statement in statements:
                database.execute(statement)
        database.execute(f"PRAGMA user_version = {FORMAT}")
