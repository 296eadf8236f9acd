"""What is slow to load stays unloaded until it is used. scripts/benchmark/startup.py has the times."""

import subprocess
import sys

import pytest

from core.runtime.resources import ROOT

pytestmark = pytest.mark.slow

COMMAND = "from core.cli.main import main; main({})"
SELDOM_USED = {"numba", "pyomo", "pyvrp", "openpyxl", "xlrd", "scipy.linalg", "scipy.spatial", "scipy.stats"}
FOR_REPORTS = {"pandas", "pyarrow", "shapely", "folium", "plotly", "reportlab", "streamlit"}


def loaded_by(program):
    at_exit = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"
    command = [sys.executable, "-c", f"{at_exit}\n{program}"]
    return set(subprocess.run(command, cwd=ROOT, check=True, capture_output=True, text=True).stderr.split())


@pytest.mark.parametrize(
    ("program", "used", "unused"),
    [
        (COMMAND.format(["--help"]), "argparse", {"numpy", "babel"}),
        (COMMAND.format(["solve", "odile", "--json"]), "highspy", SELDOM_USED | FOR_REPORTS),
        ("import pages.ui.server.start", "uvicorn", {"numpy", "starlette"} | FOR_REPORTS),
        ("import pages.plan", "folium", SELDOM_USED | {"reportlab.platypus"}),
    ],
    ids=["help", "solve", "before the port opens", "the first page"],
)
def test_only_what_is_used_is_loaded(program, used, unused):
    loaded = loaded_by(program)
    assert used in loaded
    assert not loaded & unused
