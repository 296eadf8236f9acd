"""Files in and out: uploads with a preview, the workbook, and the built-in cases."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, partial

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from core.case.built_in_names import shown_name
from core.case.files.reading import built_in_cases, read_case
from core.case.files.which_table import guess_match, match_sheets
from core.case.files.writing import case_to_workbook
from core.case.model import Case
from core.editing.change_summary import differences
from core.intake.proposal import Mode, propose
from core.intake.questions import NO_COLUMN, Answers
from core.intake.upload import read_files
from core.intake.which_column import labels
from core.intake.which_table import match_list, table_of_list
from core.intake.whole_case import is_whole_case, whole_case
from core.sheets.sheet import Sheet
from core.wording.i18n import Text, _
from core.wording.problems import InputError

from .. import results, say
from ..session import current
from . import matching
from .changes import apply
from .questions import answered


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
    chosen = st.selectbox(_("Built-in cases"), list(names), format_func=lambda name: shown_name(names[name]))
    if st.button(_("Open this case")):
        done = Text("The case is open. Undo brings the previous one back.")
        apply(lambda: read_case(chosen), done, new_case=True)


@cache
def _built_in_names() -> dict[str, str]:
    return {name: read_case(name).settings.name or name for name in built_in_cases()}


def show() -> None:
    label = _("Any list of places, warehouses, trucks, distances or demand, or a whole case")
    applied = st.session_state.setdefault("data-uploads-applied", 0)
    files = st.file_uploader(label, accept_multiple_files=True, key=f"data-upload-{applied}")
    if not files:
        st.session_state.pop("data-sheets", None)
        say.quietly(_("You see a preview first. Nothing changes until you press Apply."))
        return
    key = "-".join(file.file_id for file in files)
    try:
        sheets = _sheets(key, files)
    except InputError as error:
        say.problems(error, _refusal())
        return
    if len(sheets) == 1:
        _one_table(sheets, key)
        return
    ways = {_("A whole case"): _whole_case, _("One table"): _one_table}
    several = is_whole_case(match_sheets(sheets)[0])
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
        _offer(partial(whole_case, matches, warnings), key, Answers(), new_case=True)


def _one_table(sheets: Sequence[Sheet], key: str) -> None:
    case, position = current().case, 0
    if len(sheets) > 1:
        largest = max(range(len(sheets)), key=lambda each: len(guess_match(sheets[each]).columns))
        position = st.selectbox(_("Sheet"), range(len(sheets)), largest, lambda each: sheets[each].name)
    sheet, key = sheets[position], f"one-{key}-{position}"
    matching.first_rows(sheet)
    modes: dict[str, Mode] = {
        _("Merge: update my rows and add new ones"): "merge",
        _("Merge: only update my rows"): "update",
        _("Replace the whole table"): "replace",
    }
    with st.container(horizontal=True, gap="medium"):
        guess = ""
        with suppress(InputError):
            guess = table_of_list(case, sheet, Answers())
        table = matching.table_box(guess, key, _("Not chosen"))
        mode = modes[st.radio(_("What to do with it"), list(modes), horizontal=True)]
    answers = Answers(table=table)
    if table:
        with st.expander(_("Columns")):
            changed = matching.column_boxes(match_list(case, sheet, table, answers), key)
        headers = labels(sheet)
        columns = {name: NO_COLUMN if at is None else headers[at] for name, at in changed.items()}
        answers = Answers(table=table, columns=columns)
    _offer(lambda settled: propose(case, sheet, settled, mode), key, answers, new_case=False)


def _offer(read: Callable[[Answers], Case], key: str, answers: Answers, *, new_case: bool) -> None:
    case = answered(read, key, answers, _refusal())
    if case is None:
        return
    changes = differences(current().case, case, new_case=new_case)
    say.notice(
        "info", changes, _("It will take the place of your case") if new_case else _("What will change")
    )
    say.notice("warning", case.warnings, _("Check before you apply it"))
    if st.button(_("Apply"), type="primary"):
        # Only this empties the uploader: a file must outlast any other change to the case.
        st.session_state["data-uploads-applied"] += 1
        apply(lambda: case, Text("The upload is applied. Undo takes it back."), new_case=new_case)


def _refusal() -> str:
    return _("This upload cannot be used yet. Your case is unchanged")
