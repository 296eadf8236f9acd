"""Workspaces. Knowing an id is the only way into one, so ids are long and random."""

import secrets
import sqlite3
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from ..case.model import Case
from ..optimize.request import Request
from ..optimize.results import Decision
from ..runtime.cache import Memory
from ..wording.i18n import Text
from ..wording.problems import InputError
from . import serialization
from .contents import SavedPlan, Work
from .database import migrate, transaction

UNDO_STEPS = 50
_STATE = "current_case, original_case, request, entries, reopened"

_cases: Memory[Case] = Memory(64, lambda case: case.footprint)


@dataclass(frozen=True)
class Recent:
    id: str
    title: str
    changed_at: datetime


class Store:
    def __init__(self, path: Path) -> None:
        self.path = path
        migrate(path)

    def create(self, *, local: bool) -> "Workspace":
        """Only a `local` workspace, made by someone at this computer, is ever listed."""
        workspace_id, now = secrets.token_urlsafe(16), datetime.now(UTC)
        with transaction(self.path, write=True) as database:
            values = workspace_id, local, now.isoformat()
            database.execute("INSERT INTO workspaces (id, is_local, changed_at) VALUES (?, ?, ?)", values)
        return Workspace(self.path, workspace_id)

    def find(self, workspace_id: str) -> "Workspace | None":
        with transaction(self.path) as database:
            found = database.execute("SELECT 1 FROM workspaces WHERE id = ?", (workspace_id,)).fetchone()
        return Workspace(self.path, workspace_id) if found else None

    def recent_local(self, most: int = 20) -> list[Recent]:
        query = "SELECT * FROM workspaces WHERE is_local AND revision > 0 ORDER BY changed_at DESC LIMIT ?"
        with transaction(self.path) as database:
            rows = database.execute(query, (most,)).fetchall()
        return [Recent(row["id"], row["title"], datetime.fromisoformat(row["changed_at"])) for row in rows]


@dataclass(frozen=True)
class Workspace:
    path: Path
    id: str

    def revision(self) -> int:
        """Counts the changes, so that a tab can tell when another has made one."""
        with transaction(self.path) as database:
            return int(self._row(database)["revision"])

    def load(self) -> Work | None:
        """None until something is stored."""
        with transaction(self.path) as database:
            row = self._row(database)
            return self._work(database, row) if row["revision"] else None

    def keep(self, work: Work, before: Work | None = None) -> int:
        """Store `work` and return the new revision. `undo` will go back to `before`."""
        with transaction(self.path, write=True) as database:
            if before is not None:
                values = self.id, *self._state(database, before)
                database.execute(
                    f"INSERT INTO history (workspace, {_STATE}) VALUES (?, ?, ?, ?, ?, ?)", values
                )
            return self._make_current(database, work)

    def can_undo(self) -> bool:
        with transaction(self.path) as database:
            return self._last_step(database) is not None

    def undo(self) -> None:
        with transaction(self.path, write=True) as database:
            if step := self._last_step(database):
                database.execute("DELETE FROM history WHERE step = ?", (step["step"],))
                self._make_current(database, self._work(database, step))

    def save_plan(self, name: str, case: Case, request: Request, decision: Decision) -> None:
        name = name.strip()
        if not name:
            raise InputError([Text("The plan has no name. Type one.")])
        with transaction(self.path, write=True) as database:
            inputs = (
                self._keep_case(database, case),
                serialization.pack(request),
                serialization.pack(decision),
            )
            values = self.id, name, datetime.now(UTC).isoformat(), *inputs
            if not database.execute("INSERT OR IGNORE INTO plans VALUES (?, ?, ?, ?, ?, ?)", values).rowcount:
                problem = Text("A plan named “{name}” is already saved. Choose another name.", name=name)
                raise InputError([problem])

    def delete_plan(self, name: str) -> None:
        with transaction(self.path, write=True) as database:
            database.execute("DELETE FROM plans WHERE workspace = ? AND name = ?", (self.id, name))

    def plans(self) -> list[SavedPlan]:
        """The newest first."""
        query = "SELECT * FROM plans WHERE workspace = ? ORDER BY rowid DESC"
        with transaction(self.path) as database:
            return [
                SavedPlan(
                    row["name"],
                    datetime.fromisoformat(row["saved_at"]),
                    self._case(database, row["planned_case"]),
                    serialization.unpack_request(row["request"]),
                    serialization.unpack_decision(row["decision"]),
                )
                for row in database.execute(query, (self.id,)).fetchall()
            ]

    def _row(self, database: sqlite3.Connection) -> sqlite3.Row:
        query = "SELECT * FROM workspaces WHERE id = ?"
        row: sqlite3.Row = database.execute(query, (self.id,)).fetchone()
        return row

    def _last_step(self, database: sqlite3.Connection) -> sqlite3.Row | None:
        query = "SELECT * FROM history WHERE workspace = ? ORDER BY step DESC"
        step: sqlite3.Row | None = database.execute(query, (self.id,)).fetchone()
        return step

    def _make_current(self, database: sqlite3.Connection, work: Work) -> int:
        values = *self._state(database, work), work.case.settings.name, datetime.now(UTC).isoformat(), self.id
        database.execute(
            f"UPDATE workspaces SET ({_STATE}, title, changed_at) = (?, ?, ?, ?, ?, ?, ?), "
            "revision = revision + 1 WHERE id = ?",
            values,
        )
        self._forget_the_oldest(database)
        return int(self._row(database)["revision"])

    def _forget_the_oldest(self, database: sqlite3.Connection) -> None:
        database.execute(
            """DELETE FROM history WHERE step IN (
                SELECT step FROM history WHERE workspace = ? ORDER BY step DESC LIMIT -1 OFFSET ?)""",
            (self.id, UNDO_STEPS),
        )
        database.execute(
            """DELETE FROM cases WHERE workspace = :id AND fingerprint NOT IN (
                SELECT current_case FROM workspaces WHERE id = :id
                UNION SELECT original_case FROM workspaces WHERE id = :id
                UNION SELECT current_case FROM history WHERE workspace = :id
                UNION SELECT original_case FROM history WHERE workspace = :id
                UNION SELECT planned_case FROM plans WHERE workspace = :id)""",
            {"id": self.id},
        )

    def _state(self, database: sqlite3.Connection, work: Work) -> tuple[str | None, ...]:
        cases = (self._keep_case(database, case) for case in (work.case, work.original))
        return *cases, serialization.pack(work.request), serialization.pack(work.entries), work.reopened

    def _work(self, database: sqlite3.Connection, row: sqlite3.Row) -> Work:
        case, original = (self._case(database, row[column]) for column in ("current_case", "original_case"))
        request, entries = (
            serialization.unpack_request(row["request"]),
            serialization.unpack_entries(row["entries"]),
        )
        return Work(case, original, request, entries, row["reopened"])

    def _keep_case(self, database: sqlite3.Connection, case: Case) -> str:
        key = self.id, case.fingerprint
        if not database.execute(
            "SELECT 1 FROM cases WHERE workspace = ? AND fingerprint = ?", key
        ).fetchone():
            database.execute("INSERT INTO cases VALUES (?, ?, ?)", (*key, serialization.pack_case(case)))
        return case.fingerprint

    def _case(self, database: sqlite3.Connection, fingerprint: str) -> Case:
        def read() -> Case:
            query = "SELECT content FROM cases WHERE workspace = ? AND fingerprint = ?"
            return serialization.unpack_case(
                database.execute(query, (self.id, fingerprint)).fetchone()["content"]
            )

        return _cases.recall(fingerprint, read)
