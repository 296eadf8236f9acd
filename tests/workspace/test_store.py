import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from core.case.model import Disruption
from core.optimize.request import Request
from core.optimize.solve import plan_from, solve
from core.runtime.resources import ROOT
from core.wording.problems import InputError
from core.workspace.contents import Entries, Work
from core.workspace.database import FORMAT, StorageError
from core.workspace.store import UNDO_STEPS, Store
from tests.support import three_towns, with_hostile_names
from tests.support.random_cases import random_case

ENTRIES = Entries(held=(("A", 12.5),), observed=(("C", 33.0),), damage=(Disruption("B", 0.5, True),))


@pytest.fixture
def store(tmp_path):
    return Store(tmp_path / "new" / "workspaces.sqlite")


def work(**settings):
    return Work(with_hostile_names(three_towns(**settings)), three_towns(), Request(approach="sb"), ENTRIES)


def test_work_comes_back_whole_from_a_reopened_file(store, odile):
    for case in (
        odile,
        replace(odile, lanes=None),
        *(random_case(seed, disruptions=True) for seed in range(10)),
    ):
        workspace, kept = store.create(local=True), replace(work(), case=case, reopened="x")
        workspace.keep(kept)
        assert Store(store.path).find(workspace.id).load() == kept


def test_workspaces_are_apart_and_only_local_ones_are_listed(store):
    mine, theirs, unused = store.create(local=True), store.create(local=False), store.create(local=True)
    mine.keep(work(name="Mine"))
    theirs.keep(work(name="Theirs"), before=work())
    theirs.save_plan("Secret", three_towns(), Request(), solve(three_towns(), Request()).decision)

    assert [(recent.id, recent.title) for recent in store.recent_local()] == [(mine.id, "Mine")]
    assert (mine.plans(), mine.can_undo(), unused.load()) == ([], False, None)
    assert store.find("' OR 1=1 --") is None
    assert len(mine.id) >= 22


def test_undo_goes_back_a_bounded_number_of_steps_and_spares_saved_plans(store):
    workspace, first = store.create(local=True), work(donations=0.0)
    workspace.save_plan("First", first.case, first.request, solve(first.case, first.request).decision)
    last = UNDO_STEPS + 5
    for step in range(last):
        workspace.keep(work(donations=step + 1.0), before=work(donations=float(step)))
    workspace.undo()
    assert workspace.load() == work(donations=last - 1.0)
    while workspace.can_undo():
        workspace.undo()
    assert workspace.load() == work(donations=5.0)
    assert workspace.plans()[0].case == first.case
    with closing(sqlite3.connect(store.path)) as database:
        assert database.execute("SELECT count(*) FROM cases").fetchone() == (3,)


@pytest.mark.parametrize("request_", [Request(equity=True), Request(approach="sb")])
def test_a_saved_plan_reopens_as_it_was_decided(store, request_):
    workspace, plan = store.create(local=True), solve(three_towns(), request_)
    workspace.save_plan(" '); DROP TABLE plans; -- ", three_towns(), request_, plan.decision)
    (saved,) = workspace.plans()
    reopened = plan_from(saved.case, saved.request, saved.decision)
    assert saved.name == "'); DROP TABLE plans; --"
    assert (reopened.decision, reopened.flows, reopened.cost) == (plan.decision, plan.flows, plan.cost)


def test_a_name_in_use_is_never_overwritten(store):
    workspace, decision = store.create(local=True), solve(three_towns(), Request()).decision
    workspace.save_plan("A", three_towns(), Request(), decision)
    for name, remedy in ("A", "another name"), (" ", "no name"):
        with pytest.raises(InputError, match=remedy):
            workspace.save_plan(name, three_towns(donations=1.0), Request(), decision)
    assert workspace.plans()[0].case == three_towns()
    workspace.delete_plan("A")
    assert workspace.plans() == []


def test_a_newer_or_damaged_file_is_refused_and_left_alone(store):
    with closing(sqlite3.connect(store.path)) as database:
        database.execute(f"PRAGMA user_version = {FORMAT + 1}")
    for content, remedy in (
        (store.path.read_bytes(), "Update Acopio"),
        (b"not a database" * 99, "ACOPIO_DATA"),
    ):
        store.path.write_bytes(content)
        with pytest.raises(StorageError, match=remedy):
            Store(store.path)
        assert store.path.read_bytes() == content


def test_the_sample_of_format_1_opens_whole(tmp_path):
    store = Store(shutil.copy(ROOT / "tests/samples/workspaces-1.sqlite", tmp_path / "copy.sqlite"))
    workspace = store.find(store.recent_local()[0].id)
    assert workspace.load() == work(name="Sample")
    plans = {each.name: plan_from(each.case, each.request, each.decision) for each in workspace.plans()}
    assert (plans["CC"].stock, plans["CC"].unmet, plans["SB"].unmet) == ({"A": 20, "B": 30}, 10, 7.5)
    workspace.undo()
    assert workspace.load() == work()
