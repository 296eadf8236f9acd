"""The stocks that a visitor already has: the current plan, the stock held today, and the saved plans."""

from core.analysis.stocks_to_test import (
    CURRENT,
    HELD,
    Contender,
    from_held,
    from_plan,
    from_saved,
    saved_name,
)
from core.workspace.contents import SavedPlan

from .. import plans
from ..session import current


def stock_names() -> dict[str, str]:
    held = {"held": str(HELD)} if current().entries.held else {}
    return {**held, "current": str(CURRENT), **{key: str(saved_name(each)) for key, each in _saved().items()}}


def stock_of(key: str) -> Contender:
    session = current()
    if key == "current":
        return from_plan(CURRENT, plans.current_plan().plan)
    if key == "held":
        return from_held(session.case, session.entries.held)
    return from_saved(session.case, _saved()[key])


def _saved() -> dict[str, SavedPlan]:
    return {f"saved:{each.name}": each for each in current().workspace.plans()}
