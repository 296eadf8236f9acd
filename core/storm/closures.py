"""How long a storm closes towns and ports. The starting values are a guess, fitted to no data."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..case.closure_steps import Steps, read_steps, step_faults, steps_text
from ..case.model import Case
from ..case.network import network_of
from ..runtime.arrays import Flags, Floats
from ..wording.problems import InputError


@dataclass(frozen=True)
class Closing:
    """A port is a town too, so it stays closed for the longer of the two times."""

    towns: Steps = ((64.0, 12.0), (96.0, 48.0), (113.0, 96.0))
    ports: Steps = ((34.0, 24.0), (64.0, 48.0), (96.0, 72.0), (113.0, 120.0))

    def __post_init__(self) -> None:
        faults = {str(each): each for steps in (self.towns, self.ports) for each in step_faults(steps)}
        if faults:
            raise InputError(faults.values())

    def hours(self, wind_kt: ArrayLike, is_port: Flags) -> Floats:
        """Zero where a place stays open. The last axis runs over places."""
        hours = _hours(self.towns, wind_kt)
        hours[..., is_port] = np.maximum(
            hours[..., is_port], _hours(self.ports, np.asarray(wind_kt)[..., is_port])
        )
        return hours


NO_CLOSING = Closing((), ())


def closing_of(case: Case) -> Closing:
    """The assumption behind the case's past storms."""
    stated = {"towns": case.settings.town_closures, "ports": case.settings.port_closures}
    return Closing(**{kind: read_steps(text) for kind, text in stated.items() if text})


def with_closing(case: Case, closing: Closing) -> Case:
    towns, ports = steps_text(closing.towns), steps_text(closing.ports)
    return replace(case, settings=replace(case.settings, town_closures=towns, port_closures=ports))


def ports_of(case: Case) -> Flags:
    """The ends of crossings, the places that sea lanes go via, and those with no center that only boats reach."""
    network = network_of(case)
    is_port = np.asarray(network.by_sea.any(axis=0) & ~(network.has_lane & ~network.by_sea).any(axis=0))
    # Those beyond a ferry are reached by road from its port.
    is_port[[place for _center, place in network.via]] = False
    is_port[[case.place_index[end] for each in case.crossings for end in (each.start, each.end)]] = True
    is_port[[stop for lane, stops in network.via.items() if network.by_sea[lane] for stop in stops]] = True
    is_port[_unmarked_ports(case)] = True
    return is_port


def closing_frame(closing: Closing) -> pd.DataFrame:
    """A row for each wind at which either time changes."""
    winds = sorted({wind for wind, _hours in (*closing.towns, *closing.ports)})
    columns = {"wind": winds, "towns": _hours(closing.towns, winds), "ports": _hours(closing.ports, winds)}
    return pd.DataFrame(columns, dtype=float)


def closing_from(frame: pd.DataFrame) -> Closing:
    """A blank time is that of the row before."""
    rows = frame.dropna(how="all").astype(float).sort_values("wind")
    towns, ports = (
        tuple(map(tuple, rows.loc[rows[kind].notna(), ["wind", kind]].to_numpy().tolist()))
        for kind in ("towns", "ports")
    )
    checked = Closing(towns, ports)
    return Closing(*(tuple(step for step in steps if step[1]) for steps in (checked.towns, checked.ports)))


def _hours(steps: Steps, wind_kt: ArrayLike) -> Floats:
    reached = np.searchsorted([wind for wind, _hours in steps], np.asarray(wind_kt), side="right")
    return np.asarray(np.array([0.0, *(hours for _wind, hours in steps)])[reached])


def _unmarked_ports(case: Case) -> list[int]:
    """Format 1 cannot mark a lane as by sea. Two `via` places in a row with sea between them are a ferry's ends."""
    network = network_of(case)
    legs = {leg for lane, stops in network.via.items() if not network.by_sea[lane] for leg in pairwise(stops)}
    if not legs:
        return []
    # These are slow to import.
    from ..case.land_routes import positions
    from ..geo.overland import stays_on_land

    points = positions(case)
    return [
        end for leg in legs if not stays_on_land(points[[leg[0]]], points[[leg[1]]]).item() for end in leg
    ]
