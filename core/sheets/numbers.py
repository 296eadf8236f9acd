"""Numbers as people write them: 1,234.5 or 1.234,5, with a currency sign, a unit or a percent sign."""

import re
from decimal import Decimal

from ..wording.i18n import Text
from .cell import CellError, quoted

_PARTS = re.compile(
    r"(?P<sign>[-+]?)(?P<before>(?:[A-Za-z]{2,3} ?)?[$€£]?) ?(?P<inner_sign>-?)"
    r"(?P<digits>[0-9.,][0-9.,' ]*?)(?P<exponent>[eE][-+]?[0-9]{1,3})?"
    r" ?(?P<after>%|[$€£]|[$€£]?/? ?[^\W\d_](?:[^\W\d_]|[./·() -]|(?<=[mt])[23])*)?"
)
UNMISTAKABLE = re.compile(r"[0-9]+(\.([0-9]{1,2}|[0-9]{4,}))?")
_WRITTEN_WITH = {
    mark: re.compile(
        rf"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{group}' ][0-9]{{3}})+)(?:[{mark}][0-9]*)?|[{mark}][0-9]+"
    )
    for mark, group in (".,", ",.")
}
_PLAIN_SIGNS = str.maketrans("−–’\u202f\u2009", "--'  ")


class AmbiguousNumberError(CellError):
    """The text is one number with a decimal point, and another with a decimal comma."""


def plain_signs(text: str) -> str:
    return text.translate(_PLAIN_SIGNS)


def _readings(digits: str) -> dict[str, str]:
    """For each decimal mark that the digits allow, the number in Python's notation."""
    return {
        mark: re.sub(f"[^0-9{mark}]", "", digits).replace(",", ".")
        for mark, pattern in _WRITTEN_WITH.items()
        if pattern.fullmatch(digits)
    }


def decimal_mark(text: str) -> str | None:
    """The decimal mark that `text` proves to be in use, if it proves one."""
    parts = _PARTS.fullmatch(plain_signs(text))
    readings = _readings(parts["digits"]) if parts else {}
    return next(iter(readings)) if len(readings) == 1 else None


def parse_quantity(text: str, mark: str | None = None) -> tuple[float, str]:
    """The number, and the unit written with it. `mark` is the decimal mark to use where the text allows both."""
    if UNMISTAKABLE.fullmatch(text):
        return float(text), ""
    parts = _PARTS.fullmatch(plain_signs(text))
    readings = _readings(parts["digits"]) if parts else {}
    if not parts or not readings:
        raise CellError(Text("“{value}” is not a number. Write one such as 1250.5.", value=quoted(text)))
    if parts["exponent"]:
        # Scientific notation has no thousands separators.
        readings = {".": parts["digits"].replace(",", ".")} if len(readings) > 1 else readings
    if len(set(readings.values())) == 1:
        mark = next(iter(readings))
    if mark is None:
        whole, fraction = sorted(readings.values(), key=len)
        raise AmbiguousNumberError(
            Text(
                "“{value}” could be {whole} or a decimal. Write {whole}, or {fraction}0 for the decimal.",
                value=text,
                whole=whole,
                fraction=fraction,
            )
        )
    sign = "-" if "-" in (parts["sign"], parts["inner_sign"]) else ""
    value = Decimal(sign + readings[mark] + (parts["exponent"] or ""))
    unit = f"{parts['before']} {parts['after'] or ''}".strip()
    return float(value / 100 if parts["after"] == "%" else value), unit
