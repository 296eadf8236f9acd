"""The settings, as a form."""

from functools import partial
from typing import Any

import streamlit as st

from core.case.schema import SETTINGS
from core.editing.settings import with_settings
from core.i18n import _
from core.problems import InputError
from core.sheets.columns import Column

from .. import say
from ..columns import choice_labels
from ..mirror import control, optional_number
from ..session import current


def show() -> None:
    groups = {
        _("The case"): ("name", "currency", "timezone", "costs_are_estimates"),
        _("What a plan may use"): ("donations", "budget", "max_centers", "center_rule", "gamma"),
        _("Transport"): ("max_hours", "cost_per_t_km", "road_factor", "speed_kmh"),
        _("Food and trucks"): ("ration_g", "truck_t"),
    }
    for cell, (title, keys) in zip(st.columns(len(groups), border=True), groups.items(), strict=True):
        with cell:
            st.markdown(f"**{title}**")
            for key in keys:
                _field(SETTINGS[key])


def _field(setting: Column) -> None:
    settings = current().case.settings
    held = getattr(settings, setting.name)
    label, keep = say.label(str(setting.heading(settings.currency))), partial(_keep, setting.name)
    options: dict[str, Any] = {"key": f"setting-{setting.name}", "help": _hints().get(setting.name)}
    if setting.kind == "flag":
        control(st.checkbox, label, held, keep, **options)
    elif setting.kind == "choice":
        labels = choice_labels(setting)
        control(st.selectbox, label, held, keep, options=list(labels), format_func=labels.get, **options)
    elif not setting.numeric:
        control(st.text_input, label, held or "", keep, **options)
    else:
        options |= (
            {"step": 1, "format": "%d"} if setting.kind == "whole" else {"step": 1.0, "format": "%.10g"}
        )
        if setting.nullable:
            optional_number(label, held, keep, placeholder=_("Not set"), **options)
        else:
            control(st.number_input, label, held, keep, **options)


def _hints() -> dict[str, str]:
    estimates = _("Used for estimates. Lanes that are already listed keep their costs.")
    return {
        "timezone": _("Such as America/Mazatlan."),
        "budget": _("Covers opening, handling and transport. Blank means no limit."),
        "max_hours": _("Slower lanes are not used. Blank means no limit."),
        "cost_per_t_km": estimates,
        "road_factor": estimates,
    }


def _keep(key: str, value: object) -> None:
    session = current()
    try:
        session.change(with_settings(session.case, **{key: value}))
    except InputError as error:
        # The message is shown under its field, so it need not say where it belongs.
        raise InputError(problem.message for problem in error.problems) from error
