"""What a storm two categories stronger would do to a plan, in words."""

from collections.abc import Iterator

import numpy as np

from ...analysis.stronger_storm import Trial
from ...case.model import Case
from ...wording.i18n import _
from ...wording.units import listing, number, tonnes
from ..briefing import Figure
from .sentences import wind

# Less would be shown as no change.
_LEAST_TONNES = 0.05


def stronger_figures(usual: Trial, stronger: Trial) -> Iterator[Figure]:
    def peak(trial: Trial) -> str:
        return wind(max(point.wind_kt for point in trial.outlook.storm.points))

    average = _("The average over the scenarios, with the baseline.")
    for label, value, about in (
        (_("The storm's peak wind"), peak, _("On the forecast track. Tracks are drawn around it as before.")),
        (_("Places threatened"), lambda trial: number(int(trial.outlook.threatened.sum()), 0), ""),
        (_("Need, on average"), lambda trial: tonnes(float(trial.need.sum())), average),
        (_("Unmet, on average"), lambda trial: tonnes(float(trial.shortfall.sum())), average),
    ):
        yield Figure(label, value(stronger), _("As forecast: {value}", value=value(usual)), about)


def stronger_verdict(case: Case, usual: Trial, stronger: Trial) -> str:
    if stronger.outlook.storm.points == usual.outlook.storm.points:
        return _(
            "The winds still to come are too weak for this test to raise. Enter stronger ones under “What-if track”."
        )
    more = stronger.shortfall - usual.shortfall
    if more.sum() < _LEAST_TONNES:
        return _("Two categories stronger, the current plan's stock would leave no more unmet, on average.")
    ranked = [at for at in np.argsort(-more, kind="stable") if more[at] >= min(_LEAST_TONNES, more.max())]
    return _(
        "Two categories stronger, the current plan's stock would leave {more} more unmet on average, most of all "
        "in {places}.",
        more=tonnes(float(more.sum())),
        places=listing([case.places[at].name for at in ranked[:3]]),
    )
