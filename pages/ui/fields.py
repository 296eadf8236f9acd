"""Fields for one figure. They take text, because a browser's number field turns 23,4 into 234.

A label names the stored unit, as in “Capacity (t)”, and values go in and out in that unit. The field
shows both in the tab's units. Labels are plain text.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import streamlit as st

from core.editing.typed_figures import Field
from core.sheets.table_spec import Column
from core.wording.i18n import Text
from core.wording.problems import InputError
from core.wording.units import current_system

from . import say
from .mirror import control

COUNT = Column("count", "whole", Text("Value"))


class Typed(NamedTuple):
    """`value` is None for a blank field, and for one that is not `readable`."""

    value: float | None
    readable: bool


def figure_input(
    label: str, value: float | None = None, *, key: str, column: Column | None = None, **options: Any
) -> Typed:
    """A field that starts at `value`. What cannot be read gets its message under the field."""
    field = Field(label, column)
    start = _written(field, value)
    with st.container(width=options.pop("width", "stretch")):
        text = st.text_input(say.label(field.heading), start, key=f"{key}-{current_system()}", **options)
        try:
            return Typed(value if text == start else _read(field, text), True)
        except InputError as error:
            say.notice("error", error.problems)
            return Typed(None, False)


def figure_control(
    label: str,
    held: float | None,
    keep: Callable[[Any], None],
    *,
    key: str,
    column: Column | None = None,
    blank: str | None = None,
    **options: Any,
) -> None:
    """A field that mirrors the session. It may be emptied only if `blank` says what that means."""
    field = Field(label, column)

    def keep_figure(text: str) -> None:
        value = _read(field, text)
        if value is None and blank is None:
            raise InputError([Text("This field needs a number.")])
        keep(value)
        for note in field.readings([text], [value]):
            st.toast(say.label(str(note)))

    control(
        st.text_input,
        say.label(field.heading),
        _written(field, held),
        keep_figure,
        key=f"{key}-{current_system()}",
        as_held=lambda text: _written(field, _read(field, text)),
        placeholder=blank,
        **options,
    )


def _written(field: Field, value: float | None) -> str:
    return field.written([value])[0] or ""


def _read(field: Field, text: str) -> float | None:
    try:
        return field.read([text])[0]
    except InputError as error:
        # The message is shown under its field, so it need not say where it belongs.
        raise InputError(problem.message for problem in error.problems) from error
