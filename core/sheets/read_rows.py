"""The rows of a matched sheet as typed values, with every problem noted on the way."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from ..wording.i18n import Text
from ..wording.problems import Problem
from .cell import CellError, fold, shown
from .coordinates import hemisphere_in
from .decimal_marks import Notation
from .findings import Findings
from .header_checks import header_errors, header_warnings, size_errors
from .match_columns import Match
from .numbers import UNMISTAKABLE, AmbiguousNumberError, parse_quantity
from .read_cell import Context, parse_cell
from .references import Lookup, UnknownReferenceError, restored_ids
from .stated_units import StatedUnits
from .table_finder import TOTAL_LABELS
from .table_spec import Column
from .unit_conversion import ParcelWeightError, UnweighedParcelError


@dataclass(frozen=True, slots=True)
class Record:
    """`values` leaves out the cells that are blank or wrong."""

    row: int | None
    values: dict[str, Any]


class Reader:
    """References with no directory go unchecked, so that one broken table causes no further errors."""

    def __init__(
        self, matches: Sequence[Match], findings: Findings, directories: Mapping[str, Lookup] | None = None
    ) -> None:
        self.findings = findings
        self.directories = dict(directories or {})
        self._notation = Notation(matches)
        self._units = cache(StatedUnits)
        self._hemisphere = cache(_hemisphere)
        self._said: set[tuple[str, object]] = set()
        findings.errors.extend(problem for match in matches for problem in size_errors(match))
        findings.raise_errors()

    def records(self, match: Match, required: Collection[Column] | None = None) -> list[Record]:
        """`required` replaces the table's own required columns."""
        sheet, findings = match.sheet, self.findings
        findings.errors.extend(sheet.errors)
        # What is said of a workbook comes with each of its sheets.
        findings.warnings.extend(
            each for each in sheet.warnings if each.table or each not in findings.warnings
        )
        if sheet.errors and not sheet.headers:
            return []
        if required is None:
            required = [column for column in match.table.columns if column.required]
        findings.errors.extend(header_errors(match, required))
        findings.warnings.extend(header_warnings(match))

        columns = [
            (each, match.columns[each.name]) for each in match.table.columns if each.name in match.columns
        ]
        misaligned = {problem.row for problem in sheet.errors}
        records = []
        for row, cells in zip(sheet.row_numbers, sheet.rows, strict=True):
            values = {}
            for column, index in columns:
                if row in misaligned and column.name not in match.table.key:
                    continue
                if cells[index] is not None:
                    if (value := self.value(match, row, index, column, cells[index])) is not None:
                        values[column.name] = value
                elif column in required and column.kind != "any":
                    message = Text("The cell is empty. Fill it in, or remove the row.")
                    findings.errors.append(match.problem(message, row, column.name))
            records.append(Record(row, values))
        self._settle_ids(match, records)
        self.refuse_repeats(match, records, match.table.key)
        return records

    def value(self, match: Match, row: int | None, index: int, column: Column, cell: object) -> Any:
        """None where the cell is wrong."""
        # Most cells of a large case are plain numbers: worth the short cut.
        if column.kind == "number" and self._units(match, index, column).plain:
            plain = float(cell) if isinstance(cell, str) and UNMISTAKABLE.fullmatch(cell) else cell
            if type(plain) is float and column.low <= plain <= column.high:
                return plain + 0.0
        try:
            return self._resolved(column, self._parsed(match, row, index, column, cell))
        except UnweighedParcelError as error:
            problem = Problem(error.message, match.sheet.name, column=match.sheet.label(index))
            raise ParcelWeightError([problem]) from None
        except CellError as error:
            everywhere = column.numeric and self._units(match, index, column).is_whole_column(error)
            once = everywhere or isinstance(error, UnknownReferenceError)
            if not once or self._first_time(match, error.message):
                where = None if everywhere else row
                self.findings.errors.append(
                    Problem(error.message, match.sheet.name, where, match.sheet.label(index))
                )
            return None

    def refuse_repeats(self, match: Match, records: list[Record], key: tuple[str, ...]) -> None:
        first: dict[tuple[object, ...], Record] = {}
        for record in records:
            values = tuple(record.values.get(name) for name in key)
            if key and None not in values and (earlier := first.setdefault(values, record)) is not record:
                message = Text(
                    "“{value}” is already in row {row}. Keep only one of the two rows.",
                    value=", ".join(map(str, values)),
                    row=earlier.row,
                )
                self.findings.errors.append(match.problem(message, record.row, key[-1]))

    def _parsed(self, match: Match, row: int | None, index: int, column: Column, cell: object) -> Any:
        if not column.numeric:
            return parse_cell(column, cell)
        context = Context(
            "%" in match.sheet.headers[index] + match.sheet.subheader(index),
            self._hemisphere(match, index, column.kind),
            partial(self._units(match, index, column).factor, row=row, notes=self.findings.warnings),
        )
        try:
            return parse_cell(column, cell, None, context)
        except AmbiguousNumberError:
            settled = self._notation.within_sheet(match, index)
        mark = settled or self._notation.beyond_sheet(match, str(cell))
        value = parse_cell(column, cell, mark, context)
        if not settled and match.sheet.origin != "editor" and self._first_time(match, index):
            message = Text(
                "“{cell}” was read as {value}, and others like it in the same way. Check that this is meant.",
                cell=cell,
                value=shown(parse_quantity(shown(cell), mark)[0]),
            )
            self.findings.warnings.append(Problem(message, match.sheet.name, row, match.sheet.label(index)))
        return value

    def _resolved(self, column: Column, value: Any) -> Any:
        if column.kind == "route" and "place" in self.directories:
            return self.directories["place"].find_route(value)
        return self.directories[column.kind].find(value) if column.kind in self.directories else value

    def _settle_ids(self, match: Match, records: list[Record]) -> None:
        with_ids = [record for record in records if "id" in record.values]
        restored = restored_ids([record.values["id"] for record in with_ids])
        # In a saved file, these would be taken for a total row.
        reserved = TOTAL_LABELS | set(match.table.reserved_ids)
        for record in with_ids:
            given = record.values["id"]
            record.values["id"] = restored.get(given, given)
            if fold(given) in reserved:
                message = Text("“{id}” cannot be an id. Choose another, or remove the row.", id=given)
                self.findings.errors.append(match.problem(message, record.row, "id"))

    def _first_time(self, match: Match, subject: object) -> bool:
        key = match.sheet.name, repr(subject)
        first = key not in self._said
        self._said.add(key)
        return first


def _hemisphere(match: Match, index: int, kind: str) -> int | None:
    if kind not in ("latitude", "longitude"):
        return None
    headers = match.sheet.subheader(index), match.sheet.headers[index]
    return next(filter(None, (hemisphere_in(header, kind) for header in headers)), None)
