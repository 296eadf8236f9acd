"""What a wind does to a place. These are the planner's assumptions, and the defaults only a start."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from ..runtime.arrays import Floats
from ..wording.i18n import Text
from ..wording.problems import InputError
from .closures import Closing
from .track import STRONGEST_KT
from .winds import GALE_KT

# Fitted by scripts/fit_need_curve.py to the people reported affected in 20 Philippine typhoons, as gathered
# by 510, an initiative of the Netherlands Red Cross. This is the shape; the level is the share affected.
STARTING_CURVE = (34.0, 0.1), (50.0, 0.2), (64.0, 0.5), (83.0, 1.0)


@dataclass(frozen=True)
class Impact:
    """
    curve: pairs of a wind in knots and the share of a place's surge that it causes, by rising wind.
    hit_kt: from this wind a place counts as hit, for Γ and for the places threatened.
    loss_kt, loss_share: from this wind a center loses this share of its stock. None is never.
    cut_off_kt: from this wind a place is cut off for the whole period. None is never.
    closing: the hours for which a lesser wind closes it.
    """

    curve: tuple[tuple[float, float], ...] = STARTING_CURVE
    hit_kt: float = 50.0
    loss_kt: float | None = 96.0
    loss_share: float = 0.5
    cut_off_kt: float | None = None
    closing: Closing = field(default_factory=Closing)

    def __post_init__(self) -> None:
        if problems := list(self._faults()):
            raise InputError(problems)

    def surge_share(self, wind_kt: ArrayLike) -> Floats:
        """Straight between the curve's points, none below the first, and level after the last."""
        winds, shares = zip(*self.curve, strict=True)
        return np.asarray(np.interp(np.asarray(wind_kt, dtype=float), winds, shares, left=0.0))

    def _faults(self) -> Iterator[Text]:
        winds = [*(wind for wind, _share in self.curve), self.hit_kt]
        winds += [wind for wind in (self.loss_kt, self.cut_off_kt) if wind is not None]
        if not self.curve:
            yield Text("The curve has no points. Give at least one wind and its share.")
        if not all(GALE_KT <= wind <= STRONGEST_KT for wind in winds):
            yield Text(
                "Every wind must be filled in, from {low} to {high} kt.", low=GALE_KT, high=STRONGEST_KT
            )
        if not all(0 <= share <= 1 for share in (*(share for _wind, share in self.curve), self.loss_share)):
            yield Text("Every share must be filled in, from 0% to 100%.")
        if any(one[0] >= other[0] or one[1] > other[1] for one, other in pairwise(self.curve)):
            yield Text(
                "The curve must not fall as the wind rises. List each wind once, with a share no smaller."
            )
