"""How far off NHC's and JTWC's forecasts are, by basin and lead time."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..runtime.arrays import Floats
from ..runtime.resources import DATA
from .track import Storm

# The bundled mean errors are for the five seasons from this one.
FIRST_SEASON = 2021
BASINS = "AL", "EP", "CP", "WP", "IO", "SH"


def mean_track_error(storm: Storm, leads: ArrayLike) -> Floats:
    """Nautical miles. An older forecast's are larger, in step with the cone of its year."""
    if storm.agency == "JTWC":
        return _by_lead(_table("jtwc_track_errors", storm.basin), "track_error_nmi", leads)
    errors = _by_lead(_table("mean_errors", _basin(storm)), "track_error_nmi", leads)
    if is_old(storm):
        return errors * cone_radius(storm, leads) / _cone(_basin(storm), 9999, leads)
    return errors


def mean_wind_error(storm: Storm, leads: ArrayLike) -> Floats:
    return _by_lead(_table("mean_errors", _basin(storm)), "intensity_error_kt", leads)


def cone_radius(storm: Storm, leads: ArrayLike) -> Floats:
    """Nautical miles, as NHC drew the cone that year. A what-if storm gets the latest."""
    if storm.agency == "JTWC":
        # JTWC draws no such cone. This one is as much wider than the mean error as NHC's is.
        nhc = replace(storm, basin="EP", kind="what-if")
        return mean_track_error(storm, leads) * cone_radius(nhc, leads) / mean_track_error(nhc, leads)
    return _cone(_basin(storm), storm.issued.year if storm.kind == "forecast" else 9999, leads)


def is_old(storm: Storm) -> bool:
    return storm.agency == "NHC" and storm.kind == "forecast" and storm.issued.year < FIRST_SEASON


def _cone(basin: str, year: int, leads: ArrayLike) -> Floats:
    cones = _table("cone_radii", basin)
    cone = cones[cones["year"] == np.clip(year, cones["year"].min(), cones["year"].max())]
    # NHC gives no radius at the start, where the doubt is only in the storm's position.
    start = _table("mean_errors", basin).iloc[:1].rename(columns={"track_error_nmi": "radius_nmi"})
    return _by_lead(pd.concat([start, cone]), "radius_nmi", leads)


def _by_lead(table: pd.DataFrame, column: str, leads: ArrayLike) -> Floats:
    """Past the last lead time given, errors grow in proportion."""
    hours, known = np.asarray(leads, dtype=float), table["lead_h"].to_numpy()
    return np.asarray(np.interp(hours, known, table[column].to_numpy()) * np.maximum(hours / known[-1], 1))


def _basin(storm: Storm) -> str:
    """Whose NHC figures apply. The east Pacific's stand in wherever a basin has none of its own."""
    return "AL" if storm.basin == "AL" else "EP"


@cache
def _table(name: str, basin: str) -> pd.DataFrame:
    table = pd.read_csv(DATA / "storms" / f"{name}.csv")
    return table[table["basin"] == basin].sort_values("lead_h")
