"""A new case, on one screen: where, the warehouses, and the food."""

import streamlit as st

from core.intake.new_case import new_case
from core.wording.i18n import _
from core.wording.problems import InputError
from pages.ui import say, shell
from pages.ui.new import figures, preview, warehouses, where
from pages.ui.session import current


def show() -> None:
    say.headline(_("Plan for your own region"))
    form, side = st.columns([6, 5], gap="medium")
    with form:
        first, second, third = st.container(), st.container(), st.container()
        # The last step is read first, because each place's need follows from its assumptions.
        with third:
            settings = figures.show()
        with first:
            area = where.show(settings)
        with second:
            warehouses.show()
        with st.container(horizontal=True, vertical_alignment="center"):
            asked = st.button(_("Make the plan"), type="primary", icon=":material/arrow_forward:")
            say.quietly(_("It takes the place of your case. Undo brings that back."))
        verdict = st.container()
    # Findings go beside the form, so that no field moves while the user is reaching for it.
    with side:
        with st.container():
            stores = warehouses.read(area)
        preview.show(area, stores)
    with form:
        preview.doubts(area, stores)
    if not asked:
        return
    with verdict:
        lacking = [*where.lacking(area), *warehouses.lacking(area, stores), *figures.lacking(settings)]
        if lacking or not (settings and area and stores):
            say.problems(InputError(lacking))
            return
        with st.spinner(_("Looking up the storms that passed here…")):
            made = new_case(settings, area, stores)
    current().start(made)
    shell.go_to("plan")


if __name__ == "__main__":
    shell.run()
