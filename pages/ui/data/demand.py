"""Demand in each scenario, and filling any demand from population."""

import streamlit as st

from core.case.display_names import place_labels, scenario_labels
from core.case.schema import SETTINGS
from core.editing.need_from_population import (
    Fill,
    Target,
    fill_preview,
    from_population,
    share_affected,
    with_fill,
)
from core.editing.settings import with_settings
from core.sheets.table_spec import Column
from core.wording.i18n import Text, _
from core.wording.units import listing, tonnes

from .. import say
from ..columns import show_figures
from ..demand import demand_editor
from ..fields import figure_input
from ..session import current
from .changes import apply

_PERCENT = Column("percent", "number", Text("Value"), high=100)


def show() -> None:
    ways = {_("Type it for each scenario"): _typed, _("Fill it from population"): _from_population}
    ways[st.radio(_("Demand"), list(ways), horizontal=True, label_visibility="collapsed")]()


def _typed() -> None:
    if current().case.scenarios:
        demand_editor(422)
    else:
        say.text(_("This case has no scenarios. Baseline and surge are under Places."))


def _from_population() -> None:
    case = current().case
    labels, scenarios = place_labels(case), scenario_labels(case)
    targets: dict[str, Target] = {_("Surge if hit"): "surge", _("Baseline need"): "baseline"}
    targets |= {_("Total demand in {name}", name=scenarios[each.id]): each for each in case.scenarios}
    cells = st.columns([2, 2, 3, 3])
    settings = case.settings
    asked = (
        (_("People affected (%)"), 100 * share_affected(settings), _PERCENT),
        (_("Days of food"), settings.period_days, SETTINGS["period_days"]),
        (_("Ration (g a person a day)"), settings.ration_g, SETTINGS["ration_g"]),
    )
    typed = []
    for cell, (label, start, column) in zip(cells, asked, strict=False):
        with cell:
            typed.append(figure_input(label, start, key=f"fill-{column.name}-{start}", column=column).value)
    share, days, ration = typed
    target = targets[cells[3].selectbox(_("Fill in"), list(targets))]
    places = st.multiselect(
        _("Places to fill"), list(labels), format_func=labels.__getitem__, placeholder=_("All places")
    )
    if share is None or days is None or ration is None:
        say.text(_("Give all three figures to see the need."))
        return
    fill = from_population(case, share / 100, days, ration, places)
    if fill.skipped:
        say.notice("info", [_("Left alone, for having no population: {names}.", names=listing(fill.skipped))])
    if fill.needs:
        assumed = {"share_affected": share / 100, "period_days": days, "ration_g": ration}
        _preview(fill, target, assumed if target == "surge" and not places else {})


def _preview(fill: Fill, target: Target, assumed: dict[str, float]) -> None:
    case = current().case
    table = fill_preview(case, fill, target)
    totals = {name: tonnes(table[name].sum()) for name in ("before", "after")}
    with st.container(horizontal=True, vertical_alignment="center"):
        say.text(_("For these places, the total goes from {before} to {after}.", **totals))
        clicked = st.button(_("Fill in the demand"), type="primary")
    if clicked:
        done = Text("Places whose demand is filled in from population: {n:,}.", n=len(table))
        apply(lambda: with_settings(with_fill(case, fill, target), **assumed), done)
    config = {
        "place": st.column_config.Column(_("Place")),
        "population": st.column_config.NumberColumn(_("Population"), format="%,.0f"),
        "before": st.column_config.NumberColumn(_("Now (t)"), format="%,.3f"),
        "after": st.column_config.NumberColumn(_("From population (t)"), format="%,.3f"),
    }
    show_figures(table, config, height=282)
