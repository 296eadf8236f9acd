from playwright.sync_api import expect
from pypdf import PdfReader

from tests.dashboard import download, edit_cell, figure, settle, type_into


def test_figures_are_typed_and_pasted_as_in_a_file_and_shown_in_pounds(visitor, server):
    visitor.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page = visitor.open(server.url)
    expect(figure(page, "Unmet")).to_have_text("462 t")
    donations = page.get_by_label("Donations (t)", exact=True)
    donations.clear()
    donations.press_sequentially("23,4\n")
    expect(figure(page, "Delivered")).to_have_text("23.4 t")

    page.get_by_text("lb, mi").click()
    expect(figure(page, "Delivered")).to_have_text("51,588 lb")
    page.reload()
    type_into(page, "Donations (lb)", "40000")
    expect(figure(page, "Delivered")).to_have_text("40,000 lb")
    settle(page)
    assert "40,000 lb" in PdfReader(download(page, "Plan (PDF)")).pages[0].extract_text()
    page.get_by_text("t, km").click()
    expect(figure(page, "Delivered")).to_have_text("18.1 t")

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
