"""Format 1 with a forecast in it, and the adaptive plans. The samples are never written again."""

import shutil
from dataclasses import replace

import pytest

from core.case.files.reading import read_case
from core.optimize.request import Request
from core.optimize.solve import plan_from
from core.runtime.resources import ROOT
from core.storm.apply_forecast import without_forecast
from core.storm.closures import NO_CLOSING
from core.storm.impact import Impact
from core.workspace.store import Store
from tests.support import three_towns
from tests.support.advisories import ADVISORY, NEXT_ADVISORY, read

SAMPLES = ROOT / "tests" / "samples"
IMPACT = Impact(((40.0, 0.5), (80.0, 1.0)), cut_off_kt=None, closing=NO_CLOSING)
REQUESTS = {
    "Guarantee": Request(adaptive=True, outages=1, gamma=1, time_limit=30.0, gap=0.001),
    "Cautious": Request(approach="sb", adaptive=True, equity=True, caution=0.5),
}


@pytest.fixture
def workspace(tmp_path):
    store = Store(shutil.copy(SAMPLES / "workspaces-1-storm.sqlite", tmp_path / "copy.sqlite"))
    return store.find(store.recent_local()[0].id)


def test_the_forecast_opens_whole(workspace):
    work = workspace.load()
    assert (work.entries.storm.loaded, work.entries.storm.impact) == (read(NEXT_ADVISORY), IMPACT)
    assert work.entries.storm.earlier == [replace(read(ADVISORY), earlier=None)]
    assert (work.entries.dispatch_from, work.entries.dispatch_equity, work.reopened) == (
        "held",
        True,
        "Cautious",
    )
    assert work.case.settings.advisory == "Zelma, advisory 7"
    assert without_forecast(work.case) == three_towns()
    assert read_case(SAMPLES / "format-1" / "forecast.zip") == work.case


def test_adaptive_plans_open_as_they_were_decided(workspace):
    saved = {each.name: each for each in workspace.plans()}
    assert {name: each.request for name, each in saved.items()} == REQUESTS
    guarantee, cautious = (plan_from(saved[n].case, saved[n].request, saved[n].decision) for n in REQUESTS)
    assert (guarantee.guaranteed, guarantee.stock, guarantee.objective) == (True, {"A": 25, "B": 25}, 35)
    assert cautious.objective == pytest.approx(cautious.bound, abs=1e-4)
