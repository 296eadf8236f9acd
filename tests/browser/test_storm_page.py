from playwright.sync_api import expect
from pypdf import PdfReader

from tests.dashboard import download, edit_cell, figure, settle, the_map, type_into
from tests.support.advisories import ADVISORY, HURDAT, NEXT_ADVISORY


def press(page, name, role="button"):
    page.get_by_role(role, name=name).first.click()
    settle(page)


def paste(page, text):
    page.get_by_label("Paste NHC's Forecast/Advisory").fill(text)
    press(page, "Read the advisory")


def test_from_a_pasted_advisory_to_a_downloaded_pdf(visitor, server):
    page = visitor.open(f"{server.url}/storm")
    expect(page.get_by_text("Example: Odile, advisory 8")).to_be_visible()
    paste(page, ADVISORY)
    paste(page, ADVISORY[:900])
    expect(page.get_by_role("alert")).to_contain_text("The advisory is cut off")
    expect(page.get_by_text("Zelma, advisory 7 · Tue 30 Dec 2025, 02:00 MST")).to_be_visible()
    expect(the_map(page).locator(".acopio-overlay").nth(1)).to_be_attached()

    press(page, "Accept these scenarios")
    press(page, "Undo")
    press(page, "Accept these scenarios")
    press(page, "See the plan")
    expect(page.locator(".acopio-context")).to_contain_text("(SB), deliveries decided after landfall")
    settle(page)
    pages = PdfReader(download(page, "Plan (PDF)")).pages
    printed = " ".join(" ".join(each.extract_text() for each in pages).split())
    assert "Forecast: Zelma, advisory 7 · Tue 30 Dec 2025, 02:00 MST" in printed
    assert "Route Dispatch by" in printed and "Tue 30 Dec, 1" in printed

    press(page, "Storm", "link")
    paste(page, NEXT_ADVISORY)
    page.reload()
    expect(page.get_by_label("Paste NHC's Forecast/Advisory")).to_have_value(NEXT_ADVISORY)
    expect(page.get_by_text("Your plan still uses: Zelma, advisory 7")).to_be_visible()
    press(page, "What changed", "tab")
    expect(page.get_by_text("No longer threatened:")).to_be_visible()
    expect(page.get_by_text("Need met goes from")).to_be_visible()
    page.get_by_text("What if it comes two categories stronger?").click()
    expect(page.get_by_text("Two categories stronger, the current plan's stock")).to_be_visible()


def test_a_past_storm_the_planners_assumptions_and_a_what_if(visitor, server):
    page = visitor.open(f"{server.url}/storm")
    # The file holds the storm on show too, which must not pass for a choice.
    paste(page, ADVISORY)
    file = {"name": "hurdat2.txt", "mimeType": "text/plain", "buffer": HURDAT.encode()}
    page.get_by_test_id("stSidebarUserContent").locator("input[type=file]").set_input_files(file)
    expect(page.get_by_text("That file holds several storms")).to_be_visible()
    type_into(page, "Tracks in this file (2)", "Zelma")
    press(page, "Show this track")
    expect(page.get_by_text("Zelma (2025), best track")).to_be_visible()

    press(page, "Your assumptions", "tab")
    type_into(page, "A place counts as hit from (kt)", 150)
    expect(figure(page, "Places threatened")).to_have_text(["0"])
    press(page, "What-if track", "tab")
    edit_cell(page, "track", 1, 3, 160)
    expect(page.get_by_text("What-if storm ·")).to_be_visible()
    page.reload()
    expect(page.get_by_text("A hit is 150 kt")).to_be_visible()
    expect(page.get_by_role("heading", name="This track hits")).to_be_visible()
