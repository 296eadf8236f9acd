"""What a cell's number format adds to its value: a percent sign, leading zeros or a unit."""

import re
from functools import lru_cache

from ...wording.i18n import Text
from ..cell import Measured, Percent, Unreadable, tidy
from ..unit_names import terms

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].')
_THOUSANDS = re.compile(r"[0#](,+)(?![0#?,])")


def error_cell(code: str) -> Unreadable:
    return Unreadable(Text("The cell shows the error {code}. Fix its formula or type the value.", code=code))


def formatted(value: object, number_format: str | None) -> object:
    if isinstance(value, str):
        return tidy(value) or None
    if isinstance(value, bool) or not isinstance(value, int | float) or not number_format:
        return value
    # The format 00000 shows 1001 as 01001, and that is the id that the user means.
    if len(number_format) > 1 and not number_format.strip("0") and float(value).is_integer():
        return f"{int(value):0{len(number_format)}d}"
    code, unit = _code_and_unit(number_format)
    if "%" in code:
        return Percent(value)
    if not unit:
        return value
    # Each comma after the digits shows the figure a thousand times smaller, and the unit is of what is shown.
    thousands = _THOUSANDS.search(code)
    return Measured(value / 1000 ** len(thousands[1]) if thousands else value, unit)


@lru_cache(maxsize=1024)
def _code_and_unit(number_format: str) -> tuple[str, str]:
    """Of the format's first section, which is for positive numbers."""
    masked = _LITERAL.sub(lambda literal: " " * len(literal[0]), number_format).split(";")[0]
    literals = _LITERAL.findall(number_format[: len(masked)])
    unit = "".join("".join(parts) for parts in literals).strip()
    if _THOUSANDS.search(masked):
        # A “K” or “mil” there only makes up for the commas.
        measured = any(term.measure and term.measure.dimension == "mass" for term in terms(unit))
        return masked, unit if measured else ""
    return masked, unit if any(map(str.isalpha, unit)) else ""
