"""The shape of wind errors, from the changes of strength in the best tracks that a simple forecast would miss."""

import numpy as np
import pandas as pd
from scipy import stats

from core.geo.land import is_land
from core.runtime.arrays import Floats
from core.storm.best_track_archive import _tracks
from core.storm.winds import GALE_KT

SHARES = 0.001, 0.01, 0.1, 0.5, 0.9, 0.99, 0.999
_STEP_SECONDS = 6 * 3600
_TROPICS = 30


def surprises() -> Floats:
    """Knots gained in 24 hours at sea, beyond what the present wind and its last 12 hours predict."""
    tracks = _tracks()
    rows = np.flatnonzero(tracks.seconds % _STEP_SECONDS == 0)
    runs = np.lib.stride_tricks.sliding_window_view(rows, 7)
    first, now, last = runs[:, [0, 2, 6]].T
    kept = (
        (tracks.storm[first] == tracks.storm[last])
        & (tracks.seconds[last] - tracks.seconds[first] == 6 * _STEP_SECONDS)
        & (tracks.wind_kt[now] >= GALE_KT)
        & (np.abs(tracks.lat[now]) < _TROPICS)
        & ~is_land(tracks.lat, tracks.lon)[runs].any(axis=1)
    )
    before, wind, after = (tracks.wind_kt[each[kept]] for each in (first, now, last))
    known = np.column_stack([np.ones_like(wind), wind, before])
    return np.asarray(after - known @ np.linalg.lstsq(known, after)[0])


def tables() -> dict[str, pd.DataFrame]:
    errors = surprises()
    errors /= np.abs(errors).mean()
    fit = stats.johnsonsu.fit(errors)
    rows = {
        f"Best tracks ({len(errors):,} cases)": np.quantile(errors, SHARES),
        f"Johnson's SU ({fit[0]:.2f}, {fit[1]:.2f})": stats.johnsonsu.ppf(SHARES, *fit),
        "Normal": stats.norm.ppf(SHARES) * np.sqrt(np.pi / 2),
    }
    table = pd.DataFrame(
        [[name, *(f"{each:.1f}" for each in row)] for name, row in rows.items()],
        columns=["Share below", *(f"{share:.1%}" for share in SHARES)],
    )
    return {"Wind errors, as multiples of the mean error": table}
