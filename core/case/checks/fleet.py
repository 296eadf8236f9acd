"""What the fleet's rows must say together."""

from collections.abc import Mapping, Sequence

from ...sheets.findings import Findings
from ...sheets.match_columns import Match
from ...sheets.read_rows import Record
from ...sheets.unit_names import terms
from ...wording.i18n import Text
from ...wording.problems import Problem


def check_fleet(
    match: Match, records: Sequence[Record], names: Mapping[str, str], findings: Findings
) -> None:
    """A row of 0 trucks is fine beside another: only a center with none at all could not carry out a plan."""
    equipped = {each.values.get("center") for each in records if each.values.get("trucks") != 0}
    for record in records:
        if (center := record.values.get("center")) and center not in equipped:
            equipped.add(center)
            message = Text(
                "{center} has no truck, so it could send nothing. Give it one, or remove its rows to learn "
                "how many it needs.",
                center=names.get(center, center),
            )
            findings.errors.append(match.problem(message, record.row, "trucks"))
    if any("cost_per_km" in each.values for each in records):
        findings.warnings += cost_doubts(match)


def cost_doubts(match: Match) -> list[Problem]:
    """A bare “Cost” may as well be a day's hire."""
    if (at := match.columns.get("cost_per_km")) is None:
        return []
    header = f"{match.sheet.headers[at]} {match.sheet.subheader(at)}"
    if any(each.measure and each.measure.dimension == "length" for each in terms(header, ("length",))):
        return []
    message = Text("A bare figure here was read as the cost of one km. If it is not, remove the column.")
    return [match.problem(message, column="cost_per_km")]
