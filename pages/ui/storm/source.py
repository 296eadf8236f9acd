"""The sidebar: paste an advisory, upload a file, or try an example."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import streamlit as st

from core.storm.formats.storms_in_file import Listed
from core.storm.past_track import earlier_in
from core.storm.reading import EXAMPLES, example, in_order, list_storms
from core.storm.track import Storm
from core.wording.i18n import _
from core.wording.problems import InputError

from .. import say
from .state import entries, keep

_LISTED, _WAITING, _NOTES = "storm-listed", "storm-waiting", "storm-notes"
_REFUSED = "storm-refused"


def sidebar() -> InputError | None:
    """What was wrong with the last input, for the page to show where there is room."""
    if "storm-text" not in st.session_state:
        # The user has come from another page, and what was refused is no longer in the sidebar.
        st.session_state[_REFUSED] = None
    with st.sidebar:
        text, upload, choice = _paste(), _upload(), st.container()
        _examples()
        # On a slow computer, a paste and a file can arrive in the same run.
        if text is not None:
            with _refusal_kept():
                _take(_("Pasted text"), text.encode(errors="replace"), text)
        if upload:
            with _refusal_kept():
                _take(*upload)
        with choice, _refusal_kept():
            if notes := st.session_state.get(_NOTES):
                say.notice("info", notes)
            _choose(st.session_state.get(_LISTED, ()))
    refused: InputError | None = st.session_state.get(_REFUSED)
    return refused


@contextmanager
def _refusal_kept() -> Iterator[None]:
    """Until the next input is read, or a quick click elsewhere would wipe the message unseen."""
    try:
        yield
    except InputError as error:
        st.session_state[_REFUSED] = error


def _paste() -> str | None:
    # Given as the widget's default, a change in the kept text would reset it and drop the next paste.
    st.session_state.setdefault("storm-text", entries().pasted)
    with st.form("storm-paste", border=False):
        text = st.text_area(
            _("Paste NHC's Forecast/Advisory or a JTWC warning"),
            key="storm-text",
            height=130,
            placeholder=_("On hurricanes.gov, open the storm's “Forecast Advisory” and copy all of it."),
        )
        return (
            text if st.form_submit_button(_("Read the advisory"), type="primary", width="stretch") else None
        )


def _upload() -> tuple[str, bytes] | None:
    """A file, the first time that it is seen."""
    file = st.file_uploader(
        _("Or upload a file"),
        key="storm-file",
        help=_("An advisory, a saved web page, an RSS feed, an ATCF deck, HURDAT2, or a track table."),
    )
    if file is None or st.session_state.get("storm-file-read") == file.file_id:
        return None
    st.session_state["storm-file-read"] = file.file_id
    return file.name, file.getvalue()


def _examples() -> None:
    st.caption(_("Or try Odile (2014), this long before landfall"))
    with st.container(horizontal=True, gap="xsmall"):
        for name, hours in EXAMPLES.items():
            if st.button(_("{hours} h", hours=hours), key=name):
                st.session_state.update({_LISTED: (), _NOTES: ()})
                _show(example(name))


def _take(name: str, data: bytes, pasted: str | None = None) -> None:
    st.session_state.update({_LISTED: (), _NOTES: (), _WAITING: False, _REFUSED: None})
    listed = list_storms(name, data)
    st.session_state[_NOTES] = listed[0].notes
    if len(listed) > 1:
        st.session_state.update({_LISTED: listed, _WAITING: True})
    # Of several storms, none is assumed. Of one storm's forecasts, the latest is.
    if len({each.id for each in listed}) == 1:
        _show(in_order(listed)[-1].read(), pasted, listed)


def is_waiting() -> bool:
    """Whether a file's storms are listed, and none has been chosen yet."""
    return bool(st.session_state.get(_WAITING))


def _choose(listed: Sequence[Listed]) -> None:
    if not listed:
        return
    newest_first = {_label(each): each for each in reversed(in_order(listed))}
    with st.form("storm-choice", border=False):
        label = st.selectbox(
            _("Tracks in this file ({count:,})", count=len(newest_first)),
            list(newest_first),
            None,
            placeholder=_("Choose or type a name"),
        )
        if st.form_submit_button(_("Show this track"), width="stretch") and label:
            _show(newest_first[label].read(), listed=listed)


def _label(listed: Listed) -> str:
    return f"{listed.time:%Y-%m-%d %H:%M} UTC · {listed.label}" if listed.time else listed.label


def _show(storm: Storm, pasted: str | None = None, listed: Sequence[Listed] = ()) -> None:
    st.session_state.update({_WAITING: False, _REFUSED: None})
    keep(entries().showing(storm, pasted).adding(earlier_in(listed, storm)))
