"""Currency codes beside figures. Nothing is converted, so one that is not the case's gets a warning."""

import re
from collections.abc import Iterator

from ..wording.i18n import Text
from ..wording.problems import Problem
from .cell import Measured, shown
from .match_columns import Match
from .unit_names import is_currency

_CODE = re.compile(r"(?<![A-Za-z])[A-Z]{3}(?![A-Za-z])")


def other_currencies(match: Match, currency: str) -> Iterator[Problem]:
    sheet = match.sheet
    for name, at in match.columns.items():
        if not (is_currency(currency) and match.table.column(name).unit.is_money):
            continue
        cells = (cell.unit if isinstance(cell, Measured) else shown(cell) for cell in sheet.cells(at))
        named = set(_CODE.findall(" ".join([sheet.headers[at], sheet.subheader(at), *cells])))
        if others := sorted(filter(is_currency, named - {currency})):
            message = Text(
                "Figures in {others} were read as {currency}, the case's currency. Convert them first.",
                others=", ".join(others),
                currency=currency,
            )
            yield match.problem(message, column=name)
