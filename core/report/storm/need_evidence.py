"""Where the starting assumptions about need come from. scripts/fit_need_curve.py gives the figures."""

from ...editing.need_from_population import DEFAULT_SHARE_AFFECTED
from ...storm.impact import STARTING_CURVE, Impact
from ...wording.i18n import Text
from ...wording.units import percent


def curve_source(impact: Impact) -> tuple[Text, ...]:
    """What to say beside the curve from wind to need."""
    source = Text(
        "The starting curve is fitted to the people reported affected in 20 Philippine typhoons, as gathered "
        "by 510, an initiative of the Netherlands Red Cross."
    )
    left_out = Text("Rain and storm surge are left out, so raise the shares if you expect floods.")
    said = source, _spread(), left_out
    if impact.curve == STARTING_CURVE:
        return said
    return (Text("The curve in use is not the starting one."), *said)


def share_affected_source() -> Text:
    """What to say beside the share affected of a new case."""
    source = Text(
        "The starting {share} is the share of people reported affected under the strongest winds of 20 "
        "Philippine typhoons (510, Netherlands Red Cross).",
        share=percent(DEFAULT_SHARE_AFFECTED, 0),
    )
    return Text("{count} {reason}", count=source, reason=_spread())


def _spread() -> Text:
    return Text(
        "Storms differ widely: of the people in hurricane-force winds, some typhoons affected under 5% and "
        "others over half."
    )
