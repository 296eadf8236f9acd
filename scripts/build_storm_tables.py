"""Rebuild the CSV files of data/storms from NHC's files: python -m scripts.build_storm_tables [FOLDER]"""

import argparse
from collections import defaultdict
from pathlib import Path
from statistics import mean, median

import pandas as pd

from core.runtime.resources import DATA, ROOT
from core.storm.formats.track_table import track_frame
from core.storm.reading import list_file
from core.storm.track import THRESHOLDS_KT

SHARED = ROOT.parent / "shared"
BEST_TRACKS = "hurdat2-atlantic.txt", "hurdat2-pacific.txt"
ODILE_ADVISORIES = "8", "12", "16"
# Best tracks have had radii since 2004. Later seasons are left for the back-test.
RADII_SEASONS = range(2004, 2021)
WIND_CLASSES_KT = 35, 50, 65, 80, 100, 120
# Farther north, storms swell as they stop being tropical.
TROPICS_LAT = 35


def typical_radii(folder: Path) -> pd.DataFrame:
    """By wind, the median over best-track points of the mean radius of the four quadrants."""
    found: dict[tuple[int, int], list[float]] = defaultdict(list)
    storms = (each for name in BEST_TRACKS for each in list_file(folder / name))
    for storm in (each.read() for each in storms if int(each.id[-4:]) in RADII_SEASONS):
        for point in (each for each in storm.points if each.lat < TROPICS_LAT):
            wind = min(WIND_CLASSES_KT, key=lambda kt: abs(kt - point.wind_kt))
            for kt, radii in zip(THRESHOLDS_KT, point.radii, strict=True):
                if radii and kt <= wind:
                    found[wind, kt].append(mean(radii))
    rows = [
        [wind, *(round(median(found[wind, kt] or [0])) for kt in THRESHOLDS_KT)] for wind in WIND_CLASSES_KT
    ]
    return pd.DataFrame(rows, columns=["wind_kt", *(f"radius{kt}_nmi" for kt in THRESHOLDS_KT)])


def odile(folder: Path) -> pd.DataFrame:
    storms = (each.read() for each in list_file(folder / "odile_official_forecasts.csv"))
    chosen = (storm for storm in storms if storm.advisory in ODILE_ADVISORIES)
    return pd.concat(track_frame(storm).assign(advisory=storm.advisory) for storm in chosen)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=SHARED / "storms")
    folder = parser.parse_args().folder
    tables = {
        "mean_errors": pd.read_csv(folder / "mean_errors_2021_2025.csv").drop(columns="track_n"),
        "cone_radii": pd.read_csv(folder / "cone_radii.csv").sort_values(["basin", "year", "lead_h"]),
        "typical_radii": typical_radii(folder),
        "odile": odile(folder),
    }
    for name, table in tables.items():
        table.to_csv(DATA / "storms" / f"{name}.csv", index=False, float_format="%g", lineterminator="\n")


if __name__ == "__main__":
    main()
