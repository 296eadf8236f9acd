"""What Acopio says when it cannot go on: always the cause and the remedy."""

from collections.abc import Iterable
from dataclasses import dataclass

from .i18n import Text, _


@dataclass(frozen=True)
class Problem:
    """One fault in the input. `row` counts as the user's spreadsheet does, header included.

    `heading` is shown for a column that the file lacks, and so has no name in the user's own words.
    """

    message: Text
    table: str | None = None
    row: int | None = None
    column: str | None = None
    heading: Text | None = None

    def __str__(self) -> str:
        where = [self.table] if self.table else []
        if self.row is not None:
            where.append(_("row {row}", row=self.row))
        if self.column:
            where.append(_("column {column}", column=self.heading or self.column))
        return f"{', '.join(where)}: {self.message}" if where else str(self.message)


class AcopioError(Exception):
    """Carries every problem found, so that the user can fix them all in one go."""

    def __init__(self, problems: Iterable[Problem | Text]) -> None:
        self.problems = tuple(p if isinstance(p, Problem) else Problem(p) for p in problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class InputError(AcopioError):
    """The case, a file or the request is not valid."""


class NoPlanError(AcopioError):
    """The inputs are valid but contradict each other."""


class WorkerError(AcopioError):
    """The process that had the work died. The inputs may well be fine."""

    def __init__(self) -> None:
        message = Text(
            "The process doing this calculation ended unexpectedly, perhaps for lack of memory. "
            "Your inputs are unchanged."
        )
        super().__init__([message])


class StoppedError(AcopioError):
    """The work had to be ended before it had any result."""

    def __init__(self, by_time_limit: bool) -> None:
        too_late = Text("Nothing was found within the time limit. Allow more time.")
        super().__init__([too_late if by_time_limit else Text("Stopped before anything was found.")])
