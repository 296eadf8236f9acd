"""Changes to a case. Each gives a new case, checked by the same rules as a file."""

from dataclasses import replace

from ..case.checks.costs import NEEDS_RATE, lacks_rate
from ..case.checks.sea import with_sea_warnings
from ..case.checks.settings import read_settings
from ..case.files.case_to_rows import match_rows, setting_values
from ..case.model import Case, Settings
from ..case.schema import SETTINGS, TABLES
from ..sheets.findings import Findings
from ..sheets.read_rows import Reader
from ..wording.i18n import Text
from ..wording.problems import InputError, Problem
from .new_lanes import estimated_pairs, with_estimates


def with_settings(case: Case, **changes: object) -> Case:
    """None restores a setting's default. A problem's `column` is the setting's key."""
    if unknown := [key for key in changes if key not in SETTINGS]:
        message = Text("There is no such setting. The settings are: {keys}.", keys=", ".join(SETTINGS))
        raise InputError(Problem(message, "settings", column=key) for key in unknown)
    values = {**setting_values(case.settings), **changes}
    match = match_rows(TABLES["settings"], ("key", "value"), list(values.items()))
    findings = Findings()
    settings, _format = read_settings(Reader([match], findings), match, has_lane_costs=case.has_lane_costs)
    if findings.errors:
        keys = dict(zip(match.sheet.row_numbers, values, strict=True))
        raise InputError(replace(problem, row=None, column=keys[problem.row]) for problem in findings.errors)
    changed = replace(case, settings=Settings(**settings))
    if lacks_rate(changed):
        raise InputError([Problem(NEEDS_RATE, "settings", column="cost_per_t_km")])
    if changed.settings.estimates == case.settings.estimates:
        return changed
    return with_sea_warnings(with_estimates(changed, estimated_pairs(changed)) or changed)
