"""What changed from one advisory to the next."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from ...analysis.plan_difference import NamedPlan, difference
from ...case.model import LEAST_THREAT, Case
from ...case.times import spoken
from ...storm.outlook import Outlook
from ...wording.i18n import _
from ...wording.units import listing, tonnes
from ..compare.plan_labels import cautions, question_name, table
from ..compare.report import Listing, Report
from ..compare.saved_plans import results_sentence, stock_rows, stock_sentences
from .sentences import NOISE, chance, leading_place, storm_line
from .tables import odds_table


def odds_change(case: Case, before: Outlook, after: Outlook) -> str:
    change = np.abs(after.odds.hit - before.odds.hit)
    if change.max() < NOISE:
        return _("Since “{advisory}”, the odds of a hit have barely changed.", advisory=before.storm.title)
    most = leading_place(case, change * (change >= NOISE))
    return _(
        "Since “{advisory}”, the chance of a hit at {place} has gone from {before} to {after}.",
        advisory=before.storm.title,
        place=case.places[most].name,
        before=chance(before.odds.hit[most]),
        after=chance(after.odds.hit[most]),
    )


def changes_report(case: Case, before: Outlook, after: Outlook, plans: Sequence[NamedPlan]) -> Report:
    """`plans` are the plan for each advisory. Without both, only the odds are compared."""
    findings = list(_odds_findings(case, before, after))
    note = _(
        "Places with a chance of {least} or more of 34 kt winds in either advisory.",
        least=chance(LEAST_THREAT),
    )
    listings = [
        Listing("odds-change", _("Odds, before and now"), _odds(case, before, after), note, ("place",))
    ]
    if len(plans) == 2:
        changed = difference(*plans)
        findings += [" ".join(stock_sentences(changed)), results_sentence(*plans)]
        note = _(
            "Both plans use today's case and assumptions: {question}.",
            question=question_name(plans[1].plan.request),
        )
        listings.insert(
            0, Listing("stock-change", _("Centers and stock"), table(stock_rows(changed)), note, ("center",))
        )
    return Report(
        "advisory-change",
        _("Two advisories compared"),
        case,
        headline=odds_change(case, before, after),
        context=_(
            "Before: {before}. After: {after}.",
            before=storm_line(case, before.storm),
            after=storm_line(case, after.storm),
        ),
        findings=findings,
        warnings=cautions([each.plan for each in plans]),
        listings=[each for each in listings if not each.frame.empty],
    )


def _odds_findings(case: Case, before: Outlook, after: Outlook) -> Iterator[str]:
    def names(one: Outlook, other: Outlook) -> str:
        return listing([case.places[at].name for at in np.flatnonzero(one.threatened & ~other.threatened)])

    if struck := [case.places[at].name for at in np.flatnonzero(after.already_hit & ~before.already_hit)]:
        yield _("Hit since then: {places}.", places=listing(struck))
    if added := names(after, before):
        yield _("Newly threatened: {places}.", places=added)
    if spared := names(before, after):
        yield _("No longer threatened: {places}.", places=spared)
    yield _(
        "The average extra need goes from {before} to {after}, and the suggested Γ from {old} to {new}.",
        before=tonnes(before.expected_extra),
        after=tonnes(after.expected_extra),
        old=before.gamma,
        new=after.gamma,
    )
    pairs = zip(before.odds.arrival, after.odds.arrival, case.places, strict=True)
    if sooner := [(old - new, new, place.name) for old, new, place in pairs if old and new and new < old]:
        gain, time, name = max(sooner)
        yield _(
            "Winds may now reach {place} {hours} h sooner, from {time}.",
            place=name,
            hours=round(gain.total_seconds() / 3600),
            time=spoken(case, time),
        )


def _odds(case: Case, before: Outlook, after: Outlook) -> pd.DataFrame:
    old, new = odds_table(case, before), odds_table(case, after)
    both = new[["place", "place_name"]].assign(
        **{
            f"{column}_{when}": odds[column]
            for column in ("p34", "p64", "winds_from")
            for when, odds in (("before", old), ("after", new))
        }
    )
    return both[both[["p34_before", "p34_after"]].max(axis=1) >= LEAST_THREAT]
