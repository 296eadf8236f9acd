"""The stored sample of case format 1, as files that a test can spoil."""

import csv
import io
import zipfile
from pathlib import Path

import pytest

from core.case.files.reading import read_case_bytes
from core.wording.problems import InputError

SAMPLE = Path(__file__).resolve().parents[1] / "samples" / "format-1"


class Files:
    """The stored sample's tables, to be spoilt in one way and read again."""

    path = SAMPLE

    def __init__(self):
        self.text = {file.stem: file.read_text("utf-8") for file in (SAMPLE / "folder").iterdir()}

    def rows(self, table):
        return list(csv.reader(io.StringIO(self.text[table])))

    def edited(self, table, old, new):
        assert old in self.text[table]
        return {table: self.text[table].replace(old, new, 1)}

    def zipped(self, **changed):
        """A table given as None is left out."""
        return self.archive({f"{name}.csv": data for name, data in (self.text | changed).items()})

    @staticmethod
    def archive(members):
        out = io.BytesIO()
        with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, data in members.items():
                if data is not None:
                    archive.writestr(name, data)
        return out.getvalue()

    def read(self, **changed):
        return read_case_bytes("case.zip", self.zipped(**changed))

    def problems(self, **changed):
        with pytest.raises(InputError) as refusal:
            self.read(**changed)
        return refusal.value.problems

    def refused_at(self, **changed):
        return [(problem.table, problem.row, problem.column) for problem in self.problems(**changed)]
