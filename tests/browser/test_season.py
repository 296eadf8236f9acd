"""A planner's whole story, through a killed server and into Spanish."""

from playwright.sync_api import expect
from pypdf import PdfReader

from core.case.files.writing import case_to_workbook
from core.editing.settings import with_settings
from tests.dashboard import Server, download, figure, settle, the_map
from tests.support import HOSTILE_NAMES, with_hostile_names


def go(page, link):
    page.get_by_role("link", name=link, exact=True).click()
    settle(page)


def test_from_a_workbook_to_a_spanish_export(visitor, odile, tmp_path):
    workbook = tmp_path / "ours.xlsx"
    workbook.write_bytes(
        case_to_workbook(with_hostile_names(with_settings(odile, name="Ours", donations=210)))
    )
    with Server(tmp_path) as server:
        # Streamlit treats a deep link differently when it is a server's first visit.
        page = visitor.open(f"{server.url}/method")
        expect(page.get_by_role("heading", name="Which approach should I use?")).to_be_visible()
        go(page, "Plan")
        expect(figure(page, "Unmet")).to_have_text(["462 t"])

        go(page, "Data")
        page.get_by_role("tab", name="Upload").click()
        page.locator("input[type=file]").set_input_files(workbook)
        page.get_by_role("button", name="Apply").click()
        expect(page.get_by_role("heading", name="Ours")).to_be_visible()

        page.get_by_role("tab", name="Centers").click()
        page.get_by_role("combobox", name="Make a place a center").click()
        page.keyboard.type("La Paz")
        page.get_by_role("option", name="La Paz").click()
        page.get_by_role("button", name="Make it a center").click()
        expect(page.get_by_text("Centers: 11")).to_be_visible()

        go(page, "Compare")
        expect(page.get_by_text("The current plan, as on the Plan page.")).to_be_visible()

        go(page, "Plan")
        headline = page.locator(".acopio-headline")
        expect(headline).to_contain_text("La Paz with 210 t")
        decided = headline.inner_text()
        for name in HOSTILE_NAMES[1:3]:
            expect(page.get_by_text("The flows and figures")).to_contain_text(name)
        for name in HOSTILE_NAMES:
            expect(the_map(page).locator(".acopio-label", has_text=name).first).to_be_attached()
        page.get_by_role("button", name="Save this plan").first.click()
        page.get_by_label("Name of the plan").fill("**With** La Paz")
        page.get_by_role("button", name="Save", exact=True).click()
        expect(page.get_by_text("Saved as “**With** La Paz”")).to_be_visible()

        server.kill()
        server.start()
        page.reload()
        expect(headline).to_have_text(decided)
        go(page, "Compare")
        page.get_by_text("Saved plans", exact=True).click()
        expect(page.get_by_text("Before: **With** La Paz. After: Current plan.")).to_be_visible()

        page.get_by_text("Español").click()
        expect(page.get_by_role("link", name="Comparar")).to_be_visible()
        go(page, "Plan")
        expect(figure(page, "Sin cubrir")).to_have_text(["452 t"])
        text = PdfReader(download(page, "Plan (PDF)")).pages[0].extract_text()
        assert "Sin cubrir" in text
        assert "Unmet" not in text
        go(page, "Tormenta")
        uploader = page.get_by_test_id("stFileUploaderDropzone")
        expect(uploader).to_contain_text("Hasta 100 MB por archivo")
        page.get_by_text("English", exact=True).click()
        expect(uploader).to_contain_text("Up to 100 MB a file")
    assert "Traceback" not in server.log.read_text(encoding="utf-8")
