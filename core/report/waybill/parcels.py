"""Loads as a warehouse counts them: whole parcels, and weights whose printed figures add up."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ...case.model import Case
from ...wording.i18n import _, ngettext
from ...wording.units import current_system, number, shown_unit

# An assumption, for a case that gives no weight: a box that one person carries.
ASSUMED_PARCEL_KG = 10.0
# 0.29 t is 29 parcels of 10 kg, though the division gives 28.999...
_SLACK = 1e-6


@dataclass(frozen=True, slots=True)
class Load:
    """`steps` is the weight in whole kilograms, or in whole pounds where the user sees pounds."""

    steps: int = 0
    parcels: int = 0

    def __add__(self, other: "Load") -> "Load":
        return Load(self.steps + other.steps, self.parcels + other.parcels)

    @property
    def weight(self) -> str:
        unit, factor = shown_unit("t")
        return f"{number(self.steps * factor / _steps_in_a_tonne(), 3)} {unit}"

    def __str__(self) -> str:
        return ngettext(
            "{count} parcel ({weight})",
            "{count} parcels ({weight})",
            self.parcels,
            count=number(self.parcels, 0),
            weight=self.weight,
        )


def loads_of(case: Case, tonnes: Sequence[float]) -> tuple[Load, ...]:
    """The parts of one load. Its parcels are rounded down, so that they never outweigh a truck or a stock."""
    steps = [each * _steps_in_a_tonne() for each in tonnes]
    parcels = [1000 * each / (case.settings.parcel_kg or ASSUMED_PARCEL_KG) for each in tonnes]
    return tuple(
        map(Load, _whole(steps, round(sum(steps))), _whole(parcels, math.floor(sum(parcels) + _SLACK)))
    )


def parcel_note(case: Case) -> str:
    kg = case.settings.parcel_kg or ASSUMED_PARCEL_KG
    weight = f"{number(kg, 2)} kg"
    if current_system() == "us":
        weight = f"{number(kg / 1000 * _steps_in_a_tonne(), 2)} lb"
    if case.settings.parcel_kg is None:
        return _("A parcel is assumed to weigh {weight}. If yours differ, load by weight.", weight=weight)
    return _("A parcel weighs {weight}.", weight=weight)


def _steps_in_a_tonne() -> float:
    return shown_unit("t")[1] if current_system() == "us" else 1000.0


def _whole(amounts: Sequence[float], total: int) -> list[int]:
    """Whole numbers that sum to `total`. Those with the largest remainders are rounded up."""
    counts = [math.floor(each) for each in amounts]
    by_remainder = sorted(range(len(amounts)), key=lambda at: counts[at] - amounts[at])
    for at in by_remainder[: total - sum(counts)]:
        counts[at] += 1
    return counts
