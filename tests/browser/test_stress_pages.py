from playwright.sync_api import expect
from pypdf import PdfReader

from tests.dashboard import download, edit_cell, figure, settle


def test_from_the_stock_held_to_the_dispatch_list(visitor, server):
    page = visitor.open(f"{server.url}/stress")
    expect(page.get_by_role("tab", name="Short of the best (regret)")).to_be_visible()
    page.get_by_role("link", name="My stock").click()
    expect(page.get_by_text("Enter the stock that each center holds today.")).to_be_visible()
    settle(page)
    edit_cell(page, "held", 1, 1, 41)
    expect(page.get_by_text("The plan needs 159 t more")).to_be_visible()

    page.get_by_role("link", name="After landfall").click()
    expect(page.get_by_text("Enter the demand that was observed")).to_be_visible()
    settle(page)
    # Tijuana has no baseline, and the other places' add up to 82 t.
    edit_cell(page, "observed", 0, 1, 18)
    expect(figure(page, "Unmet")).to_have_text(["59 t"])
    page.reload()
    expect(figure(page, "Unmet")).to_have_text(["59 t"])
    settle(page)
    text = PdfReader(download(page, "Dispatch list (PDF)")).pages[0].extract_text()
    assert "From Hermosillo: ship 41 t of the 41 t in stock" in text
