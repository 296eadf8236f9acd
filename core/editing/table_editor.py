"""One table at a time, as an editor shows it and hands it back."""

from dataclasses import replace

import pandas as pd

from ..case.built_in_names import shown_name
from ..case.display_names import on_screen, place_labels
from ..case.files.case_to_rows import case_rows
from ..case.model import Case
from ..wording.problems import InputError
from .data_frames import frame_of, match_of
from .replace_table import replace_table

_CLOCK_COLUMNS: dict[str, dict[str, float | None]] = {
    "centers": {"ready_hours": 0.0},
    "disruptions": {"closed_hours": None},
}


def table_of(name: str, case: Case) -> pd.DataFrame:
    """With the columns of the clock, which a file has only where they are used, and names as they are shown."""
    if name == "scenarios":
        shown = (replace(each, name=shown_name(each.name, each.id)) for each in case.scenarios)
        case = replace(case, scenarios=tuple(shown))
    headers, rows = case_rows(case, name)[name]
    unused = {
        column: blank for column, blank in _CLOCK_COLUMNS.get(name, {}).items() if column not in headers
    }
    return frame_of(name, ([*headers, *unused], [[*row, *unused.values()] for row in rows]))


def with_table(name: str, case: Case, frame: pd.DataFrame) -> Case:
    """New places and centers get estimated lanes. Problems call a row by its names."""
    try:
        changed = replace_table(case, match_of(name, frame))
    except InputError as error:
        raise InputError(on_screen(error.problems, case, name, frame)) from error
    if name == "scenarios":
        # A translation that was only shown is no new name.
        stored = {(each.id, each.label): each.name for each in case.scenarios if each.name}
        kept = (replace(each, name=stored.get((each.id, each.name), each.name)) for each in changed.scenarios)
        changed = replace(changed, scenarios=tuple(kept))
    return replace(changed, warnings=tuple(on_screen(changed.warnings, changed, name, frame)))


def demand_grid(case: Case) -> pd.DataFrame:
    """The demand table with a row for every place, labelled with its name."""
    labels = place_labels(case)
    grid = table_of("demand", case).set_index("place").reindex(list(labels)).reset_index()
    return grid.set_axis(list(labels.values()))
