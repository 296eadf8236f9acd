"""Whether the drawn tracks spread as NHC's errors do."""

from dataclasses import replace

import numpy as np
import pandas as pd

from core.geo.sphere import nmi_between
from core.runtime.arrays import Floats
from core.storm.ensemble import draw
from core.storm.forecast_errors import cone_radius, mean_track_error
from core.storm.reading import example
from core.storm.track import Storm

LEADS = 12, 24, 36, 48, 72, 96, 120


def in_season(basin: str, year: int) -> Storm:
    """One five-day track, as if forecast in that basin and year."""
    storm = example("odile-48")
    return replace(storm, basin=basin, issued=storm.issued.replace(year=year))


def track_errors(storm: Storm, seed: int = 0) -> Floats:
    """`LEADS` × tracks, in nautical miles."""
    ensemble = draw(storm, seed)
    steps = np.searchsorted(ensemble.leads, LEADS)
    return nmi_between(ensemble.centers[steps], ensemble.line[steps, None])


def tables() -> dict[str, pd.DataFrame]:
    rows = []
    for basin, year in ("AL", 2026), ("EP", 2026), ("EP", 2022), ("EP", 2014):
        storm = in_season(basin, year)
        errors = track_errors(storm)
        inside = (errors <= cone_radius(storm, LEADS)[:, None]).mean(axis=1)
        cells = zip(errors.mean(axis=1), mean_track_error(storm, LEADS), inside, strict=True)
        rows.append(
            [f"{basin} {year}", *(f"{drawn:.0f} / {nhc:.0f}, {share:.0%}" for drawn, nhc, share in cells)]
        )
    table = pd.DataFrame(rows, columns=["Basin and season", *(f"{lead} h" for lead in LEADS)])
    return {"Mean error drawn / target (nmi), and share inside the cone": table}
