"""An upload that is a whole case, and what to do about a lanes table with no rows."""

from collections.abc import Sequence
from dataclasses import replace

from ..case.checks.assembly import case_from_matches
from ..case.model import Case
from ..sheets.match_columns import Match
from ..sheets.sheet import Sheet
from ..wording.i18n import Text
from ..wording.problems import Problem
from .questions import Answers, Question, QuestionError, asking_about_parcels

ESTIMATE = "estimate"


def is_whole_case(matches: Sequence[Match]) -> bool:
    return len({match.table.name for match in matches} & {"settings", "places", "centers"}) > 1


def whole_case(matches: Sequence[Match], warnings: Sequence[Problem], answers: Answers) -> Case:
    whole = (each.in_whole_case() for each in matches)
    kept = [
        each for each in whole if each.table.name != "lanes" or not asks_for_estimates(each.sheet, answers)
    ]
    with asking_about_parcels(None):
        return case_from_matches([replace(each, parcel_kg=answers.parcel_kg) for each in kept], warnings)


def asks_for_estimates(lanes: Sheet, answers: Answers) -> bool:
    """Whoever empties the lanes seldom means that no town can be reached."""
    if lanes.rows or lanes.errors:
        return False
    if answers.empty_lanes:
        return answers.empty_lanes == ESTIMATE
    text = Text(
        "The lanes table is empty, so every town loses its lanes and is unreachable. Estimate the lanes?"
    )
    options = {
        ESTIMATE: Text("Yes, estimate them from the map"),
        "keep": Text("No, leave the case with no lanes"),
    }
    raise QuestionError(Question("empty_lanes", text, "--empty-lanes", options), lanes.name)
