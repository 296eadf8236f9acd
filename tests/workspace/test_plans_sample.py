"""Plans of every approach, saved before there was a clock. The sample is never written again."""

import shutil

import pytest

from core.case.model import Disruption
from core.optimize.solve import plan_from
from core.runtime.resources import ROOT
from core.workspace.store import Store

# The unmet tonnes and the cost as that release gave them, then the waiting, worked out on paper.
# In these three towns a lane takes as many hours as a tonne costs on it, and the period is 168 h.
SAVED = {
    "known": (40, 140, 10 * 2 + 40 * 168),
    "known, equity": (40, 140, 10 * 2 + 40 * 168),
    "cc": (10, 520, 10 * 2 + 30 * 5 + 10 * 168),
    "cc, equity": (10, 550, 25 / 3 * 2 + 10 / 3 * 10 + 30 * 5 + 10 * 168),
    # Cabo is cut off in the south's scenario, which only the waiting sees.
    "sb": (7.5, 420, 0.75 * (10 * 2 + 10 * 5) + 0.25 * 40 * 168),
    "sb, equity": (7.5, 420, 0.75 * (10 * 2 + 10 * 5) + 0.25 * 40 * 168),
    "adaptive cc": (35, 395, 10 * 2 + 5 * 5 + 35 * 168),
    "adaptive cc, equity": (35, 441.6667, 25 / 6 * 2 + 50 / 3 * 5 + 35 * 168),
    "adaptive sb": (10, 402.5, 0.75 * (10 * 2 + 10 * 5) + 0.25 * 40 * 168),
    "adaptive sb, equity": (10, 402.5, 0.75 * (10 * 2 + 10 * 5) + 0.25 * 40 * 168),
}


def test_every_plan_opens_as_it_was_saved_and_gains_hours(tmp_path):
    store = Store(shutil.copy(ROOT / "tests/samples/workspaces-1-plans.sqlite", tmp_path / "copy.sqlite"))
    workspace = store.find(store.recent_local()[0].id)
    assert workspace.load().entries.damage == (Disruption("C", cut_off=True),)
    plans = {each.name: plan_from(each.case, each.request, each.decision) for each in workspace.plans()}
    assert plans.keys() == SAVED.keys()
    for name, plan in plans.items():
        assert (plan.unmet, plan.cost.total, plan.waiting) == pytest.approx(SAVED[name], abs=1e-3), name
        assert plan.request.goal == "food"
    assert [flow.arrives for flow in plans["sb"].flows] == [0, 2, 0, 5]
