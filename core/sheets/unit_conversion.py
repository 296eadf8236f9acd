"""From the unit that a text names to a column's own."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import isclose, prod

from ..wording.i18n import Text
from ..wording.problems import InputError
from .cell import CellError, quoted, words
from .table_spec import Unit
from .unit_names import MEASURES, Dimension, Measure, Term, is_currency, terms

_FILLERS = {"in", "en", "de", "of", "per"}
_WEIGHTLESS = "parcel", "bulk", "people"
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_CLAUSE_BREAK = re.compile(r"[\n()\[\],;]|:(?! ?[0-9])|\. | and | y ")
_KIND_OF_TON = re.compile(r"(tons?|toneladas) ?\((us|short|long|cortas|largas)\)", re.IGNORECASE)
_NAME = re.compile(
    r"\b(programa|plan|proyecto|campana|operativo|banco|fundacion)( \w+)? de (despensas|paquetes|kits|kilos)\b"
    r"|\b(parcels|packs|packages|kits|pounds) (program|programme|project|scheme|campaign)\b"
    r"|\bkilos de ayuda\b"
)
_FIGURE_WORDS = {
    *("figures", "amounts", "quantities", "values", "capacity", "demand", "need", "stock"),
    *("cifras", "cantidades", "valores", "capacidad", "demanda", "necesidad", "existencias"),
}
_CUES = {"in", "en", "per", "unit", "units", "unidad", "unidades", "medida"}
# These mean a unit wherever they stand in a title. “Days” or “people” may be there for another reason.
_TELLING = {
    "kg",
    "kgs",
    "lb",
    "lbs",
    "km",
    "mph",
    "kph",
    "km per h",
    "m per s",
    "miles",
    "millas",
    "m2",
    "m3",
}


class ParcelWeightError(InputError):
    """Amounts are counted in food parcels, and `Match.parcel_kg` does not say what one weighs."""


class UnweighedParcelError(CellError):
    def __init__(self) -> None:
        super().__init__(
            Text(
                "These amounts are in food parcels. Give the weight of one parcel, or write them in kg or tonnes."
            )
        )


@dataclass(frozen=True)
class Conversion:
    """From amounts that are `times` some measures and `per` others, to `unit`."""

    unit: Unit
    times: tuple[Measure, ...] = ()
    per: tuple[Measure, ...] = ()

    @property
    def in_parcels(self) -> bool:
        return any(each.dimension == "parcel" for each in (*self.times, *self.per))

    @property
    def is_measured(self) -> bool:
        """As against only “thousands”."""
        return any(each.dimension != "multiple" for each in (*self.times, *self.per))

    @property
    def changes(self) -> bool:
        return self.in_parcels or not isclose(self.factor(), 1)

    def factor(self, parcel_kg: float | None = None) -> float:
        def size(measure: Measure) -> float:
            if measure.dimension != "parcel":
                return measure.size
            if parcel_kg is None or not 0 < parcel_kg < float("inf"):
                raise UnweighedParcelError
            return parcel_kg / 1000

        return (
            prod(map(size, self.times))
            / prod(map(size, self.per))
            / (self.unit.size if self.is_measured else 1)
        )

    def names(self) -> list[tuple[Text, Text]]:
        """Each measure that is not the unit's own, with the one that takes its place."""
        pairs = []
        for measure in (*self.times, *self.per):
            dimension = "mass" if measure.dimension == "parcel" else measure.dimension
            size = self.unit.size if measure in self.times else 1
            own = next((each for each in MEASURES if (each.dimension, each.size) == (dimension, size)), None)
            if dimension == "multiple" or own is None:
                pairs.append((measure.name, Text("full figures")))
            elif own is not measure:
                pairs.append((measure.name, own.name))
        return pairs


@lru_cache(maxsize=4096)
def is_unit(text: str, unit: Unit) -> bool:
    """Whether the text holds nothing but a unit that the column can take."""
    try:
        in_cell(text, unit)
    except CellError:
        return False
    return True


@lru_cache(maxsize=4096)
def in_cell(text: str, unit: Unit) -> Conversion | None:
    """For a text that should be a unit and no more. None if it is blank, or only a currency."""
    found = _terms(text, unit)
    conversion = _conversion(found, unit, text)
    used = (*conversion.times, *conversion.per) if conversion else ()
    allowed = _FILLERS.union(unit.words.split())
    others = [term.text for term in found if term.measure not in used and term.text not in allowed]
    if others and not (unit.is_money and len(others) == 1 and is_currency(others[0].upper())):
        raise _unconvertible(text, unit)
    return conversion


def in_brackets(header: str, unit: Unit) -> Conversion | None:
    return _conversion(_terms(" ".join(_BRACKETED.findall(header)), unit), unit, header)


def in_header(header: str, unit: Unit) -> Conversion | None:
    """A lone letter is a unit only at the end: the m of “m_dist” is not metres."""
    found = _terms(header, unit)
    meant = [each for each in found if len(each.text) > 1 or each is found[-1] or each.per]
    bracketed = in_brackets(header, unit)
    # “Tonnes (thousands)” needs both parts; in “km (miles)” the brackets overrule the name.
    return bracketed if bracketed and bracketed.is_measured else _conversion(meant, unit, header)


def in_title(title: str, unit: Unit, *, only_cued: bool = False) -> Conversion | None:
    """A title speaks of the whole table, so only a measure that is plainly given as a unit counts.

    With `only_cued`, it must stand alone or follow a word such as “in”.
    """
    stated: dict[Conversion, None] = {}
    for clause in _CLAUSE_BREAK.split(_KIND_OF_TON.sub(r"\1 \2", title)):
        found = _terms(clause, unit)
        # “Pallets” and “Pallets per depot” give a unit. “Days of food: 7” does not.
        opens = all(
            each.measure or each.per or each.text in _FILLERS or each.text in unit.words.split()
            for each in found
        )
        cues = _CUES | {""} if opens else _CUES
        meant = [term for term in found if _is_stated(term, unit, cues)]
        if only_cued and not _is_cued(meant, found, cues):
            continue
        subjects = [term for term in found if term.text in unit.words.split() or term in meant]
        if any(_dimension(term) != "multiple" for term in subjects) and (
            conversion := _conversion(meant, unit, clause.strip())
        ):
            stated[conversion] = None
    if len(stated) > 1:
        raise CellError(Text("The title names several units. Write this column's unit in its header."))
    return next(iter(stated), None)


def _is_cued(meant: Sequence[Term], clause: Sequence[Term], cues: set[str]) -> bool:
    """“Cifras en despensas” speaks of the figures. “Ayuda en despensas” speaks of the aid."""
    if any(_dimension(term) in _WEIGHTLESS for term in meant) and not any(
        term.text in _FIGURE_WORDS for term in clause
    ):
        return all(term.measure or term.text in _FILLERS | _CUES for term in clause)
    return any(term.after in cues or term.per for term in meant)


def is_a_name(title: str) -> bool:
    """As “Programa de despensas” is. “Inventario de despensas” says what is counted."""
    return bool(_NAME.search(" ".join(words(title))))


def _is_stated(term: Term, unit: Unit, cues: set[str]) -> bool:
    dimension = _dimension(term)
    if not dimension or term.after.isdigit():
        return False
    if dimension == "multiple":
        return term.text != "miles" and term.after in cues
    if term.per != bool(unit.per) and (unit.per or term.after == "per"):
        return False
    if dimension == "people":
        return term.after in ("in", "en")
    weighty = dimension in ("mass", "parcel") and len(term.text) > 3 and term.text.endswith("s")
    return term.after in cues or term.text in _TELLING or weighty or bool(unit.per)


def _terms(text: str, unit: Unit) -> list[Term]:
    own: tuple[Dimension, ...] = (unit.dimension,) if unit.dimension else unit.per
    return list(terms(text, (*own, "multiple")))


def _dimension(term: Term) -> Dimension | None:
    return term.measure.dimension if term.measure else None


def _conversion(found: Sequence[Term], unit: Unit, text: str) -> Conversion | None:
    # The 000 of “20 000 t” is part of a number, and a multiple after “per” is part of a rate.
    counted = [term for term in found if unit.symbol != "°" and not term.per and not term.after.isdigit()]
    times = [term.measure for term in counted if term.measure and _dimension(term) == "multiple"][:1]
    if unit.dimension:
        times += _measure(found, unit.dimension, unit, text)
    if unit.per and "length" not in unit.per and any(_dimension(term) == "length" for term in found):
        raise _unconvertible(text, unit)
    per = [measure for dimension in unit.per for measure in _measure(found, dimension, unit, text)]
    return Conversion(unit, tuple(times), tuple(per)) if times or per else None


def _measure(found: Sequence[Term], dimension: Dimension, unit: Unit, text: str) -> list[Measure]:
    """The measure of this dimension, if there is one. In “sacks of 50 kg” it is the sack."""
    own = [term for term in found if _dimension(term) == dimension]
    packed = [term for term in found if dimension == "mass" and _dimension(term) in _WEIGHTLESS]
    packed = [term for term in packed if unit.per or not term.per]
    unsized = [term for term in own if not term.after.isdigit()]
    term = next(iter((*unsized, *packed, *own)), None)
    if term is None or term.measure is None:
        return []
    # Hours and minutes go together; kilograms and pounds leave it in doubt, and so does “per 100 kg”.
    mixed = dimension != "time" and len({each.measure for each in unsized}) > 1
    in_lots = re.search(r"\b1[0,. ]*0 ?[^\W\d]", text) and term.after.isdigit()
    if mixed or in_lots:
        raise _unclear(text)
    if term.measure.dimension in ("bulk", "people"):
        raise _unconvertible(text, unit)
    return [term.measure]


def _unclear(text: str) -> CellError:
    return CellError(
        Text("The unit in “{text}” is unclear. Name just one, such as kg or km.", text=quoted(text))
    )


def _unconvertible(text: str, unit: Unit) -> CellError:
    if unit.dimension == "mass":
        message = Text(
            "The unit “{unit}” has no fixed weight. Give these amounts in tonnes, kg, pounds or food parcels.",
            unit=quoted(text),
        )
    else:
        message = Text(
            "“{value}” is not in this column's unit. Convert it and write only the number.",
            value=quoted(text),
        )
    return CellError(message)
