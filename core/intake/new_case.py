"""A case from nothing but an area, a list of warehouses and a few figures.

settings = first_settings(donations=400)
area = area_of_towns("JM", [], None, settings)
made = new_case(settings, area, read_warehouses(sheet, area.places, area.guiding(answers)))
"""

from dataclasses import dataclass, replace

from ..case.checks.assembly import case_from_matches
from ..case.files.case_to_rows import case_rows, match_rows
from ..case.model import Case, Settings
from ..case.schema import TABLES
from ..editing.need_from_population import DEFAULT_SHARE_AFFECTED
from ..editing.settings import with_settings
from ..geo.gazetteer import find_country
from ..storm.past_storms import history_note, with_past_storms
from ..wording.i18n import Text
from ..wording.problems import InputError, Problem
from ..wording.units import listing, number, percent
from .area import Area, commonest, landmarks
from .warehouse_list import WarehouseList

FIRST_SETTINGS = Settings(donations=0, estimates="by land", share_affected=DEFAULT_SHARE_AFFECTED)
NO_WAREHOUSES = WarehouseList((), (), ())
# With none of these, a storm would look harmless.
_ABOVE_ZERO = "share_affected", "period_days", "ration_g"


@dataclass(frozen=True)
class NewCase:
    """`assumptions` says what was filled in, and `doubts` what the user should check."""

    case: Case
    assumptions: tuple[Text, ...]
    doubts: tuple[Problem, ...]


def first_settings(**given: object) -> Settings:
    """Figures may be text, as in a file. A blank takes its default. A problem's `column` is the setting's key."""
    filled = {key: value for key, value in given.items() if value is not None and str(value).strip()}
    settings = with_settings(Case(FIRST_SETTINGS, (), ()), **filled).settings
    if zeros := [key for key in _ABOVE_ZERO if not getattr(settings, key)]:
        message = Text("With 0 here, no storm would cause any need. Give a figure above 0.")
        raise InputError(Problem(message, "settings", column=key) for key in zeros)
    return settings


def together(first: WarehouseList, second: WarehouseList, area: Area) -> WarehouseList:
    """`second` was read with the places that `first` adds."""
    names = {place.id: place.name for place in (*area.places, *first.new_places)}
    if twice := {each.place for each in first.centers} & {each.place for each in second.centers}:
        message = Text(
            "Both your file and your typed lines have a warehouse in {towns}. Keep one, with the whole capacity.",
            towns=listing(sorted(names[place] for place in twice)),
        )
        raise InputError([message])
    return WarehouseList(
        first.centers + second.centers, first.new_places + second.new_places, first.warnings + second.warnings
    )


def new_case(settings: Settings, area: Area, warehouses: WarehouseList) -> NewCase:
    settings = replace(
        settings,
        name=settings.name or area.title,
        currency=settings.currency or find_country(area.country).currency,
        timezone=commonest([town.timezone for town in landmarks(area.places)]),
    )
    case = _checked(Case(settings, (*area.places, *warehouses.new_places), warehouses.centers))
    case = with_past_storms(case)
    no_storms = [] if case.scenarios else [Problem(history_note(case))]
    doubts = *area.warnings, *warehouses.warnings, *case.warnings, *no_storms
    return NewCase(case, (area.source, *_need_note(settings, area)), tuple(map(plainly, doubts)))


def plainly(problem: Problem) -> Problem:
    """With no row to look up, the name of its table would only be noise."""
    return problem if problem.row else Problem(problem.message)


def _checked(case: Case) -> Case:
    """By the same rules as a file, so that what is written reads back."""
    return case_from_matches([match_rows(TABLES[name], *rows) for name, rows in case_rows(case).items()])


def _need_note(settings: Settings, area: Area) -> list[Text]:
    if not area.assumed:
        return []
    message = Text(
        "Need is assumed: where a storm hits, {share} of the people need {ration} g a day. Days of food: {days}.",
        share=percent(settings.share_affected or 0),
        ration=number(settings.ration_g),
        days=number(settings.period_days),
    )
    return [message]
