"""What deciding deliveries after landfall is worth, in words."""

from collections.abc import Iterator

from ...analysis.adaptive_gains import Gains
from ...analysis.assessment import Assessment
from ...optimize.cvar import TAIL
from ...optimize.request import Priorities
from ...optimize.results import NEGLIGIBLE_T
from ...wording.i18n import _
from ...wording.units import percent
from ..goals import goal_change, goal_figure


def nothing_to_gain(gains: Gains, priorities: Priorities) -> str | None:
    """What to say in place of a chart with no bars."""
    if max(gains.fixed, gains.rerouted, gains.adaptive, gains.foreseen) > NEGLIGIBLE_T:
        return None
    if priorities.goal == "time":
        return _(
            "Nobody waits for food, even with deliveries fixed before landfall, so there is nothing to gain."
        )
    return _("All need is met, even with deliveries fixed before landfall, so there is nothing to gain.")


def gain_notes(assessment: Assessment) -> Iterator[str]:
    plan, gains = assessment.plan, assessment.gains
    priorities = plan.request.priorities
    if plan.request.caution:
        yield _(
            "Cautious plan: the worst {tail} of the scenarios carry {weight} of the weight, and the average "
            "the rest. Weighted so, the result is {figure}.",
            tail=percent(TAIL),
            weight=percent(plan.request.caution),
            figure=goal_figure(plan.objective, priorities),
        )
    if gains is None:
        return

    if nothing := nothing_to_gain(gains, priorities):
        yield nothing
        return
    yield _(
        "With deliveries fixed before landfall, the result would be {fixed}. Re-routing that plan's stock "
        "gains {rerouting}, and stocking differently gains {stocking}. Knowing the scenario in advance would "
        "gain {foresight} more.",
        fixed=goal_figure(gains.fixed, priorities, float(plan.response.need.sum())),
        rerouting=goal_change(gains.fixed - gains.rerouted, priorities),
        stocking=goal_change(gains.rerouted - gains.adaptive, priorities),
        foresight=goal_change(gains.adaptive - gains.foreseen, priorities),
    )
    if priorities.goal == "time":
        yield _("The plan with fixed deliveries is made to feed the most, since that model has no clock.")
    if not gains.proven:
        yield _("These gains compare plans that are not all proven optimal.")
