"""Saying what is not known of the storm's past, and taking a file that tells it."""

import streamlit as st

from core.report.storm.past import past_warnings
from core.storm.outlook import Outlook
from core.storm.past_track import required_earlier_in
from core.storm.reading import list_storms
from core.wording.i18n import Text, _
from core.wording.problems import InputError

from .. import say
from ..session import current
from .state import entries, keep


def show(outlook: Outlook) -> None:
    if outlook.past is None:
        return
    say.notice("warning", past_warnings(current().case, outlook, Text("Add it below.")))
    with (
        st.expander(_("Add an earlier advisory or the best track")),
        st.form("storm-earlier", border=False, clear_on_submit=False),
    ):
        text = st.text_area(_("Paste an earlier advisory"), key="storm-earlier-text")
        files = st.file_uploader(_("Or upload files"), accept_multiple_files=True, key="storm-earlier-files")
        if not st.form_submit_button(_("Add to the past track")):
            return
        given = [(file.name, file.getvalue()) for file in files]
        if text.strip() or not given:
            given.append((_("Pasted text"), text.encode(errors="replace")))
        try:
            found = [
                each for file in given for each in required_earlier_in(list_storms(*file), outlook.storm)
            ]
        except InputError as error:
            say.problems(error, _("This was not read"))
            return
    keep(entries().adding(found))
    st.rerun()
