import base64
import json
import re
from contextvars import copy_context
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from pypdf import PdfReader
from reportlab.graphics import renderPDF
from reportlab.pdfbase.pdfmetrics import stringWidth

from core.case.files.reading import read_case
from core.case.model import Lane, Place
from core.optimize.request import Request
from core.optimize.results import Flow
from core.optimize.solve import solve
from core.report import palette
from core.report.map import symbols
from core.report.map.basemap import basemap_around
from core.report.map.case_scenes import coloured_scene, difference_scene, network_scene
from core.report.map.crowds import spread
from core.report.map.labels import FONT_SIZE
from core.report.map.legs import merged_legs
from core.report.map.placement import MARGIN, Arranger, find_inset, label_text
from core.report.map.plan_scene import plan_scene
from core.report.map.printed import plan_drawing, scene_drawing
from core.report.map.projection import Frame, bounds_of
from core.report.map.scene import Marker, Overlay, Scene, case_bounds
from core.report.map.web import map_html, plan_map, scene_map
from core.wording.i18n import set_language
from core.wording.units import set_system
from tests.support import HOSTILE_NAMES, three_towns, with_hostile_names

LOS_CABOS = {"Cabo San Lucas", "San José del Cabo", "El Vado", "El Caribe", "Ballenas", "Vistahermosa"}


@pytest.fixture(scope="module")
def odile():
    case = read_case("odile")
    return case, solve(case, Request(equity=True)).response


def legend_of(scene):
    return {group.title: [text for _symbol, text in group.entries] for group in scene.legend}


def payload_of(page):
    return json.loads(base64.b64decode(re.search(r'atob\("([^"]+)"\)', page)[1]))


def printed_text(drawing, folder):
    renderPDF.drawToFile(drawing, str(folder / "map.pdf"))
    return PdfReader(folder / "map.pdf").pages[0].extract_text()


@pytest.mark.parametrize(
    ("share", "label"),
    [
        (0, "Nothing"),
        (1e-9, "Nothing"),
        (0.001, "Under a quarter"),
        (0.25, "A quarter to half"),
        (0.5, "Half or more"),
        (0.999, "Half or more"),
        (1 - 1e-9, "All"),
    ],
)
def test_shares_fall_in_the_band_that_names_them(share, label):
    assert str(palette.share_class(share).label) == label


def test_flows_that_share_a_leg_are_merged_and_still_named():
    case = replace(three_towns(), lanes=(Lane("A", "C", 10.0, via=("B",)), Lane("B", "C", 5.0)))
    legs = merged_legs(case, [Flow("A", "C", 12.0), Flow("B", "C", 8.0), Flow("A", "A", 10.0)])
    assert [(leg.start, leg.end, leg.tonnes) for leg in legs] == [(1, 2, 20.0), (0, 1, 12.0)]
    assert legs[0].tooltip == ("Brisa → Cabo: 20 t", "Alba → Cabo: 12 t", "Brisa → Cabo: 8 t")
    assert legs[0].width > legs[1].width


def test_the_ferry_carries_all_that_the_peninsula_gets(odile):
    case, response = odile
    legs = {(case.places[leg.start].name, case.places[leg.end].name): leg for leg in plan_scene(*odile).legs}
    peninsula = [place.region == "Baja California Sur" for place in case.places]
    assert legs["Topolobampo", "La Paz"].tonnes == pytest.approx(response.met[peninsula].sum())


def test_troubles_are_drawn_and_explained_only_when_present():
    case = three_towns()
    response = solve(case, Request(gamma=0)).response
    assert "Outcome" not in legend_of(plan_scene(case, response))

    outcome = replace(response.outcome, hit=("B",), cut_off=frozenset({2}), usable=np.array([0.25, 1.0]))
    troubled = replace(response, outcome=outcome, met=np.array([10.0, 4, 0]), unreachable=np.arange(3) == 2)
    scene = plan_scene(case, troubled)
    alba, brisa, cabo = scene.markers
    assert legend_of(scene)["Outcome"] == ["Hit", "Cut off", "Unreachable", "Stock not all usable"]
    assert "Usable share of its stock: 25%" in alba.tooltip
    assert "Gets 4 t of the 10 t it needs (40%)" in brisa.tooltip
    assert brisa.symbol[0].stroke == palette.STORM
    assert cabo.symbol == symbols.share_disc(palette.NOTHING_MET) + symbols.CUT_OFF + symbols.UNREACHABLE


@pytest.mark.parametrize("size", [(660, 460), (410, 460)])
def test_every_place_is_named_in_the_opening_view_with_no_labels_colliding(odile, size):
    scene = plan_scene(*odile)
    overview = Frame.fitting(scene.bounds, size, MARGIN)
    inset = find_inset(scene, overview)
    assert {scene.markers[member].label for member in inset.members} >= LOS_CABOS
    named = set()
    for frame in (overview, inset.frame):
        layout = Arranger(scene, inset).layout(frame)
        boxes = []
        for row, label in layout.labels.items():
            marker = scene.markers[row]
            middle = frame.pixels(marker.at)[0] + layout.moves.get(row, 0) + label.offset
            font = "Helvetica-Bold" if marker.major else "Helvetica"
            boxes.append(
                (middle, np.array([stringWidth(label_text(marker), font, FONT_SIZE), FONT_SIZE]) / 2)
            )
        assert all(
            (abs(a - b) >= half_a + half_b).any() for (a, half_a), (b, half_b) in combinations(boxes, 2)
        )
        named |= set(layout.labels)
    assert named == set(range(len(scene.markers)))


def test_markers_on_one_spot_are_moved_apart_and_lone_ones_stay():
    points = spread(np.array([[0.0, 0]] * 6 + [[200, 0]]), np.full(7, 7.0))
    assert min(np.linalg.norm(a - b) for a, b in combinations(points, 2)) >= 14
    assert points[-1] == pytest.approx([200, 0], abs=0.01)


@pytest.mark.parametrize("towns", [25, 60])
def test_a_metropolis_on_a_country_s_map_shrinks_and_does_not_fan_out(towns):
    manila = [(14.4 + 0.03 * (n // 5), 120.98 + 0.03 * (n % 5)) for n in range(towns)]
    spots = [*manila, (7.07, 125.61)]
    disc = symbols.share_disc(palette.NOTHING_MET)
    scene = Scene(bounds_of(spots), tuple(Marker(at, disc, "Town", ()) for at in spots))
    overview = Frame.fitting(scene.bounds, (640, 460), MARGIN)
    inset = find_inset(scene, overview)
    assert bool(inset) == (towns == 25)
    arranger = Arranger(scene, inset)
    far = arranger.layout(overview)
    assert (far.moves, len(far.crowded), list(far.labels)) == ({}, 0 if inset else towns, [towns])
    near = arranger.layout(Frame.at_zoom(scene.bounds, 10, MARGIN))
    assert (near.shrink, near.crowded) == (1, ())


def test_the_coast_is_detailed_near_the_case_and_coarse_far_from_it(odile):
    def points_near_los_cabos(bounds):
        coast = np.concatenate(basemap_around(bounds).land)
        return (np.linalg.norm(coast - (23.0, -109.8), axis=1) < 1).sum()

    assert points_near_los_cabos(case_bounds(odile[0])) > 30
    assert points_near_los_cabos(((10.0, 120.0), (15.0, 125.0))) < 5


def test_a_difference_names_each_change():
    case = read_case("odile")
    before, after = {"1": 10, "2": 10, "3": 10, "4": 10}, {"2": 15, "3": 4, "4": 10, "5": 0}
    markers = difference_scene(case, before, after).markers
    assert [(marker.tooltip[1], marker.figure) for marker in markers if marker.major] == [
        ("Closed", "−10 t"),
        ("More stock", "+5 t"),
        ("Less stock", "−6 t"),
        ("Same stock", ""),
        ("Opened", "+0 t"),
    ]


def test_the_network_shows_each_centers_status():
    case = three_towns()
    case = replace(case, centers=(replace(case.centers[0], status="closed"), case.centers[1]))
    assert [marker.tooltip[-1] for marker in network_scene(case).markers] == [
        "Kept closed",
        "May open",
        "Baseline 10 t, surge 30 t",
    ]


def test_the_page_is_light_and_links_to_nothing_outside(odile):
    page = map_html(*odile, "Plan")
    assert len(page) < 500_000
    assert {link[:5] for link in re.findall(r'(?:src|href)="([^"]*)"', page)} == {"data:"}
    assert "openstreetmap" not in page
    assert "openstreetmap" in plan_map(*odile, tiles=True).get_root().render()
    assert payload_of(scene_map(Scene(case_bounds(odile[0]))).get_root().render())["markers"] == []


def test_a_remembered_scene_is_drawn_in_each_tabs_language_and_units(odile):
    def drawn(code, system):
        set_language(code)
        set_system(system)
        shown = payload_of(scene_map(Scene(case_bounds(odile[0]))).get_root().render())
        return shown["words"]["zoomIn"] == "Zoom in", shown["miles"]

    tabs = ("en", "metric"), ("es_MX", "metric"), ("en", "us")
    assert [copy_context().run(drawn, *tab) for tab in tabs] == [(True, False), (False, False), (True, True)]


def test_the_drawing_has_names_as_typed_and_a_legend(odile, tmp_path):
    case, response = odile
    text = printed_text(plan_drawing(with_hostile_names(case), response, 520, 340), tmp_path)
    for expected in (*HOSTILE_NAMES, *LOS_CABOS, "Need met", "Center stock"):
        assert expected in text


def test_a_lone_place_far_from_any_border_can_be_drawn_with_an_overlay(tmp_path):
    case = replace(three_towns(), places=(Place("A", "Apia", -13.8, -171.8, 1.0, 0.0),), centers=())
    scene = coloured_scene(case, {"A": palette.STORM}, {}, "Odds", {palette.STORM: "Likely"})
    cone = Overlay(((-13.0, -171.0), (-14.0, -172.0), (-13.0, -172.0)), palette.STORM, filled=True)
    text = printed_text(scene_drawing(replace(scene, overlays=(cone,)), 300, 200), tmp_path)
    assert "Apia" in text
    assert "Likely" in text


def test_a_dense_map_parts_its_centers_and_leaves_the_other_places_alone():
    case = three_towns(cost_per_t_km=1.0, donations=70.0)
    hamlets = (Place(f"h{n}", "Hamlet", 15 + n % 20, -115.0 + n // 20, 0.1, 0) for n in range(400))
    neighbours = case.places[0], replace(case.places[1], lat=24.01, lon=-110.0)
    case = replace(case, places=(*neighbours, case.places[2], *hamlets), lanes=None)
    scene = plan_scene(case, solve(case, Request()).response)
    assert scene.dense
    assert set(Arranger(scene, None).layout(Frame.fitting(scene.bounds, (640, 460), MARGIN)).moves) == {0, 1}
