"""The first step: a country and its regions, or the user's own list of places."""

from functools import partial

import streamlit as st

from core.case.model import Settings
from core.geo.gazetteer import countries, regions
from core.intake.area import Area, area_of_list, area_of_towns
from core.intake.new_case import FIRST_SETTINGS
from core.intake.questions import Answers
from core.intake.which_table import pick_sheet
from core.wording.i18n import Text, _, current_language
from core.wording.problems import InputError
from core.wording.units import number

from .. import say
from ..data.questions import answered
from ..fields import COUNT
from .draft import Upload, draft, entry
from .fields import figure, upload

_READINGS_KEPT = 6


def show(settings: Settings | None) -> Area | None:
    held = draft()
    with st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
        say.step(1, _("Where"))
        entry(st.toggle, _("I have my own list of places"), "own_list")
    country, region, least = st.columns([4, 5, 4])
    with country:
        names = {each.code: each.name for each in countries()}
        hint = _("Choose or type")
        entry(
            st.selectbox,
            _("Country"),
            "country",
            options=list(names),
            format_func=names.get,
            placeholder=hint,
        )
    with region:
        _regions()
    settings = settings or FIRST_SETTINGS
    if held.own_list:
        return _own_list(settings)
    with least:
        usual = _usual_min_population(held.country, tuple(held.regions))
        smallest, readable = figure(_("Smallest population"), "min_population", COUNT, placeholder=usual)
    if not (held.country and readable):
        return None
    try:
        return area_of_towns(
            held.country, held.regions, None if smallest is None else int(smallest), settings
        )
    except InputError as error:
        say.notice("error", error.problems)
        return None


def lacking(area: Area | None) -> list[Text]:
    held = draft()
    if area:
        return []
    if held.own_list and "places" not in held.uploads:
        return [Text("Step 1: upload your list of places.")]
    if not held.own_list and not held.country:
        return [Text("Step 1: choose a country.")]
    return [Text("Step 1: see the message or the question there.")]


def _regions() -> None:
    held = draft()
    choices = regions(held.country) if held.country else []
    held.regions = [name for name in held.regions if name in choices]
    entry(
        st.multiselect,
        _("Regions"),
        "regions",
        key=f"new-regions-{held.country}",
        options=choices,
        placeholder=_("The whole country"),
        disabled=not choices,
    )


def _usual_min_population(country: str | None, chosen: tuple[str, ...]) -> str:
    try:
        area = area_of_towns(country, chosen, None, FIRST_SETTINGS) if country else None
    except InputError:
        return ""
    return number(area.min_population or 0, 0) if area else ""


def _own_list(settings: Settings) -> Area | None:
    held = draft()
    upload(_("Your places: a name and a population each, with coordinates if you have them"), "places")
    if not (file := held.uploads.get("places")):
        return None
    known = Answers(country=held.country or "", regions=tuple(held.regions))
    return answered(partial(_read, file, settings), f"new-{file.id}", known)


def _read(file: Upload, settings: Settings, answers: Answers) -> Area:
    need = settings.share_affected, settings.period_days, settings.ration_g
    areas, key = draft().areas, repr((file.id, answers, need, current_language()))
    if key not in areas:
        if len(areas) >= _READINGS_KEPT:
            del areas[next(iter(areas))]
        try:
            areas[key] = area_of_list(pick_sheet(file.sheets, "places", answers), answers, settings)
        except InputError as error:
            areas[key] = error
    if isinstance(reading := areas[key], InputError):
        raise reading
    return reading
