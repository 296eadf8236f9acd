"""The terms in which a caller describes its tables."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from ..i18n import Text
from .size_limits import MAX_ROWS

TextKind = Literal["text", "id", "place", "center", "scenario", "route", "flag", "choice", "timezone", "time"]
NumberKind = Literal["number", "whole", "share", "latitude", "longitude"]


@dataclass(frozen=True)
class Unit:
    """`words` may follow a header or a number. Any other unit is refused, never converted or ignored."""

    symbol: str = ""
    words: str = ""


_TONNE = "t ton tons tonne tonnes tonelada toneladas"
_MONEY = "mxn mx mn usd us eur peso pesos dollars dolares"
TONNES = Unit("t", _TONNE)
MONEY = Unit("{currency}", _MONEY)
MONEY_PER_TONNE = Unit("{currency}/t", f"{_MONEY} per por {_TONNE}")
MONEY_PER_TONNE_KM = Unit("{currency}/t·km", f"{MONEY_PER_TONNE.words} km")
KM = Unit("km", "km kms kilometres kilometers kilometros")
HOURS = Unit("h", "h hr hrs hours horas")
KM_PER_HOUR = Unit("km/h", "km h kmh kph")
GRAMS = Unit("g", "g grams gramos")
DEGREES = Unit("°", "deg degrees grados decimal decimales dd dms gms wgs84")
KNOTS = Unit("kt", "kt kts knots nudos")
NAUTICAL_MILES = Unit("nmi", "nmi nm")
DAYS = Unit("d", "d day days dia dias")
PEOPLE = Unit(words="people personas habitantes hab")


@dataclass(frozen=True, eq=False)
class Column:
    """A column of a table, or a key of `settings`. `name` is also the field's name in the model.

    The kinds `place`, `center` and `scenario` refer to a row of another table, and a `route` lists places.
    `aliases` are other headers, separated by commas, best first. `choices` maps each value to its aliases.
    A `nullable` number has no default: blank, or “n/a”, means unknown or unlimited.
    A `forecast` column is filled by accepting a forecast, and is written only where it holds something.
    One added `since` the first format is written only where it differs from its default.
    `stored_as` is the field's name in the model, where `name` is a word that Python reserves.
    A `homonym` is an alias with another meaning too. It counts only over cells that hold the `choices`.
    """

    name: str
    kind: TextKind | NumberKind | Literal["any"]
    label: Text
    aliases: str = ""
    unit: Unit = Unit()
    required: bool = False
    nullable: bool = False
    forecast: bool = False
    low: float = 0
    high: float = 1e9
    choices: Mapping[str, str] = field(default_factory=dict)
    since: int = 1
    stored_as: str = ""
    homonym: str = ""

    @property
    def attribute(self) -> str:
        return self.stored_as or self.name

    @property
    def numeric(self) -> bool:
        return self.kind in ("number", "whole", "share", "latitude", "longitude")

    @property
    def title(self) -> Text:
        """The label with its unit, where the currency is not known."""
        return self.heading("")

    def heading(self, currency: str) -> Text:
        """The label with its unit."""
        unit = self.unit.symbol.format(currency=currency or "$")
        return Text("{label} ({unit})", label=self.label, unit=unit) if unit else self.label


@dataclass(frozen=True, eq=False)
class Table:
    """No two rows agree in all the `key` columns."""

    name: str
    label: Text
    aliases: str
    about: Text
    columns: tuple[Column, ...]
    key: tuple[str, ...]
    required: bool = False
    max_rows: int = MAX_ROWS
    since: int = 1
    reserved_ids: tuple[str, ...] = ()

    def column(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)
