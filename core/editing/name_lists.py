"""Names in a message that is translated later."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..wording.units import listing


@dataclass(frozen=True)
class Listing:
    """“A, B and C”, in the language of whoever reads it."""

    names: Sequence[str]
    most: int = 12

    def __str__(self) -> str:
        return listing(self.names, self.most)
