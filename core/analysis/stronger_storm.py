"""A stock put to the test of a storm as forecast, and of the same storm two categories stronger."""

from dataclasses import dataclass

import numpy as np

from ..case.model import Case
from ..case.outcome import observed_outcome
from ..optimize.request import Priorities
from ..optimize.response.best_flows import respond
from ..runtime.arrays import Floats
from ..runtime.progress import UNWATCHED, Watch
from ..storm.impact import Impact
from ..storm.outlook import Outlook, outlook_for
from ..storm.stronger import two_categories_stronger
from ..storm.track import Storm
from ..workspace.contents import Amounts


@dataclass(frozen=True, eq=False)
class Trial:
    """`need` and `shortfall` are tonnes by place, averaged over the storm's scenarios."""

    outlook: Outlook
    need: Floats
    shortfall: Floats


def try_stronger(
    case: Case, storm: Storm, impact: Impact, stock: Amounts, priorities: Priorities, watch: Watch = UNWATCHED
) -> tuple[Trial, Trial]:
    """As forecast, and stronger. The stock stays where it is, and is sent out in the best way for each scenario."""

    def trial(tried: Storm) -> Trial:
        outlook = outlook_for(case, tried, impact, watch=watch)
        outcomes = (observed_outcome(case, each.demand(case), each.disruptions) for each in outlook.drafts)
        responses = [respond(case, dict(stock), outcome, priorities) for outcome in outcomes]
        weights = np.array([each.probability for each in outlook.drafts])
        need, short = [each.need for each in responses], [each.shortfall for each in responses]
        return Trial(outlook, weights @ need, weights @ short)

    return trial(storm), trial(two_categories_stronger(storm))
