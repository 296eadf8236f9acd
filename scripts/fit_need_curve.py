"""Fit the starting curve from wind to need: python -m scripts.fit_need_curve FILE

The file is a CSV with a row for each storm and municipality, and the columns storm, wind_kt, persons (the
people reported affected, blank where there is no report) and total_pop. docs/data-sources.md has the method.
"""

import argparse
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import nnls

from core.runtime.arrays import Floats

# Where a tropical storm, its 50 kt winds, a hurricane and category 2 begin.
WINDS_KT = 34.0, 50.0, 64.0, 83.0
HURRICANE_KT = 64.0
# With fewer municipalities in its hurricane winds, a storm's share is that of one small island.
LEAST_MUNICIPALITIES = 20
_RIVALS = {"this curve": WINDS_KT, "one share": WINDS_KT[:1], "rising to 113 kt": (*WINDS_KT, 113.0)}

Curve = tuple[tuple[float, float], ...]


def countings(reports: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """A missing report may mean that nobody was affected, or only that nobody wrote it down."""
    windy = reports[reports.wind_kt >= WINDS_KT[0]]
    windy = windy.assign(share=(windy.persons / windy.total_pop).clip(upper=1))
    return {
        "missing is none": windy.fillna({"share": 0}),
        "missing is left out": windy.dropna(subset="share"),
    }


def fit(rows: pd.DataFrame, winds: tuple[float, ...] = WINDS_KT) -> Floats:
    """The share affected at each wind: least squares by population, over curves that never fall."""
    steps = np.column_stack([np.interp(rows.wind_kt, winds, step) for step in np.tri(len(winds)).T])
    weight = np.sqrt(rows.total_pop.to_numpy(dtype=float))
    rises, _residual = nnls(steps * weight[:, None], rows.share.to_numpy() * weight)
    return np.asarray(rises.cumsum())


def starting_values(reports: pd.DataFrame) -> tuple[Curve, float]:
    """The curve and the share affected, midway between the countings. Tenths are all that the data bear."""
    shares = np.mean([fit(rows) for rows in countings(reports).values()], axis=0)
    shape = (shares / shares[-1]).round(1).tolist()
    return tuple(zip(WINDS_KT, shape, strict=True)), round(float(shares[-1]), 1)


def left_out_error(rows: pd.DataFrame, winds: tuple[float, ...] = WINDS_KT) -> float:
    """Root mean square error of the share, by population, with each storm predicted from the others."""
    squares = 0.0
    for storm, own in rows.groupby("storm"):
        predicted = np.interp(own.wind_kt, winds, fit(rows[rows.storm != storm], winds))
        squares += float((own.total_pop * (own.share - predicted) ** 2).sum())
    return float(np.sqrt(squares / rows.total_pop.sum()))


def misplaced(rows: pd.DataFrame, winds: tuple[float, ...] = WINDS_KT) -> float:
    """The shape alone: how far off it puts each storm's people among the bands of wind, by the other storms.

    From 0 to 1, as a mean over the storms that affected anyone.
    """
    errors = []
    for storm, own in rows.groupby("storm"):
        predicted = np.interp(own.wind_kt, winds, fit(rows[rows.storm != storm], winds))
        band = np.digitize(own.wind_kt, WINDS_KT)
        said, found = (np.bincount(band, own.total_pop * share) for share in (predicted, own.share))
        if found.any():
            errors.append(np.abs(said / said.sum() - found / found.sum()).sum() / 2)
    return float(np.mean(errors))


def share_by_storm(rows: pd.DataFrame) -> list[float]:
    """Of the people in each storm's hurricane winds, the share affected, from least to most."""
    storms = (own for _storm, own in rows[rows.wind_kt >= HURRICANE_KT].groupby("storm"))
    large = (own for own in storms if len(own) >= LEAST_MUNICIPALITIES)
    return sorted(float(np.average(own.share, weights=own.total_pop)) for own in large)


def _percents(shares: Floats | list[float]) -> str:
    return " ".join(f"{share:.1%}" for share in shares)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    reports = pd.read_csv(parser.parse_args().file, usecols=["storm", "wind_kt", "persons", "total_pop"])
    for name, rows in countings(reports).items():
        refits = np.array([fit(rows[rows.storm != storm]) for storm in rows.storm.unique()])
        print(f"{name}: {len(rows)} rows")
        print(f"  share affected at {WINDS_KT} kt: {_percents(fit(rows))}")
        print(
            f"  with one storm left out: {_percents(refits.min(axis=0))} to {_percents(refits.max(axis=0))}"
        )
        for label, winds in _RIVALS.items():
            error, off = left_out_error(rows, winds), misplaced(rows, winds)
            print(f"  {label}, on the storm left out: error {error:.1%}, people misplaced {off:.1%}")
        print(f"  each storm, in its hurricane winds: {_percents(share_by_storm(rows))}")
    print("curve: {}\nshare affected: {}".format(*starting_values(reports)))


if __name__ == "__main__":
    main()
