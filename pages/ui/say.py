"""Text on the page. It goes out as escaped HTML, because Markdown would reformat the names users give."""

import logging
import re
from collections.abc import Iterable
from html import escape
from typing import Literal

import streamlit as st

from core.report.briefing import Figure
from core.wording.i18n import _
from core.wording.problems import AcopioError, NoPlanError


def headline(sentence: str, context: str = "") -> None:
    st.html(
        f'<p class="acopio-context">{escape(context)}</p><h2 class="acopio-headline">{escape(sentence)}</h2>'
    )


def step(position: int, title: str) -> None:
    st.html(f'<h3 class="acopio-step"><span>{position}</span>{escape(title)}</h3>', width="content")


def text(sentence: object) -> None:
    if sentence:
        st.html(f'<p class="acopio-text">{escape(str(sentence))}</p>')


def quietly(*sentences: object) -> None:
    if words := " ".join(str(sentence) for sentence in sentences if sentence):
        st.html(f'<p class="acopio-quiet">{escape(words)}</p>')


def notice(kind: Literal["info", "warning", "error"], sentences: Iterable[object], title: str = "") -> None:
    """A box with a line for each sentence, or nothing if there is none."""
    if lines := "".join(f"<p>{escape(str(sentence))}</p>" for sentence in sentences if sentence):
        heading = f"<p><b>{escape(title)}</b></p>" if title else ""
        role = "alert" if kind == "error" else "note"
        st.html(f'<div class="acopio-notice {kind}" role="{role}">{heading}{lines}</div>')


def problems(error: AcopioError, title: str = "") -> None:
    usual = _("No plan is possible") if isinstance(error, NoPlanError) else _("Something needs fixing first")
    notice("error", error.problems, title or usual)


def fault(error: Exception) -> None:
    """For an error that nothing foresaw. Whoever runs the server finds it in the log too."""
    logging.getLogger("acopio").error("Unexpected error", exc_info=error)
    advice = _("Your work is kept. If it happens again, undo your last change and report the details below.")
    notice("error", [advice], _("Acopio ran into a fault of its own"))
    st.expander(_("Technical details")).exception(error)


def figures(shown: Iterable[Figure]) -> None:
    cards = "".join(
        f'<div class="acopio-figure" title="{escape(each.help)}"><span>{escape(each.label)}</span>'
        f"<b>{escape(each.value)}</b><em>{escape(each.aside)}</em><span>{escape(each.detail)}</span></div>"
        for each in shown
    )
    st.html(f'<div class="acopio-figures">{cards}</div>')


def script(code: str) -> None:
    """Our own JavaScript, and never users' text. It takes no room on the page."""
    st.html(f'<span class="acopio-script"></span><script>{code}</script>', unsafe_allow_javascript=True)


def label(words: str) -> str:
    """For a widget's label, which is always read as Markdown."""
    return re.sub(r"([\\`*_\[\]<>$~&#:])", r"\\\1", words)
