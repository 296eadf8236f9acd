"""The settings, as a form."""

from functools import partial
from typing import Any

import streamlit as st

from core.case.schema import SETTINGS
from core.editing.settings import with_settings
from core.sheets.table_spec import Column
from core.wording.i18n import _
from core.wording.problems import InputError

from .. import say
from ..columns import choice_labels
from ..controls import rate_label
from ..fields import figure_control
from ..mirror import control
from ..session import current


def show() -> None:
    groups = {
        _("The case"): ("name", "currency", "timezone", "costs_are_estimates"),
        _("What a plan may use"): ("donations", "budget", "max_centers", "center_rule", "gamma"),
        _("Transport"): ("cost_per_t_km", "estimates", "road_factor", "speed_kmh", "max_hours"),
        _("Food"): ("period_days", "share_affected", "ration_g", "parcel_kg"),
        _("Trucks"): ("truck_t", "stop_hours", "detour_hours"),
    }
    for cell, (title, keys) in zip(st.columns(len(groups), border=True), groups.items(), strict=True):
        with cell:
            st.markdown(f"**{title}**")
            for key in keys:
                _field(SETTINGS[key])


def _field(setting: Column) -> None:
    settings = current().case.settings
    held = getattr(settings, setting.name)
    heading = (
        rate_label(settings.currency)
        if setting.name == "cost_per_t_km"
        else str(setting.heading(settings.currency))
    )
    label, keep = say.label(heading), partial(_keep, setting.name)
    options: dict[str, Any] = {"key": f"setting-{setting.name}", "help": _hints().get(setting.name)}
    if setting.name == "budget" and not current().case.counts_money:
        st.caption(_("A budget needs a freight rate. Give one under Transport."))
    elif setting.kind == "flag":
        control(st.checkbox, label, held, keep, **options)
    elif setting.kind == "choice":
        labels = choice_labels(setting)
        control(st.selectbox, label, held, keep, options=list(labels), format_func=labels.get, **options)
    elif not setting.numeric:
        control(st.text_input, label, held or "", keep, **options)
    else:
        blank = _("Not set") if setting.nullable else None
        figure_control(heading, held, keep, column=setting, blank=blank, **options)


def _hints() -> dict[str, str]:
    estimates = _("Used for estimates. Lanes that are already listed keep their costs.")
    return {
        "timezone": _("A name such as America/Jamaica or Asia/Manila."),
        "budget": _("Covers opening, handling and transport. Blank means no limit."),
        "max_hours": _(
            "A lane whose food arrives later than this after landfall is not used. Blank means no limit."
        ),
        "parcel_kg": _("Waybills count parcels of this weight. Blank means 10 kg."),
        "truck_t": _("For a center that has no row under Fleet."),
        "detour_hours": _(
            "When the goal is to feed them soonest, a truck with several stops reaches each at most this much "
            "later than the plan says, as far as the fleet allows."
        ),
        "cost_per_t_km": estimates,
        "road_factor": estimates,
        "estimates": _("By land, a lane goes round the sea, or takes a ferry or a boat."),
        "period_days": _(
            "The days that the need is for. Need that gets no food counts as waiting this long. To work out the "
            "need again, fill it from population under Demand."
        ),
        "share_affected": _(
            "Such as 0.1 or 10%. It marks the need as an estimate from population, and changes no figure. "
            "Empty it once the need is your own."
        ),
    }


def _keep(key: str, value: object) -> None:
    session = current()
    try:
        session.change(with_settings(session.case, **{key: value}))
    except InputError as error:
        # The message is shown under its field, so it need not say where it belongs.
        raise InputError(problem.message for problem in error.problems) from error
