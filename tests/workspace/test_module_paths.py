"""Modules move between releases, so nothing that is stored may name one."""

import re
import shutil
import sqlite3
import zlib
from contextlib import closing

import pytest

from core.runtime.resources import ROOT
from core.workspace.store import Store

MODULE_PATH = re.compile(r"(core|pages)\.[a-z_]+")


def everything_in(path):
    with closing(sqlite3.connect(path)) as database:
        tables = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        rows = [row for (table,) in tables for row in database.execute(f"SELECT * FROM {table}")]
    return repr([zlib.decompress(cell) if isinstance(cell, bytes) else cell for row in rows for cell in row])


@pytest.mark.parametrize("name", ["workspaces-1.sqlite", "workspaces-1-storm.sqlite"])
def test_a_workspace_written_today_names_no_module(tmp_path, name):
    sample = Store(shutil.copy(ROOT / "tests" / "samples" / name, tmp_path / name))
    old, store = sample.find(sample.recent_local()[0].id), Store(tmp_path / "new.sqlite")
    new, work = store.create(local=True), old.load()
    new.keep(work, before=work)
    for plan in old.plans():
        new.save_plan(plan.name, plan.case, plan.request, plan.decision)

    stored = everything_in(store.path)
    assert "Brisa" in stored and "proof" in stored
    assert not MODULE_PATH.search(stored)
    # A case is stored under the hash of its repr.
    assert not MODULE_PATH.search(repr(work.case))
