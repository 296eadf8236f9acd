from dataclasses import replace

import numpy as np
import pytest
import shapely

from core.case.model import Lane
from core.optimize.request import Request
from core.optimize.solve import solve
from core.report.map.basemap import MOST_VERTICES, basemap_around
from core.report.map.plan_scene import plan_scene
from core.report.map.printed import scene_drawing
from tests.support.coasts import FERRY, FIJI, GULF

pytestmark = pytest.mark.slow


def drawn(case):
    scene = plan_scene(case, solve(case, Request(gamma=0)).response)
    return scene, {(case.places[leg.start].id, case.places[leg.end].id): leg for leg in scene.legs}


def test_a_leg_round_the_sea_is_drawn_so_and_stays_in_view():
    scene, legs = drawn(GULF)
    assert 31.5 < max(lat for lat, _lon in legs["durango", "lapaz"].bends) < scene.bounds[1][0]
    assert legs["durango", "mazatlan"].bends == ()
    assert scene_drawing(scene, 500, 300).asString("pdf").startswith(b"%PDF")


def test_only_the_ferry_and_the_boat_are_by_sea_and_the_legend_says_so():
    scene, legs = drawn(replace(GULF, crossings=(FERRY,)))
    assert {pair for pair, leg in legs.items() if leg.by_sea} == {("mazatlan", "lapaz"), ("durango", "maria")}
    assert legs["mazatlan", "lapaz"].tonnes == 30
    assert "By sea" in [text for group in scene.legend for _symbol, text in group.entries]


def test_a_listed_lane_is_by_sea_where_it_leaves_the_land_and_is_never_drawn_longer_than_it_is():
    lanes = (
        Lane("durango", "cabo", 1.0, via=("mazatlan", "lapaz"), by_sea=True),
        Lane("durango", "lapaz", 1.0, 700.0),
    )
    _scene, legs = drawn(replace(GULF, lanes=lanes))
    assert [pair for pair, leg in legs.items() if leg.by_sea] == [("mazatlan", "lapaz")]
    assert legs["durango", "lapaz"].bends == ()


def test_fiji_is_one_map_with_land_under_every_town():
    scene, _legs = drawn(FIJI)
    assert np.ptp(scene.bounds, axis=0).max() < 2
    land = [shapely.Polygon(ring) for ring in basemap_around(scene.bounds).land]
    assert all(shapely.distance(land, shapely.Point(marker.at)).min() < 0.01 for marker in scene.markers)


def test_an_archipelago_stays_light():
    assert sum(map(len, basemap_around(((5.0, 117.0), (19.0, 127.0))).land)) <= MOST_VERTICES
