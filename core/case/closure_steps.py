"""An assumption on how long a wind closes a place, and its form as text: “64 kt: 12 h, 96 kt: 48 h”."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ..wording.i18n import Text
from ..wording.problems import InputError

# From each wind in knots, the hours closed after landfall, by rising wind. With no steps, nothing closes.
Steps = tuple[tuple[float, float], ...]

NEVER = "never"
_LEAST_KT, _MOST_KT, _MOST_HOURS = 34, 200, 100_000
_STEP = re.compile(r"(-?\d+(?:\.\d+)?) *(?:kt)? *: *(-?\d+(?:\.\d+)?) *h?", re.IGNORECASE)


def steps_text(steps: Steps) -> str:
    """With units, so that a spreadsheet does not take a step for a time of day."""
    return ", ".join(f"{wind:.10g} kt: {hours:.10g} h" for wind, hours in steps) or NEVER


def read_steps(text: str) -> Steps:
    if text.strip().casefold() in (NEVER, "nunca"):
        return ()
    found = [_STEP.fullmatch(part.strip()) for part in re.split("[,;]", text)]
    if not all(found):
        message = Text(
            "“{value}” is not a list of winds and hours. Write one such as 64 kt: 12 h, 96 kt: 48 h, or never.",
            value=text[:60],
        )
        raise InputError([message])
    steps = tuple(sorted((float(each[1]), float(each[2])) for each in found if each))
    if faults := list(step_faults(steps)):
        raise InputError(faults)
    return steps


def step_faults(steps: Steps) -> Iterator[Text]:
    if not all(_LEAST_KT <= wind <= _MOST_KT for wind, _hours in steps):
        yield Text("Every wind must be filled in, from {low} to {high} kt.", low=_LEAST_KT, high=_MOST_KT)
    if not all(0 <= hours <= _MOST_HOURS for _wind, hours in steps):
        yield Text("The hours closed are out of range. Use a number from 0 to {most:,}.", most=_MOST_HOURS)
    elif any(one[0] >= other[0] or one[1] > other[1] for one, other in pairwise(steps)):
        yield Text(
            "A stronger wind cannot close a place for less time. List each wind once, with no fewer hours."
        )
