"""The starting curve from wind to need, and the evidence for it."""

import shutil

import numpy as np
import pandas as pd
import pytest

from core.intake.new_case import first_settings
from core.report.storm.need_evidence import curve_source
from core.runtime.resources import ROOT
from core.storm.impact import Impact
from core.workspace.store import Store
from scripts.fit_need_curve import WINDS_KT, countings, fit, misplaced, share_by_storm, starting_values
from tests.support import shared

LEVEL = first_settings(donations=1).share_affected


@pytest.fixture(scope="module")
def typhoons():
    return pd.read_csv(shared("storms/typhoon_people_affected.csv"))


def test_the_fit_finds_a_known_curve_and_counts_missing_reports_both_ways():
    reported = pd.DataFrame({"wind_kt": [20, 34, 50, 64, 120], "persons": [90, 4, 12, 20, 40]})
    reports = pd.concat([reported, reported.assign(persons=np.nan)]).assign(total_pop=100)
    as_none, left_out = map(fit, countings(reports).values())
    assert left_out == pytest.approx([0.04, 0.12, 0.2, 0.4])
    assert as_none == pytest.approx(left_out / 2)
    assert starting_values(reports) == (((34, 0.1), (50, 0.3), (64, 0.5), (83, 1)), 0.3)


@pytest.mark.parametrize(
    ("wind", "least", "most"), [(42, 1, 5), (57, 4, 12), (73, 12, 18), (91, 15, 22), (130, 18, 24)]
)
def test_a_new_case_feeds_the_share_that_typhoons_affected(wind, least, most):
    assert least <= 100 * LEVEL * Impact().surge_share(wind) <= most


def test_the_starting_values_are_the_fit(typhoons):
    assert starting_values(typhoons) == (Impact().curve, LEVEL)


def test_the_shape_holds_for_typhoons_left_out_and_they_differ_as_the_page_says(typhoons):
    for rows in countings(typhoons).values():
        assert misplaced(rows) < misplaced(rows, WINDS_KT[:1])
        shares = share_by_storm(rows)
        assert shares[0] < 0.05 < 0.5 < shares[-1]


def test_a_workspace_keeps_the_curve_that_it_stored(tmp_path):
    sample = ROOT / "tests" / "samples" / "workspaces-1-plans.sqlite"
    store = Store(shutil.copy(sample, tmp_path / "copy.sqlite"))
    impact = store.find(store.recent_local()[0].id).load().entries.storm.impact
    assert impact.curve == ((34, 0.1), (50, 0.5), (64, 0.8), (83, 1)) != Impact().curve
    own, *said = map(str, curve_source(impact))
    assert own == "The curve in use is not the starting one."
    assert said == list(map(str, curve_source(Impact())))
