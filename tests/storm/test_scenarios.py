import json
import pickle
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from core.case.files.case_to_rows import case_rows
from core.case.files.opening import read_sheets
from core.case.files.reading import read_case, read_case_bytes
from core.case.files.writing import case_to_workbook, case_to_zip
from core.case.model import Disruption, Scenario
from core.case.outcome import places_at_risk
from core.cli.main import main
from core.editing.data_frames import case_from_tables, case_to_tables
from core.editing.settings import with_settings
from core.geo.sphere import vectors
from core.intake.proposal import propose
from core.intake.questions import Answers
from core.optimize.request import Request
from core.optimize.solve import solve
from core.storm.apply_forecast import is_in_use, with_forecast, without_forecast
from core.storm.closures import NO_CLOSING
from core.storm.ensemble import draw
from core.storm.impact import Impact
from core.storm.outlook import outlook_for
from core.storm.planner_inputs import StormEntries
from core.storm.reading import example
from core.storm.scenario_reduction import representatives
from core.storm.winds import winds_at
from core.wording.problems import InputError
from core.workspace import serialization as records
from core.workspace.contents import Entries
from tests.support import three_towns
from tests.support.advisories import ADVISORY, DECK, HURDAT, NEXT_ADVISORY, read

pytestmark = pytest.mark.slow

ODILE = read_case("odile")


@pytest.fixture(scope="module")
def outlook():
    return outlook_for(ODILE, read(ADVISORY), Impact())


def test_a_best_track_gives_one_scenario_by_the_planners_curve():
    # Cabo is under the core (95 kt). Of the two centers, Alba gets 44 kt and Brisa 37.
    impact = Impact(((34, 0.0), (50, 0.0), (100, 1.0)), loss_kt=44, loss_share=0.25, cut_off_kt=90)
    outlook = outlook_for(three_towns(), read(HURDAT, "Zelma"), impact)
    (draft,) = outlook.drafts
    assert (outlook.tracks, draft.probability, outlook.gamma) == (1, 1, 1)
    assert (outlook.odds.p34.tolist(), outlook.odds.p64.tolist()) == ([1, 1, 1], [0, 0, 1])
    assert draft.wind_kt == pytest.approx([44.4, 37.1, 95.5], abs=0.1)
    assert draft.extra == pytest.approx([0, 0, 30 * (draft.wind_kt[2] - 50) / 50], abs=1e-3)
    assert draft.disruptions == (Disruption("A", 0.25), Disruption("C", cut_off=True))
    name = with_forecast(three_towns(), outlook).scenarios[0].name
    assert name == f"Cabo hit, {int(draft.wind_kt[2])} kt on this track; 1 cut off"


@pytest.mark.parametrize("name", ["odile-72", "odile-48", "odile-24"])
def test_a_few_scenarios_keep_the_mean_and_the_tail(name):
    impact = Impact(loss_kt=None, closing=NO_CLOSING)
    outlook = outlook_for(ODILE, example(name), impact)
    surge = np.array([place.surge for place in ODILE.places])
    peak = winds_at(draw(example(name)), vectors(*np.array([(p.lat, p.lon) for p in ODILE.places]).T)).peak_kt
    totals = impact.surge_share(peak) @ surge
    weights, needs = np.array([(draft.probability, draft.extra.sum()) for draft in outlook.drafts]).T
    assert len(weights) <= 8 and weights.sum() == pytest.approx(1)
    assert weights @ needs == pytest.approx(totals.mean(), rel=0.05)
    assert needs[0] >= np.quantile(totals, 0.98)
    hits = (peak[:, outlook.threatened & (surge > 0)] >= 50).sum(axis=1)
    hits = hits[hits > 0]
    assert (hits <= outlook.gamma).mean() >= 0.9 > (hits < outlook.gamma).mean()


def test_a_hurricane_three_days_out_is_planned_for_though_most_tracks_miss():
    outlook = outlook_for(ODILE, example("odile-72"), Impact())
    assert outlook.odds.hit.max() == pytest.approx(0.12, abs=0.02)
    assert outlook.gamma == 10


def test_a_rare_disaster_keeps_its_own_scenario_and_twins_merge():
    harm = np.zeros((1000, 2))
    harm[:5], harm[5:600] = (0, 500), (10, 0)
    harm[5:20] = 0, 499
    assert representatives(harm) == {5: 0.02, 20: 0.58, 600: 0.4}


def test_accepting_sets_the_planners_scenarios_aside_and_removing_restores_them(outlook):
    case = with_forecast(ODILE, outlook)
    assert set(case.probabilities) == {each.id for each in case.scenarios if each.from_forecast}
    assert [
        replace(each, probability=each.set_aside or 0, set_aside=None) for each in case.scenarios[-6:]
    ] == list(ODILE.scenarios)
    assert (case.settings.advisory, case.settings.advisory_utc) == ("Zelma, advisory 7", "2025-12-30T09:00Z")
    assert case.settings.gamma == outlook.gamma != ODILE.settings.gamma
    assert [place.surge for place in case.places] == [place.surge for place in ODILE.places]
    assert is_in_use(case, outlook) and not is_in_use(ODILE, outlook)
    assert without_forecast(case) == ODILE


def test_the_next_advisory_replaces_the_last(outlook):
    later = outlook_for(ODILE, read(NEXT_ADVISORY), Impact())
    both, one = with_forecast(with_forecast(ODILE, outlook), later), with_forecast(ODILE, later)
    assert replace(both, past_track=one.past_track) == one
    assert {fix.advisory for fix in both.past_track} == {"7", later.storm.advisory}
    unfiltered = with_settings(with_forecast(ODILE, outlook), threatened_only=False)
    assert not with_forecast(unfiltered, later).settings.threatened_only


def test_the_planners_own_ids_are_left_alone(outlook):
    own = replace(ODILE, scenarios=(Scenario("f1", 1.0),))
    case = with_forecast(own, outlook)
    assert (case.scenarios[0].id, without_forecast(case)) == ("F2", own)


def test_the_forecast_survives_every_container(outlook):
    case = with_forecast(ODILE, outlook)
    assert read_case_bytes("case.zip", case_to_zip(case)) == case
    assert read_case_bytes("case.xlsx", case_to_workbook(case)) == case
    assert case_from_tables(case_to_tables(case)) == case
    assert records.unpack_case(records.pack_case(case)) == case
    assert pickle.loads(pickle.dumps(outlook)).gamma == outlook.gamma


def test_forecast_columns_appear_only_once_they_are_used():
    assert "hit_chance" not in case_rows(ODILE)["places"][0]
    assert "advisory" not in dict(case_rows(ODILE)["settings"][1])
    (sheet,) = read_sheets("places.csv", b"id,hit_chance,winds_from_utc\n13,0,2026-09-01 06:00-06:00\n")
    place = propose(ODILE, sheet, Answers()).place("13")
    assert (place.hit_chance, place.winds_from_utc) == (0, "2026-09-01T12:00Z")


@pytest.mark.parametrize("adaptive", [False, True])
def test_cc_counts_only_threatened_places_until_told_otherwise(outlook, adaptive):
    case = with_settings(with_forecast(ODILE, outlook), gamma=1)
    assert "6" not in {case.places[at].id for at in places_at_risk(case)}
    assert solve(case, Request(adaptive=adaptive)).response.outcome.hit != ("6",)
    assert solve(case, Request(adaptive=adaptive)).response.need.sum() <= 82 + 106
    everywhere = with_settings(case, threatened_only=False)
    assert solve(everywhere, Request(adaptive=adaptive)).response.outcome.hit == ("6",)


@pytest.mark.parametrize(
    "fault",
    [
        {"curve": ()},
        {"curve": ((50, 0.5), (64, 0.2))},
        {"curve": ((50, 0.5), (50, 0.6))},
        {"curve": ((50, float("nan")),)},
        {"hit_kt": 20},
        {"loss_share": 50},
    ],
)
def test_senseless_assumptions_are_refused(fault):
    with pytest.raises(InputError):
        Impact(**fault)


def test_the_workspace_keeps_the_advisories_and_assumptions():
    first, second = read(ADVISORY), read(NEXT_ADVISORY)
    given = (
        StormEntries(impact=Impact(((40.0, 0.5),), cut_off_kt=None)).showing(first).showing(second, "text")
    )
    assert (given.earlier, given.showing(first).earlier, given.showing(second).earlier) == (
        [first],
        [],
        [first],
    )
    assert records.unpack_entries(records.pack(Entries(storm=given))) == Entries(storm=given)


def forecast(capsys, folder, content, *flags, case="odile"):
    (folder / "storm.txt").write_text(content)
    status = main(["forecast", case, str(folder / "storm.txt"), "--json", *map(str, flags)])
    out, err = capsys.readouterr()
    return status, json.loads(out or "null"), err


def test_the_command_gives_the_same_case_for_the_same_seed(capsys, tmp_path):
    for name, seed in ("a", 5), ("b", 5), ("c", 6):
        status, record, _err = forecast(capsys, tmp_path, ADVISORY, "--out", tmp_path / name, "--seed", seed)
    a, b, c = ({file.name: file.read_bytes() for file in (tmp_path / name).iterdir()} for name in "abc")
    assert status == 0 and a == b != c
    assert (
        record["track"][0].items()
        >= {"time": "2025-12-30T09:00:00Z", "lat": 18, "lon": -107, "wind_kt": 80}.items()
    )
    assert record["places"]["17"]["p34"] > 0.85 > record["places"]["17"]["p64"] > 0.3

    assert main(["solve", str(tmp_path / "a"), "--out", str(tmp_path / "plan")]) == 0
    assert "Zelma, advisory 7 · Tue 30 Dec 2025, 02:00 MST" in capsys.readouterr().out
    assert pd.read_csv(tmp_path / "plan" / "flows.csv")["dispatch_by"].str.endswith("MST").any()


def test_a_harmless_storm_says_so_and_lists_every_place(capsys, tmp_path):
    far = ADVISORY.replace("N 10", "N 14").replace("N 11", "N 15")
    status, record, err = forecast(capsys, tmp_path, far, "--out", tmp_path / "out")
    assert (status, record["gamma"]) == (0, 0) and "threatens no place" in err
    assert {place: odds["p34"] for place, odds in record["places"].items()} == dict.fromkeys(
        ODILE.place_index, 0
    )
    assert solve(read_case(tmp_path / "out"), Request()).unmet == 0


def test_the_command_compares_advisories_and_explains_its_choices(capsys, tmp_path):
    (tmp_path / "earlier.txt").write_text(ADVISORY)
    _status, record, _err = forecast(capsys, tmp_path, NEXT_ADVISORY, "--previous", tmp_path / "earlier.txt")
    assert "No longer threatened: " in record["changes"][1]
    assert record["changes"][-1].startswith("Need met goes from")
    assert "2025123012, was taken" in forecast(capsys, tmp_path, DECK)[2]
    calm = forecast(
        capsys, tmp_path, ADVISORY, "--curve", "34:0", "--cut-off-kt", "never", "--loss-kt", "never"
    )
    assert len(calm[1]["scenarios"]) == 1
    for content, flags in (HURDAT, ()), (ADVISORY, ("--seed", -1)), (ADVISORY, ("--previous", "odile-24")):
        assert forecast(capsys, tmp_path, content, *flags, "--out", tmp_path / "none")[:2] == (2, None)
    assert not (tmp_path / "none").exists()
