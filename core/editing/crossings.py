"""Adding a ferry, boat or flight between two places."""

from dataclasses import replace

from ..case.lane_estimates import boat_hours
from ..case.model import Case, Crossing
from ..geo.sphere import great_circle_km
from .settings import with_settings
from .table_editor import table_of, with_table


def suggested_crossing(case: Case, start: str, end: str) -> Crossing:
    """The figures of a boat trip, for the user to correct. With no freight rate it has no cost."""
    one, other, rate = case.place(start), case.place(end), case.settings.cost_per_t_km
    km = great_circle_km(one.lat, one.lon, other.lat, other.lon)
    cost = None if rate is None else round(float(km) * rate, 2)
    return Crossing(start, end, round(float(boat_hours(km)), 1), cost)


def with_crossing(case: Case, crossing: Crossing) -> Case:
    """It replaces any between the same places. Only estimates by land take crossings, so the case gets those."""
    others = (each for each in case.crossings if {each.start, each.end} != {crossing.start, crossing.end})
    frame = table_of("crossings", replace(case, crossings=(*others, crossing)))
    return with_table("crossings", with_settings(case, estimates="by land"), frame)
