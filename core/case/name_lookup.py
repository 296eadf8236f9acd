"""The places, centers or scenarios that a cell may refer to."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cached_property

from ..geo.twins import twin_names
from ..sheets.cell import fold
from ..sheets.references import Lookup, UnknownReferenceError
from ..wording.i18n import Text
from ..wording.units import Listing
from .built_in_names import shown_name
from .model import Place

_UNKNOWN: Mapping[str, Callable[[str], Text]] = {
    "place": lambda value: Text("There is no place “{value}”. Use an id or a name from places.", value=value),
    "center": lambda value: Text(
        "“{value}” is not a center. Use one from centers, or add it there.", value=value
    ),
    "scenario": lambda value: Text("There is no scenario “{value}”. Use an id from scenarios.", value=value),
}


class Directory(Lookup):
    """If nothing else answers to a name, `places` do to their twins' in GeoNames, and to official forms."""

    def __init__(
        self,
        kind: str,
        names: Mapping[str, str],
        among: Collection[str] | None = None,
        places: Collection[Place] = (),
    ) -> None:
        super().__init__(_UNKNOWN[kind], names, among)
        self._kind, self._places = kind, places
        self._by_plain_name: dict[str, list[Place]] | None = None

    @cached_property
    def _twins(self) -> dict[str, list[Place]]:
        return by_twin_name(self._places)

    @cached_property
    def _by_shown_name(self) -> dict[str, list[str]]:
        """A list may copy a built-in scenario's name from a translated page."""
        named = self._names.items() if self._kind == "scenario" else ()
        return {fold(shown): [each] for each, name in named if (shown := shown_name(name, each)) != name}

    def _by_other_name(self, text: str) -> list[str]:
        if found := self._by_shown_name.get(fold(text)):
            return found
        return [place.id for place in self._twins.get(fold(text)) or self.in_another_form(text)]

    def in_another_form(self, text: str) -> list[Place]:
        """Those called Iligan, for “City of Iligan”, and the reverse. A doubt is a `CellError`."""
        if not self._places:
            return []
        # It brings in pandas, which reading a case does without.
        from ..geo.place_names import plain_name

        if self._by_plain_name is None:
            self._by_plain_name = {}
            for place in self._places:
                self._by_plain_name.setdefault(plain_name(place.name), []).append(place)
        alike = self._by_plain_name.get(plain_name(text) or text, [])
        if alike:
            _refuse_if_in_doubt(text, alike)
        return alike


def _refuse_if_in_doubt(text: str, alike: Sequence[Place]) -> None:
    from ..geo.official_names import may_be_another_town

    names = list({fold(place.name): place.name for place in alike}.values())
    if len(names) > 1:
        message = Text("“{value}” could be: {names}. Write the one meant.", value=text, names=Listing(names))
        raise UnknownReferenceError(message)
    if any(may_be_another_town(text, place.name, place.lat, place.lon) for place in alike):
        message = Text(
            "“{value}” is also the name of another town. If you mean {name}, write “{name}”.",
            value=text,
            name=names[0],
        )
        raise UnknownReferenceError(message)


def by_twin_name(places: Iterable[Place]) -> dict[str, list[Place]]:
    """The keys are folded."""
    found: dict[str, list[Place]] = {}
    for place in places:
        for name in set(map(fold, twin_names(place.name, place.lat, place.lon))):
            found.setdefault(name, []).append(place)
    return found
