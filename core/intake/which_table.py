"""Which of a case's tables a list is about, and which of a file's sheets is the list."""

from collections.abc import Sequence

from ..case.display_names import directories_of
from ..case.files.opening import table_named
from ..case.model import Case
from ..case.schema import CENTER_WORDS, DEMAND, LONG_DEMAND, STOCK, TABLES
from ..sheets.cell import fold, words
from ..sheets.header_meaning import column_named, spellings
from ..sheets.match_columns import Match, match_columns
from ..sheets.sheet import Sheet
from ..sheets.table_spec import Table
from ..wording.i18n import Text
from ..wording.problems import InputError, Problem
from .column_content import knows
from .distance_list import VALUES, matrix_columns
from .extra_columns import FIGURES, LISTS, PLACE_LIST, WAREHOUSE_LIST
from .fleet_list import fleet_or_centers
from .questions import Answers, Question, QuestionError
from .which_column import matched, spare_numbers

_OF_PEOPLE = {"personas", "people", "persons", "familias", "families"}
_OF_STOCK = {"stock", "inventory", "inventario", "existencias", "existencia"}
_OF_SHARE = {"stock_lost", "cut_off"}


def pick_sheet(sheets: Sequence[Sheet], table: str | Table, answers: Answers) -> Sheet:
    """The one that is named for the table or has clearly the most of its columns. `table` may be blank."""
    filled = {sheet.name: sheet for sheet in sheets if not sheet.blank}
    if not filled:
        raise InputError([Text("The file has no rows. Choose another.")])
    if answers.sheet in filled or len(filled) == 1:
        return filled.get(answers.sheet) or next(iter(filled.values()))
    tables = [table] if isinstance(table, Table) else [LISTS[table]] if table else list(LISTS.values())

    def fit(sheet: Sheet) -> int:
        found = max(len(match_columns(sheet, each).columns) for each in tables)
        return 2 * (len(tables) == 1 and _is_named(sheet, tables[0])) + (found > 1)

    fits = {name: fit(sheet) for name, sheet in filled.items()}
    best = [name for name in filled if fits[name] == max(fits.values())]
    if len(best) == 1 and not answers.sheet:
        return filled[best[0]]
    options = {name: name for name in (filled if answers.sheet else best)}
    raise QuestionError(Question("sheet", Text("Which sheet holds the list?"), "--sheet NAME", options))


def table_of_list(case: Case, sheet: Sheet, answers: Answers) -> str:
    if answers.table:
        return answers.table
    found = _likely_tables(case, sheet, answers)
    # A column that the user has chosen says which table they mean.
    found = [
        name for name in found if answers.columns_of(LISTS[name]).keys() >= answers.columns.keys()
    ] or found
    named = [name for name in found if _is_named(sheet, TABLES[name])]
    if len(named or found) == 1:
        return (named or found)[0]
    if not found and (table := table_named(sheet.name)):
        return table.name
    options = {name: TABLES[name].label for name in found or TABLES}
    raise QuestionError(
        Question("table", Text("What does this list hold?"), "--table NAME", options), sheet.name
    )


def match_list(case: Case, sheet: Sheet, table: str, answers: Answers) -> Match:
    directories = directories_of(case)
    if (
        table == "demand"
        and "scenario" in (long := matched(sheet, LONG_DEMAND, answers, directories)).columns
    ):
        return long
    return matched(sheet, LISTS[table], answers, directories)


def _is_named(sheet: Sheet, table: Table) -> bool:
    return any(word in spellings(table) for word in (fold(sheet.name), *words(sheet.name)))


def _likely_tables(case: Case, sheet: Sheet, answers: Answers) -> list[str]:
    """The tables with telling columns come first, since almost any list names places."""
    directories = directories_of(case)

    def columns(table: Table) -> set[str]:
        return set(matched(sheet, table, answers, directories).columns)

    def by_header(table: Table) -> set[str]:
        return set(matched(sheet, table, answers).columns)

    if by_header(TABLES["settings"]) == {"key", "value"}:
        return ["settings"]
    if "probability" in by_header(TABLES["scenarios"]):
        return ["scenarios"]
    damage = by_header(TABLES["disruptions"])
    if damage & _OF_SHARE or damage >= {"scenario", "closed_hours"}:
        return ["disruptions"]
    scenarios = directories["scenario"]
    if columns(LONG_DEMAND) >= {"scenario", "place"} or any(
        knows(scenarios, header.removesuffix("(t)").strip()) for header in sheet.headers[1:] if header
    ):
        return ["demand"]
    if _is_named(sheet, TABLES["fleet"]) and "tonnes" in by_header(TABLES["fleet"]):
        return ["fleet"]
    if matrix_columns(sheet, directories["place"]):
        return ["lanes"]
    places, lanes = (
        matched(sheet, PLACE_LIST, answers, directories),
        match_list(case, sheet, "lanes", answers),
    )
    of_places = places.columns.keys() & FIGURES
    of_centers = _center_figures(matched(sheet, WAREHOUSE_LIST, answers, directories))
    if lanes.columns.keys() >= {"center", "place"} and (
        lanes.columns.keys() & VALUES.keys() or not (of_places or of_centers or "lat" in places.columns)
    ):
        return _ways(case, lanes)
    _refuse_stock(sheet, of_centers or bool(of_places))
    fleet = matched(sheet, TABLES["fleet"], answers, directories)
    # “Base” is where a truck is kept, as well as a baseline need.
    has_needs = any(places.columns[name] != fleet.columns.get("center") for name in of_places)
    if not has_needs and not _is_named(sheet, TABLES["centers"]) and (tables := fleet_or_centers(fleet)):
        return tables
    names_centers = not set(map(fold, CENTER_WORDS.split(","))).isdisjoint(map(fold, sheet.headers))
    if of_centers:
        # A bare “tonnes” beside a town may as well be its need.
        bare = not names_centers and any(column_named(header, (DEMAND,)) for header in sheet.headers)
        return ["places", "centers"] if bare or of_places & {"baseline", "surge"} else ["centers"]
    if names_centers and not of_places:
        return ["centers"]
    if not sheet.headed and spare_numbers(places) and "name" in places.columns:
        names = map(str, sheet.cells(places.columns["name"]))
        if all(knows(directories["center"], name) for name in names):
            return ["places", "centers"]
    return (
        ["places"]
        if (places.columns and table_named(sheet.name) in (None, TABLES["places"])) or of_places
        else []
    )


def _center_figures(match: Match) -> bool:
    """A shelter's capacity, in people, is no center's."""
    found = match.columns.keys() & {"capacity", "opening_cost", "handling_cost", "status", "ready_hours"}
    return any(_OF_PEOPLE.isdisjoint(words(match.sheet.headers[match.columns[name]])) for name in found)


def _ways(case: Case, lanes: Match) -> list[str]:
    """Lanes start at centers. A list of other pairs, with their hours, may be of ferries."""
    sheet, centers = lanes.sheet, directories_of(case)["center"]
    if _is_named(sheet, TABLES["crossings"]):
        return ["crossings"]
    starts = {str(cell) for cell in sheet.cells(lanes.columns["center"])}
    ferry_like = lanes.columns.keys() >= {"hours", "cost"} and not all(
        knows(centers, each) for each in starts
    )
    return ["lanes", "crossings"] if ferry_like else ["lanes"]


def _refuse_stock(sheet: Sheet, has_other_figures: bool) -> None:
    match = match_columns(sheet, STOCK)
    if match.missing:
        return
    header = words(sheet.headers[match.columns["stock"]])
    is_capacity = match_columns(sheet, WAREHOUSE_LIST).columns.get("capacity") == match.columns["stock"]
    if not _OF_STOCK.isdisjoint([*header, *words(sheet.name)]) and (is_capacity or not has_other_figures):
        message = Text(
            "This is a list of stock, which is not part of a case. Upload it on the My stock page, or give "
            "it to “acopio evaluate --stock”. If its figures are capacities, read it as centers."
        )
        raise InputError([Problem(message, sheet.name)])
