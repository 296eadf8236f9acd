"""Places, rows and problems in the terms that a user sees on screen, where there are no row numbers."""

from collections import Counter
from collections.abc import Iterable, Mapping

import pandas as pd

from ..wording.i18n import Text
from ..wording.problems import Problem
from .model import Case
from .name_lookup import Directory
from .schema import TABLES


def place_labels(case: Case) -> dict[str, str]:
    """Names by id. Namesakes get their region and, if that is not enough, their id."""
    labels = {place.id: place.name for place in case.places}
    for detail in "region", "id":
        counts = Counter(labels.values())
        for place in case.places:
            if counts[labels[place.id]] > 1 and getattr(place, detail):
                labels[place.id] += f" ({getattr(place, detail)})"
    return labels


def scenario_labels(case: Case) -> dict[str, str]:
    counts = Counter(scenario.label for scenario in case.scenarios)
    return {s.id: s.label if counts[s.label] == 1 else f"{s.label} ({s.id})" for s in case.scenarios}


def on_screen(problems: Iterable[Problem], case: Case, table: str, frame: pd.DataFrame) -> list[Problem]:
    """The problems of an edited table, with each row called by its names and each column by its heading."""
    places, scenarios = place_labels(case), scenario_labels(case)
    names = {"place": places, "center": places, "scenario": scenarios}
    names["id"] = scenarios if table == "scenarios" else places
    headings: dict[str | None, object] = {column.name: column.label for column in TABLES[table].columns}

    def named(problem: Problem) -> Problem:
        if problem.table != table or problem.row is None:
            return problem
        row = _row_name(frame.iloc[problem.row - 2], TABLES[table].key or ("center",), names)
        message = problem.message
        if "row" in message.values:
            message = Text("It is listed twice. Keep only one of the two rows.")
        column = headings.get(problem.column) or scenarios.get(problem.column or "")
        if column is None:
            return Problem(Text("{row}: {message}", row=row, message=message))
        return Problem(Text("{row}, “{column}”: {message}", row=row, column=column, message=message))

    return list(map(named, problems))


def _row_name(row: "pd.Series", key: tuple[str, ...], names: Mapping[str, Mapping[str, str]]) -> Text | str:
    cells = [(column, row.get(column)) for column in key]
    known = [names.get(column, {}).get(cell, "") for column, cell in cells if isinstance(cell, str)]
    if not any(known) and isinstance(name := row.get("name"), str) and name.strip():
        return name
    return " – ".join(filter(None, known)) or Text("The new row")


def directories_of(case: Case) -> dict[str, Directory]:
    names = {place.id: place.name for place in case.places}
    return {
        "place": Directory("place", names, places=case.places),
        "center": Directory("center", names, case.center_index, case.places),
        "scenario": Directory("scenario", {scenario.id: scenario.name for scenario in case.scenarios}),
    }
