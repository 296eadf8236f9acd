"""Compare: the most or the soonest, approaches, sweeps, saved plans, and what would help most."""

import streamlit as st

from core.wording.i18n import _
from pages.ui import shell
from pages.ui.compare import saved, sections
from pages.ui.compare.choice import choose


def show() -> None:
    # Only the open section is computed, which tabs would not allow.
    parts = {
        "goals": (_("Most or soonest?"), sections.goals),
        "approaches": (_("Four approaches"), sections.approaches),
        "sweeps": (_("What if?"), sections.sweeps),
        "advice": (_("What would help most?"), sections.advice),
        "saved": (_("Saved plans"), saved.section),
    }
    names = {key: name for key, (name, _draw) in parts.items()}
    chosen = choose(
        st.segmented_control, _("Comparison"), names, "section", required=True, label_visibility="collapsed"
    )
    parts[chosen][1]()


if __name__ == "__main__":
    shell.run()
