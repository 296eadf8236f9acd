"""The errors and warnings found so far."""

from collections import Counter
from collections.abc import Iterable

from ..wording.i18n import Text
from ..wording.problems import InputError, Problem

MOST_IN_A_COLUMN = 12
MOST_IN_ALL = 60


class Findings:
    def __init__(self, warnings: Iterable[Problem] = ()) -> None:
        self.errors: list[Problem] = []
        self.warnings = list(warnings)

    def raise_errors(self) -> None:
        if self.errors:
            raise InputError(shortlist(self.errors))


def shortlist(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    """Cut so that one bad column cannot hide the other problems."""
    listed: list[Problem] = []
    seen: Counter[tuple[str | None, str | None]] = Counter()
    for problem in problems:
        where = problem.table, problem.column
        seen[where] += 1
        if seen[where] <= MOST_IN_A_COLUMN and len(listed) < MOST_IN_ALL:
            listed.append(problem)
    if more := seen.total() - len(listed):
        listed.append(Problem(Text("More like these, not listed: {n:,}.", n=more)))
    return tuple(listed)
