"""Widgets that mirror the session.

A change is found by comparing values, not by a callback, so a run that gives way before it reaches a
widget leaves the change for the next run to find.
"""

import uuid
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

import pandas as pd
import streamlit as st

from core.case.model import Case
from core.editing.typed_figures import as_typed, read_edits
from core.wording.i18n import _, current_language
from core.wording.problems import InputError
from core.wording.units import current_system

from . import say
from .columns import as_text, figure_fields
from .session import current

Value = TypeVar("Value")

_MOST_READINGS = 3


@dataclass
class _Dial:
    """A widget gets its value only as its default, and is replaced when the session moves on without it.

    A value sent through `st.session_state` is sent once. A slow browser can miss it, and then reports
    the widget's default as if the user had chosen it.

    `shown` is what it last reported, `applied` the last of those to be kept, and `held` what that stands for.
    """

    shown: object
    applied: object
    held: object
    key: str = field(default_factory=lambda: uuid.uuid4().hex)

    def is_outdated_by(self, held: object) -> bool:
        """Never while it brings a new input, which would be lost with it."""
        if self.key not in st.session_state:
            return True
        return self.held != held and st.session_state[self.key] == self.shown


def control(
    widget: Callable[..., Any],
    label: str,
    held: Value,
    keep: Callable[[Value], None],
    *,
    key: str,
    as_held: Callable[[Value], Value] = lambda shown: shown,
    **options: Any,
) -> None:
    """Show `held` in `widget`, and pass what the user makes of it to `keep`.

    `as_held` is for a value that can be written in several ways, and gives the way that `held` has.
    """
    # The browser reports a choice by its label, which means nothing after a change of language.
    mirrored, name = current().mirrored, f"{key}-{current_language()}"
    dial = mirrored.get(name)
    if dial is None or dial.is_outdated_by(held):
        dial = mirrored[name] = _Dial(held, held, held)
    default = _default(widget, held, options.get("options"))
    shown = dial.shown = widget(label, key=dial.key, **(options | default))
    if shown == dial.applied:
        return
    try:
        keep(shown)
    except InputError as error:
        say.problems(error, _("This change is not applied"))
    else:
        dial.applied, dial.held = shown, as_held(shown)


def _default(widget: Callable[..., Any], held: object, choices: Sequence[object] | None) -> dict[str, object]:
    if choices is None or widget == st.select_slider:
        return {"value": held}
    if widget in (st.radio, st.selectbox):
        return {"index": choices.index(held) if held in choices else None}
    return {"default": held}


@dataclass
class _Sheet:
    """`st.data_editor` keeps edits as differences from its input, so `opened` must never change under it.

    `opened` and `applied` hold figures as text, in `system`. `values` holds what `applied` stands for.
    """

    opened: pd.DataFrame
    applied: pd.DataFrame
    values: pd.DataFrame
    source: pd.DataFrame
    system: str = field(default_factory=current_system)
    key: str = field(default_factory=lambda: uuid.uuid4().hex)


def editor(
    name: str,
    view: Callable[[Case], pd.DataFrame],
    apply: Callable[[Case, pd.DataFrame], Case],
    **options: Any,
) -> None:
    """Edit `view(case)`, and make `apply(case, edited)` the case."""
    session = current()
    grid(
        name,
        lambda: view(session.case),
        lambda edited: session.change(apply(session.case, edited)),
        **options,
    )


def grid(
    name: str, view: Callable[[], pd.DataFrame], keep: Callable[[pd.DataFrame], None], **options: Any
) -> None:
    """Pass each edit of `view()` to `keep`. One that it refuses stays on screen, with its remedy.

    Number columns are given in stored units, and edited as text in the tab's units.
    """
    mirrored = current().mirrored
    table, sheet = view(), mirrored.get(name)
    config = options.get("column_config", {})
    fields = figure_fields(table, config)
    if (
        sheet is None
        or sheet.key not in st.session_state
        or sheet.system != current_system()
        or not table.equals(sheet.source)
    ):
        texts = as_typed(table, fields)
        sheet = mirrored[name] = _Sheet(texts, texts, table, table)
    options = {"hide_index": True, **options, "column_config": as_text(config, fields)}
    with st.container(key=f"editor-{name}"):
        edited = st.data_editor(sheet.opened, key=sheet.key, placeholder="", **options)
    if edited.equals(sheet.applied):
        return
    try:
        values, readings = read_edits(edited, sheet.applied, sheet.values, fields)
        keep(values)
    except InputError as error:
        say.problems(error, _("This change is not applied yet"))
    else:
        sheet.applied, sheet.values, sheet.source = edited, values, view()
        if readings:
            st.toast(say.label(" ".join(map(str, readings[:_MOST_READINGS]))))
