"""The Storm page's share of the session."""

from dataclasses import replace

from core.case.model import Case
from core.storm.apply_forecast import ready_for
from core.storm.ensemble import DEFAULT_SEED
from core.storm.outlook import Outlook, outlook_for
from core.storm.past_track import as_of
from core.storm.planner_inputs import StormEntries
from core.storm.track import Storm

from ..session import current
from ..waiting import compute


def entries() -> StormEntries:
    return current().entries.storm


def keep(changed: StormEntries) -> None:
    session = current()
    session.change(entries=replace(session.entries, storm=changed))


def case_for(storm: Storm) -> Case:
    """The case less any forecast, so that accepting one does not start the work again."""
    case = ready_for(current().case, *entries().leading_to(storm))
    # An earlier advisory, to compare with, knows nothing of what came after it.
    return case if storm == entries().storm else as_of(case, storm)


def outlook_of(storm: Storm, slot: str) -> Outlook:
    return compute(slot, outlook_for, case_for(storm), storm, entries().impact, DEFAULT_SEED)
