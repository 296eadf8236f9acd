from playwright.sync_api import expect

from tests.dashboard import Server, Visitor, figure, settle, type_into


def leave_some_work(visitor, server):
    page = visitor.open(server.url)
    type_into(page, "Donations (t)", 150)
    expect(figure(page, "Unmet")).to_have_text(["512 t"])
    return page


def test_local_work_is_offered_back_and_can_be_undone(visitor, server):
    leave_some_work(visitor, server).close()
    page = visitor.open(server.url)
    page.get_by_role("button", name="Continue it").click()
    # A list waits for the one figure. The old one stays beside it until the run ends.
    expect(figure(page, "Unmet")).to_have_text(["512 t"])
    page.get_by_role("button", name="Undo").first.click()
    expect(figure(page, "Unmet")).to_have_text(["462 t"])
    settle(page)
    expect(page.get_by_label("Donations (t)", exact=True)).to_have_value("200")


def test_a_shared_server_shows_work_only_to_those_with_its_link(visitor, tmp_path):
    with Server(tmp_path, ACOPIO_SHARED="1") as shared:
        link = leave_some_work(visitor, shared).url
        page = Visitor(visitor.context.browser).open(shared.url)
        expect(figure(page, "Unmet")).to_have_text(["462 t"])
        settle(page)
        expect(page.get_by_role("button", name="Continue it")).to_have_count(0)
        page.goto(link)
        expect(figure(page, "Unmet")).to_have_text(["512 t"])
        page.context.close()
