import re
from dataclasses import replace

from playwright.sync_api import expect
from pypdf import PdfReader

from core.optimize.request import Request
from core.workspace.contents import Work
from tests.dashboard import download, edit_cell, figure, settle, type_into
from tests.support import three_towns

METRIC = re.compile(r".{0,40}(?:\d t\b|[(/]t\)|\(km\)|\d km\b(?!/h)|t·km|[Tt]onnes).{0,40}")


def test_figures_are_typed_and_pasted_as_in_a_file_and_shown_in_pounds(visitor, server):
    visitor.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page = visitor.open(server.url)
    expect(figure(page, "Unmet")).to_have_text(["462 t"])
    donations = page.get_by_label("Donations (t)", exact=True)
    donations.clear()
    donations.press_sequentially("23,4\n")
    expect(page.get_by_text("23.4 t delivered")).to_be_visible()

    page.get_by_text("lb, mi").click()
    expect(page.get_by_text("51,588 lb delivered")).to_be_visible()
    page.reload()
    type_into(page, "Donations (lb)", "40000")
    expect(page.get_by_text("40,000 lb delivered")).to_be_visible()
    settle(page)
    assert "40,000 lb" in PdfReader(download(page, "Plan (PDF)")).pages[0].extract_text()
    page.get_by_text("t, km").click()
    expect(page.get_by_text("18.1 t delivered")).to_be_visible()

    page.get_by_role("link", name="After landfall").click()
    settle(page)
    edit_cell(page, "observed", 0, 1, "1,200")
    expect(page.get_by_role("alert").filter(has_text="could be 1200 or a decimal")).to_be_visible()
    edit_cell(page, "observed", 0, 1, ".5")
    expect(page.get_by_text("“.5” is read as 0.5 in")).to_be_visible()
    settle(page)
    page.evaluate("navigator.clipboard.writeText('23,4\\n1.250,5')")
    page.keyboard.press("Control+v")
    expect(page.get_by_text("“23,4” is read as 23.4 in")).to_be_visible()
    expect(page.get_by_text("“1.250,5” is read as 1250.5 in")).to_be_visible()


def test_in_pounds_no_page_shows_tonnes_or_km(visitor, server):
    case = replace(three_towns(), lanes=None)
    page = visitor.open(f"{server.link_to(Work(case, case, Request()))}&units=us")
    expect(page.get_by_text("110,231 lb delivered")).to_be_visible()
    found = []

    def sweep():
        settle(page)
        # Unlike the visible text, this includes the tables that stand behind each canvas.
        found.extend(METRIC.findall(" ".join(page.get_by_test_id("stElementContainer").all_text_contents())))

    for link, tabs, sign in (
        ("Plan", ("Centers", "Flows", "Places"), "Plan (PDF)"),
        ("Data", ("Centers", "Lanes", "Scenarios", "Demand", "Settings"), "Download the workbook"),
        ("Compare", (), "Most or soonest? (PDF)"),
        ("Stress test", (), "Stress test (PDF)"),
        ("After landfall", (), "Clear the observations"),
    ):
        page.get_by_role("link", name=link, exact=True).click()
        expect(page.get_by_role("button", name=sign).first).to_be_visible()
        sweep()
        for tab in tabs:
            page.get_by_role("tab", name=tab, exact=True).click()
            sweep()
    assert found == []
