"""Where a sheet states the unit of a figure, and the notes that say what was converted."""

import re
from functools import cache

from ..wording.i18n import Text
from ..wording.problems import Problem
from .cell import CellError, fold, shown, words
from .header_meaning import unit_named
from .match_columns import Match
from .table_spec import Column, Unit
from .unit_conversion import Conversion, in_brackets, in_cell, in_header, in_title, is_a_name, is_unit
from .unit_names import Dimension, terms

_UNIT_HEADERS = {"unit", "unidad", "uom", "um", "udm", "unidaddemedida", "unitofmeasure", "unitofmeasurement"}
_UNIT_WORDS = {"unit", "units", "unidad", "unidades", "uom", "medida", "measure", "presentacion"}
_WEIGHT = re.compile("kg|kilo|lb|libra|pound|despensa", re.IGNORECASE)
_AMOUNTS = {"mass", "parcel", "bulk", "people"}


class StatedUnits:
    """The first that names a unit decides: the cell, its header, a unit column, then the title."""

    def __init__(self, match: Match, index: int, column: Column) -> None:
        self._match, self._index, self._column, self._unit = match, index, column, column.unit
        self._noted: set[object] = set()
        self._fault: CellError | None = None
        self._headed = self._titled = None
        self._title_passed_over = False
        self._in_row = cache(self._unit_in_row)
        self._by_row = self._row_units()
        try:
            self._headed = self._header_unit()
            self._titled = None if self._headed else self._title_unit()
        except CellError as error:
            self._fault = error
        outer = self._headed or self._titled
        self.plain = not (self._fault or self._by_row or self._title_passed_over or (outer and outer.changes))

    def factor(self, own: str, row: int | None, notes: list[Problem]) -> float:
        """For a cell that names the unit `own`, or none. Each kind of conversion adds one note."""
        conversion = in_cell(own, self._unit) or self._outer(row, notes)
        if conversion is None or not conversion.changes:
            return 1
        factor = conversion.factor(self._match.parcel_kg)
        if conversion not in self._noted:
            self._noted.add(conversion)
            notes.extend(self._note(message, row) for message in self._described(conversion))
        return factor

    def is_whole_column(self, error: CellError) -> bool:
        return error is self._fault

    def _outer(self, row: int | None, notes: list[Problem]) -> Conversion | None:
        text = self._by_row.get(row)
        if self._headed:
            if text and self._contradicts(text, self._headed) and "clash" not in self._noted:
                self._noted.add("clash")
                message = Text(
                    "This row's unit is “{unit}”, but the header names another, which was used. Check which is right.",
                    unit=text,
                )
                notes.append(self._note(message, row))
            return self._headed
        if text and (conversion := self._in_row(text)):
            return conversion
        if self._fault:
            raise self._fault.with_traceback(None)
        if text == "" and not self._titled:
            raise CellError(Text("Other rows give a unit, and this one has none. Fill it in."))
        if self._title_passed_over and "title" not in self._noted:
            self._noted.add("title")
            message = Text(
                "The title mentions a unit, but the figures were not converted. "
                "If they are in that unit, write it in the header."
            )
            notes.append(self._note(message, None))
        return self._titled

    def _title_unit(self) -> Conversion | None:
        title = self._match.sheet.title
        if not (self._match.of_whole_case or is_a_name(title)):
            return in_title(title, self._unit)
        if cued := in_title(title, self._unit, only_cued=True):
            return cued
        try:
            mentioned = in_title(title, self._unit)
            self._title_passed_over = bool(mentioned and mentioned.changes)
        except CellError:
            self._title_passed_over = True
        return None

    def _contradicts(self, text: str, headed: Conversion) -> bool:
        try:
            return self._in_row(text) not in (None, headed)
        except CellError:
            return False

    def _converts(self, text: str) -> bool:
        conversion = self._in_row(text) if is_unit(text, self._unit) else None
        return bool(conversion and conversion.changes)

    def _unit_in_row(self, text: str) -> Conversion | None:
        return unit_named(text, self._column) if self._is_keyed else in_cell(text, self._unit)

    @property
    def _is_keyed(self) -> bool:
        """In a table of keys and values, each row's key is the header of its value."""
        table, columns = self._match.table, self._match.columns
        return any(each.kind == "any" and columns.get(each.name) == self._index for each in table.columns)

    def _header_unit(self) -> Conversion | None:
        sheet, index = self._match.sheet, self._index
        # Any other header is the name of something, such as Hurricane Kit.
        matched, header = index in self._match.columns.values(), sheet.headers[index]
        first = unit_named(header, self._column) if matched else in_brackets(header, self._unit)
        second = in_header(sheet.subheader(index), self._unit)
        return second if second and not (first and first.changes) else first

    def _row_units(self) -> dict[int | None, str]:
        match, sheet = self._match, self._match.sheet
        if not (self._unit.dimension or self._unit.per):
            return {}
        if self._is_keyed:
            sources = [match.columns.get(match.table.key[0]), self._unit_column()]
            cells = zip(*(sheet.cells(at) for at in sources if at is not None), strict=True)
            texts = [" ".join(map(shown, row)) for row in cells]
        elif (at := self._unit_column()) is not None:
            texts = list(map(shown, sheet.cells(at)))
            if not any(map(self._converts, set(texts))):
                return {row: text for row, text in zip(sheet.row_numbers, texts, strict=True) if row and text}
        else:
            return {}
        return {row: text for row, text in zip(sheet.row_numbers, texts, strict=False) if row is not None}

    def _unit_column(self) -> int | None:
        """The nearest that suits, looking right first."""
        suited = [at for at in self._match.unused if at != self._index and self._holds_units(at)]
        return min(suited, key=lambda at: (at < self._index, abs(at - self._index)), default=None)

    def _holds_units(self, at: int) -> bool:
        sheet = self._match.sheet
        header = sheet.headers[at]
        named = not _UNIT_WORDS.isdisjoint(words(header)) or fold(header) in _UNIT_HEADERS
        texts = sheet.wordy_cells[at]
        # Under any header, a column of nothing but units is one, if it cannot be of codes such as MT or NM.
        telling = any(map(_WEIGHT.match, texts)) and all(is_unit(text, self._unit) for text in texts)
        if not (named or telling or (not header and at == self._index + 1 and all(map(_is_measure, texts)))):
            return False
        found = {dimension for text in texts for dimension in _dimensions(text, self._unit)}
        if self._unit.dimension != "mass":
            return not found.isdisjoint(self._unit.per or [self._unit.dimension])
        unknown = bool(texts) and at > self._index and not found and fold(header) in _UNIT_HEADERS
        # In a whole case, “unidad” over other words is the user's own column, such as a branch.
        return (unknown and not self._match.of_whole_case) or not found.isdisjoint(_AMOUNTS)

    def _described(self, conversion: Conversion) -> list[Text]:
        messages = [
            Text("Figures in {given} were converted to {own}.", given=given, own=own)
            if conversion.times
            else Text("Costs for {given} were converted to costs for {own}.", given=given, own=own)
            for given, own in conversion.names()
        ]
        if conversion.in_parcels:
            messages.append(
                Text("A food parcel was taken to weigh {kg} kg.", kg=shown(self._match.parcel_kg))
            )
        return messages

    def _note(self, message: Text, row: int | None) -> Problem:
        sheet = self._match.sheet
        return Problem(message, sheet.name, row if self._by_row else None, sheet.label(self._index))


def _is_measure(text: str) -> bool:
    return all(term.measure for term in terms(text))


def _dimensions(text: str, unit: Unit) -> set[Dimension]:
    """Of the amount or, for a cost, of what it is charged by. A price per kg says nothing of an amount."""
    found = list(terms(text, (unit.dimension,) if unit.dimension else unit.per))
    return {term.measure.dimension for term in found if term.measure and term.per == bool(unit.per)}
