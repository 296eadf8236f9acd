"""Rebuild data/storms/typical_radii.csv: python -m scripts.build_typical_radii FILE FILE

The files are HURDAT2's Atlantic and Pacific best tracks, from https://www.nhc.noaa.gov/data/hurdat/.
"""

import argparse
from collections import defaultdict
from pathlib import Path
from statistics import mean, median

import pandas as pd

from core.runtime.resources import DATA
from core.storm.reading import list_file
from core.storm.track import THRESHOLDS_KT

# Best tracks have had radii since 2004. Later seasons are left for the back-test.
RADII_SEASONS = range(2004, 2021)
WIND_CLASSES_KT = 35, 50, 65, 80, 100, 120
# Farther north, storms swell as they stop being tropical.
TROPICS_LAT = 35


def typical_radii(files: list[Path]) -> pd.DataFrame:
    """By wind, the median over best-track points of the mean radius of the four quadrants."""
    found: dict[tuple[int, int], list[float]] = defaultdict(list)
    storms = (each for file in files for each in list_file(file))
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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs=2, type=Path, metavar="FILE")
    table = typical_radii(parser.parse_args().files)
    table.to_csv(DATA / "storms" / "typical_radii.csv", index=False, lineterminator="\n")


if __name__ == "__main__":
    main()
