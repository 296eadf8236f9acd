"""Units of measure, as they are written in English and Spanish."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Literal

from ..wording.i18n import Text
from .cell import words

# A `bulk` is an amount with no fixed weight, and a `multiple` is a word such as “thousands”.
Dimension = Literal["mass", "length", "time", "speed", "parcel", "bulk", "people", "multiple"]


@dataclass(frozen=True)
class Measure:
    """`size` is in tonnes, kilometres, hours or km/h."""

    dimension: Dimension
    size: float
    name: Text
    spellings: str


_POUND, _MILE, _NAUTICAL_MILE = 0.00045359237, 1.609344, 1.852
_AN_HOUR = "h", "hr", "hour", "hora"


def _hourly(lengths: str) -> str:
    return ", ".join(
        f"{length} {per} {hour}" for length in lengths.split() for per in ("", "per") for hour in _AN_HOUR
    )


# A spelling that ends in “+” may take a plural s.
MEASURES = (
    Measure(
        "mass",
        1,
        Text("tonnes"),
        "t, tn+, tm, mt+, ton+, tonne+, tonelada+, metric ton+, metric tonne+, "
        "tonelada metrica, toneladas metricas",
    ),
    Measure("mass", 1e-3, Text("kilograms"), "kg+, kgr+, kilo+, kilogram+, kilogramme+, kilogramo+"),
    Measure("mass", 1e-6, Text("grams"), "g, gr+, gram+, gramme+, gramo+"),
    Measure("mass", 1e3, Text("kilotonnes"), "kt, kilotonne+, kilotonelada+"),
    Measure("mass", _POUND, Text("pounds"), "lb+, pound+, libra+"),
    Measure("mass", _POUND / 16, Text("ounces"), "oz, ounce+, onza+"),
    Measure(
        "mass",
        2000 * _POUND,
        Text("short tons"),
        "short ton+, us ton+, sh tn, ton+ us, ton+ short, ton+ corta, ton cortas, tonelada corta, toneladas cortas",
    ),
    Measure(
        "mass",
        2240 * _POUND,
        Text("long tons"),
        "long ton+, imperial ton+, uk ton+, ton+ long, tonelada larga, toneladas largas",
    ),
    Measure("mass", 0.1, Text("metric quintals"), "metric quintal+, quintal metrico, quintales metricos"),
    Measure("length", 1, Text("kilometres"), "km+, kilometre+, kilometer+, kilometro+"),
    Measure("length", 1e-3, Text("metres"), "m, mt+, metre+, meter+, metro+"),
    Measure("length", _MILE, Text("miles"), "mi, mile+, mileage, milla+, statute mile+"),
    Measure("length", _MILE / 5280, Text("feet"), "ft, feet, pies"),
    Measure(
        "length",
        _NAUTICAL_MILE,
        Text("nautical miles"),
        "nm, nmi, n mi, nautical mile+, milla nautica, millas nauticas, millas marinas",
    ),
    Measure("time", 1, Text("hours"), "h, hh, hr+, hour+, hora+"),
    Measure("time", 1 / 60, Text("minutes"), "m, min+, minute+, minuto+"),
    Measure("time", 1 / 3600, Text("seconds"), "s, sec+, seg+, second+, segundo+"),
    Measure("time", 24, Text("days"), "d, day+, dia+"),
    Measure("time", 168, Text("weeks"), "week+, semana+"),
    Measure(
        "speed", 1, Text("km/h"), f"kmh, kph, kmph, {_hourly('km kms kilometres kilometers kilometros')}"
    ),
    Measure("speed", _MILE, Text("mph"), f"mph, {_hourly('mi miles millas')}"),
    Measure(
        "speed",
        3.6,
        Text("m/s"),
        "ms, mps, m s, m per s, metres per second, meters per second, metros per segundo",
    ),
    Measure("speed", _NAUTICAL_MILE, Text("knots"), "kt+, kn, knot+, nudo+"),
    Measure(
        "parcel",
        1,
        Text("food parcels"),
        "despensa+, parcel+, food parcel+, pack+, food pack+, family food pack+, ffp+, package+, food package+, "
        "kit+, food kit+, paquete+, paquete+ alimentario+, hamper+, food basket+, canasta+",
    ),
    Measure(
        "bulk",
        1,
        Text("packing or space"),
        "m2, m3, mt2, mts2, ft2, ft3, sqm, sqft, sq m, sq ft, cbm, cu ft, cu m, square, cubic, metro+ cuadrado+, "
        "metro+ cubico+, pies cuadrados, pies cubicos, l, lt+, ml, litre+, liter+, litro+, gal, gallon+, galon, "
        "galones, pallet+, palet+, pale+, tarima+, box, boxes, caja+, case+, carton+, cartones, crate+, bag+, "
        "sack+, saco+, bolsa+, bulto+, costal, costales, can+, lata+, bottle+, botella+, piece+, pc+, pieza+, "
        "pza+, pz+, units, unidades, each, truck+, truckload+, camion, camiones, trip+, viaje+, container+, "
        "contenedor, contenedores, teu+, meal+, comidas, rations, raciones, quintal+, quintales, qq, cwt, arroba+",
    ),
    Measure(
        "people",
        1,
        Text("people"),
        "people, person+, persona+, pax, habitantes, hab, family, families, familia+, household+, hogares, beds, camas",
    ),
    Measure("multiple", 1e3, Text("thousands"), "thousand+, mil, miles, miles de, millares, 000+"),
    Measure("multiple", 1e6, Text("millions"), "million+, millon, millones"),
)
_LONGEST = 3
_JOINS = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[0-9])(?=[A-Za-z]{2})")


@dataclass(frozen=True)
class Term:
    """A word, or the words that spell a `measure`. `after` is the word before, and `per` marks a divisor."""

    text: str
    measure: Measure | None
    after: str
    per: bool


@cache
def _by_spelling() -> dict[str, list[Measure]]:
    found: dict[str, list[Measure]] = {}
    for measure in MEASURES:
        for spelling in measure.spellings.split(","):
            for plural in ("", "s"):
                found.setdefault(" ".join(spelling.replace("+", plural).split()), []).append(measure)
    return found


def terms(text: str, wanted: tuple[Dimension, ...] = ()) -> Iterator[Term]:
    """The `wanted` dimensions settle a spelling with two meanings: “miles” is also Spanish for thousands."""
    parts = ["per" if word == "por" else word for word in words(_JOINS.sub(" ", text).replace("/", " per "))]
    at, per = 0, False
    while at < len(parts):
        phrases = (" ".join(parts[at : at + length]) for length in range(_LONGEST, 0, -1))
        phrase = next((each for each in phrases if each in _by_spelling()), parts[at])
        meanings = _by_spelling().get(phrase, [])
        meant = [each for dimension in wanted for each in meanings if each.dimension == dimension] or meanings
        yield Term(phrase, meant[0] if meant else None, parts[at - 1] if at else "", per)
        per = per or phrase == "per"
        at += len(phrase.split())


@cache
def _currencies() -> frozenset[str]:
    from babel.core import get_global
    from babel.numbers import get_territory_currencies

    lands = get_global("territory_currencies")
    return frozenset(
        code for land in lands for code in get_territory_currencies(land, date(2020, 1, 1), date.max)
    )


def is_currency(code: str) -> bool:
    """Whether it is the ISO code of a currency in recent use."""
    return len(code) == 3 and code in _currencies()
