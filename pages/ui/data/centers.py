"""The centers: their table, and adding one at a place or at any town."""

from dataclasses import replace
from typing import Any

import streamlit as st

from core.case.display_names import place_labels
from core.case.model import Case, Center
from core.case.schema import TABLES
from core.editing.additions import add_center, place_near, usual_center
from core.editing.new_places import center_at_town, is_in_the_area_served
from core.editing.removals import remove_center
from core.geo.gazetteer import Town
from core.wording.i18n import Text, _

from .. import say
from ..fields import figure_input
from ..session import current
from .changes import apply, fresh, pick, removal, table_editor
from .towns import add, show_assumptions, town_by_name

_COSTS = "opening_cost", "handling_cost"


def show() -> None:
    st.caption(
        _(
            "Double-click a cell to edit it. Status forces a center open or closed in every plan. A center sends "
            "nothing until it is ready, so many hours after landfall."
        )
    )
    hidden = _unused_costs(current().case)
    shown = [column.name for column in TABLES["centers"].columns if column.name not in hidden]
    table_editor("centers", disabled=["place"], height=282, column_order=shown)
    show_assumptions()
    case = current().case
    labels = place_labels(case)
    left, right = st.columns([3, 2])
    with left.container(border=True):
        others = {place: name for place, name in labels.items() if place not in case.center_index}
        if place := pick(_("Make a place a center"), others, "new-center"):
            _at_a_place(place, labels[place])
        elif town := town_by_name(_("Or add one in another town"), "center-town"):
            _at_a_town(town)
    with right.container(border=True):
        removal(_("Remove a center"), {place: labels[place] for place in case.center_index}, remove_center)


def _unused_costs(case: Case) -> tuple[str, ...]:
    """Costs that the user has given stay in view, even while no money is counted."""
    given = any(center.opening_cost or center.handling_cost for center in case.centers)
    return () if case.counts_money or given else _COSTS


def _at_a_place(place: str, name: str) -> None:
    if center := _confirmed(place):
        apply(lambda: add_center(current().case, center), Text("{name} is now a center.", name=name))


def _at_a_town(town: Town) -> None:
    case, needs_food = current().case, False
    if near := place_near(case, town.lat, town.lon):
        say.text(_("The case already has {place} at this spot.", place=near.name))
    elif town.population:
        needs_food = st.checkbox(
            _("Its own people need food if it is hit"), is_in_the_area_served(case, town)
        )
    if center := _confirmed(""):
        done = Text("{name} is now a center.", name=(near or town).name)
        add(lambda: center_at_town(case, town, center, needs_food), done)


def _confirmed(place: str) -> Center | None:
    case = current().case
    usual = usual_center(case, place)
    say.quietly(_("These are the middle values of your other centers. Correct them before you confirm."))
    with st.form(fresh("center"), border=False):
        typed = {}
        asked = [name for name in ("capacity", *_COSTS) if name not in _unused_costs(case)]
        for name, cell in zip(asked, st.columns(3), strict=False):
            column = TABLES["centers"].column(name)
            with cell:
                heading = str(column.heading(case.settings.currency))
                typed[name] = figure_input(heading, getattr(usual, name), key=fresh(name), column=column)
        submitted = st.form_submit_button(_("Make it a center"), type="primary")
    if not submitted or not all(each.readable for each in typed.values()):
        return None
    figures: dict[str, Any] = {name: each.value for name, each in typed.items()}
    return replace(usual, **figures)
