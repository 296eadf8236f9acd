"""Time each way of starting beside its baseline: python -m scripts.benchmark.startup"""

import argparse
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from core.runtime.resources import ROOT
from tests.dashboard import LAPTOP, PATIENCE_MS, Server, chromium, plain_streamlit

_BARE_PAGE = "import streamlit as st\nst.title('Bare')\n"
_TITLE_SHOWN = "() => !!document.querySelector('h1')"
_MAP_SHOWN = """() =>
  !!document.querySelector("iframe[title*=folium]")?.contentDocument?.querySelector(".acopio-place")"""
_CONTROLS_SHOWN = "() => !!document.querySelector('[data-testid=stSlider]')"
_CHART_SHOWN = "() => !!document.querySelector('.js-plotly-plot .main-svg')"
# Chromium is busy with new windows' own toolbars, which are no part of a page, for less than this.
_WINDOW_SECONDS = 1.5
# Each tab notes its own time. Asked from outside, one that has gone on to its charts would answer late.
# Playwright would also load a large script of its own into each, and poll with it.
_STOPWATCH = """{
  const watch = window === top && setInterval(() => {
    if (!(SHOWN)()) return;
    clearInterval(watch);
    console.log(`shown at ${Date.now() / 1000}`);
  }, 25);
}"""
_BASELINES = {
    "solve": "libraries",
    "first map": "bare page",
    "three tabs": "first map",
    "three bare": "bare page",
}


def command_seconds(*arguments: str) -> float:
    began = time.perf_counter()
    subprocess.run([sys.executable, *arguments], cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - began


def page_seconds(browser: Any, tabs: int, awaited: str) -> float:
    """From the command until `awaited` is true in every tab. Nothing is in the browser's cache."""
    # Not a `Visitor`, whose watch on every request takes CPU from the tabs.
    context = browser.new_context(locale="en-US", viewport=LAPTOP)
    context.add_init_script(_STOPWATCH.replace("SHOWN", awaited))
    shown: list[str] = []
    context.on("console", lambda message: shown.extend(re.findall("^shown at (.*)", message.text)))
    pages = [context.new_page() for _tab in range(tabs)]
    time.sleep(_WINDOW_SECONDS)
    with tempfile.TemporaryDirectory() as name:
        (script := Path(name) / "bare.py").write_text(_BARE_PAGE)
        server = (
            Server(Path(name), plain_streamlit(script)) if awaited == _TITLE_SHOWN else Server(Path(name))
        )
        began = time.time()
        with server:
            for page in pages:
                page.goto(server.url, wait_until="commit")
            while len(shown) < tabs:
                context.wait_for_event("console", timeout=PATIENCE_MS)
            context.close()
    return max(map(float, shown)) - began


def compare(trials: Mapping[str, Callable[[], float]], rounds: int) -> None:
    """In turn, so that other work on the machine weighs on each alike."""
    # Untimed, to compile the code as an installation does. Compiling would slow both sides, and flatter a ratio.
    for trial in trials.values():
        trial()
    results = [{name: trial() for name, trial in trials.items()} for _round in range(rounds)]
    for name in trials:
        seconds = [each[name] for each in results]
        line = f"{name:11} {statistics.median(seconds):5.2f} s ({min(seconds):.2f} to {max(seconds):.2f})"
        if baseline := _BASELINES.get(name):
            line += f", {statistics.median(each[name] / each[baseline] for each in results):.2f} x {baseline}"
        print(line, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, choices=range(1, 41), default=5, metavar="N")
    rounds = parser.parse_args().rounds
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    commands = {
        "help": ("-m", "core.cli", "--help"),
        "libraries": ("-c", "import numpy, scipy.sparse, highspy"),
        "solve": ("-m", "core.cli", "solve", "odile", "--json"),
    }
    compare({name: partial(command_seconds, *each) for name, each in commands.items()}, rounds)
    pages = {
        "bare page": (1, _TITLE_SHOWN),
        "first map": (1, _MAP_SHOWN),
        "controls": (1, _CONTROLS_SHOWN),
        "charts": (1, _CHART_SHOWN),
        "three tabs": (3, _MAP_SHOWN),
        "three bare": (3, _TITLE_SHOWN),
    }
    with chromium() as browser:
        compare({name: partial(page_seconds, browser, *each) for name, each in pages.items()}, rounds)


if __name__ == "__main__":
    main()
