"""Otis struck Acapulco at about 06:25 UTC on 25 October 2023, between NHC's advisories 12 and 13."""

import json
from dataclasses import replace
from datetime import timedelta
from functools import cache
from itertools import permutations
from pathlib import Path

import numpy as np
import pytest

from core.analysis.stronger_storm import try_stronger
from core.case.files.case_to_rows import format_of
from core.case.files.reading import read_case, read_case_bytes
from core.case.files.writing import case_to_workbook, case_to_zip, write_case_folder
from core.case.outcome import places_at_risk
from core.editing.settings import with_settings
from core.optimize.request import Request
from core.optimize.solve import solve
from core.report.briefing.forecast import forecast_warnings
from core.report.storm.past import is_damage_unknown, past_warnings
from core.report.storm.sentences import acceptance_note, headline, still_in_use
from core.report.storm.stronger import stronger_verdict
from core.report.storm.summary import outlook_summary
from core.report.storm.tables import odds_table
from core.sheets.read_cell import utc_text
from core.storm.apply_forecast import is_in_use, ready_for, with_forecast, without_forecast
from core.storm.impact import Impact
from core.storm.outlook import outlook_for
from core.storm.past_track import past_of, remembering
from core.storm.planner_inputs import StormEntries
from core.storm.reading import list_storms
from core.storm.track import Point, Storm
from core.wording.i18n import Text
from core.workspace.contents import Entries
from core.workspace.serialization import pack, pack_case, unpack_case, unpack_entries
from tests.support import shared
from tests.support.advisories import ADVISORY, read
from tests.support.command_line import run
from tests.support.jtwc import warning

SAMPLES = Path(__file__).parents[1] / "samples"
STORED = SAMPLES / "format-2-past-track"
CASE = without_forecast(read_case(STORED))


def file(number):
    return SAMPLES / "otis" / f"otis{number}.txt"


@cache
def otis(*numbers):
    return list_storms("otis", b"\n".join(file(each).read_bytes() for each in numbers))[0].read()


@cache
def after(*numbers):
    """The case and the outlook, with these advisories accepted in turn."""
    case = after(*numbers[:-1])[0] if numbers[:-1] else CASE
    outlook = outlook_for(case, otis(numbers[-1]), Impact())
    return with_forecast(case, outlook), outlook


def warnings(outlook):
    return " ".join(past_warnings(CASE, outlook, Text("Add it below.")))


@pytest.mark.parametrize("numbers", [(12, 14), (12, 13, 14), (12, 14, 14), (14, 12, 14), (13, 14)])
def test_acapulco_keeps_its_need_once_it_has_been_hit(numbers):
    case, outlook = after(*numbers)
    assert [chances[0] for chances in outlook.odds.chances.values()] == [1, 1, 1]
    assert outlook.already_hit.tolist() == [True, False]
    assert all(scenario.demand["P0"] == 11 for scenario in case.scenarios)
    assert all(any(each.place == "P0" and each.cut_off for each in s.disruptions) for s in case.scenarios)
    assert 0 in places_at_risk(case)
    assert case.settings.gamma >= 1
    assert utc_text(outlook.odds.arrival[0]) <= "2023-10-25T06:00Z"
    assert headline(case, outlook).startswith("Already hit: ACAPULCO.")
    assert is_in_use(case, outlook_for(ready_for(case, otis(14)), otis(14), Impact()))


@pytest.mark.parametrize(("numbers", "over"), [((12, 13), False), ((12, 14), True)])
def test_loads_meet_the_winds_only_until_the_storm_has_passed(numbers, over):
    case = after(*numbers)[0]
    open_roads = replace(case, scenarios=tuple(replace(each, disruptions=()) for each in case.scenarios))
    said = " ".join(forecast_warnings(case, solve(open_roads, Request()).response))
    assert (case.places[0].winds_from_utc is None) == over
    assert ("has already hit ACAPULCO" in said, "could meet the winds" in said) == (over, not over)


def test_the_track_starts_at_the_earlier_position():
    assert after(13)[1].odds.p64[0] >= 0.99


def test_the_order_of_advisories_makes_no_difference():
    orders = permutations((7, 12, 13, 14))
    assert len({remembering(CASE, *map(otis, order)).past_track for order in orders}) == 1


def test_an_older_advisory_does_not_undo_a_hit():
    outlook = after(12, 14, 7)[1]
    assert outlook.already_hit[0]
    assert "out of date" in warnings(outlook)


def test_what_is_not_known_is_said():
    assert "Earlier damage is not known" in warnings(after(14)[1])
    assert not after(14)[1].already_hit.any()
    assert "no known position" in warnings(after(7, 14)[1])
    assert warnings(after(7)[1]) == ""


def test_a_gap_follows_the_last_forecast_and_not_a_straight_line():
    start = otis(7).issued

    def advisory(*rows):
        points = tuple(Point(start + timedelta(hours=hour), lat, lon, 90) for hour, lat, lon in rows)
        return Storm("WP012023", "Bend", "forecast", "WP", points[0].time, points[0].time, points)

    first, late = advisory((0, 10, 179), (24, 14, -179), (48, 10, -177)), advisory((48, 12, -177))
    middle = past_of(remembering(CASE, first), late).track.points[1]
    assert (middle.lat, middle.lon) == pytest.approx((15, -179))


@pytest.mark.parametrize(("last_lat", "wind_kt"), [(24, 120), (36, 80)], ids=["at sea", "bent onto Texas"])
def test_a_gap_does_not_carry_the_forecasts_wind_at_sea_far_inland(last_lat, wind_kt):
    start = otis(7).issued

    def advisory(*rows):
        points = tuple(Point(start + timedelta(hours=hour), lat, -95, kt) for hour, lat, kt in rows)
        return Storm("AL012023", "Bend", "forecast", "AL", points[0].time, points[0].time, points)

    first, late = advisory((0, 27, 120), (24, 27.5, 120), (48, 26, 120)), advisory((48, last_lat, 40))
    middle = past_of(remembering(CASE, first), late).track.points[1]
    assert middle.wind_kt == pytest.approx(wind_kt)


def test_a_best_track_counts_only_until_the_advisory():
    points = tuple(otis(number).points[0] for number in (7, 12, 13, 14))
    case = remembering(CASE, replace(otis(7), kind="best track", exact=True, points=points, earlier=None))
    late = outlook_for(case, otis(14), Impact())
    assert late.already_hit[0]
    assert not is_damage_unknown(case, late)
    assert past_of(case, otis(7)).track.points[-1].time == otis(7).issued


def test_storms_are_told_apart_by_id():
    case, other = after(12, 14)[0], replace(otis(14), id="EP192023", name="Pilar")
    outlook = outlook_for(case, other, Impact())
    assert not outlook.already_hit.any()
    assert any(still_in_use(case, other))
    assert not any(still_in_use(case, otis(14)))
    both = with_forecast(case, outlook)
    assert any(still_in_use(both, otis(14)))
    assert outlook_for(both, otis(14), Impact()).already_hit[0]


def test_the_past_track_is_stored_and_survives_edits():
    case = after(12, 14)[0]
    assert (format_of(case), format_of(without_forecast(case))) == (2, 1)
    assert read_case_bytes("case.zip", case_to_zip(case)) == case == unpack_case(pack_case(case))
    assert read_case_bytes("case.xlsx", case_to_workbook(case)).past_track == case.past_track
    assert with_settings(case, donations=50).past_track == case.past_track
    doubted = replace(otis(13, "13-odds"), doubts=(Text("{count} {reason}", count=1, reason=Text("NE")),))
    entries = Entries(storm=StormEntries().showing(doubted).adding([otis(12)]))
    assert unpack_entries(pack(entries)) == entries


def test_the_command_adds_to_the_case_that_it_wrote(capsys, tmp_path):
    assert run(capsys, ["forecast", STORED, file(14), "--out", tmp_path])[0] == 0
    acapulco = json.loads(run(capsys, ["forecast", tmp_path, file(14), "--json"])[1])["places"]["P0"]
    assert (acapulco["p64"], acapulco["already_hit"], acapulco["threatened"]) == (1, True, True)


def test_the_command_takes_an_earlier_advisory(capsys, tmp_path):
    write_case_folder(CASE, tmp_path)
    late = ["forecast", tmp_path, file(14), "--json"]
    assert "--earlier" in run(capsys, late)[2]
    status, _out, errors = run(capsys, ["forecast", tmp_path, "odile-24", "--earlier", file(12)])
    assert status
    assert "nothing earlier" in errors
    record = json.loads(run(capsys, [*late, "--earlier", file(12)])[1])
    assert (record["places"]["P0"]["already_hit"], record["earlier_damage_unknown"]) == (True, False)


def test_nhcs_odds_stand_beside_acopios():
    table = odds_table(CASE, outlook_for(CASE, otis(13, "13-odds"), Impact()))
    assert table.loc[0, "p64_nhc"] == 0.99


def test_no_scenario_is_a_bound_and_a_stronger_storm_can_be_tried():
    summary = outlook_summary(CASE, after(7)[1])
    assert "worst" not in summary
    assert "up to" not in summary
    usual, stronger = try_stronger(CASE, otis(7), Impact(), (("P0", 3.0),), Request().priorities)
    assert stronger.shortfall[0] > usual.shortfall[0] + 0.5
    assert "ACAPULCO" in stronger_verdict(CASE, usual, stronger)


def test_a_depression_that_is_not_raised_does_not_pass_the_stress_test():
    weak = tuple(Point(point.time, point.lat, point.lon, 30) for point in otis(7).points[:2])
    trials = try_stronger(CASE, replace(otis(7), points=weak), Impact(), (("P0", 3.0),), Request().priorities)
    assert "too weak for this test" in stronger_verdict(CASE, *trials)


def test_a_second_storm_says_what_the_plan_uses_and_what_accepting_drops(capsys, tmp_path):
    case, outlook = after(12, 14)
    write_case_folder(case, tmp_path / "hit")
    (tmp_path / "zelma.txt").write_text(ADVISORY)
    command = ["forecast", tmp_path / "hit", tmp_path / "zelma.txt"]
    assert "Your plan still uses: Otis, advisory 14" in run(capsys, command)[2]
    assert "That is another storm" in acceptance_note(case, replace(outlook, storm=read(ADVISORY)))
    assert "another storm" not in acceptance_note(after(12)[0], outlook)


@pytest.mark.parametrize(("second", "gaps"), [("002", 0), ("002A", 0), ("003", 1)])
def test_warnings_twelve_hours_apart_leave_a_gap_only_if_one_was_skipped(second, gaps):
    first, track = otis(12).origin, [(-16.0, 178.0, 90), (-17.0, 177.0, 90)]
    earlier = read(warning("05P", first, track).replace("NR 007", "NR 001A"))
    later = read(warning("05P", first + timedelta(hours=12), track[1:]).replace("NR 007", f"NR {second}"))
    past = past_of(remembering(CASE, earlier), later)
    assert (len(past.gaps), past.whole) == (gaps, True)


def test_scenarios_of_one_hit_are_named_for_where_they_differ():
    case, outlook = after(12, 14)
    ends = [scenario.name.split("; ")[1] for scenario in case.scenarios]
    *brushed, spared = (int(draft.wind_kt[1]) for draft in outlook.drafts)
    assert brushed and spared < 34
    assert ends == [*(f"{kt} kt at ZIHUATANEJO" for kt in brushed), "ZIHUATANEJO spared"]


def test_a_name_gives_the_wind_at_the_place_that_it_leads_with():
    outlook = after(12)[1]
    draft = replace(
        outlook.drafts[0], wind_kt=np.array([70.5, 140]), extra=np.array([5, 0.1]), disruptions=()
    )
    (scenario,) = with_forecast(CASE, replace(outlook, drafts=(draft,))).scenarios
    assert scenario.name == "ACAPULCO and ZIHUATANEJO hit, 70 kt at ACAPULCO"


def test_scenarios_that_differ_by_less_than_a_knot_are_one():
    folder = shared("storms/hard/radii-maximum-as-typical")
    case, storm = read_case(folder / "case"), read((folder / "advisory.txt").read_text())
    scenarios = with_forecast(case, outlook_for(case, storm, Impact())).scenarios
    assert len({scenario.name.partition(";")[0] for scenario in scenarios}) == len(scenarios) > 1
    assert sum(scenario.probability for scenario in scenarios) == pytest.approx(1)
