"""Figures as planners read them. English and Mexican Spanish write numbers alike.

Everything is stored in tonnes and km. Each browser tab chooses the units that it sees.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Literal, Self

from .i18n import _

System = Literal["metric", "us"]

TONNE_KM = "t·km"
TONNE_HOURS = "t·h"
GRAMS_IN_A_TONNE = 1e6

_POUNDS, _MILES = 1000 / 0.45359237, 1 / 1.609344
_TONS = _POUNDS / 2000
_US = {
    "t": ("lb", _POUNDS),
    "km": ("mi", _MILES),
    "km/h": ("mph", _MILES),
    TONNE_KM: ("ton·mi", _TONS * _MILES),
    TONNE_HOURS: ("ton·h", _TONS),
}
_UNIT_OF_HEADING = re.compile(r" \(([^()]+)\)$")

_system: ContextVar[System] = ContextVar("units", default="metric")


def current_system() -> System:
    return _system.get()


def set_system(system: System) -> None:
    """Show figures in `system` in this thread from now on."""
    _system.set(system)


@contextmanager
def shown_in(system: System) -> Iterator[None]:
    token = _system.set(system)
    try:
        yield
    finally:
        _system.reset(token)


def shown_unit(stored: str) -> tuple[str, float]:
    """The unit shown for a stored one, such as “t” or “MXN/t”, and the factor from stored to shown."""
    if current_system() == "metric":
        return stored, 1.0
    currency, _slash, per = stored.rpartition("/")
    if currency and per in _US:
        return f"{currency}/{_US[per][0]}", 1 / _US[per][1]
    return _US.get(stored, (stored, 1.0))


def unit_of(heading: str) -> str:
    """“t” for “Stock (t)”. Symbols are the same in every language."""
    found = _UNIT_OF_HEADING.search(heading)
    return found[1] if found else ""


def in_shown_units(heading: str) -> tuple[str, float]:
    """The heading as shown and the factor for its figures. They come together, so that they cannot disagree."""
    stored = unit_of(heading)
    unit, factor = shown_unit(stored)
    return heading if unit == stored else f"{heading.removesuffix(f'({stored})')}({unit})", factor


def number(value: float, decimals: int = 1) -> str:
    """`value` with thousands separators and no trailing zeros."""
    text = f"{round(value, decimals) + 0.0:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


class _Weight(str):
    """Written afresh when it fills a message, since a cached `Text` is shared by tabs with other units."""

    _tonnes: float

    def __new__(cls, value: float) -> Self:
        weight = super().__new__(cls, _weight(value))
        weight._tonnes = value
        return weight

    def __format__(self, spec: str) -> str:
        return format(_weight(self._tonnes), spec)

    def __reduce__(self) -> tuple[type[Self], tuple[float]]:
        return type(self), (self._tonnes,)


def _weight(value: float) -> str:
    unit, factor = shown_unit("t")
    if factor != 1:
        return f"{number(value * factor, 1 if abs(value * factor) < 10 else 0)} {unit}"
    # A hamlet's 40 kg must not read as "0 t".
    if 1e-6 < value < 5e-4:
        return "<0.001 t"
    return f"{number(value, 3 if abs(value) < 1 else 1)} t"


def tonnes(value: float) -> str:
    """A weight given in tonnes, in the tab's unit."""
    return _Weight(value)


def measure(value: float, stored: str, decimals: int = 0) -> str:
    """A figure given in a stored unit, such as “km”, in the tab's unit."""
    unit, factor = shown_unit(stored)
    return f"{number(value * factor, decimals)} {unit}".strip()


def hours(value: float) -> str:
    """Only no time at all reads as 0 h."""
    return "<0.1 h" if 1e-6 < value < 0.05 else f"{number(value)} h"


def tonne_hours(value: float) -> str:
    return measure(value, TONNE_HOURS, 1 if abs(value) < 100 else 0)


def percent(share: float, decimals: int = 1) -> str:
    """A share from 0 to 1. Only none reads as 0%, and only all as 100%."""
    step = 10.0**-decimals
    points = 100 * share
    if 1e-4 < points < step / 2:
        return f"<{number(step, decimals)}%"
    if 1e-4 < 100 - points < step / 2:
        return f">{number(100 - step, decimals)}%"
    return f"{number(points, decimals)}%"


def money(value: float, currency: str) -> str:
    """`currency` is `TONNE_KM` for a case that counts no money."""
    return measure(value, currency, 2 if abs(value) < 100 else 0)


def listing(names: Sequence[str], most: int = 12) -> str:
    """ "A, B and C", cut short after `most` names."""
    if len(names) > most:
        return _("{names} and {n} more", names=", ".join(names[:most]), n=number(len(names) - most, 0))
    if len(names) < 2:
        return "".join(names)
    return _("{names} and {last}", names=", ".join(names[:-1]), last=names[-1])


@dataclass(frozen=True)
class Listing:
    """“A, B and C”, for a message that is translated later, in the language of whoever reads it."""

    names: Sequence[object]
    most: int = 12

    def __str__(self) -> str:
        return listing([str(name) for name in self.names], self.most)
