"""The Storm page's share of the session."""

from dataclasses import replace

from core.storm.apply_forecast import without_forecast
from core.storm.ensemble import DEFAULT_SEED
from core.storm.outlook import Outlook, outlook_for
from core.storm.planner_inputs import StormEntries
from core.storm.track import Storm

from ..session import current
from ..waiting import compute


def entries() -> StormEntries:
    return current().entries.storm


def keep(changed: StormEntries) -> None:
    session = current()
    session.change(entries=replace(session.entries, storm=changed))


def outlook_of(storm: Storm, slot: str) -> Outlook:
    """From the case less any forecast, so that accepting one does not start the work again."""
    case = without_forecast(current().case)
    return compute(slot, outlook_for, case, storm, entries().impact, DEFAULT_SEED)
