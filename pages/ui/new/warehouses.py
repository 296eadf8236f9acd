"""The second step: warehouses, typed, uploaded or both."""

import streamlit as st

from core.intake.area import Area
from core.intake.new_case import NO_WAREHOUSES, together
from core.intake.questions import Answers
from core.intake.warehouse_lines import sheet_of_lines
from core.intake.warehouse_list import WarehouseList, read_warehouses
from core.intake.which_table import pick_sheet
from core.wording.i18n import Text, _

from .. import say
from ..data.questions import answered
from .draft import draft, entry
from .fields import upload


def show() -> None:
    say.step(2, _("Warehouses"))
    typed, uploaded = st.columns(2)
    with typed:
        example = _("Town, 200\nAnother town, 80")
        entry(st.text_area, _("One to a line: town, tonnes it can hold"), "warehouses", placeholder=example)
    with uploaded:
        upload(_("Or a list with town and capacity"), "centers")


def read(area: Area | None) -> WarehouseList | None:
    """None until there is an area to find them in, and every one is found."""
    held = draft()
    file = held.uploads.get("centers")
    if area is None or not _given():
        return None

    def both(answers: Answers) -> WarehouseList:
        listed = typed = NO_WAREHOUSES
        if file:
            listed = read_warehouses(pick_sheet(file.sheets, "centers", answers), area.places, answers)
        if held.warehouses.strip():
            places = (*area.places, *listed.new_places)
            # Answers about the file's columns do not hold for the lines.
            plain = area.guiding(Answers(parcel_kg=answers.parcel_kg))
            typed = read_warehouses(sheet_of_lines(held.warehouses), places, plain)
        return together(listed, typed, area)

    return answered(both, f"new-{file.id if file else 'lines'}", area.guiding(Answers()))


def lacking(area: Area | None, stores: WarehouseList | None) -> list[Text]:
    if not _given():
        return [Text("Step 2: type a warehouse, upload a list, or click the map.")]
    return [Text("Step 2: see the message or the question above the map.")] if area and not stores else []


def _given() -> bool:
    return bool(draft().warehouses.strip()) or "centers" in draft().uploads
