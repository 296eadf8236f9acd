"""When a lane may leave its cost blank."""

from collections.abc import Iterator

from ...sheets.match_columns import Match
from ...wording.i18n import Text
from ...wording.problems import Problem
from ..model import Case

NEEDS_RATE = Text(
    "Some lanes have no cost, so the freight rate is needed. Keep it, or give every lane a cost."
)


def lists_costs(lanes: Match) -> bool:
    """`Case.has_lane_costs`, before there is a case."""
    column, rows = lanes.columns.get("cost"), lanes.sheet.rows
    return not rows or (column is not None and any(row[column] is not None for row in rows))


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
        if row[column] is None:
            yield lanes.problem(
                Text("The cell is empty. Enter the cost of a tonne on this lane."), number, "cost"
            )
