"""The odds and arrival times at the towns that NHC lists, against NHC's own."""

import re
from pathlib import Path

import numpy as np
import pandas as pd

from core.geo.sphere import vectors
from core.storm.ensemble import draw
from core.storm.impact import Impact
from core.storm.odds import odds_of
from core.storm.reading import choose, list_file
from core.storm.track import HOUR, THRESHOLDS_KT
from core.storm.winds import winds_at

PAIRS = "pairs.csv"
_PERIOD_ENDS = 12, 24, 36, 48, 72, 96, 120
_GALE_ROW = re.compile(r"^(.{14}) 34 +(\w+)(.*\(.*)$", re.MULTILINE)
_EARLY_SHARE = 0.1
_LATE_HOURS = 6
# The model was fitted on these, and on no others.
FITTED = (
    "AL032023 AL052024 AL082024 AL092022 AL102023 AL122021 AL162023 AL192024 "
    "EP052025 EP122022 EP152021 EP162021 EP192022"
)


def nhc_arrivals(table: str) -> dict[str, int]:
    """For each place, the end of the period in which a tenth of its chance of 34 kt has come."""
    arrivals = {}
    for place, first, rest in _GALE_ROW.findall(table):
        so_far = np.array([first, *re.findall(r"\( ?(\w+)\)", rest)])
        percents = np.where(so_far == "X", "0", so_far).astype(int)
        arrivals[place.strip()] = _PERIOD_ENDS[np.argmax(percents >= _EARLY_SHARE * percents[-1])]
    return arrivals


def compare(advisory: Path, towns: pd.DataFrame) -> pd.DataFrame:
    storm = choose(list_file(advisory)).read()
    odds = odds_of(storm, winds_at(draw(storm), vectors(towns["lat"], towns["lon"])), Impact().hit_kt)
    table = advisory.with_name(advisory.name.replace("fstadv", "wndprb")).read_text(encoding="utf-8")
    return towns.assign(
        storm=storm.id,
        arrival=[(time - storm.origin) / HOUR if time else np.nan for time in odds.arrival],
        nhc_arrival=towns["place"].map(nhc_arrivals(table)),
        **{f"p{kt}": chances for kt, chances in odds.chances.items()},
    )


def tables(folder: Path) -> dict[str, pd.DataFrame]:
    towns = pd.read_csv(folder / PAIRS).query("kind == 'town'")
    pairs = pd.concat(compare(folder / str(file), rows) for file, rows in towns.groupby("advisory_file"))
    fitted = pairs["storm"].isin(FITTED.split())
    groups = {"Left out of the fit": pairs[~fitted], "In the fit": pairs[fitted], "All": pairs}
    table = pd.DataFrame({name: _scores(group) for name, group in groups.items() if len(group)})
    return {"Against NHC's odds": table.reset_index(names="34 / 50 / 64 kt")}


def _scores(pairs: pd.DataFrame) -> dict[str, str]:
    both = [(pairs[f"p{kt}"], pairs[f"nhc_p{kt}"]) for kt in THRESHOLDS_KT]
    likely = pairs.loc[pairs["nhc_p50"] >= 0.1, "p50"]
    later = (pairs["arrival"] - pairs["nhc_arrival"]).dropna()
    return {
        "Storms, pairs": f"{pairs['storm'].nunique()}, {len(pairs):,}",
        "Mean difference, in points": " / ".join(
            f"{100 * (ours - nhc).abs().mean():.1f}" for ours, nhc in both
        ),
        "Sum of the odds over NHC's": " / ".join(f"{ours.sum() / nhc.sum():.2f}" for ours, nhc in both),
        "NHC gives 10% or more for 50 kt, and Acopio under 5%": f"{(likely < 0.05).sum()} of {len(likely)}",
        "Arrival later than NHC's": f"{(later > 0).sum()} of {len(later):,}",
        f"By over {_LATE_HOURS} hours": f"{(later > _LATE_HOURS).sum()} ({(later > _LATE_HOURS).mean():.1%})",
        "Median hours before NHC's": f"{-later.median():.0f}",
    }
