"""The places, centers or scenarios that a cell may refer to."""

from collections.abc import Callable, Collection, Mapping

from ..sheets.references import Lookup
from ..wording.i18n import Text

_UNKNOWN: Mapping[str, Callable[[str], Text]] = {
    "place": lambda value: Text("There is no place “{value}”. Use an id or a name from places.", value=value),
    "center": lambda value: Text(
        "“{value}” is not a center. Use one from centers, or add it there.", value=value
    ),
    "scenario": lambda value: Text("There is no scenario “{value}”. Use an id from scenarios.", value=value),
}


class Directory(Lookup):
    def __init__(self, kind: str, names: Mapping[str, str], among: Collection[str] | None = None) -> None:
        super().__init__(_UNKNOWN[kind], names, among)
