"""Stress test: any plans against any outcomes, and the stock held today."""

import streamlit as st

from core.wording.i18n import _
from pages.ui import controls, shell
from pages.ui.compare.choice import choose
from pages.ui.stress import held, trial


def show() -> None:
    controls.sidebar()
    # Only the open section is computed, which tabs would not allow.
    names = {"plans": _("Plans against outcomes"), "held": _("Stock held today")}
    chosen = choose(
        st.segmented_control, _("Stress test"), names, "stress", required=True, label_visibility="collapsed"
    )
    (trial if chosen == "plans" else held).section()


if __name__ == "__main__":
    shell.run()
