from playwright.sync_api import expect

from core.optimize.request import Request
from core.workspace.contents import Work
from tests.dashboard import settle, the_map
from tests.support.coasts import GULF


def test_a_ferry_is_added_from_its_two_ports_and_shows_on_the_map(visitor, server):
    page = visitor.open(server.link_to(Work(GULF, GULF, Request(gamma=0))))
    expect(the_map(page).locator(".acopio-by-sea")).to_have_count(1)
    page.get_by_role("link", name="Data").click()
    page.get_by_role("tab", name="Lanes").click()
    for label, port in ("Ferry from", "Mazatlán"), ("Ferry to", "La Paz"):
        settle(page)
        page.get_by_label(label).click()
        page.get_by_role("option", name=port).click()
    expect(page.get_by_label("Hours, with time in port")).to_have_value("26.5")
    page.get_by_role("button", name="Add the ferry").click()
    expect(page.get_by_text("The ferry is added")).to_be_visible()
    page.get_by_text("In a straight line").click()
    expect(page.get_by_text("as if it were road")).to_be_visible()
    settle(page)
    page.get_by_text("By land, round the sea").click()
    expect(page.get_by_text("as if it were road")).to_have_count(0)
    page.get_by_role("link", name="Plan").click()
    expect(the_map(page).locator(".acopio-by-sea")).to_have_count(2)
