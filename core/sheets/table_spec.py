"""The terms in which a caller describes its tables."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from ..wording.i18n import Text
from .size_limits import MAX_ROWS
from .unit_names import Dimension

TextKind = Literal["text", "id", "place", "center", "scenario", "route", "flag", "choice", "timezone", "time"]
NumberKind = Literal["number", "whole", "share", "latitude", "longitude"]


@dataclass(frozen=True)
class Unit:
    """A `size` in the measures of its `dimension`, or money `per` some dimensions. Figures are converted to it.

    `words` may also follow a header or a number, and change nothing.
    """

    symbol: str = ""
    words: str = ""
    dimension: Dimension | None = None
    size: float = 1
    per: tuple[Dimension, ...] = ()

    @property
    def is_money(self) -> bool:
        return "{currency}" in self.symbol


_MONEY = "mxn mx mn usd us eur peso pesos dollars dolares"
TONNES = Unit("t", dimension="mass")
MONEY = Unit("{currency}", _MONEY)
MONEY_PER_TONNE = Unit("{currency}/t", _MONEY, per=("mass",))
MONEY_PER_TONNE_KM = Unit("{currency}/t·km", _MONEY, per=("mass", "length"))
MONEY_PER_KM = Unit("{currency}/km", _MONEY, per=("length",))
KM = Unit("km", dimension="length")
HOURS = Unit("h", "hh mm min ss", "time")
KM_PER_HOUR = Unit("km/h", dimension="speed")
KILOGRAMS = Unit("kg", dimension="mass", size=1e-3)
GRAMS = Unit("g", dimension="mass", size=1e-6)
DEGREES = Unit(
    "°",
    "deg degrees grados decimal decimales dd dms gms wgs84 n s e w o north south east west norte sur este oeste",
)
KNOTS = Unit("kt", dimension="speed", size=1.852)
NAUTICAL_MILES = Unit("nmi", dimension="length", size=1.852)
DAYS = Unit("d", dimension="time", size=24)
PEOPLE = Unit(words="people persons personas habitantes hab")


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
