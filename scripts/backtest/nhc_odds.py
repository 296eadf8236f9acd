"""The odds and arrival times at the towns that NHC lists, against NHC's own."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from core.geo.sphere import vectors
from core.runtime.arrays import Flags, Floats
from core.storm.ensemble import FITTED, TRACKS, Parameters, draw
from core.storm.impact import Impact
from core.storm.odds import MARGIN, first_gales, odds_of, with_margin
from core.storm.reading import choose, list_file
from core.storm.track import THRESHOLDS_KT, Storm
from core.storm.winds import winds_at

PAIRS = "pairs.csv"
_PERIOD_ENDS = 12, 24, 36, 48, 72, 96, 120
_GALE_ROW = re.compile(r"^(.{14}) 34 +(\w+)(.*\(.*)$", re.MULTILINE)
_EARLY_SHARE = 0.1
_LATE_HOURS = 6


def nhc_arrivals(table: str) -> dict[str, int]:
    """For each place, the end of the period in which a tenth of its chance of 34 kt has come."""
    arrivals = {}
    for place, first, rest in _GALE_ROW.findall(table):
        so_far = np.array([first, *re.findall(r"\( ?(\w+)\)", rest)])
        percents = np.where(so_far == "X", "0", so_far).astype(int)
        arrivals[place.strip()] = _PERIOD_ENDS[np.argmax(percents >= _EARLY_SHARE * percents[-1])]
    return arrivals


@dataclass(frozen=True)
class Advisory:
    """`towns` has NHC's odds and arrival for each town that it lists."""

    storm: Storm
    towns: pd.DataFrame

    def compared(self, parameters: Parameters = FITTED, tracks: int = TRACKS) -> pd.DataFrame:
        """Adds Acopio's odds, and the lead of its first gales before any margin."""
        places = vectors(self.towns["lat"], self.towns["lon"])
        winds = winds_at(draw(self.storm, tracks=tracks, parameters=parameters), places)
        odds = odds_of(self.storm, winds, Impact().hit_kt)
        chances = {f"p{kt}": chances for kt, chances in odds.chances.items()}
        return self.towns.assign(storm=self.storm.id, first_gales=first_gales(winds), **chances)


def advisories(folder: Path) -> list[Advisory]:
    found = []
    for file, towns in pd.read_csv(folder / PAIRS).query("kind == 'town'").groupby("advisory_file"):
        table = (folder / str(file).replace("fstadv", "wndprb")).read_text(encoding="utf-8")
        storm = choose(list_file(folder / str(file))).read()
        found.append(Advisory(storm, towns.assign(nhc_arrival=towns["place"].map(nhc_arrivals(table)))))
    return found


def timed(pairs: pd.DataFrame, margin: float) -> pd.DataFrame:
    """Adds the hours by which Acopio's arrival is later than NHC's."""
    return pairs.assign(later=with_margin(pairs["first_gales"].to_numpy(), margin) - pairs["nhc_arrival"])


def unwarned(ours: Floats, nhc: Floats) -> Flags:
    """For each town to which NHC gives 10% or more, whether Acopio gives under 5%."""
    return ours[nhc >= 0.1] < 0.05


def tables(folder: Path) -> dict[str, pd.DataFrame]:
    pairs = timed(pd.concat(each.compared() for each in advisories(folder)), MARGIN)
    atlantic = pairs["storm"].str.startswith("AL")
    groups = {"All": pairs, "Atlantic": pairs[atlantic], "Pacific": pairs[~atlantic]}
    return {"Against NHC's odds": score_table(groups)}


def score_table(groups: dict[str, pd.DataFrame]) -> pd.DataFrame:
    table = pd.DataFrame({name: _scores(group) for name, group in groups.items() if len(group)})
    return table.reset_index(names="34 / 50 / 64 kt")


def _scores(pairs: pd.DataFrame) -> dict[str, str]:
    both = [(pairs[f"p{kt}"], pairs[f"nhc_p{kt}"]) for kt in THRESHOLDS_KT]
    missed = unwarned(pairs["p50"].to_numpy(), pairs["nhc_p50"].to_numpy())
    later = pairs["later"].dropna()
    return {
        "Storms, pairs": f"{pairs['storm'].nunique()}, {len(pairs):,}",
        "Mean difference, in points": " / ".join(
            f"{100 * (ours - nhc).abs().mean():.1f}" for ours, nhc in both
        ),
        "Sum of the odds over NHC's": " / ".join(f"{ours.sum() / nhc.sum():.2f}" for ours, nhc in both),
        "NHC gives 10% or more for 50 kt, and Acopio under 5%": f"{missed.sum()} of {len(missed)}",
        "Arrival later than NHC's": f"{(later > 0).sum()} of {len(later):,}",
        f"By over {_LATE_HOURS} hours": f"{(later > _LATE_HOURS).sum()} ({(later > _LATE_HOURS).mean():.1%})",
        "Median hours before NHC's": f"{-later.median():.0f}",
    }
