"""Changes to a case. Each gives a new case, checked by the same rules as a file."""

from dataclasses import replace

from ..case.checks.settings import read_settings
from ..case.files.rows import match_rows, setting_values
from ..case.model import Case, Settings
from ..case.schema import SETTINGS, TABLES
from ..i18n import Text
from ..problems import InputError, Problem
from ..sheets.findings import Findings
from ..sheets.records import Reader


def with_settings(case: Case, **changes: object) -> Case:
    """None restores a setting's default. A problem's `column` is the setting's key."""
    if unknown := [key for key in changes if key not in SETTINGS]:
        message = Text("There is no such setting. The settings are: {keys}.", keys=", ".join(SETTINGS))
        raise InputError(Problem(message, "settings", column=key) for key in unknown)
    values = {**setting_values(case.settings), **changes}
    match = match_rows(TABLES["settings"], ("key", "value"), list(values.items()))
    findings = Findings()
    settings = read_settings(Reader([match], findings), match, has_lanes=case.lanes is not None)
    if findings.errors:
        keys = dict(zip(match.sheet.row_numbers, values, strict=True))
        raise InputError(replace(problem, row=None, column=keys[problem.row]) for problem in findings.errors)
    return replace(case, settings=Settings(**settings))
