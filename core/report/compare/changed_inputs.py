"""The inputs that differ between two plans, as a planner would name them."""

from ...analysis.plan_difference import Change, Difference
from ...case.model import Case
from ...case.schema import DEMAND, SETTINGS, TABLES
from ...wording.i18n import Text, _
from ...wording.units import in_shown_units, number
from .plan_labels import Row

_REQUEST = {
    "approach": Text("Plan for"),
    "goal": Text("Goal"),
    "equity": Text("Share fairly (equity)"),
    "gamma": Text("Places hit at once (Γ)"),
    "scenario": Text("Scenario"),
    "time_limit": Text("Time limit (s)"),
    "gap": Text("Solver's gap"),
    "adaptive": Text("Decide deliveries after landfall"),
    "outages": Text("Centers that lose their stock"),
    "caution": Text("Caution"),
}


def change_row(difference: Difference, change: Change) -> Row:
    case = difference.before.case if change.column is None and change.before else difference.after.case
    heading, factor = in_shown_units(_what(case, change))
    return {
        "input": " · ".join(filter(None, (*_where(case, change), heading))),
        "before": _shown(change, change.before, factor),
        "after": _shown(change, change.after, factor),
    }


def _where(case: Case, change: Change) -> tuple[str, ...]:
    if not change.row:
        return ()
    table = TABLES[change.table]
    if table.name == "fleet":
        center, row = change.row
        return str(table.label), case.name_of(center), _("Row {number}", number=row)
    names = (
        key if table.name == "scenarios" or column == "scenario" else case.name_of(key)
        for column, key in zip(table.key, change.row, strict=True)
    )
    return str(table.label), " → ".join(names)


def _what(case: Case, change: Change) -> str:
    if change.column is None:
        return ""
    if change.table == "request":
        return str(_REQUEST[change.column])
    if change.table == "demand":
        return _("{heading} ({unit})", heading=change.column, unit=DEMAND.unit.symbol)
    column = (
        SETTINGS[change.column] if change.table == "settings" else TABLES[change.table].column(change.column)
    )
    return str(column.heading(case.settings.currency))


def _shown(change: Change, value: object, factor: float) -> str:
    if change.column is None:
        return _("Listed") if value else _("Not listed")
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if isinstance(value, int | float):
        return number(value * factor, 6 if factor <= 1 else 2)
    if value in (None, ""):
        return _("Not set")
    if (change.table, change.column) == ("request", "goal"):
        return _("Feed them soonest") if value == "time" else _("Feed the most")
    return str(value).upper() if change.table == "request" and value in ("cc", "sb") else str(value)
