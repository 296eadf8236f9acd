from dataclasses import replace

import numpy as np
import pytest

from core.case.files.reading import read_case, read_case_bytes
from core.case.files.writing import case_to_workbook, case_to_zip
from core.case.model import Case, Center, Place, Settings
from core.editing.additions import add_place, add_scenario
from core.editing.removals import remove_place
from core.editing.settings import with_settings
from core.geo.sphere import vectors
from core.optimize.request import Request
from core.optimize.solve import solve
from core.storm.apply_forecast import with_forecast, without_forecast
from core.storm.best_track_archive import passages
from core.storm.ensemble import draw
from core.storm.impact import Impact
from core.storm.outlook import outlook_for
from core.storm.past_storms import history_note, needs_by_storm, with_past_storms
from core.storm.past_storms_upkeep import history_notes, history_warnings, kept_current
from core.storm.reading import list_file
from core.storm.winds import winds_at
from tests.support import shared
from tests.support.advisories import HURDAT, read


def region(**towns):
    """Each town is a latitude, a longitude and a surge. The first is the center."""
    places = tuple(Place(name, name, lat, lon, 1.0, surge) for name, (lat, lon, surge) in towns.items())
    return Case(Settings(100.0, cost_per_t_km=1.0), places, (Center(places[0].id, 100.0),))


GUERRERO = region(
    Acapulco=(16.85, -99.9, 65.0),
    Chilpancingo=(17.55, -99.5, 19.0),
    Zihuatanejo=(17.64, -101.55, 7.0),
    Ometepec=(16.69, -98.41, 2.5),
)
JAMAICA = region(Kingston=(18.0, -76.79, 58.0), Montego=(18.47, -77.92, 8.0), Antonio=(18.18, -76.45, 1.0))
VISAYAS = region(Tacloban=(11.24, 125.0, 25.0), Ormoc=(11.01, 124.61, 19.0), Catarman=(12.5, 124.64, 9.0))
FIJI = region(Suva=(-18.14, 178.44, 8.0), Rakiraki=(-17.37, 178.15, 5.0), Lomaloma=(-17.29, -178.99, 5.0))
BANGLADESH = region(Barguna=(22.15, 90.12, 9.0), Barisal=(22.7, 90.37, 20.0))
MADAGASCAR = region(Antalaha=(-14.9, 50.28, 5.0), Maroantsetra=(-15.44, 49.74, 4.0))
PERU = region(Lima=(-12.04, -77.03, 9.0), Callao=(-12.06, -77.12, 2.0), Piura=(-5.19, -80.63, 3.0))
SWITZERLAND = region(Geneva=(46.2, 6.15, 2.0), Basel=(47.56, 7.57, 2.0))


def storms_at(case):
    return passages(vectors([each.lat for each in case.places], [each.lon for each in case.places]))


def with_surge(case, surge):
    return replace(case, places=(replace(case.places[0], surge=surge), *case.places[1:]))


@pytest.mark.parametrize(
    ("case", "name", "town"),
    [
        (GUERRERO, "Otis 2023", "Acapulco"),
        (GUERRERO, "Pauline 1997", "Acapulco"),
        (JAMAICA, "Gilbert 1988", "Kingston"),
        (VISAYAS, "Storm of 8 Nov 2013", "Tacloban"),  # Haiyan
        (FIJI, "Storm of 20 Feb 2016", "Rakiraki"),  # Winston, on both sides of 180°
        (FIJI, "Storm of 20 Feb 2016", "Lomaloma"),
        (BANGLADESH, "Storm of 15 Nov 2007", "Barguna"),  # Sidr
        (MADAGASCAR, "Storm of 7 Mar 2004", "Antalaha"),  # Gafilo
    ],
)
def test_the_storm_that_a_region_remembers_is_a_scenario(case, name, town):
    (scenario,) = (each for each in with_past_storms(case).scenarios if each.name.startswith(name))
    # At least what 50 kt causes, so the town was hit.
    assert scenario.demand[town] >= 1 + Impact().surge_share(50) * case.place(town).surge


@pytest.mark.parametrize(
    ("case", "storms"), [(GUERRERO, 27), (JAMAICA, 17), (VISAYAS, 72), (FIJI, 28), (MADAGASCAR, 16)]
)
def test_a_few_scenarios_stand_for_every_storm(case, storms):
    built, needs = with_past_storms(case), needs_by_storm(case)
    counts = [each.probability * built.settings.past_storms for each in built.scenarios]
    assert (len(counts), len(needs), built.settings.past_storms) == (12, storms, storms)
    assert counts == pytest.approx(np.round(counts)) and sum(counts) == pytest.approx(len(needs))
    totals = [needs[each.id].sum() for each in built.scenarios]
    assert max(totals) == max(need.sum() for need in needs.values())
    assert np.dot(counts, totals) == pytest.approx(sum(need.sum() for need in needs.values()), rel=0.1)


def test_a_small_town_far_along_the_coast_keeps_the_storm_that_hit_it():
    mozambique = region(
        Beira=(-19.84, 34.84, 530.0),
        Quelimane=(-17.88, 36.89, 350.0),
        Nacala=(-14.56, 40.69, 220.0),
        Angoche=(-16.23, 39.91, 90.0),
        Vilankulo=(-22.0, 35.32, 40.0),
        Ibo=(-12.34, 40.59, 0.1),
    )
    built = with_past_storms(mozambique)
    (kenneth,) = (each for each in built.scenarios if each.demand.get("Ibo") == 1.1)
    assert kenneth.name.startswith("Storm of 25 Apr 2019")
    assert kenneth.probability == 1 / built.settings.past_storms


def test_no_storm_is_counted_twice():
    # Where the sources overlap or meet: Hawaii, Wake Island, Los Cabos, Tehuantepec, Nicaragua, Puerto Rico.
    for lat, lon in (19, -156), (19, 167), (23, -110), (16, -95), (12, -84), (18, -66):
        days = [each.day for each in passages(vectors([lat], [lon]))]
        assert len(set(days)) == len(days) > 1


@pytest.mark.slow
def test_the_bundled_track_gives_the_winds_of_the_whole_best_track():
    listed = {each.id: each for each in list_file(shared("storms/hurdat2-atlantic.txt"))}
    places = vectors([each.lat for each in JAMAICA.places], [each.lon for each in JAMAICA.places])
    for storm in storms_at(JAMAICA)[::4]:
        whole = winds_at(draw(listed[storm.id].read()), places).peak_kt[0]
        assert storm.wind_kt == pytest.approx(whole, abs=0.01)


@pytest.mark.parametrize("case", [PERU, SWITZERLAND])
def test_a_region_with_no_storm_is_told_why_and_still_gets_a_plan(case):
    built = with_past_storms(case)
    assert (built.scenarios, built.settings.past_storms) == ((), 0)
    # Only Lima and Callao are near enough for one storm.
    assert built.settings.gamma == (2 if case is PERU else 1)
    assert "No tropical cyclone" in str(history_note(built))
    assert solve(built, Request(approach="cc")).decision.stock


def test_gamma_covers_nine_in_ten_of_the_storms_that_hit():
    gamma = with_past_storms(GUERRERO).settings.gamma
    hits = np.array([hit for each in storms_at(GUERRERO) if (hit := (each.wind_kt >= 50).sum())])
    assert (hits <= gamma).mean() >= 0.9 > (hits < gamma).mean()


@pytest.mark.parametrize(("write", "name"), [(case_to_zip, "case.zip"), (case_to_workbook, "case.xlsx")])
@pytest.mark.parametrize("case", [JAMAICA, FIJI])
def test_a_saved_case_still_knows_its_past_storms(case, write, name):
    built = with_past_storms(case)
    again = read_case_bytes(name, write(built))
    assert history_notes(again) == (str(history_note(built)),)
    assert again.scenarios == built.scenarios


def test_own_scenarios_stay_for_tests_and_building_twice_changes_nothing():
    odile = read_case("odile")
    built = with_past_storms(odile)
    assert built.scenarios[-6:] == tuple(replace(each, probability=0) for each in odile.scenarios)
    assert any(each.name.startswith("Odile 2014") for each in built.scenarios)
    assert with_past_storms(built) == built


def test_a_forecast_sets_past_storms_aside_whichever_comes_first():
    odile = read_case("odile")
    outlook = outlook_for(odile, read(HURDAT, "Zelma"), Impact())
    built = with_past_storms(odile)
    for both in with_forecast(built, outlook), with_past_storms(with_forecast(odile, outlook)):
        assert (list(both.probabilities), both.settings.gamma) == (["F1"], outlook.gamma)
        assert not history_notes(both)
        plain = without_forecast(both)
        assert (plain.probabilities, plain.settings) == (built.probabilities, built.settings)


@pytest.mark.parametrize(
    "change",
    [
        lambda case: add_place(case, name="Coyuca", lat=17.01, lon=-100.09, baseline=0, surge=9),
        lambda case: remove_place(case, "Zihuatanejo").case,
        lambda case: with_surge(case, 130.0),
    ],
)
def test_scenarios_follow_a_change_of_places(change):
    built = with_past_storms(GUERRERO)
    kept = kept_current(built, change(built))
    assert kept == with_past_storms(change(GUERRERO))
    assert not history_warnings(kept)


def test_a_chosen_gamma_survives_a_change_of_places():
    chosen = with_settings(with_past_storms(GUERRERO), gamma=0)
    kept = kept_current(chosen, with_surge(chosen, 130.0))
    assert (kept.settings.gamma, kept.scenarios[0].demand["Acapulco"]) == (0, 131)


def test_a_name_given_to_a_storm_survives_a_change_of_places():
    built = with_past_storms(VISAYAS)
    named = replace(built, scenarios=(replace(built.scenarios[0], name="Haiyan"), *built.scenarios[1:]))
    worst = kept_current(named, with_surge(named, 50.0)).scenarios[0]
    assert (worst.name, worst.demand["Tacloban"]) == ("Haiyan", 51)


def test_edited_scenarios_are_left_alone_and_the_new_place_is_named():
    edited = add_scenario(with_past_storms(GUERRERO), "Mine", 0.5)
    near = add_place(edited, name="Coyuca", lat=17.01, lon=-100.09, baseline=0, surge=9)
    assert kept_current(edited, near) == near
    assert "have been changed" in history_notes(near)[0]
    assert "the need of Coyuca does not follow" in history_warnings(near)[0]
    far = add_place(edited, name="Cancún", lat=21.17, lon=-86.85, baseline=0, surge=9)
    assert "Past storms reached Cancún" in history_warnings(far)[0]
