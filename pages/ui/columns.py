"""Headings and cell types for the case's tables, from the format's own description."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
import streamlit as st

from core.case.display_names import place_labels, scenario_labels
from core.case.model import Case
from core.case.schema import DEMAND, TABLES
from core.editing.typed_figures import Field
from core.sheets.table_spec import Column
from core.wording.i18n import _
from core.wording.units import unit_of


class _Figures(dict[str, Any]):
    """Streamlit's description of a number column, with the format's own beside it."""

    def __init__(self, heading: str, column: Column) -> None:
        super().__init__(st.column_config.NumberColumn(heading, format="%.10g"))
        self.column = column


def figure_fields(table: pd.DataFrame, config: Mapping[str, Any]) -> dict[str, Field]:
    """The columns of `table` that hold figures, and how each is read."""
    fields = {}
    for name in table.columns:
        described = config.get(name) or {}
        kind = (described.get("type_config") or {}).get("type")
        if kind == "number" or (kind is None and pd.api.types.is_float_dtype(table[name])):
            fields[name] = Field(described.get("label") or name, getattr(described, "column", None))
    return fields


def as_text(config: Mapping[str, Any], fields: Mapping[str, Field]) -> dict[str, Any]:
    """`config` with these columns as text, under their headings in the tab's units."""
    texts = {}
    for name, field in fields.items():
        if (described := config.get(name, {})) is not None:
            kept = {key: described.get(key) for key in ("width", "help", "disabled", "pinned")}
            texts[name] = st.column_config.TextColumn(field.heading, alignment="right", **kept)
    return {**config, **texts}


def show_figures(table: pd.DataFrame, config: Mapping[str, Any], **options: Any) -> None:
    """A table that is only read. Like an editor's, its columns are given in stored units."""
    shown, config = table.copy(), dict(config)
    for name, field in figure_fields(table, config).items():
        if field.factor != 1:
            shown[name] = shown[name] * field.factor
            digits = "%,.0f" if unit_of(field.stored_heading) in ("t", "km") else "%,.4f"
            config[name] = st.column_config.NumberColumn(field.heading, format=digits)
    st.dataframe(shown, hide_index=True, placeholder="", column_config=config, **options)


def cell_config(heading: str, column: Column) -> Any:
    return _Figures(heading, column) if column.numeric else st.column_config.TextColumn(heading)


def column_config(case: Case, table: str) -> dict[str, Any]:
    return {column.name: _config(case, column) for column in TABLES[table].columns}


def demand_config(case: Case) -> dict[str, Any]:
    scenarios = {
        scenario: _Figures(_("{heading} ({unit})", heading=label, unit="t"), DEMAND)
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
        "straight": _("In a straight line"),
        "by land": _("By land, round the sea"),
    }
    return {choice: labels[choice] for choice in column.choices}


def _config(case: Case, column: Column) -> Any:
    heading = str(column.heading(case.settings.currency))
    if column.kind == "choice":
        return _one_of(heading, choice_labels(column))
    if column.kind == "center":
        labels = place_labels(case)
        return _one_of(heading, {center: labels[center] for center in case.center_index})
    if column.kind == "place":
        return _one_of(heading, place_labels(case))
    if column.kind == "scenario":
        return _one_of(heading, scenario_labels(case))
    if column.kind == "flag":
        return st.column_config.CheckboxColumn(heading, default=False)
    if column.kind == "share" and column.high == 1:
        heading = _("{heading} (0 to 1)", heading=heading)
    return cell_config(heading, column)


def _one_of(heading: str, labels: Mapping[str, str]) -> Any:
    return st.column_config.SelectboxColumn(
        heading, options=list(labels), format_func=lambda value: labels[str(value)], width="medium"
    )
