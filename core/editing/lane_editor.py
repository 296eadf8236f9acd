"""The lanes of one center, as an editor shows them and hands them back."""

from collections import Counter
from dataclasses import replace

import pandas as pd

from ..case.model import Case, Lane
from ..case.network import lane_between
from ..sheets.size_limits import MAX_ROWS
from ..wording.i18n import Text
from ..wording.problems import InputError
from .table_editor import table_of, with_table


def lanes_from(center: str, case: Case) -> pd.DataFrame:
    """The listed lanes or, in a case with no lanes table, the estimated ones. Stops are given by name."""
    listed = _estimated_from(center, case) if case.lanes is None else case.lanes
    lanes = tuple(lane for lane in listed if lane.center == center)
    counts = Counter(place.name for place in case.places)

    def stop_name(stop: str) -> str:
        name = case.name_of(stop)
        reads_back = counts[name] == 1 and ";" not in name and name.split()[0] not in case.place_index
        return name if reads_back else stop

    routes = pd.array(["; ".join(map(stop_name, lane.via)) for lane in lanes], dtype="str")
    table = table_of("lanes", replace(case, lanes=lanes))
    return table.drop(columns=["center", "measured"], errors="ignore").assign(via=routes)


def with_lanes_from(center: str, case: Case, frame: pd.DataFrame) -> Case:
    """A lane is an estimate only while it keeps its estimated cost or, in a case with no money, its km."""
    lanes = table_of("lanes", case)
    own = (lanes["center"] == center).to_numpy()
    figure = "cost" if case.counts_money else "km"
    marked = lanes[own & lanes["estimated"].fillna(False).to_numpy(dtype=bool)]
    estimates = set(zip(marked["place"], marked[figure], strict=True))
    # A row just added is left out until something is typed in it.
    typed = frame.drop(columns="estimated").dropna(how="all")
    flags = [pair in estimates for pair in zip(typed["place"], typed[figure], strict=True)]
    typed = typed.assign(center=center, estimated=flags)
    typed["measured"] = typed["estimated"] & _measured(center, case, typed)
    start = int(own.argmax()) if own.any() else len(lanes)
    others = lanes[~own]
    parts = others.iloc[:start], typed, others.iloc[start:]
    return with_table("lanes", case, pd.concat(parts, ignore_index=True))


def _measured(center: str, case: Case, typed: pd.DataFrame) -> "pd.Series[bool]":
    """Whether each row has a distance or a time that the user typed, in this edit or an earlier one."""
    guessed = {
        lane.place: (lane.km, lane.hours)
        for lane in case.lanes or ()
        if lane.center == center and not lane.measured
    }
    rows = zip(typed["place"], typed["km"], typed["hours"], strict=True)
    own = [
        place not in guessed
        or any(pd.notna(new) and new != old for new, old in zip(figures, guessed[place], strict=True))
        for place, *figures in rows
    ]
    return pd.Series(own, index=typed.index, dtype=bool)


def with_lanes_listed(case: Case) -> Case:
    """A case with no lanes table, with its estimates written into one so that they can be edited."""
    if len(case.centers) * (len(case.places) - 1) > MAX_ROWS:
        message = Text(
            "That would be over {most:,} lanes. Upload a table of the ones you use.", most=MAX_ROWS
        )
        raise InputError([message])
    lanes = (lane for center in case.center_index for lane in _estimated_from(center, case))
    return replace(case, lanes=tuple(lanes), warnings=())


def _estimated_from(center: str, case: Case) -> list[Lane]:
    lanes = [lane_between(case, center, place) for place in case.place_index if place != center]
    return lanes if case.counts_money else [replace(lane, cost=None) for lane in lanes]
