from dataclasses import replace
from datetime import UTC, datetime
from itertools import product

import numpy as np
import pandas as pd
import pytest

from core.geo.land import is_land
from core.geo.sphere import compass, lat_lon, moved, nmi_between, vectors
from core.runtime.resources import DATA
from core.storm.decay import share_left
from core.storm.ensemble import draw
from core.storm.odds import odds_of
from core.storm.reading import choose, list_file
from core.storm.stronger import two_categories_stronger
from core.storm.track import HOUR, Point, Storm
from core.storm.wind_radii import TYPICAL_SHARE, full_radii, resized
from core.storm.winds import Winds, profile, winds_at
from scripts.backtest import fit
from scripts.backtest.spread import LEADS, in_season, track_errors
from tests.support import shared
from tests.support.advisories import ADVISORY, read

START = datetime(2026, 9, 1, tzinfo=UTC)
RADII = (120, 100, 60, 80), (60, 50, 30, 40), (30, 25, 0, 20)


def exact(*points):
    return Storm("", "", "what-if", "EP", START, START, points, exact=True)


def at_sea(storm):
    return replace(storm, points=tuple(replace(point, lon=point.lon - 30) for point in storm.points))


def hard(folder, file="advisory.txt"):
    return choose(list_file(shared(f"storms/hard/{folder}/{file}"))).read()


def published(table, basin, **where):
    rows = pd.read_csv(DATA / "storms" / f"{table}.csv").set_index("lead_h")
    return rows[(rows[["basin", *where]] == [basin, *where.values()]).all(axis=1)].loc[list(LEADS)]


def test_the_bundled_statistics_are_nhcs():
    for ours, theirs in ("mean_errors", "mean_errors_2021_2025"), ("cone_radii", "cone_radii"):
        bundled, source = (
            pd.read_csv(DATA / "storms" / f"{ours}.csv"),
            pd.read_csv(shared(f"storms/{theirs}.csv")),
        )
        assert len(bundled.merge(source)) == len(source) == len(bundled)


@pytest.mark.parametrize("seed", [0, 1, 2])
@pytest.mark.parametrize(("basin", "statistics"), [("AL", "AL"), ("EP", "EP"), ("CP", "EP")])
def test_errors_match_nhcs_and_two_thirds_stay_in_the_cone(basin, statistics, seed):
    storm = in_season(basin, 2026)
    errors, nhc = track_errors(storm, seed), published("mean_errors", statistics)
    assert errors.mean(axis=1) == pytest.approx(nhc["track_error_nmi"].to_numpy(), rel=0.02)
    inside = errors <= published("cone_radii", statistics, year=2026)[["radius_nmi"]].to_numpy()
    assert inside.mean(axis=1) == pytest.approx(2 / 3, abs=0.06)
    ensemble = draw(at_sea(storm), seed)
    steps = np.searchsorted(ensemble.leads, LEADS)
    wind_errors = np.abs(ensemble.track_kt[steps] - ensemble.wind_kt[steps, None]).mean(axis=1)
    assert wind_errors == pytest.approx(nhc["intensity_error_kt"].to_numpy(), rel=0.1)


def test_an_old_forecast_fills_the_cone_of_its_year():
    inside = (
        track_errors(in_season("EP", 2014))
        <= published("cone_radii", "EP", year=2014)[["radius_nmi"]].to_numpy()
    )
    assert inside.mean() == pytest.approx(2 / 3, abs=0.03)


def test_errors_persist_in_time_and_lean_no_way():
    ensemble = draw(in_season("EP", 2026))
    steps = np.searchsorted(ensemble.leads, [48, 60, 120])
    east = np.einsum("stk,sk->st", ensemble.centers[steps], compass(ensemble.line[steps])[0])
    soon, later = np.corrcoef(east)[0, 1:]
    assert (soon, later) == pytest.approx((0.9, 0.9**6), abs=0.1)
    assert np.abs(east.mean(axis=1) / east.std(axis=1)).max() < 0.1


@pytest.mark.parametrize("lon", [-110, 180])
def test_winds_reach_each_quadrants_typical_radius_and_no_farther(lon):
    ensemble = draw(exact(Point(START, 20, lon, 100, RADII)))
    for kt, radii in zip((34, 50, 64), RADII, strict=True):
        for (east, north), radius in zip(((1, 1), (1, -1), (-1, -1), (-1, 1)), radii, strict=True):
            nmi = np.array([max(TYPICAL_SHARE * radius - 1, 1), TYPICAL_SHARE * radius + 1]) / np.sqrt(2)
            inside, outside = winds_at(ensemble, moved(vectors(20, lon), east * nmi, north * nmi)).peak_kt[0]
            assert (inside >= kt, outside >= kt) == (radius > 0, False)


def test_arrival_is_when_the_edge_of_the_winds_gets_there():
    # North at 10 kt. The town is 300 nmi ahead, just east of the track, where the winds reach 102 nmi.
    storm = exact(Point(START, 15, -110, 100, RADII), Point(START + 48 * HOUR, 23, -110, 100, RADII))
    winds = winds_at(draw(storm), vectors([20, 20], [-109.99, -100]))
    assert winds.arrival[0, 0] == pytest.approx(20, abs=1)
    odds = odds_of(storm, winds, 50)
    assert (odds.p64.tolist(), odds.arrival[1], winds.peak_kt[0, 0]) == ([1, 0], None, 100)


def test_a_fast_storm_crosses_the_date_line_without_jumping_a_town():
    small = (12,) * 4, None, None
    storm = exact(Point(START, 0, 175, 40, small), Point(START + 12 * HOUR, 0, -175, 40, small))
    on_the_way = vectors(np.zeros(50), np.linspace(175, 185, 50))
    assert winds_at(draw(storm), on_the_way).peak_kt.min() >= 34
    assert winds_at(draw(storm), vectors([0, 0], [0, 170])).peak_kt.max() == 0


def test_ruling_out_far_pairs_loses_no_wind():
    ensemble = draw(read(ADVISORY), tracks=30)
    random = np.random.default_rng(0)
    places = vectors(random.uniform(15, 30, 200), random.uniform(-116, -103, 200))
    peak = np.zeros((30, 200))
    for step, centers in enumerate(ensemble.centers):
        east, north = (way @ places.T for way in compass(centers))
        sector = (np.degrees(np.arctan2(east, north)) % 360 // 18).astype(int)
        wind = ensemble.track_kt[step]
        radii = resized(ensemble.radii[step], ensemble.wind_kt[step], wind)
        root = np.sqrt(nmi_between(centers[:, None], places))
        miles = np.floor((root - ensemble.wider[step, :, None]).clip(root / 2, root * 2) ** 2) + 0.5
        felt = profile(wind[:, None], radii[np.arange(30)[:, None], :, sector], miles[..., None])
        peak = np.maximum(peak, felt[..., 0])
    assert (peak >= 34).sum() > 500
    assert winds_at(ensemble, places).peak_kt == pytest.approx(peak * (peak >= 34))


def test_the_earliest_likely_arrival_counts_only_tracks_that_bring_the_winds():
    arrival = np.full((200, 2), np.inf, np.float32)
    arrival[:101, 0], arrival[:9, 1] = np.arange(101) + 0.7, 5
    odds = odds_of(exact(), Winds(np.where(np.isfinite(arrival), 55, 0), arrival), 50)
    assert odds.arrival == (START + 2 * HOUR, None)
    assert (odds.p50.tolist(), odds.p64.tolist()) == ([0.505, 0.045], [0, 0])


def test_missing_radii_are_estimated_and_given_ones_kept():
    storm = read(ADVISORY)
    radii = full_radii(storm)
    assert radii[0].tolist() == [list(each) for each in storm.points[0].radii]
    # At 36 h the advisory gives no 64 kt radii, though it is still a hurricane.
    assert ((radii[3, 2] > 15) & (radii[3, 2] <= radii[3, 1])).all()
    assert not radii[-1].any()
    bare = replace(storm, points=(replace(storm.points[2], radii=(None,) * 3),))
    assert full_radii(bare)[0, :, 0].tolist() == [100, 48, 26]


def test_land_weakens_the_tracks_that_cross_it_and_spares_those_that_do_not():
    def winds(lat, last_kt):
        # West along the north coast of Australia, at sea or inland.
        points = Point(START, -11, 126, 100), Point(START + 24 * HOUR, lat, 122, last_kt)
        points += (Point(START + 48 * HOUR, lat - 1.6, 119.5, last_kt),)
        ensemble = draw(replace(exact(*points), exact=False))
        ashore = is_land(*lat_lon(ensemble.centers[-12:]))
        return (ensemble.track_kt[-1, tracks].mean() for tracks in (ashore.all(axis=0), ~ashore.any(axis=0)))

    inland, offshore = winds(-18.2, 100)
    assert inland < 55 and offshore > 85
    inland, offshore = winds(-19.2, 50)
    assert offshore > inland + 15


def test_a_storm_already_ashore_has_its_reported_wind_at_the_advisorys_hour():
    now = Point(START + 3 * HOUR, 32, -83, 65, ((120,) * 4, (60,) * 4, (30,) * 4))
    storm = exact(now, Point(START + 12 * HOUR, 34, -83, 40))
    ensemble = draw(replace(storm, exact=False, earlier=replace(now, time=START, lat=31.5)))
    assert np.median(ensemble.track_kt[ensemble.leads == 3]) == 65


def test_an_island_takes_less_from_a_storm_than_a_continent():
    def left(lat, lon):
        # Two degrees north, across the middle of Cuba or inside Texas.
        path = vectors(lat + np.linspace(0, 2, 13), np.full(13, lon))
        return share_left(path, np.arange(13.0), 0, 120).min()

    assert left(30, -99) == pytest.approx(1 / np.e, abs=0.01)
    assert left(21.2, -79.5) == pytest.approx(0.7, abs=0.05)
    assert left(20, -130) == 1


@pytest.mark.parametrize(("wider", "radii"), [(2, (196, 64, 25)), (-2, (100, 16, 2.25)), (4, (256, 100, 36))])
def test_size_adds_to_the_root_of_each_radius_but_changes_none_over_fourfold(wider, radii):
    given = tuple((nmi / TYPICAL_SHARE,) * 4 for nmi in (144, 36, 9))
    ensemble = draw(exact(Point(START, 20, -130, 100, given)))
    for kt, radius in zip((34, 50, 64), radii, strict=True):
        places = moved(vectors(20, -130), np.zeros(2), radius * np.array([0.97, 1.03]))
        inside, outside = winds_at(replace(ensemble, wider=ensemble.wider + wider), places).peak_kt[0]
        assert inside >= kt > outside


def test_a_narrow_quadrant_grows_to_the_typical_radius_and_a_wide_one_stays_wide():
    # The typical gales of a 100 kt storm reach 100 nautical miles.
    now = Point(START, 20, -130, 100, ((250, 100, 50, 100), None, None))
    storm = exact(now, replace(now, time=START + 96 * HOUR, lon=-131))
    first, last = draw(replace(storm, exact=False), tracks=10).radii[[0, -1], 0] / TYPICAL_SHARE
    assert first[2::5] == pytest.approx([250, 100, 50, 100])
    assert first[2:8] == pytest.approx([250, 220, 190, 160, 130, 100])
    assert last[2::5] == pytest.approx([200, 100, 100, 100], abs=1)


def test_storms_surprise_upward_more_than_downward():
    ensemble = draw(at_sea(in_season("EP", 2026)), tracks=4000)
    errors = ensemble.track_kt[24] - ensemble.wind_kt[24]
    low, high = np.quantile(errors, [0.005, 0.995]) / np.abs(errors).mean()
    # A normal law gives 3.2 on both sides.
    assert high > 3.7 and high > -low


def test_two_categories_stronger_keeps_the_track_and_the_past():
    storm = at_sea(read(ADVISORY))
    storm = replace(storm, points=tuple(replace(point, wind_kt=83) for point in storm.points))
    stronger = two_categories_stronger(storm)
    assert stronger.points[0] == storm.points[0]
    assert {point.wind_kt for point in stronger.points[1:]} == {113}
    assert (full_radii(stronger)[1:] > full_radii(storm)[1:]).all()


def odds_at(folder, lat, lon):
    storm = hard(folder)
    return storm, odds_of(storm, winds_at(draw(storm), vectors([lat], [lon])), 50)


def test_helene_weakens_before_atlanta_as_nhc_says():
    assert odds_at("inland-odds-high", 33.749, -84.388)[1].p50[0] < 0.03


def test_hilarys_widest_gales_are_not_taken_as_typical_at_cabo():
    assert odds_at("radii-maximum-as-typical", 22.891, -109.912)[1].p34[0] == pytest.approx(0.08, abs=0.04)


def test_erick_is_likely_to_be_wider_at_acapulco_than_its_forecast():
    odds = odds_at("odds-low-erick", 16.849, -99.909)[1]
    assert (odds.p50[0], odds.p64[0]) == pytest.approx((0.36, 0.18), abs=0.05)
    # Still short of NHC's 74%, as the back-test states.
    assert 0.58 < odds.p34[0] < 0.8


def test_debbys_winds_reach_charleston_no_later_than_nhc_says():
    storm, odds = odds_at("arrival-late", 32.776, -79.931)
    assert 12 * HOUR <= odds.arrival[0] - storm.origin <= 36 * HOUR


def test_the_fit_comes_closest_to_nhc_without_leaving_towns_unwarned(monkeypatch):
    monkeypatch.setattr(fit, "_CANDIDATES", np.array(list(product(np.linspace(-1, 1, 5), repeat=3))))
    slopes = np.random.default_rng(0).uniform(-0.1, 0.1, (3, 400, 3))

    def odds(setting):
        return (0.7 + np.tensordot(setting, slopes, 1)) ** 2

    runs, nhc = np.array([odds(at) for at in fit.SETTINGS]), odds([0.5, -0.5, 0])
    assert fit.best_setting(runs, nhc).tolist() == [0.5, -0.5, 0]
    # Ten towns now reach 5% only where the last parameter is raised.
    runs[:, :10, 1], nhc[:10, 1] = 0.045 + 0.02 * fit.SETTINGS[:, 2:], 0.1
    assert fit.best_setting(runs, nhc).tolist() == [0.5, -0.5, 0.5]


def test_the_fitted_margin_is_the_least_that_leaves_few_arrivals_late():
    # With 14% off, 50 hours become 43. With 15% they become NHC's 42.
    pairs = pd.DataFrame({"first_gales": [50, 10, np.nan], "nhc_arrival": [42, 12, 12]})
    assert fit.least_margin(pairs) == pytest.approx(0.15)
