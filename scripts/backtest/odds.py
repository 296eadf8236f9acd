"""The odds at Mexico's towns, against the winds of the best tracks."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import pandas as pd

from core.geo.gazetteer import town_table
from core.geo.sphere import nmi_between, vectors
from core.runtime.arrays import Floats
from core.storm.best_track_archive import STORM_ID
from core.storm.ensemble import Ensemble, draw
from core.storm.impact import Impact
from core.storm.odds import odds_of
from core.storm.reading import list_file
from core.storm.track import HOUR, THRESHOLDS_KT, Storm
from core.storm.winds import winds_at
from core.wording.problems import InputError

HORIZON = 120 * HOUR
# Farther towns are trivially safe, and would only make every score look small.
NEAR_NMI = 500
BANDS = 0, 0.05, 0.2, 0.4, 0.6, 0.8, 1


def best_track_files(folder: Path) -> list[Path]:
    return sorted(folder.glob("hurdat2-*.txt"))


def forecast_files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("forecasts/**/*") if path.is_file())


def forecasts(folder: Path) -> list[Storm]:
    """Each forecast once, though a feed may repeat an advisory. A track table's file is named by its storm's id."""
    found: dict[object, Storm] = {}
    for file in forecast_files(folder):
        try:
            storms = [each.read() for each in list_file(file)]
        except InputError as error:
            print(f"Left out: {file.name}. {error}\n")
            continue
        if STORM_ID.fullmatch(file.stem):
            storms = [replace(each, id=file.stem) for each in storms]
        found |= {(each.id, each.issued): each for each in storms if not each.exact}
    return list(found.values())


def verify(forecast: Storm, best: Storm, towns: Floats) -> pd.DataFrame:
    """A row for each town near the forecast line, or that had the winds all the same."""
    line = draw(replace(forecast, exact=True))
    # The truth covers five days, even if the forecast had the storm dying sooner.
    start, end = ((time - best.origin) / HOUR for time in (forecast.issued, forecast.origin + HORIZON))
    truth = winds_at(_during(draw(best), start, end), towns)
    near = np.min([nmi_between(towns, at) for at in line.line[::3]], axis=0) <= NEAR_NMI
    scored = near | (truth.peak_kt[0] > 0)
    odds = odds_of(forecast, winds_at(draw(forecast), towns[scored]), Impact().hit_kt)
    warned = [(time - best.origin) / HOUR if time else np.nan for time in odds.arrival]
    return pd.DataFrame(
        {
            "storm": f"{best.name} {best.issued.year}",
            "forecast": f"{forecast.id} {forecast.issued}",
            "best_kt": truth.peak_kt[0, scored],
            "line_kt": winds_at(line, towns[scored]).peak_kt[0],
            "came_in": truth.arrival[0, scored] - start,
            "warned_in": np.array(warned, dtype=float) - start,
            **{f"p{kt}": chances for kt, chances in odds.chances.items()},
        }
    )


def tables(folder: Path) -> dict[str, pd.DataFrame]:
    places = town_table("MX")
    towns = vectors(places["lat"], places["lon"])
    best = {each.id: each for file in best_track_files(folder) for each in list_file(file)}
    storms = forecasts(folder)
    if unknown := sorted({storm.id for storm in storms} - best.keys()):
        raise SystemExit(f"The HURDAT2 files have no best track for: {', '.join(unknown)}")
    pairs = pd.concat(verify(storm, best[storm.id].read(), towns) for storm in storms)
    groups = [("All", pairs), *((str(name), group) for name, group in pairs.groupby("storm"))]
    counts = (
        f"{len(storms)} forecasts, {pairs['forecast'].nunique()} of them near some of {len(towns):,} towns"
    )
    return {
        f"Brier score × 1,000, odds / line alone ({counts})": pd.DataFrame(_scores(*each) for each in groups),
        "Reliability: mean chance given → share that had the wind (pairs)": pd.DataFrame(_reliability(pairs)),
        "Arrival": _arrivals(pairs),
    }


def _during(ensemble: Ensemble, start: float, end: float) -> Ensemble:
    kept = (ensemble.leads >= start) & (ensemble.leads <= end)
    return Ensemble(**{name: values[kept] for name, values in vars(ensemble).items()})


def _scores(name: str, pairs: pd.DataFrame) -> dict[str, str]:
    row = {"Storm": name, "Forecasts": str(pairs["forecast"].nunique()), "Pairs": f"{len(pairs):,}"}
    for kt in THRESHOLDS_KT:
        came = (pairs["best_kt"] >= kt).astype(float)
        odds, line = (
            1000 * ((said - came) ** 2).mean() for said in (pairs[f"p{kt}"], pairs["line_kt"] >= kt)
        )
        row[f"{kt} kt"] = f"{odds:.2f} / {line:.2f}" + " ▲" * bool(round(odds, 2) > round(line, 2))
    return row


def _reliability(pairs: pd.DataFrame) -> Iterator[dict[str, str]]:
    for low, high in pairwise(BANDS):
        row = {"Chance given": f"{low:.0%} to {high:.0%}"}
        for kt in THRESHOLDS_KT:
            band = pairs[pairs[f"p{kt}"].between(low, high, "both" if high == 1 else "left")]
            row[f"{kt} kt"] = (
                f"{band[f'p{kt}'].mean():.1%} → {(band['best_kt'] >= kt).mean():.1%} ({len(band):,})"
            )
        yield row
    for name, said in ("Line alone: no", False), ("Line alone: yes", True):
        bands = {kt: pairs.loc[(pairs["line_kt"] >= kt) == said, "best_kt"] for kt in THRESHOLDS_KT}
        yield {
            "Chance given": name,
            **{
                f"{kt} kt": f"{said:.0%} → {(band >= kt).mean():.1%} ({len(band):,})"
                for kt, band in bands.items()
            },
        }


def _arrivals(pairs: pd.DataFrame) -> pd.DataFrame:
    came = pairs[pairs["best_kt"] > 0]
    timed = came.dropna(subset="warned_in")
    margin = timed["came_in"] - timed["warned_in"]
    facts = {
        "Pairs with 34 kt winds": f"{len(came):,}",
        "Of those, given no time (chance under 5%)": f"{1 - len(timed) / len(came):.1%}",
        "Of those given a time, winds came sooner": f"{(margin < 0).mean():.1%}",
        "Median hours to spare": f"{margin.median():.0f}",
    }
    return pd.DataFrame(facts.items(), columns=["Arrival", "Result"])
