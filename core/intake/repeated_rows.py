"""Several rows for one place: parts to add up, or the same thing twice."""

from collections.abc import Sequence

from ..sheets.match_columns import Match
from ..sheets.read_rows import Record
from ..wording.i18n import Text
from ..wording.problems import Problem
from ..wording.units import Listing
from .questions import YES, Question, QuestionError


def whether_to_add_up(match: Match, name: str, rows: Sequence[Record]) -> QuestionError:
    text = Text(
        "{name} is in row {row} and again in row {again}. Add up such rows? If they count the same thing, remove one.",
        name=name,
        row=rows[0].row,
        again=rows[1].row,
    )
    return QuestionError(
        Question("add_up", text, "--add-up", {YES: Text("Yes, add them up")}), match.sheet.name
    )


def added_up_note(match: Match, names: Sequence[str]) -> Problem:
    return match.problem(Text("The rows for each of these were added up: {names}.", names=Listing(names)))
