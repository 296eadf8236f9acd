"""The third step: donations, the assumptions about need, and money if the user counts it."""

from dataclasses import replace

import streamlit as st

from core.case.model import Settings
from core.case.schema import SETTINGS
from core.intake.new_case import FIRST_SETTINGS, first_settings
from core.report.storm.need_evidence import share_affected_source
from core.sheets.table_spec import Column
from core.wording.i18n import Text, _
from core.wording.problems import InputError

from .. import say
from ..fields import Typed
from .draft import draft, entry
from .fields import figure

_PERCENT = Column("percent", "number", Text("Value"), low=0.01, high=100)


def show() -> Settings | None:
    """None while a figure is wrong. With no donations yet, the other steps can still be shown."""
    say.step(3, _("Food"))
    donations, share, days, ration = st.columns(4, vertical_alignment="top")
    typed = {}
    with donations:
        typed["donations"] = figure(_("Donations (t)"), "donations", SETTINGS["donations"])
    with share:
        usual = 100 * (FIRST_SETTINGS.share_affected or 0)
        points, readable = figure(_("Affected (%)"), "share_affected", _PERCENT, usual)
        typed["share_affected"] = Typed(points and points / 100, readable)
    for cell, label, key in (
        (days, _("Days of food"), "period_days"),
        (ration, _("Daily ration (g)"), "ration_g"),
    ):
        with cell:
            typed[key] = figure(label, key, SETTINGS[key], getattr(FIRST_SETTINGS, key))
    say.quietly(
        _("The last three are assumptions. A place that is hit needs people × share × days × ration.")
    )
    say.quietly(str(share_affected_source()))
    with st.expander(_("Name and money (optional)"), key="new-money"):
        typed |= _optional()
    if not all(each.readable for each in typed.values()):
        return None
    values = {key: each.value for key, each in typed.items()}
    if values["budget"] is not None and values["cost_per_t_km"] is None:
        reason = _(
            "A budget needs a freight rate, since without one transport is counted in tonne-kilometres. "
            "Give the rate too, or empty the budget."
        )
        say.notice("error", [reason])
        return None
    try:
        return first_settings(name=draft().name, currency=draft().currency, **values)
    except InputError as error:
        titled = (
            replace(each, table=str(SETTINGS[each.column or ""].title), column=None)
            for each in error.problems
        )
        say.notice("error", titled)
        return None


def lacking(settings: Settings | None) -> list[Text]:
    if not draft().figures["donations"].text.strip():
        return [Text("Step 3: type the donations, the food that you have to place.")]
    return [] if settings else [Text("Step 3: correct the figure that is marked.")]


def _optional() -> dict[str, Typed]:
    name, currency = st.columns([2, 1])
    with name:
        entry(st.text_input, _("Name of the case"), "name", placeholder=_("Its regions and country"))
    with currency:
        entry(st.text_input, _("Currency"), "currency", placeholder=_("The country's"))
    typed = {}
    labels = {"cost_per_t_km": _("Freight rate (price/t·km)"), "budget": _("Budget")}
    for cell, (key, label) in zip(st.columns(2), labels.items(), strict=True):
        with cell:
            typed[key] = figure(label, key, SETTINGS[key])
    say.quietly(_("With no freight rate, the plan counts tonne-kilometres and shows no cost."))
    return typed
