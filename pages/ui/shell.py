"""What surrounds every page: navigation, theme and the visitor's session.

Streamlit runs a file in pages/ by itself if a link to it is the first one opened. Each page
therefore ends by calling `run`, which shows that same page inside the shell.
"""

from functools import partial
from importlib import import_module
from pathlib import Path

import streamlit as st

from core.runtime.resources import DATA
from core.wording.i18n import Text, _
from core.wording.problems import AcopioError

from . import entrance, language, map_first, reasons, say, turns, widget_words
from .session import current

_PAGES = {
    "plan": Text("Plan"),
    "stock": Text("My stock"),
    "storm": Text("Storm"),
    "data": Text("Data"),
    "compare": Text("Compare"),
    "stress": Text("Stress test"),
    "landfall": Text("After landfall"),
    "method": Text("Method"),
    "new": Text("New case"),
}


def run() -> None:
    turns.install()
    st.set_page_config(page_title="Acopio", page_icon=str(DATA / "brand" / "mark.svg"), layout="wide")
    st.logo(str(DATA / "brand" / "logo.svg"), size="large")
    st.html(Path(__file__).with_name("style.css"))
    language.adopt()
    with map_first.one_run():
        map_first.in_its_place(widget_words.translate, untouched=None)
        page = _menu()
        if page.url_path:
            map_first.release()
        with st.sidebar:
            undo = map_first.in_its_place(_switches, untouched=False)
        try:
            _enter(page, undo)
        except AcopioError as error:
            say.problems(error)
        except Exception as error:
            say.fault(error)


def go_to(name: str) -> None:
    st.switch_page(_page(name))


def _menu() -> st.Page:
    menu = partial(st.navigation, [_page(name) for name in _PAGES], position="top")
    if not map_first.is_holding():
        return menu()
    return map_first.after_the_map(menu, untouched=menu(position="hidden"))


def _switches() -> bool:
    """Returns whether Undo was pressed."""
    with st.container(horizontal=True, horizontal_alignment="distribute", gap="xxsmall"):
        language.switch()
        return st.button(
            _("Undo"),
            icon=":material/undo:",
            type="tertiary",
            help=_("Take back the last change to your work."),
        )


def _enter(page: st.Page, undo: bool) -> None:
    with st.container():
        entrance.enter()
        if undo:
            _undo()
        # The Plan page has no height to spare, so it puts the offer in a row of its own.
        if page.url_path and (earlier := entrance.earlier_work(current())):
            with st.container(horizontal=True, vertical_alignment="center", border=True):
                entrance.offer(earlier)
    with language.place_for_the_page():
        page.run()


def _page(name: str) -> st.Page:
    return st.Page(partial(_show, name), title=str(_PAGES[name]), url_path=name, default=name == "plan")


def _show(name: str) -> None:
    if name != "plan":
        reasons.leave()
    import_module(f"pages.{name}").show()


def _undo() -> None:
    session = current()
    st.toast(_("Undone.") if session.workspace.can_undo() else _("There is nothing to undo."))
    session.undo()
