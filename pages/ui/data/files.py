"""Files in and out: uploads with a preview, the workbook, and the built-in cases."""

from collections.abc import Callable, Sequence
from functools import cache, partial

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from core.case.checks.assembly import case_from_matches
from core.case.files.reading import built_in_cases, read_case
from core.case.files.recognition import guess_match, match_sheets
from core.case.files.writing import case_to_workbook
from core.case.model import Case
from core.editing.differences import differences
from core.editing.replacement import replace_table
from core.i18n import Text, _
from core.intake.upload import merge_table, read_files
from core.problems import InputError
from core.sheets.sheet import Sheet

from .. import results, say
from ..session import current
from . import matching
from .changes import apply, fresh


def sidebar() -> None:
    session = current()
    # The case is looked up at the click, so that the file has the latest edit.
    workbook = {"case.xlsx": lambda: case_to_workbook(session.case)}
    results.downloads(workbook, {"case.xlsx": _("Download the workbook")})
    st.caption(_("It holds the whole case, and is the template for your own."))
    if st.button(_("Reset to the original"), icon=":material/restart_alt:"):
        apply(
            lambda: session.work.original, Text("The case is as it was opened. Undo brings your edits back.")
        )
    names = _built_in_names()
    chosen = st.selectbox(_("Built-in cases"), list(names), format_func=names.__getitem__)
    if st.button(_("Open this case")):
        done = Text("The case is open. Undo brings the previous one back.")
        apply(lambda: read_case(chosen), done, new_case=True)


@cache
def _built_in_names() -> dict[str, str]:
    return {name: read_case(name).settings.name or name for name in built_in_cases()}


def show() -> None:
    label = _("A workbook, a zip or CSV files: a whole case, or one table")
    files = st.file_uploader(label, accept_multiple_files=True, key=fresh("upload"))
    if not files:
        st.session_state.pop("data-sheets", None)
        say.quietly(_("You see a preview first. Nothing changes until you press Apply."))
        return
    key = "-".join(file.file_id for file in files)
    try:
        sheets = _sheets(key, files)
    except InputError as error:
        _refuse(error)
        return
    ways = {_("A whole case"): _whole_case, _("One table"): _one_table}
    several = len(match_sheets(sheets)[0]) > 1
    ways[st.radio(_("Use it as"), list(ways), 0 if several else 1, horizontal=True)](sheets, key)


def _sheets(key: str, files: Sequence[UploadedFile]) -> tuple[Sheet, ...]:
    if st.session_state.get("data-sheets", (None,))[0] != key:
        st.session_state["data-sheets"] = key, read_files((file.name, file.getvalue()) for file in files)
    sheets: tuple[Sheet, ...] = st.session_state["data-sheets"][1]
    return sheets


def _whole_case(sheets: Sequence[Sheet], key: str) -> None:
    verdict = st.container()
    guessed, warnings = match_sheets(sheets)
    guesses, matches = {match.sheet: match for match in guessed}, []
    for position, sheet in enumerate(sheets):
        if sheet.blank:
            continue
        guess = guesses.get(sheet)
        title = _("Sheet “{name}”, rows: {n:,}", name=sheet.name, n=len(sheet.rows))
        with st.expander(say.label(title), expanded=bool(guess and guess.missing)):
            match = matching.choose(sheet, guess, f"whole-{key}-{position}")
        if match:
            matches.append(match)
        if (match and match.table) is not (guess and guess.table):
            warnings = [warning for warning in warnings if warning.table != sheet.name]
    with verdict:
        _offer(partial(case_from_matches, matches, warnings), new_case=True)


def _one_table(sheets: Sequence[Sheet], key: str) -> None:
    case, position = current().case, 0
    if len(sheets) > 1:
        largest = max(range(len(sheets)), key=lambda each: len(guess_match(sheets[each]).columns))
        position = st.selectbox(_("Sheet"), range(len(sheets)), largest, lambda each: sheets[each].name)
    guess = guess_match(sheets[position], [scenario.id for scenario in case.scenarios])
    match = matching.choose(sheets[position], guess, f"one-{key}-{position}")
    if match is None:
        return
    ways: dict[str, Callable[[], Case]] = {
        _("Merge: update my rows and add new ones"): partial(merge_table, case, match),
        _("Merge: only update my rows"): partial(merge_table, case, match, add_new=False),
        _("Replace the whole table"): partial(replace_table, case, match),
    }
    _offer(ways[st.radio(_("What to do with it"), list(ways), horizontal=True)], new_case=False)


def _offer(read: Callable[[], Case], *, new_case: bool) -> None:
    try:
        case = read()
    except InputError as error:
        _refuse(error)
        return
    changes = differences(current().case, case)
    say.notice(
        "info", changes, _("It will take the place of your case") if new_case else _("What will change")
    )
    say.notice("warning", case.warnings, _("Check before you apply it"))
    if st.button(_("Apply"), type="primary"):
        apply(lambda: case, Text("The upload is applied. Undo takes it back."), new_case=new_case)


def _refuse(error: InputError) -> None:
    say.problems(error, _("This upload cannot be used yet. Your case is unchanged"))
