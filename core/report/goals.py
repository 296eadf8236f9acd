"""Values of a plan's first goal in words, for each of the four measures. Less is always better."""

from ..optimize.request import Priorities
from ..optimize.results import NEGLIGIBLE_T, Response
from ..wording.i18n import _
from ..wording.units import hours, in_shown_units, number, percent, tonne_hours, tonnes


def goal_name(priorities: Priorities) -> str:
    return _("Feed them soonest") if priorities.goal == "time" else _("Feed the most")


def goal_figure(value: float, priorities: Priorities, need: float = 0.0) -> str:
    """A phrase that says what is measured. Given the tonnes of `need`, waiting is put in hours too."""
    match priorities.measure:
        case "unmet":
            return _("{tonnes} unmet", tonnes=tonnes(value))
        case "worst_share":
            return _("{share} of need met in the worst-served place", share=percent(1 - value))
        case "worst_wait":
            return _("an average wait of {hours} at the place that waits longest", hours=hours(value))
        case "waiting" if need > NEGLIGIBLE_T:
            return _(
                "an average wait of {hours} ({waiting})",
                hours=hours(value / need),
                waiting=tonne_hours(value),
            )
        case "waiting":
            return _("{waiting} of waiting", waiting=tonne_hours(value))


def response_figure(response: Response, priorities: Priorities) -> str:
    return goal_figure(response.first_goal(priorities), priorities, float(response.need.sum()))


def goal_amount(value: float, priorities: Priorities) -> str:
    """The bare value, as it stands on `goal_axis`: a share is the share unmet."""
    if priorities.goal == "time":
        return hours(value) if priorities.equity else tonne_hours(value)
    return percent(value) if priorities.equity else tonnes(value)


def goal_change(change: float, priorities: Priorities) -> str:
    """The difference between two values."""
    change = round(change, 4) + 0.0
    if priorities.measure == "worst_share":
        return _("{points} percentage points", points=number(100 * change))
    return goal_amount(change, priorities)


def goal_axis(priorities: Priorities) -> tuple[str, float]:
    """An axis title, and the factor from stored to shown values."""
    titles = {
        "unmet": _("Unmet (t)"),
        "worst_share": _("Unmet share in the worst-served place"),
        "waiting": _("Waiting (t·h)"),
        "worst_wait": _("Longest average wait of a place (h)"),
    }
    return in_shown_units(titles[priorities.measure])
