"""Why places go short."""

from collections.abc import Iterator

from ...analysis.why.limits import Limit
from ...analysis.why.shortages import Remedy, Shortage
from ...case.model import Case
from ...optimize.request import Request
from ...wording.i18n import _, ngettext
from ...wording.units import listing, tonnes

_MOST_NAMES = 8


def why_short(case: Case, request: Request, shortage: Shortage) -> str:
    return " ".join(_sentences(case, request, shortage))


def _sentences(case: Case, request: Request, shortage: Shortage) -> Iterator[str]:
    yield ngettext(
        "{places} goes {tonnes} short.",
        "{places} go {tonnes} short in all.",
        len(shortage.places),
        places=listing([case.name_of(place) for place in shortage.places], _MOST_NAMES),
        tonnes=tonnes(shortage.tonnes),
    )
    if not shortage.proven:
        yield _("The search ended early, so these reasons are not certain.")
    alone, together = shortage.alone, shortage.together
    if alone and shortage.chief_limit:
        yield _cause(shortage.chief_limit)
        yield _remedy(alone, shortage)
        if together:
            yield _remedy(together, shortage)
    elif together:
        yield _("More than one limit is in the way.")
        yield _remedy(together, shortage)
        if alone:
            yield _(
                "The best single change, {change}, would bring only {tonnes}.",
                change=_lifted(alone.limits[0]),
                tonnes=tonnes(alone.tonnes),
            )
    if shortage.others:
        yield _("What else would help: {changes}.", changes="; ".join(map(_lifted, shortage.others)))
    if shortage.by_priorities and request.equity:
        yield _(
            "Equity shares the shortage out: without it, {tonnes} more would go here, and less elsewhere.",
            tonnes=tonnes(shortage.by_priorities),
        )
    elif shortage.by_priorities:
        yield _(
            "The plan serves other places first: with equity, {tonnes} more would go here, and less elsewhere.",
            tonnes=tonnes(shortage.by_priorities),
        )
    elif not shortage.alone and not shortage.together:
        yield _("Lifting the plan's limits, even all at once, was not found to help.")


def _remedy(remedy: Remedy, shortage: Shortage) -> str:
    changes = listing([_lifted(limit) for limit in remedy.limits])
    if len(remedy.limits) > 1:
        changes = _("{changes} together", changes=changes)
    if tonnes(remedy.tonnes) == tonnes(shortage.tonnes):
        return _("With {changes}, all of it would be met.", changes=changes)
    return _("With {changes}, {tonnes} of it would be met.", changes=changes, tonnes=tonnes(remedy.tonnes))


def _cause(limit: Limit) -> str:
    causes: dict[Limit, str] = {
        "donations": _("The donations run out."),
        "budget": _("The budget runs out."),
        "capacity": _("Storage space runs out."),
        "max_centers": _("The number of centers is the limit."),
        "stock_lost": _("Stock is lost, or never arrives."),
        "cut_off": _("The storm closes the way there."),
        "max_hours": _("A delivery would take longer than is allowed."),
        "lanes": _("A lane is missing."),
        "marked_closed": _("A center that could help is marked as closed."),
        "goal": _("The plan gives up some food so as to deliver sooner."),
        "foresight": _("The plan was not made for this outcome alone."),
    }
    return causes[limit]


def _lifted(limit: Limit) -> str:
    changes: dict[Limit, str] = {
        "donations": _("enough donations"),
        "budget": _("enough budget"),
        "capacity": _("enough storage space"),
        "max_centers": _("any number of centers"),
        "stock_lost": _("no stock lost"),
        "cut_off": _("no place cut off"),
        "max_hours": _("no limit on delivery time"),
        "lanes": _("a lane from every center"),
        "marked_closed": _("no center marked as closed"),
        "goal": _("the goal “Feed the most”"),
        "foresight": _("a plan made for this very outcome"),
    }
    return changes[limit]
