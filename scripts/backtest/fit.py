"""Fit the model to NHC's odds, and score each storm with a fit that never saw it.

Drawing tracks is slow. So the model runs at a few settings fixed in advance, and each town's odds are taken to
be quadratic between them. Every fit searches that surface. Every score comes from the model itself.
"""

from dataclasses import astuple, fields
from itertools import combinations_with_replacement, product
from pathlib import Path

import numpy as np
import pandas as pd

from core.runtime.arrays import Floats
from core.storm.ensemble import Parameters
from core.storm.track import THRESHOLDS_KT

from .nhc_odds import advisories, score_table, timed, unwarned

_LOWEST, _HIGHEST = Parameters(50, 6, 1.75), Parameters(200, 24, 3.5)
# A setting runs from -1 to 1 in each parameter. These are Box and Behnken's: the middle, and that of each edge.
SETTINGS = np.array(
    [at for at in product((0, -1, 1), repeat=3) if np.count_nonzero(at) in (0, 2)], dtype=float
)
_TRACKS = 400
_MARGINS = np.arange(0, 0.51, 0.01)
_CANDIDATES = np.array(list(product(np.linspace(-1, 1, 21), repeat=3)))
# Too low or too late costs a town its food. So a fit may leave only these shares unwarned, and later than NHC.
_UNWARNED_SHARE, _LATE_SHARE = 0.015, 0.01
_OURS, _NHCS = ([f"{whose}p{kt}" for kt in THRESHOLDS_KT] for whose in ("", "nhc_"))


def parameters_at(setting: Floats) -> Parameters:
    low, high = np.array(astuple(_LOWEST)), np.array(astuple(_HIGHEST))
    return Parameters(*(low * (high / low) ** ((setting + 1) / 2)).tolist())


def best_setting(odds: Floats, nhc: Floats) -> Floats:
    """Least squares, with each wind weighted by its rarity, among the settings that leave few towns unwarned.

    `odds` runs over `SETTINGS` × pairs × winds, and `nhc` over the last two.
    """
    surface = np.tensordot(np.linalg.pinv([_terms(setting) for setting in SETTINGS]), odds, 1)

    def faults(setting: Floats) -> tuple[float, float]:
        ours = np.tensordot(_terms(setting), surface, 1)
        missed = unwarned(ours[:, 1], nhc[:, 1]).mean()
        return max(missed, _UNWARNED_SHARE), ((ours - nhc) ** 2).sum(axis=0) @ (1 / nhc.sum(axis=0))

    return np.asarray(min(_CANDIDATES, key=faults))


def least_margin(pairs: pd.DataFrame) -> float:
    """The smallest that leaves few arrivals later than NHC's."""
    late = ((margin, timed(pairs, margin)["later"].dropna() > 0) for margin in _MARGINS)
    return float(next((margin for margin, each in late if each.mean() <= _LATE_SHARE), _MARGINS[-1]))


def tables(folder: Path) -> dict[str, pd.DataFrame]:
    cases = advisories(folder)
    runs = [pd.concat(each.compared(parameters_at(at), _TRACKS) for each in cases) for at in SETTINGS]
    odds, middle = np.array([run[_OURS] for run in runs]), runs[0]

    def fitted(without: str = "") -> tuple[Parameters, float]:
        kept = (middle["storm"] != without).to_numpy()
        setting = best_setting(odds[:, kept], middle.loc[kept, _NHCS].to_numpy())
        return parameters_at(setting), least_margin(middle[kept])

    folds = {storm: fitted(without=storm) for storm in middle["storm"].unique()}
    blind = pd.concat(
        timed(each.compared(folds[each.storm.id][0]), folds[each.storm.id][1]) for each in cases
    )
    values = np.array([(*astuple(parameters), margin) for parameters, margin in (fitted(), *folds.values())])
    names = [*(field.name for field in fields(Parameters)), "margin"]
    rows = [
        (name, f"{whole:.3g}", f"{min(rest):.3g} to {max(rest):.3g}")
        for name, (whole, *rest) in zip(names, values.T, strict=True)
    ]
    return {
        "The fit": pd.DataFrame(rows, columns=["Parameter", "On all storms", "With one left out"]),
        "Against NHC's odds, cross-validated": score_table({"Each storm left out": blind}),
    }


def _terms(setting: Floats) -> Floats:
    return np.array([one * other for one, other in combinations_with_replacement((1, *setting), 2)])
