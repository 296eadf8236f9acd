import psutil
from playwright.sync_api import expect

from core.optimize.request import Request
from core.workspace.contents import Work
from tests.dashboard import Server, figure, settle, type_into
from tests.support.errands import until


def test_frozen_work_gives_way_to_stop_and_is_dropped_with_its_tab(visitor, tmp_path, odile):
    """A suspended worker stands in for a solver that overruns."""

    def freeze_the_workers():
        settle(page)
        workers = psutil.Process(server.process.pid).children()
        for worker in workers:
            worker.suspend()
        frozen.extend(workers)
        return workers

    frozen = []
    with Server(tmp_path, ACOPIO_CORES="1") as server:
        page = visitor.open(server.link_to(Work(odile, odile, Request())))
        expect(figure(page, "Unmet")).to_have_text(["462 t"])
        try:
            workers = freeze_the_workers()
            the_map = page.locator("iframe[title*=folium]")
            top = the_map.bounding_box()["y"]
            type_into(page, "Donations (t)", 150)
            expect(page.get_by_test_id("stProgress").first).to_be_in_viewport()
            assert the_map.bounding_box()["y"] == top
            page.get_by_role("button", name="Stop").first.click()
            expect(page.get_by_role("alert")).to_contain_text("Stopped before anything was found.")
            thaw(workers)
            page.get_by_role("button", name="Try again").click()
            expect(figure(page, "Unmet")).to_have_text(["512 t"])

            workers = freeze_the_workers()
            type_into(page, "Donations (t)", 140)
            expect(page.get_by_role("button", name="Stop").first).to_be_visible()
            page.close()
            until(lambda: not all(worker.is_running() for worker in workers))
        finally:
            thaw(frozen)


def thaw(workers):
    for worker in filter(psutil.Process.is_running, workers):
        worker.resume()
