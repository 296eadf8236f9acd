import tempfile
from dataclasses import replace

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.case.files.reading import read_case, read_case_bytes
from core.case.files.writing import case_to_workbook, case_to_zip, write_case_folder
from core.case.model import Case, Center, Disruption, Lane, Place, Scenario, Settings
from core.editing.data_frames import case_from_tables, case_to_tables
from core.sheets.cell import tidy
from core.sheets.write_csv import csv_bytes, guard, unguard
from core.wording.problems import InputError
from tests.support import HOSTILE_NAMES

AWKWARD = (
    *HOSTILE_NAMES,
    "'=1",
    "-5",
    "@a",
    '="x"',
    "#N/A",
    "NA",
    "Total",
    "1,250",
    'a;b,"c"',
    "sep=;",
    "name",
)
IDS = (
    "01001",
    "1001",
    "1",
    "1.5",
    "1e3",
    "A",
    "a",
    "A 1",
    "=1",
    "-2",
    "#x",
    "id",
    "name",
    "Ñu",
    "1,250",
    "TRUE",
)

names = st.sampled_from(AWKWARD) | st.text(max_size=8).map(tidy).filter(bool)
amounts = st.sampled_from([0.0, 1.234, 12.125, 1250.0, 0.1 + 0.2]) | st.floats(0, 1e9).map(abs)
shares = st.floats(0, 1).map(abs)


def some(items, at_least=0):
    return (
        st.lists(st.sampled_from(items), min_size=at_least, max_size=4, unique=True) if items else st.just([])
    )


@st.composite
def cases(draw):
    def maybe(values):
        return draw(st.none() | values)

    def angle(limit):
        return draw(st.floats(-limit, limit)) + 0.0

    ids = draw(some(IDS, 1))
    homes = draw(some(ids, 1))
    lanes = tuple(
        Lane(
            *pair, draw(amounts), maybe(amounts), maybe(amounts), tuple(draw(some(ids))), draw(st.booleans())
        )
        for pair in draw(some([(center, place) for center in homes for place in ids]))
    )
    statuses = st.sampled_from(["free", "open", "closed"])
    return Case(
        Settings(
            draw(amounts),
            draw(names),
            budget=maybe(amounts),
            gamma=maybe(st.integers(0, 9)),
            cost_per_t_km=1.185,
        ),
        tuple(
            Place(each, draw(names), angle(90), angle(180), draw(amounts), draw(amounts), "", maybe(amounts))
            for each in ids
        ),
        tuple(Center(each, draw(amounts), draw(amounts), draw(amounts), draw(statuses)) for each in homes),
        maybe(st.just(lanes)),
        tuple(
            Scenario(
                each,
                draw(shares),
                maybe(names) or "",
                draw(shares),
                {place: draw(amounts) for place in draw(some(ids))},
                tuple(Disruption(place, draw(shares), draw(st.booleans())) for place in draw(some(ids))),
            )
            for each in draw(some(IDS))
        ),
    )


def through_folder(case):
    with tempfile.TemporaryDirectory() as folder:
        write_case_folder(case, folder)
        return read_case(folder)


CONTAINERS = {
    "tables": lambda case: case_from_tables(case_to_tables(case)),
    "folder": through_folder,
    "zip": lambda case: read_case_bytes("case.zip", case_to_zip(case)),
    "workbook": lambda case: read_case_bytes("case.xlsx", case_to_workbook(case)),
}


@pytest.mark.parametrize("container", CONTAINERS)
@settings(derandomize=True, deadline=None, database=None, max_examples=30)
@given(cases())
@pytest.mark.slow
def test_any_case_reads_back_equal(container, case):
    assert CONTAINERS[container](case) == case


@pytest.mark.parametrize("container", CONTAINERS)
def test_odile_keeps_its_fingerprint_and_gains_no_warning(container, odile):
    again = CONTAINERS[container](odile)
    assert (again.fingerprint, again.warnings) == (odile.fingerprint, ())


def test_writing_over_a_folder_leaves_no_stale_lanes(sample, tmp_path):
    for case in (sample, replace(sample, lanes=None)):
        write_case_folder(case, tmp_path)
        assert read_case(tmp_path) == case


def test_editors_may_give_text_blank_rows_and_missing_values(sample):
    tables = {name: frame.astype("string") for name, frame in case_to_tables(sample).items()}
    tables["centers"].loc[9] = pd.NA
    assert case_from_tables(tables) == sample


def test_editors_meet_the_same_checks_as_files(sample):
    tables = case_to_tables(sample)
    tables["places"].loc[1, "surge"] = float("inf")
    with pytest.raises(InputError, match=r"^places, row 3, column surge: .* out of range"):
        case_from_tables(tables)


def test_csv_is_safe_in_excel():
    frame = pd.DataFrame({"=name": ["=1+2", "-x", "Año", None], "t": [-1.5, 2, 1.234, None]})
    assert csv_bytes(frame).decode() == "\ufeff'=name,t\r\n'=1+2,-1.5\r\n'-x,2.0\r\nAño,1.234\r\n,\r\n"


@settings(derandomize=True, database=None)
@given(st.text("'=+-@\t\ra", max_size=4))
def test_the_guard_is_undone_exactly(text):
    assert not guard(text).startswith(tuple("=+-@\t\r"))
    assert unguard(guard(text)) == text
