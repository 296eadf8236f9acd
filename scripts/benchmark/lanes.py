"""Time estimates by land, and check them against real roads: python -m scripts.benchmark.lanes [--roads FILE]

FILE is knuth_miles.txt.gz, from the examples in the networkx 2.8.8 wheel: highway miles between 128 cities.
"""

import argparse
import gzip
import re
import time
from dataclasses import replace
from pathlib import Path

import numpy as np

from core.case.model import Case, Center, Crossing, Settings
from core.case.network import network_of
from core.geo.overland import direct_km, overland
from core.geo.sphere import great_circle_km
from core.runtime.arrays import Floats

from .cases import generated
from .storm import peak_memory

KM_PER_MILE = 1.609344
MAZATLAN, LA_PAZ, ACAPULCO = (23.22, -106.42), (24.14, -110.31), (16.86, -99.88)


def nearest(case: Case, lat: float, lon: float) -> list[int]:
    km = great_circle_km(lat, lon, [each.lat for each in case.places], [each.lon for each in case.places])
    return list(km.argsort().tolist())


def time_lanes(title: str, case: Case, road_factor: float = 1.3) -> None:
    case = replace(case, settings=replace(case.settings, estimates="by land", road_factor=road_factor))
    wall, cpu = time.perf_counter(), time.process_time()
    centers, places = network_of(case).km.shape
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    print(f"{title}, {centers} × {places:,}: {wall:.2f} s, {cpu:.2f} s of CPU")


def time_all() -> None:
    national = generated("national")
    time_lanes("National", national)
    time_lanes("After a change of setting", national, road_factor=1.4)
    start, end = (national.places[nearest(national, *port)[0]].id for port in (MAZATLAN, LA_PAZ))
    time_lanes("With a ferry", replace(national, crossings=(Crossing(start, end, 14.0, 900.0),)))
    for title, middle in ("Around Acapulco", ACAPULCO), ("Both sides of the Gulf of California", LA_PAZ):
        places = tuple(national.places[row] for row in nearest(national, *middle)[:50])
        time_lanes(title, Case(Settings(1.0), places, tuple(Center(each.id, 1.0) for each in places[::10])))
    print(f"Peak memory: {peak_memory()}")


def read_roads(path: Path) -> tuple[Floats, Floats]:
    """The cities' positions, and the km from each to those listed before it."""
    text = gzip.decompress(path.read_bytes()).decode()
    cities = re.findall(r"\[(\d+),(\d+)\]\d+([\s\d]*)", text)
    km = np.zeros((len(cities), len(cities)))
    for row, (_lat, _lon, miles) in enumerate(cities):
        km[row, :row] = KM_PER_MILE * np.array(miles.split()[::-1], dtype=float)
    return np.array([(int(lat) / 100, -int(lon) / 100) for lat, lon, _miles in cities]), km


def check_roads(path: Path) -> None:
    points, real = read_roads(path)
    ways, direct = overland(points, points), direct_km(points, points)
    known = (real > 0) & np.isfinite(ways.km)
    print(f"Pairs: {(real > 0).sum():,}, of which {known.sum():,} are joined by land")
    groups = {
        "Straight on land": known & ways.straight,
        "Round the sea": known & ~ways.straight,
        "Round the sea, 10% or more further": known & (ways.km > 1.1 * direct),
    }
    for title, pairs in groups.items():
        for method, km in ("straight", direct), ("by land", ways.km):
            low, middle, high = np.percentile(
                Settings(0).road_factor * km[pairs] / real[pairs] - 1, [5, 50, 95]
            )
            print(
                f"{title} ({pairs.sum():,}), {method}: median {middle:+.0%}, 9 in 10 from {low:+.0%} to {high:+.0%}"
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--roads", type=Path, metavar="FILE")
    if roads := parser.parse_args().roads:
        check_roads(roads)
    else:
        time_all()


if __name__ == "__main__":
    main()
