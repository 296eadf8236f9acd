"""The places, centers or scenarios that a cell may refer to."""

from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property

from ..geo.twins import twin_names
from ..sheets.cell import fold
from ..sheets.references import Lookup
from ..wording.i18n import Text
from .model import Place

_UNKNOWN: Mapping[str, Callable[[str], Text]] = {
    "place": lambda value: Text("There is no place “{value}”. Use an id or a name from places.", value=value),
    "center": lambda value: Text(
        "“{value}” is not a center. Use one from centers, or add it there.", value=value
    ),
    "scenario": lambda value: Text("There is no scenario “{value}”. Use an id from scenarios.", value=value),
}


class Directory(Lookup):
    """Those of `places` that GeoNames lists twice answer to either name, if nothing else does."""

    def __init__(
        self,
        kind: str,
        names: Mapping[str, str],
        among: Collection[str] | None = None,
        places: Collection[Place] = (),
    ) -> None:
        super().__init__(_UNKNOWN[kind], names, among)
        self._places = places

    @cached_property
    def _twins(self) -> dict[str, list[Place]]:
        return by_twin_name(self._places)

    def _search(self, text: str) -> list[str]:
        return super()._search(text) or [place.id for place in self._twins.get(fold(text), [])]


def by_twin_name(places: Iterable[Place]) -> dict[str, list[Place]]:
    """The keys are folded."""
    found: dict[str, list[Place]] = {}
    for place in places:
        for name in set(map(fold, twin_names(place.name, place.lat, place.lon))):
            found.setdefault(name, []).append(place)
    return found
