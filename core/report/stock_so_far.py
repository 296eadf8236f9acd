"""What can be said of a plan while its deliveries are still being worked out."""

from collections.abc import Mapping

from ..case.model import Case
from ..wording.i18n import _
from ..wording.units import tonnes


def stock_so_far(case: Case, stock: Mapping[str, float]) -> tuple[str, list[str]]:
    """A heading, and a line for each center."""
    fullest = sorted(stock, key=lambda center: -stock[center])
    lines = [f"{case.name_of(center)}: {tonnes(stock[center])}" for center in fullest]
    return _("The plan's centers and stock. Its deliveries follow."), lines
