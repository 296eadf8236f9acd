"""The entries as tables to type in: a row for each center or place, in the case's order."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from ..case.display_names import place_labels
from ..case.model import Case, Closures, Disruption
from ..case.schema import DEMAND
from ..wording.i18n import Text
from ..wording.problems import InputError
from ..wording.units import number
from .contents import Amounts, Entries


def held_grid(case: Case, entries: Entries) -> pd.DataFrame:
    return _grid(case, case.center_index, "stock", dict(entries.held))


def with_held(case: Case, entries: Entries, grid: pd.DataFrame) -> Entries:
    return replace(entries, held=_filled(case.center_index, grid["stock"], DEMAND.high))


def observed_grid(case: Case, entries: Entries) -> pd.DataFrame:
    closed = _closed(entries)
    grid = _grid(case, case.place_index, "demand", dict(entries.observed))
    grid["cut_off"] = [place.id in closed for place in case.places]
    grid["closed_hours"] = np.array([closed.get(place.id) for place in case.places], dtype=float)
    return grid.assign(baseline=[place.baseline for place in case.places])


def with_observed(case: Case, entries: Entries, grid: pd.DataFrame) -> Entries:
    """Typing the hours of an open place cuts it off, and unticking a place clears its hours."""
    hours, before = dict(_filled(case.place_index, grid["closed_hours"], DEMAND.high)), _closed(entries)
    closed = {
        place: hours.get(place)
        for place, ticked in zip(case.place_index, grid["cut_off"], strict=True)
        if ticked or (hours.get(place) and place not in before)
    }
    observed = _filled(case.place_index, grid["demand"], DEMAND.high)
    return with_closures(case, replace(entries, observed=observed), closed)


def with_closures(case: Case, entries: Entries, closed: Closures) -> Entries:
    """These places are cut off, and no others. The stock lost stays."""
    lost = {each.place: each.stock_lost for each in entries.damage}
    return replace(entries, damage=_damage(case, lost, closed))


def losses_grid(case: Case, entries: Entries) -> pd.DataFrame:
    points = {each.place: round(100 * each.stock_lost, 7) for each in entries.damage if each.stock_lost}
    return _grid(case, case.center_index, "percent_lost", points)


def with_losses(case: Case, entries: Entries, grid: pd.DataFrame) -> Entries:
    lost = {center: points / 100 for center, points in _filled(case.center_index, grid["percent_lost"], 100)}
    return replace(entries, damage=_damage(case, lost, _closed(entries)))


def _closed(entries: Entries) -> Closures:
    return {each.place: each.closed_hours for each in entries.damage if each.cut_off}


def _grid(case: Case, ids: Iterable[str], column: str, amounts: Mapping[str, float]) -> pd.DataFrame:
    labels = place_labels(case)
    rows = [(labels[each], amounts.get(each, math.nan)) for each in ids]
    return pd.DataFrame(rows, columns=["name", column]).astype({column: float}).set_index("name")


def _filled(ids: Iterable[str], cells: "pd.Series[float]", most: float) -> Amounts:
    """The rows that are not blank."""
    cells = cells.astype(float)
    if problems := [
        Text(
            "{name} has {value}. Use a number from 0 to {most}.",
            name=name,
            value=number(value, 6),
            most=number(most),
        )
        for name, value in cells.dropna().items()
        if not 0 <= value <= most
    ]:
        raise InputError(problems)
    return tuple(
        (each, value) for each, value in zip(ids, cells.tolist(), strict=True) if not math.isnan(value)
    )


def _damage(case: Case, lost: Mapping[str, float], closed: Closures) -> tuple[Disruption, ...]:
    damage = (
        Disruption(place, lost.get(place, 0.0), place in closed, closed.get(place))
        for place in case.place_index
    )
    return tuple(each for each in damage if each.stock_lost or each.cut_off)
