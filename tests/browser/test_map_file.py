"""The standalone map in real Chromium, with every request refused."""

import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from core.case.files.reading import read_case
from core.optimize.request import Request
from core.optimize.solve import solve
from core.report.map.web import map_html, network_map
from tests.support import HOSTILE_NAMES, with_hostile_names

TITLE = " ".join(HOSTILE_NAMES)


@pytest.fixture(scope="module")
def page(profile):
    case = with_hostile_names(read_case("odile"))
    html = map_html(case, solve(case, Request(equity=True)).response, TITLE)
    with profile.browser.new_page(viewport={"width": 950, "height": 620}, offline=True) as page:
        faults = []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("requestfailed", lambda request: faults.append(request.url))
        page.set_content(html)
        yield page
    assert not faults


def test_hostile_names_stay_text(page):
    assert page.title() == TITLE
    expect(page.locator("h1")).to_have_text(TITLE)
    for name in HOSTILE_NAMES:
        expect(page.locator(".acopio-label", has_text=name).first).to_be_visible()


def test_the_inset_names_the_crowd_and_its_tooltips_tell_who_sends_what(page):
    inset = page.locator(".acopio-inset")
    expect(inset.locator(".acopio-label", has_text="Vistahermosa")).to_be_visible()
    assert inset.locator(".acopio-flow").count() >= 10
    inset.locator(".acopio-place:has(circle[fill='#FBE08A'])").nth(1).hover()
    expect(page.locator(".acopio-tooltip")).to_contain_text("→")
    expect(page.locator(".acopio-tooltip")).to_contain_text("it needs (30.2%)")


def test_the_view_fits_again_after_a_resize(page):
    page.set_viewport_size({"width": 700, "height": 620})
    expect(page.locator(".acopio-label", has_text="Guadalajara")).to_be_in_viewport(ratio=1)


def test_the_scale_bar_is_off_the_map_where_it_can_cover_no_name(page):
    bar = page.locator(".leaflet-control-scale-line")
    expect(bar).to_have_text(re.compile(r"\d+ km"))
    assert bar.bounding_box()["y"] >= page.locator(".acopio-legend").bounding_box()["y"]


COVERED_NAMES = """() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const covers = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const controls = all(".leaflet-control, .acopio-legend").map((each) => each.getBoundingClientRect());
  const covered = (label) => controls.some((box) => covers(box, label.getBoundingClientRect()));
  return all(".acopio-label").filter(covered).map((label) => label.textContent);
}"""
RESIZE = """([width, height]) => {
  Object.assign(document.querySelector(".acopio-map").style, { width: `${width}px`, height: `${height}px` });
  document.querySelector(".acopio-reset").click();
}"""


def test_no_control_covers_a_name_even_with_towns_in_every_corner(profile, odile):
    grid = [
        replace(place, name=f"T{n}", lat=22 + n // 5, lon=-104 + n % 5)
        for n, place in enumerate(odile.places[:20])
    ]
    case = replace(odile, places=tuple(grid), centers=(), lanes=(), scenarios=())
    with profile.browser.new_page(offline=True) as page:
        page.set_content(network_map(case).get_root().render())
        for size in (420, 350), (420, 370), (450, 400), (490, 370):
            page.evaluate(RESIZE, size)
            assert (page.locator(".acopio-label").count(), page.evaluate(COVERED_NAMES)) == (20, []), size


def test_the_insets_title_is_below_its_names(page):
    page.set_viewport_size({"width": 950, "height": 620})
    expect(page.locator(".acopio-inset")).to_be_visible()
    view = page.locator(".acopio-inset .leaflet-container").bounding_box()
    assert page.locator(".acopio-inset-title").bounding_box()["y"] >= view["y"] + view["height"]


def test_a_tab_that_gets_no_frames_still_draws_its_map(profile):
    case = read_case("odile")
    with profile.browser.new_page(offline=True) as behind:
        behind.evaluate("() => { window.ResizeObserver = class { observe() {} }; }")
        behind.set_content(map_html(case, solve(case, Request()).response, "Odile"))
        assert behind.locator(".acopio-label", has_text="Guadalajara").count() == 1


IS_LAND = """([at, zoom]) => {
  const map = window[document.querySelector(".acopio-map").id].setView(at, zoom, { animate: false });
  const { x, y } = map.latLngToLayerPoint(at);
  return map.getPane("ground").querySelector("path").isPointInFill(new DOMPoint(x, y));
}"""


def test_land_and_sea_are_right_in_any_view_even_with_no_coast_in_it(page):
    spots = {"Durango": (24.0, -104.7), "Kansas": (38.5, -98), "Gulf": (25.5, -110.2), "Pacific": (20, -120)}
    for zoom in 3, 7, 16:
        land = {name for name, at in spots.items() if page.evaluate(IS_LAND, [at, zoom])}
        assert land == {"Durango", "Kansas"}, zoom
    page.locator(".acopio-reset").click()
