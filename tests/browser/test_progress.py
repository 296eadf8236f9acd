from playwright.sync_api import expect

from tests.dashboard import Server, plain_streamlit

# As on the Plan page: a solve begins while the last plan's checks, further down, were still running.
_PAGE = """
import time
import streamlit as st

st.html(open("pages/ui/style.css", encoding="utf-8").read().join(["<style>", "</style>"]))
solving, first, second = st.toggle("Solve"), st.empty(), st.container()
if not solving:
    st.container(key="glance").text("The last plan")
if st.session_state.get("Stop plan"):
    first.text("Stopped")
else:
    slot = "plan" if solving else "assessment"
    with first.container(key="progress-plan") if solving else second.container(key="progress-assessment"):
        st.button(f"Stop {slot}", key=f"Stop {slot}")
        line = st.empty()
        for tick in range(600):
            line.text(tick)
            time.sleep(0.1)
"""


def test_the_last_runs_progress_does_not_cover_stop(visitor, tmp_path):
    (script := tmp_path / "page.py").write_text(_PAGE)
    with Server(tmp_path, plain_streamlit(script)) as server:
        page = visitor.open(server.url)
        expect(page.get_by_role("button", name="Stop assessment")).to_be_visible()
        page.get_by_text("Solve").click()
        page.get_by_role("button", name="Stop plan").click(timeout=15_000)
        expect(page.get_by_text("Stopped")).to_be_visible()
