"""The import contracts in pyproject.toml: the code keeps them, and each of them can be broken."""

import re
import shutil
import subprocess
import sys
import tomllib

import pytest

from core.runtime.resources import ROOT

# For each contract, a new module that breaks it.
BREACHES = {
    "Data flows one way through core": ("core/sheets/breach.py", "from ..case import model"),
    "The algorithms build on the formulation": ("core/optimize/highs/breach.py", "from .. import solve"),
    "No cycles between siblings": ("core/report/map/breach.py", "from ..pdf import plan"),
    "Core knows nothing of the dashboard": ("core/cli/breach.py", "import streamlit"),
    "Pyomo stays in core.optimize": ("pages/breach.py", "import pyomo.environ"),
    "One module talks to HiGHS": ("core/optimize/response/breach.py", "import highspy"),
    "Pickles only pass between processes": ("core/workspace/breach.py", "import pickle"),
}


def verdicts(folder):
    lint = "from importlinter.cli import lint_imports; lint_imports(no_cache=True)"
    result = subprocess.run([sys.executable, "-Xutf8", "-c", lint], cwd=folder, capture_output=True)
    report = (result.stdout + result.stderr).decode()
    return dict(re.findall(r"^(.+) (KEPT|BROKEN)\s*$", report, re.MULTILINE)), report


def test_the_code_keeps_every_contract():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["importlinter"]
    found, report = verdicts(ROOT)
    assert found == {contract["name"]: "KEPT" for contract in settings["contracts"]}, report


@pytest.mark.slow
def test_every_contract_can_be_broken(tmp_path):
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    for package in "core", "pages":
        shutil.copytree(ROOT / package, tmp_path / package, ignore=shutil.ignore_patterns("__pycache__"))
    for path, line in BREACHES.values():
        (tmp_path / path).write_text(line, encoding="utf-8")
    found, report = verdicts(tmp_path)
    assert found == dict.fromkeys(BREACHES, "BROKEN"), report
