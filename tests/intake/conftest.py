import json
from dataclasses import dataclass
from pathlib import Path

import pytest

from core.case.files.reading import read_case
from core.case.files.writing import write_case_folder
from core.case.model import Case
from core.cli.main import main

LISTS = Path(__file__).parent / "lists"


@dataclass
class Outcome:
    status: int
    out: str
    said: str
    case: Case | None = None


@pytest.fixture
def as_file(tmp_path):
    """A sample from lists/ by its path there, or else the text given, as a file."""

    def path_of(source, name="list.csv"):
        if isinstance(source, Path) or "\n" not in source:
            return str(LISTS / source)
        (tmp_path / name).write_text(source, encoding="utf-8")
        return str(tmp_path / name)

    return path_of


@pytest.fixture
def imported(tmp_path, capsys, as_file):
    """Runs `acopio import`, and reads back the case that it wrote, if it wrote one."""

    def run(source, *flags, into="odile", name="list.csv"):
        if isinstance(into, Case):
            write_case_folder(into, tmp_path / "before")
            into = str(tmp_path / "before")
        out = tmp_path / f"after-{len(list(tmp_path.iterdir()))}"
        status = main(["import", into, as_file(source, name), "--out", str(out), *flags])
        assert out.exists() == (status == 0)
        return Outcome(status, *capsys.readouterr(), read_case(out) if status == 0 else None)

    return run


@pytest.fixture
def evaluated(capsys, as_file):
    """Runs `acopio evaluate`: the stock that it scored, if any, and what it said."""

    def run(source, *flags):
        status = main(["evaluate", "odile", "--stock", as_file(source), "--scenario", "S1", "--json", *flags])
        out, said = capsys.readouterr()
        assert status in (0, 2)
        return (json.loads(out)["stock"] if status == 0 else None), said

    return run
