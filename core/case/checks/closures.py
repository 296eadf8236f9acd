"""The hours for which a place is closed, which mean nothing unless it is cut off."""

from collections.abc import Iterable

from ...sheets.findings import Findings
from ...sheets.match_columns import Match
from ...sheets.read_rows import Record
from ...wording.i18n import Text


def check_closures(match: Match, records: Iterable[Record], findings: Findings) -> None:
    """An open place may have 0 hours, as a filled-down column gives it. They are dropped."""
    for record in records:
        if not record.values.get("cut_off") and record.values.pop("closed_hours", None):
            message = Text(
                "This place has hours until it reopens, but is not cut off. "
                "Set “{column}” (cut_off) to yes, or clear the hours.",
                column=match.table.column("cut_off").label,
            )
            findings.errors.append(match.problem(message, record.row, "closed_hours"))
