import re

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.dashboard import LAPTOP, download, edit_cell, figure, settle, the_map, type_into

TOOLTIPS = "() => [...document.querySelectorAll('.acopio-place')].map((place) => place.tooltip).join()"
MAP_PARTS = ".acopio-map > *, .leaflet-control, .leaflet-pane, .leaflet-pane > svg"


def test_it_opens_on_a_solved_plan_with_its_pdf_and_gamma_changes_the_answer(visitor, server):
    page, reports = visitor.context.new_page(), []
    page.add_init_script("heard = []; addEventListener('message', ({data}) => heard.push(data.type))")
    page.on("response", lambda answer: "/drawn/" in answer.url and reports.append(answer.status))
    page.goto(server.url)
    expect(figure(page, "Unmet")).to_have_text(["462 t"])
    expect(figure(page, "Worst-served place")).to_have_text(["30.2% met"])
    expect(the_map(page).locator(".acopio-flow").nth(5)).to_be_attached()
    settle(page)
    box = page.locator("iframe[title*=folium]").bounding_box()
    assert box["y"] + box["height"] <= LAPTOP["height"]
    assert "462 t" in PdfReader(download(page, "Plan (PDF)")).pages[0].extract_text()
    expect(page.get_by_text("In whole trucks:")).to_have_count(2)
    # The browser reported its map and its controls. The map loaded once, and reran nothing.
    heard = page.evaluate("heard")
    assert reports == [204, 204]
    assert (heard.count("streamlit:componentReady"), heard.count("streamlit:setComponentValue")) == (1, 0)

    frame = page.locator("iframe[title*=folium]").element_handle().content_frame()
    before, parts = frame.evaluate(TOOLTIPS), frame.locator(MAP_PARTS).count()
    page.get_by_role("slider").press("ArrowLeft")
    expect(figure(page, "Unmet")).to_have_text(["407 t"])
    # The new plan is drawn in the old map's frame, and leaves nothing of the old one.
    frame.wait_for_function(f"before => ({TOOLTIPS})() !== before", arg=before)
    assert frame.locator(MAP_PARTS).count() == parts


def test_a_slow_browser_does_not_reset_the_controls(visitor, server):
    page, held_back = visitor.context.new_page(), []
    page.route(re.compile(r"/(Slider|TextInput)\.[^/]*js$"), lambda route: held_back.append(route))
    page.goto(server.url)
    page.get_by_text("Share fairly (equity)").click()
    expect(figure(page, "Worst-served place")).to_have_text(["0% met"])
    assert len(held_back) == 2
    for route in held_back:
        route.continue_()
    expect(page.get_by_label("Budget (MXN)", exact=True)).to_have_value("400000")
    page.get_by_text("Share fairly (equity)").click()
    expect(figure(page, "Worst-served place")).to_have_text(["30.2% met"])


def test_a_limit_can_be_lifted_and_put_back_and_one_too_low_names_a_value_that_would_do(visitor, server):
    page = visitor.open(server.url)
    budget = page.get_by_label("Budget (MXN)", exact=True)
    type_into(page, "Budget (MXN)", "")
    expect(page.get_by_text("No budget is set")).to_be_visible()
    page.get_by_role("button", name="Undo").first.click()
    expect(page.get_by_text("of the budget of 400,000 MXN")).to_be_visible()
    settle(page)
    expect(budget).to_have_value("400000")
    type_into(page, "Budget (MXN)", 40000)
    expect(page.get_by_role("alert")).to_contain_text("at least 47,245 MXN")


def test_three_demand_edits_in_a_row_are_all_kept(visitor, server):
    page = visitor.open(server.url)
    page.get_by_text("Edit demand and scenarios").click()
    settle(page)
    for row, baseline in enumerate([100, 8 + 20, 6 + 3]):
        edit_cell(page, "needs", row, 1, baseline)
    expect(figure(page, "Unmet")).to_have_text([f"{462 + 123} t"])


def test_three_tabs_solve_at_once(visitor, server):
    tabs = {donations: visitor.open(server.url) for donations in (110, 120, 130)}
    for donations, page in tabs.items():
        page.get_by_label("Donations (t)", exact=True).fill(str(donations))
    for page in tabs.values():
        page.keyboard.press("Enter")
    for donations, page in tabs.items():
        expect(figure(page, "Unmet")).to_have_text([f"{662 - donations} t"])


def test_one_click_leads_from_a_failed_claim_to_a_guarantee(visitor, server):
    page = visitor.open(server.url)
    page.get_by_text("Share fairly (equity)").click()
    type_into(page, "Budget (MXN)", 80000)
    for _step in range(5):
        page.get_by_role("slider").press("ArrowLeft")
    expect(figure(page, "Unmet")).to_have_text(["139.5 t"])
    page.get_by_role("button", name="Find the plan with the best guarantee").click()
    expect(page.get_by_text("nothing can do worse than 175.8 t unmet")).to_be_visible()
