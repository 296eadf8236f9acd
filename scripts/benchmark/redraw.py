"""Time odile from a changed control to the redrawn map: python -m scripts.benchmark.redraw"""

import argparse
import statistics

from playwright.sync_api import Page

from core.case.files.reading import read_case
from core.optimize.request import Request
from core.workspace.contents import Work
from tests.dashboard import settle

from .dashboard import dashboard, spread_of

_REQUESTS = {"CC with equity": Request(equity=True), "SB with equity": Request(approach="sb", equity=True)}

# Timed in the browser: from the Enter key to the frame in which the map has other figures in its tooltips.
_STOPWATCH = """() => {
  const drawn = () => {
    const map = document.querySelector("iframe[title*=folium]")?.contentDocument;
    return [...(map?.querySelectorAll(".acopio-place") ?? [])].map((place) => place.tooltip).join();
  };
  const before = drawn();
  window.redrawn = new Promise((resolve, reject) => {
    const watch = ({ timeStamp }) => {
      const look = () => {
        const now = drawn(), elapsed = performance.now() - timeStamp;
        if (now && now !== before) resolve(elapsed / 1000);
        else if (elapsed > 60000) reject(new Error("the map did not change"));
        else requestAnimationFrame(look);
      };
      look();
    };
    document.addEventListener("keydown", watch, { once: true, capture: true });
  });
}"""


def redraw_seconds(page: Page, donations: int) -> float:
    field = page.get_by_label("Donations (t)", exact=True)
    field.fill(str(donations))
    page.evaluate(_STOPWATCH)
    field.press("Enter")
    seconds = float(page.evaluate("window.redrawn"))
    settle(page)
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--changes", type=int, choices=range(2, 41), default=12, metavar="N")
    amounts = [100 + 2 * step for step in range(parser.parse_args().changes)]
    odile = read_case("odile")
    with dashboard() as (server, visitor):
        for name, request in _REQUESTS.items():
            page = visitor.open(server.link_to(Work(odile, odile, request)))
            page.get_by_role("button", name="Plan (PDF)").first.wait_for()
            settle(page)
            redraw_seconds(page, 90)
            fresh, cached = ([redraw_seconds(page, amount) for amount in amounts] for _visit in range(2))
            ratio = statistics.median(fresh) / statistics.median(cached)
            print(
                f"{name}\n  fresh:  {spread_of(fresh)}\n  cached: {spread_of(cached)}\n  ratio: {ratio:.2f}"
            )
            page.close()


if __name__ == "__main__":
    main()
