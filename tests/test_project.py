"""The promises about packaging, the scripts and the docs' examples."""

import importlib
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from core.runtime.resources import ROOT

SHIPPED = ("core", "pages", "data", ".streamlit")


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """A folder holding the unpacked wheel, as site-packages would."""
    folder = tmp_path_factory.mktemp("wheel")
    shutil.copytree(
        ROOT, folder / "source", ignore=shutil.ignore_patterns(".git", ".venv", ".*_cache", "build")
    )
    build = f"from setuptools.build_meta import build_wheel; build_wheel({str(folder)!r})"
    subprocess.run([sys.executable, "-c", build], cwd=folder / "source", check=True, capture_output=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder / "site")
    return folder / "site"


def files_in(root):
    found = (path for top in SHIPPED for path in (root / top).rglob("*"))
    return {path.relative_to(root) for path in found if path.is_file() and "__pycache__" not in path.parts}


@pytest.mark.slow
def test_the_wheel_is_one_package_with_all_its_files(installed):
    assert [path.name for path in installed.iterdir() if path.suffix != ".dist-info"] == ["acopio"]
    assert files_in(installed / "acopio") == files_in(ROOT)


@pytest.mark.slow
def test_the_python_example_in_the_docs_prints_what_it_says(installed):
    manual = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    code, output = re.search(r"```python\n(.*?)```.*?```text\n(.*?)```", manual, re.DOTALL).groups()
    result = subprocess.run([sys.executable, "-c", code], cwd=installed, capture_output=True, text=True)
    assert (result.stderr, result.stdout) == ("", output)


def test_every_dependency_is_pinned_within_its_range():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    runtime, tests = (
        {line for line in (ROOT / name).read_text().splitlines() if not line.startswith("#")}
        for name in ("requirements.txt", "tests/requirements.txt")
    )
    assert runtime <= tests
    for lines, declared in (
        (runtime, project["dependencies"]),
        (tests, project["optional-dependencies"]["dev"]),
    ):
        pins = {pin.name: next(iter(pin.specifier)).version for pin in map(Requirement, lines)}
        for wanted in map(Requirement, declared):
            assert pins[canonicalize_name(wanted.name)] in wanted.specifier


@pytest.mark.slow
def test_workers_start_from_the_installed_package(installed):
    command = [sys.executable, "-m", "acopio.core.cli", "solve", "odile", "--time-limit", "60", "--json"]
    result = subprocess.run(command, cwd=installed, capture_output=True, text=True)
    assert (result.stderr, result.returncode) == ("", 0)
    assert '"unmet": 462.0' in result.stdout


@pytest.mark.slow
def test_every_benchmark_and_backtest_imports(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "scripts")
    modules = [
        path for folder in ("benchmark", "backtest") for path in (ROOT / "scripts" / folder).glob("*.py")
    ]
    assert modules
    for path in modules:
        assert importlib.import_module(f"scripts.{path.parent.name}.{path.stem}").__doc__, path
