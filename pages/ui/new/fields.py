"""The draft's figures and files. Unlike a widget's own value, they are kept even when they are wrong."""

from contextlib import suppress
from typing import Any

import streamlit as st

from core.editing.typed_figures import Field
from core.intake.upload import read_files
from core.sheets.table_spec import Column
from core.wording.i18n import _
from core.wording.problems import InputError
from core.wording.units import current_system

from .. import say
from ..fields import Typed
from ..mirror import control
from .draft import Figure, Upload, draft


def figure(label: str, key: str, column: Column, start: float | None = None, **options: Any) -> Typed:
    field, system, figures = Field(label, column), current_system(), draft().figures
    held = figures.setdefault(key, Figure("", "", start))
    if held.system != system:
        held = figures[key] = Figure(field.written([held.value])[0] or held.text, system, held.value)

    def keep(text: str) -> None:
        figures[key] = Figure(text, system, None)
        with suppress(InputError):
            figures[key] = Figure(text, system, field.read([text])[0])

    control(st.text_input, say.label(field.heading), held.text, keep, key=f"new-{key}", **options)
    try:
        field.read([figures[key].text])
    except InputError as error:
        say.notice("error", [problem.message for problem in error.problems])
        return Typed(None, False)
    return Typed(figures[key].value, True)


def upload(label: str, key: str) -> None:
    """A file that was read shows as its name: an uploader comes back empty from another page."""
    held, slot = draft(), st.empty()
    if key not in held.uploads:
        file = slot.file_uploader(label, key=f"new-upload-{key}-{held.files_taken[key]}")
        if not file:
            return
        try:
            held.uploads[key] = Upload(file.file_id, file.name, read_files([(file.name, file.getvalue())]))
        except InputError as error:
            say.notice("error", error.problems)
            return
        held.files_taken[key] += 1
    with slot.container(gap="xsmall"):
        say.quietly(label)
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            say.text(held.uploads[key].name)
            st.button(_("Remove"), key=f"new-remove-{key}", type="tertiary", on_click=_remove, args=(key,))


def _remove(key: str) -> None:
    draft().uploads.pop(key, None)
