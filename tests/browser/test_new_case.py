from playwright.sync_api import expect
from pypdf import PdfReader

from tests.dashboard import choose, count_actions, download, figure, settle, the_map, type_into

WAREHOUSES = "Bodega,Toneladas\nAcapulco,300\nChilpancingo,150\nCuernavaca,200\n"
LINES = "One to a line: town, tonnes it can hold"


def test_from_an_empty_workspace_to_a_pdf_in_twelve_actions(visitor, server, tmp_path):
    (listed := tmp_path / "bodegas.csv").write_text(WAREHOUSES)
    page = visitor.open(server.url)
    expect(figure(page, "Unmet")).to_have_text(["462 t"])
    actions = count_actions(page)

    page.get_by_role("button", name="New case").click()
    choose(page, "Country", "Mexico")
    settle(page)
    choose(page, "Regions", "Guerrero")
    page.locator("input[type=file]").set_input_files(listed)
    page.get_by_label("Donations (t)", exact=True).fill("400")
    expect(page.get_by_text("Centers: 3, with room for 650 t.")).to_be_visible()
    page.get_by_role("button", name="Make the plan").click()
    expect(page.locator(".acopio-context")).to_contain_text("Guerrero, Mexico")
    expect(the_map(page).locator(".acopio-flow").nth(5)).to_be_attached()
    settle(page)
    text = " ".join(each.extract_text() for each in PdfReader(download(page, "Plan (PDF)")).pages)

    assert actions() == 11
    assert "Acapulco" in text
    assert "400 t" in text
    assert "Odile" not in text.partition("Acapulco")[0]
    assert "MXN" not in text
    page.get_by_role("button", name="Undo").first.click()
    expect(figure(page, "Unmet")).to_have_text(["462 t"])


def test_entries_survive_an_error_another_page_and_another_language(visitor, server):
    page = visitor.open(f"{server.url}/new")
    choose(page, "Country", "Jamaica")
    page.get_by_label(LINES).fill("Kingston, 100")
    type_into(page, "Donations (t)", "lots")
    expect(page.get_by_role("alert")).to_contain_text("“lots” is not a number")
    settle(page)
    page.reload()
    expect(page.get_by_label(LINES)).to_have_value("Kingston, 100")
    settle(page)
    the_map(page).locator(".leaflet-container").first.click(position={"x": 150, "y": 230})
    expect(page.get_by_role("button", name="Add it")).to_be_visible()
    settle(page)
    type_into(page, "Capacity (t)", "23,4")
    expect(page.get_by_text("Centers: 2, with room for 123.4 t.")).to_be_visible()

    page.get_by_role("link", name="Method").click()
    expect(page.get_by_role("heading", name="Which approach should I use?")).to_be_visible()
    page.get_by_text("Español").click()
    settle(page)
    page.locator("a[href$='/new']").click()
    expect(page.get_by_label("Donativos (t)", exact=True)).to_have_value("lots")
    expect(page.locator("textarea")).to_contain_text("Kingston, 100\nWarehouse near")
    expect(page.locator(".acopio-text", has_text="123.4 t")).to_be_visible()
