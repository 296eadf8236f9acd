from dataclasses import replace

import numpy as np
import pytest

from core.case.closure_steps import read_steps, steps_text
from core.case.files.reading import read_case
from core.case.model import Crossing, Disruption, Lane
from core.report.map.payload import payload
from core.report.storm.map_scene import storm_scene
from core.storm.closures import NO_CLOSING, Closing, closing_frame, closing_from, ports_of, with_closing
from core.storm.impact import Impact
from core.storm.outlook import outlook_for
from core.storm.past_storms import with_past_storms
from core.storm.past_storms_upkeep import kept_current
from core.storm.reading import EXAMPLES, example
from core.wording.problems import InputError
from tests.support import three_towns
from tests.support.advisories import HURDAT, read
from tests.support.command_line import run

WITH_FERRY = replace(three_towns(), crossings=(Crossing("A", "B", 3.0),))


def test_ports_close_from_lower_winds_and_for_longer():
    winds = np.array([[33, 33], [34, 34], [64, 64], [95, 95], [96, 96], [150, 150]])
    towns, ports = Closing().hours(winds, np.array([False, True])).T.tolist()
    assert (towns, ports) == ([0, 0, 12, 12, 48, 96], [0, 24, 48, 48, 72, 120])
    assert Closing(((50, 9),), ()).hours([60], np.array([True])).tolist() == [9]


def test_ports_are_where_boats_call():
    odile = read_case("odile")
    assert [odile.places[at].name for at in np.flatnonzero(ports_of(odile))] == ["Topolobampo", "La Paz"]
    assert ports_of(WITH_FERRY).tolist() == [True, True, False]
    for lane, ports in (
        (Lane("A", "C", 1.0, by_sea=True), [False, False, True]),
        (Lane("A", "C", 1.0, via=("B",), by_sea=True), [False, True, False]),
        (Lane("A", "C", 1.0, via=("B",)), [False, False, False]),
    ):
        assert ports_of(replace(three_towns(), lanes=(lane,))).tolist() == ports


def test_a_track_closes_each_place_by_its_wind():
    # Alba gets about 46 kt, Brisa 40 and Cabo 95.
    (draft,) = outlook_for(WITH_FERRY, read(HURDAT, "Zelma"), Impact(loss_kt=None)).drafts
    assert draft.disruptions == tuple(
        Disruption(*each) for each in [("A", 0, True, 24), ("B", 0, True, 24), ("C", 0, True, 12)]
    )


@pytest.mark.parametrize(
    ("flags", "hours"),
    [
        (["--town-closures", "40:5", "--port-closures", "never"], {5}),
        (["--cut-off-kt", "64"], {None}),
        (["--cut-off-kt", "never"], set()),
        (["--cut-off-kt", "90", "--town-closures", "40:5"], {5, None}),
    ],
)
def test_the_flags_set_the_hours_and_cut_off_keeps_its_meaning(capsys, tmp_path, flags, hours):
    (storm := tmp_path / "storm.txt").write_text(HURDAT)
    assert (
        run(capsys, ["forecast", "odile", storm, "--storm", "Zelma", "--out", tmp_path / "out", *flags])[0]
        == 0
    )
    assert {
        each.closed_hours for each in read_case(tmp_path / "out").scenarios[0].disruptions if each.cut_off
    } == hours


def test_past_storms_follow_the_cases_assumption():
    def hours(case):
        return {
            each.closed_hours for scenario in case.scenarios for each in scenario.disruptions if each.cut_off
        }

    built = with_past_storms(three_towns())
    assert {12, 48} <= hours(built) <= {12, 48, 96}
    assert hours(kept_current(built, with_closing(built, Closing(((64, 7),), ())))) == {7}


@pytest.mark.parametrize("closing", [Closing(), NO_CLOSING])
def test_the_assumption_reads_back_from_text_and_from_its_table(closing):
    assert read_steps(steps_text(closing.ports)) == closing.ports
    assert closing_from(closing_frame(closing)) == closing


@pytest.mark.parametrize("text", ["", "64", "64:-1", "20:5", "64:12,96:6", "64:12,64:24"])
def test_senseless_steps_are_refused(text):
    with pytest.raises(InputError):
        read_steps(text)


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_storm_map_names_every_town_in_need(name):
    case = read_case("odile")
    drawn = payload(storm_scene(case, outlook_for(case, example(name), Impact()), 50))
    for layout in drawn["layouts"][:4]:
        named = layout["labels"].keys() | drawn["inset"]["layout"]["labels"].keys()
        assert [each.name for at, each in enumerate(case.places) if each.surge and at not in named] == []
