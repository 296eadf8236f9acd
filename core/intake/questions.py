"""What Acopio asks where a list can be read in more than one way, and the answers so far."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from ..sheets.table_spec import Table
from ..sheets.unit_conversion import ParcelWeightError
from ..wording.i18n import Text
from ..wording.problems import InputError, Problem

YES = "yes"
NO_COLUMN = "none"
_MOST_OPTIONS_LISTED = 40


@dataclass(frozen=True)
class Question:
    """`key` is the field of `Answers` that settles it or, for a column, “table.column”.

    `options` gives the words for each answer. With none, the answer is a number.
    """

    key: str
    text: Text
    flag: str
    options: Mapping[str, Text | str] = field(default_factory=dict)


class QuestionError(InputError):
    """The dashboard puts the question. Printed, it names the flag that answers it."""

    def __init__(self, question: Question, sheet: str | None = None) -> None:
        self.question = question
        if 1 < len(question.options) <= _MOST_OPTIONS_LISTED:
            options = ", ".join(f"“{option}”" for option in question.options)
            how = Text("Answer with {flag}, choosing from: {options}.", flag=question.flag, options=options)
        else:
            how = Text("Answer with {flag}.", flag=question.flag)
        super().__init__([Problem(question.text, sheet), Problem(how)])


@dataclass(frozen=True)
class Answers:
    """`columns` gives a header, a letter or `NO_COLUMN` for “column”, or for “table.column” alone."""

    sheet: str = ""
    table: str = ""
    columns: Mapping[str, str] = field(default_factory=dict)
    values: str = ""
    parcel_kg: float | None = None
    country: str = ""
    regions: tuple[str, ...] = ()
    skip_unlocated: bool = False
    add_up: bool = False
    empty_lanes: str = ""

    def given(self, question: Question, answer: str | float) -> "Answers":
        if "." in question.key:
            return replace(self, columns={**self.columns, question.key: str(answer)})
        is_flag = isinstance(getattr(self, question.key), bool)
        change: dict[str, Any] = {question.key: answer == YES if is_flag else answer}
        return replace(self, **change)

    def columns_of(self, table: Table) -> dict[str, str]:
        prefix = f"{table.name}."
        general = {key: header for key, header in self.columns.items() if "." not in key}
        own = {key.removeprefix(prefix): each for key, each in self.columns.items() if key.startswith(prefix)}
        names = {column.name for column in table.columns}
        return {key: header for key, header in (general | own).items() if key in names}


@contextmanager
def asking_about_parcels(sheet: str | None) -> Iterator[None]:
    """Food parcels weigh what the user says they do."""
    try:
        yield
    except ParcelWeightError as error:
        text = Text("The list counts food parcels. How many kg does one weigh?")
        raise QuestionError(Question("parcel_kg", text, "--parcel-kg KG"), sheet) from error
