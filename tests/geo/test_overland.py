import numpy as np
import pytest
import shapely
from scipy.sparse.csgraph import dijkstra

from core.geo.land import land_within, locate
from core.geo.line_of_sight import Shore
from core.geo.overland import direct_km, land_masses, overland, stays_on_land
from core.geo.sphere import unbroken

pytestmark = pytest.mark.slow

TOWNS = {
    "Mazatlán": (23.22, -106.42),
    "La Paz": (24.14, -110.31),
    "Cancún": (21.17, -86.85),
    "Cozumel": (20.51, -86.95),
    "Ciudad del Carmen": (18.65, -91.82),
    "Tacloban": (11.24, 125.0),
    "Guiuan": (11.03, 125.72),
    "Naval": (11.56, 124.4),
    "Cebu": (10.32, 123.9),
    "Dumaguete": (9.31, 123.3),
    "Manila": (14.6, 121.0),
    "Miami": (25.77, -80.19),
    "Key Largo": (25.09, -80.45),
    "Suva": (-18.14, 178.44),
    "Labasa": (-16.43, 179.38),
    "Somosomo": (-16.77, -179.97),
    "South Taveuni": (-16.95, 179.9),
    "Nassau": (25.06, -77.34),
    "Freeport": (26.53, -78.7),
    "Port Vila": (-17.73, 168.32),
    "Luganville": (-15.51, 167.18),
    "Tokyo": (35.68, 139.7),
    "Fukuoka": (33.6, 130.4),
    "Sapporo": (43.06, 141.35),
    "Dhaka": (23.8, 90.4),
    "Hatiya": (22.3, 91.1),
    "Funafuti": (-8.52, 179.2),
    "Malé": (4.175, 73.51),
}


def at(*names):
    return np.array([TOWNS[name] for name in names])


@pytest.mark.parametrize(
    ("one", "other", "joined"),
    [
        ("Cancún", "Cozumel", False),
        ("Cancún", "Ciudad del Carmen", True),
        ("Tacloban", "Guiuan", True),
        ("Tacloban", "Naval", True),
        ("Tacloban", "Manila", False),
        ("Cebu", "Dumaguete", False),
        ("Miami", "Key Largo", True),
        ("Suva", "Labasa", False),
        ("Somosomo", "South Taveuni", True),
        ("Nassau", "Freeport", False),
        ("Port Vila", "Luganville", False),
        ("Tokyo", "Fukuoka", True),
        ("Tokyo", "Sapporo", False),
        ("Dhaka", "Hatiya", False),
    ],
)
def test_only_narrow_water_is_bridged(one, other, joined):
    assert np.isfinite(overland(at(one), at(other)).km.item()) == joined


def test_every_town_is_on_land_down_to_the_atolls():
    assert (land_masses(at(*TOWNS)) >= 0).all()


def test_a_point_just_offshore_is_on_land_and_one_far_out_is_not():
    malecon_to_open_sea = np.array([(23.22, -106.42), (23.21, -106.45), (23.0, -107.0), (23.0, -107.5)])
    town, offshore, far, farther = land_masses(malecon_to_open_sea)
    assert town == offshore
    assert len({town, far, farther}) == 3
    assert np.isfinite(overland(malecon_to_open_sea[1:2], at("Mazatlán")).km.item())
    assert overland(malecon_to_open_sea[2:], malecon_to_open_sea[2:]).km.tolist() == [
        [0, np.inf],
        [np.inf, 0],
    ]


def test_mazatlan_reaches_la_paz_round_the_head_of_the_gulf():
    ways = overland(at("Mazatlán"), at("La Paz"))
    course = np.vstack([at("Mazatlán"), ways.bends(0, 0), at("La Paz")])
    assert not stays_on_land(at("Mazatlán"), at("La Paz")).item()
    assert 31.5 < course[:, 0].max() < 32.1
    assert ways.km.item() == pytest.approx(np.trace(direct_km(course[:-1], course[1:])))


def test_longitudes_run_on_across_the_date_line_only_where_that_is_shorter():
    assert unbroken([178.0, -179.0]).tolist() == [178, 181]
    assert unbroken([-110.0, 10.0]).tolist() == [-110, 10]


def scattered_on(land, count, seed):
    points = np.random.default_rng(seed).uniform(land.bounds[:2], land.bounds[2:], (20 * count, 2))
    return points[shapely.contains_xy(land, points)][:count]


def inside(land, starts, ends):
    shapely.prepare(land)
    lines = shapely.linestrings(np.stack(np.broadcast_arrays(starts[:, None], ends[None]), axis=2))
    return shapely.covers(land, lines) | (shapely.length(lines) == 0)


def island_of(name):
    masses, points = locate(at(name)[:, ::-1])
    return max(land_within(masses[0], shapely.Point(points[0]).buffer(3)), key=lambda land: land.area)


@pytest.mark.parametrize("name", ["Tacloban", "Dhaka", "Labasa"])
def test_lines_of_sight_agree_with_shapely(name):
    land = island_of(name)
    shore = Shore(land)
    points = np.vstack([scattered_on(land, 60, seed=1), shore.corners[::9]])
    assert (np.array([shore.sees(point, points) for point in points]) == inside(land, points, points)).all()


@pytest.mark.parametrize("name", ["Tacloban", "Labasa"])
def test_ways_are_as_short_as_a_search_of_every_corner_finds(name):
    land = island_of(name)
    towns = scattered_on(land, 25, seed=2)
    points = np.vstack([towns, Shore(land).corners])
    graph = direct_km(points[:, ::-1], points[:, ::-1]) * inside(land, points, points)
    shortest = dijkstra(graph, indices=range(25))[:, :25]
    towns[:, 0] = (towns[:, 0] + 180) % 360 - 180
    assert overland(towns[:, ::-1], towns[:, ::-1]).km == pytest.approx(shortest, rel=1e-4)
