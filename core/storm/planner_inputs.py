"""What the planner has given the Storm page."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from .impact import Impact
from .reading import EXAMPLES, example
from .track import Storm

_MOST_EARLIER = 8
_MOST_ADDED = 80
_MOST_TEXT = 100_000


@dataclass(frozen=True)
class StormEntries:
    """`loaded` is None until a storm is read. `others` are the last advisories read before it.

    `added` are earlier advisories and best tracks, given only to say where the storm has been.
    """

    loaded: Storm | None = None
    others: tuple[Storm, ...] = ()
    pasted: str = ""
    impact: Impact = field(default_factory=Impact)
    added: tuple[Storm, ...] = ()

    @property
    def storm(self) -> Storm:
        return self.loaded or example(next(iter(EXAMPLES)))

    @property
    def earlier(self) -> list[Storm]:
        """Earlier advisories on the same storm, the latest first."""
        storm = self.storm
        same = (each for each in self.others if each.id == storm.id and each.issued < storm.issued)
        return sorted(same, key=lambda each: each.issued, reverse=True) if storm.kind == "forecast" else []

    def leading_to(self, storm: Storm) -> list[Storm]:
        """All that was given on this storm until this advisory, which comes last."""
        same = (each for each in (*self.others, *self.added) if each.id == storm.id)
        return [*(each for each in same if each.kind == "best track" or each.issued < storm.issued), storm]

    def adding(self, storms: Sequence[Storm]) -> "StormEntries":
        known = {(each.id, each.kind, each.issued): each for each in (*self.added, *storms)}
        return replace(self, added=tuple(known.values())[-_MOST_ADDED:])

    def showing(self, storm: Storm, pasted: str | None = None) -> "StormEntries":
        """A corrected advisory replaces the one that it corrects."""
        known = {
            (each.id, each.issued): each for each in (*self.others, self.storm) if each.kind == "forecast"
        }
        if storm.kind == "forecast":
            known.pop((storm.id, storm.issued), None)
        text = self.pasted if pasted is None else pasted if len(pasted) <= _MOST_TEXT else ""
        return replace(self, loaded=storm, others=tuple(known.values())[-_MOST_EARLIER:], pasted=text)
