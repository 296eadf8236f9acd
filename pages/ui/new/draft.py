"""What the user has entered for a new case. It outlives the widgets and the tab, but not the server."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from core.intake.area import Area
from core.sheets.sheet import Sheet
from core.wording.problems import InputError

from ..mirror import control
from ..session import current

# A draft may hold a whole census.
_DRAFTS_KEPT = 8


@dataclass(frozen=True)
class Figure:
    """A field's text, in the units of `system`. `value` is in stored units, and None if blank or unreadable."""

    text: str
    system: str
    value: float | None


@dataclass(frozen=True)
class Upload:
    id: str
    name: str
    sheets: tuple[Sheet, ...]


@dataclass
class Draft:
    own_list: bool = False
    country: str | None = None
    regions: list[str] = field(default_factory=list)
    warehouses: str = ""
    name: str = ""
    currency: str = ""
    figures: dict[str, Figure] = field(default_factory=dict)
    uploads: dict[str, Upload] = field(default_factory=dict)
    files_taken: Counter[str] = field(default_factory=Counter)
    clicks_taken: int = 0
    # A long list of places takes seconds to read, so the last readings are kept by their inputs.
    areas: dict[str, Area | InputError] = field(default_factory=dict)


def draft() -> Draft:
    workspace = current().workspace.id
    if (key := f"new-draft-{workspace}") not in st.session_state:
        st.session_state[key] = _kept_for_a_reload(workspace)
    held: Draft = st.session_state[key]
    return held


@st.cache_resource(max_entries=_DRAFTS_KEPT, show_spinner=False)
def _kept_for_a_reload(workspace: str) -> Draft:
    return Draft()


def entry(widget: Callable[..., Any], label: str, name: str, **options: Any) -> None:
    """A widget for the draft's field of this name."""
    held = draft()
    key = options.pop("key", f"new-{name}")
    control(widget, label, getattr(held, name), lambda value: setattr(held, name, value), key=key, **options)
