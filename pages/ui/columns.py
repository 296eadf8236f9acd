"""Headings and cell types for the case's tables, from the format's own description."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from core.case.model import Case
from core.case.naming import place_labels, scenario_labels
from core.case.schema import TABLES
from core.i18n import _
from core.sheets.columns import Column


def column_config(case: Case, table: str) -> dict[str, Any]:
    return {column.name: _config(case, column) for column in TABLES[table].columns}


def demand_config(case: Case) -> dict[str, Any]:
    scenarios = {
        scenario: st.column_config.NumberColumn(_("{heading} ({unit})", heading=label, unit="t"))
        for scenario, label in scenario_labels(case).items()
    }
    return {"_index": st.column_config.Column(_("Place"), disabled=True), "place": None, **scenarios}


def choice_labels(column: Column) -> dict[str, str]:
    labels = {
        "free": _("May open"),
        "open": _("Must open"),
        "closed": _("Kept closed"),
        "at most": _("At most"),
        "exactly": _("Exactly"),
    }
    return {choice: labels[choice] for choice in column.choices}


def _config(case: Case, column: Column) -> Any:
    heading = str(column.heading(case.settings.currency))
    if column.kind == "choice":
        return _one_of(heading, choice_labels(column))
    if column.kind in ("place", "center"):
        return _one_of(heading, place_labels(case))
    if column.kind == "scenario":
        return _one_of(heading, scenario_labels(case))
    if column.kind == "flag":
        return st.column_config.CheckboxColumn(heading, default=False)
    if column.kind == "share" and column.high == 1:
        heading = _("{heading} (0 to 1)", heading=heading)
    if column.numeric:
        return st.column_config.NumberColumn(heading, format="%.10g")
    return st.column_config.TextColumn(heading)


def _one_of(heading: str, labels: Mapping[str, str]) -> Any:
    return st.column_config.SelectboxColumn(
        heading, options=list(labels), format_func=lambda value: labels[str(value)], width="medium"
    )
