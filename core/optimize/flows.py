"""Shipments. A national plan has a quarter of a million, so they are held in arrays and made one by one on demand."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import starmap
from typing import overload

import numpy as np

from ..case.model import Case
from ..runtime.arrays import Floats, Indices
from .results import Flow


@dataclass(frozen=True, eq=False)
class Flows(Sequence[Flow]):
    """Reads like a tuple of `Flow`. `centers` and `places` are positions in the two lists of `ids`."""

    ids: tuple[tuple[str, ...], tuple[str, ...]] = field(repr=False)
    centers: Indices
    places: Indices
    tonnes: Floats
    arrives: Floats

    @classmethod
    def along(cls, case: Case, centers: Indices, places: Indices, tonnes: Floats) -> "Flows":
        return cls(_ids(case), centers, places, tonnes, np.zeros(len(tonnes)))

    @classmethod
    def of(cls, case: Case, flows: Sequence[Flow]) -> "Flows":
        """With the positions of this case."""
        if isinstance(flows, Flows) and flows.ids == _ids(case):
            return flows
        return cls(
            _ids(case),
            np.array([case.center_index[flow.center] for flow in flows], dtype=np.intp),
            np.array([case.place_index[flow.place] for flow in flows], dtype=np.intp),
            np.array([flow.tonnes for flow in flows], dtype=float),
            np.array([flow.arrives for flow in flows], dtype=float),
        )

    def sent_by(self, center: str) -> dict[str, float]:
        """Tonnes by place."""
        its_own = self.centers == self.ids[0].index(center)
        places = map(self.ids[1].__getitem__, self.places[its_own].tolist())
        return dict(zip(places, self.tonnes[its_own].tolist(), strict=True))

    def __len__(self) -> int:
        return len(self.tonnes)

    def __iter__(self) -> Iterator[Flow]:
        return self._made(slice(None))

    @overload
    def __getitem__(self, at: int) -> Flow: ...
    @overload
    def __getitem__(self, at: slice) -> tuple[Flow, ...]: ...
    def __getitem__(self, at: int | slice) -> Flow | tuple[Flow, ...]:
        return tuple(self._made(at)) if isinstance(at, slice) else next(self._made([at]))

    def __eq__(self, other: object) -> bool:
        return other is self or (isinstance(other, Flows | tuple) and tuple(self) == tuple(other))

    def __hash__(self) -> int:
        return hash(tuple(self))

    def fields(self, at: slice | list[int] = slice(None)) -> Iterator[tuple[str, str, float, float]]:
        """Those of each `Flow`, without the cost of making it."""
        centers = map(self.ids[0].__getitem__, self.centers[at].tolist())
        places = map(self.ids[1].__getitem__, self.places[at].tolist())
        return zip(centers, places, self.tonnes[at].tolist(), self.arrives[at].tolist(), strict=True)

    def _made(self, at: slice | list[int]) -> Iterator[Flow]:
        return starmap(Flow, self.fields(at))


def _ids(case: Case) -> tuple[tuple[str, ...], tuple[str, ...]]:
    return tuple(case.center_index), tuple(case.place_index)
