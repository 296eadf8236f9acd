"""The bands of hours by which a map colours places, in the colours of the shares met."""

import math
from dataclasses import replace

from ...wording.i18n import Text
from .. import palette

_UP_TO_HOURS = {
    6: replace(palette.ALL_MET, label=Text("Within 6 h")),
    24: replace(palette.MOST_MET, label=Text("6 to 24 h")),
    48: replace(palette.SOME_MET, label=Text("24 to 48 h")),
    math.inf: replace(palette.LITTLE_MET, label=Text("After 48 h")),
}
_NEVER = replace(palette.NOTHING_MET, label=Text("Never"))
ARRIVAL_BANDS = (*_UP_TO_HOURS.values(), _NEVER)


def arrival_band(hour: float) -> palette.ShareClass:
    """`hour` is NaN where no food arrives. It is rounded as the tooltip rounds it."""
    return next((band for most, band in _UP_TO_HOURS.items() if round(hour, 1) <= most), _NEVER)
