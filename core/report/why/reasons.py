"""The explanations that go into a plan's PDF."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...analysis.why.centers import Reversal
from ...analysis.why.shortages import Shortage


@dataclass(frozen=True, slots=True)
class Reasons:
    """What has been solved. Without it, the PDF still says whom each center serves."""

    reversals: Sequence[Reversal] = ()
    shortages: Sequence[Shortage] = ()


UNSOLVED = Reasons()
