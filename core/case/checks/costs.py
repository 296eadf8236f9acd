"""When a lane may leave its cost blank."""

from collections.abc import Iterator

from ...sheets.cell import NO_VALUE
from ...sheets.match_columns import Match
from ...wording.i18n import Text
from ...wording.problems import Problem
from ..model import Case

NEEDS_RATE = Text(
    "Some lanes have no cost, so the freight rate is needed. Keep it, or give every lane a cost."
)
_EMPTY = Text("The cell is empty. Enter the cost of a tonne on this lane.")
_UNKNOWN = Text("This lane has no cost, and there is no freight rate to estimate one. Enter either.")


def lists_costs(lanes: Match) -> bool:
    """`Case.has_lane_costs`, before there is a case."""
    column, rows = lanes.columns.get("cost"), lanes.sheet.rows
    return not rows or (column is not None and not all(_says_nothing(row[column]) for row in rows))


def lacks_rate(case: Case) -> bool:
    blanks = any(lane.cost is None for lane in case.lanes or ())
    return blanks and case.has_lane_costs and case.settings.cost_per_t_km is None


def blank_costs(lanes: Match, rate: float | None, format_: int) -> Iterator[Problem]:
    """A blank stands for km at the freight rate from format 2 on. With no money at all, every cost is blank."""
    if not (lists_costs(lanes) if rate is None else format_ < 2):
        return
    if (column := lanes.columns.get("cost")) is None:
        yield lanes.problem(
            Text("The column “cost” is missing. Add it, with the cost of a tonne on each lane.")
        )
        return
    for number, row in zip(lanes.sheet.row_numbers, lanes.sheet.rows, strict=True):
        if row[column] is None or (rate is None and _says_nothing(row[column])):
            yield lanes.problem(_EMPTY if row[column] is None else _UNKNOWN, number, "cost")


def _says_nothing(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and cell.casefold() in NO_VALUE)
