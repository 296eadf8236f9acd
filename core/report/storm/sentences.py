"""What a storm means for a case, in sentences."""

from collections.abc import Iterator

import numpy as np

from ...case.model import LEAST_THREAT, Case
from ...case.network import network_of
from ...case.times import spoken
from ...geo.sphere import KM_PER_NMI
from ...runtime.arrays import Floats
from ...storm.apply_forecast import holds, holds_another_storm
from ...storm.closures import ports_of
from ...storm.forecast_errors import is_old
from ...storm.outlook import Outlook
from ...storm.track import Storm
from ...storm.wind_radii import lacks_radii
from ...wording.i18n import _, ngettext
from ...wording.units import listing, number, percent, tonnes
from ..briefing import Figure
from ..briefing.forecast import advisory_line, zone_note

# Chances that differ by less are within the noise of a thousand tracks.
NOISE = 0.03


def leading_place(case: Case, chances: Floats) -> int:
    """Of the places that tie for the highest chance, the one with most at stake."""
    tied = np.flatnonzero((chances > 0) & (chances >= chances.max() - NOISE))
    return int(tied[network_of(case).surge[tied].argmax()])


def storm_line(case: Case, storm: Storm) -> str:
    return f"{storm.title} · {spoken(case, storm.issued, year=True)}"


def still_in_use(case: Case, storm: Storm) -> Iterator[str]:
    """Reading a forecast does not put it in the case."""
    if case.settings.advisory and not holds(case, storm):
        yield _("Your plan still uses: {advisory}.", advisory=advisory_line(case))


def wind(kt: float) -> str:
    return f"{number(kt, 0)} kt ({number(kt * KM_PER_NMI, 0)} km/h)"


def chance(share: float) -> str:
    return percent(share, 0)


def headline(case: Case, outlook: Outlook) -> str:
    if not outlook.already_hit.any():
        return _threat(case, outlook)
    ranked = np.argsort(-outlook.blown_kt, kind="stable")[: int(outlook.already_hit.sum())]
    hit = _("Already hit: {places}.", places=listing([case.places[at].name for at in ranked], 4))
    others = outlook.threatened & ~outlook.already_hit
    if not others.any():
        return f"{hit} {_('No other place is threatened.')}"
    likeliest = leading_place(case, outlook.odds.hit * others)
    threat = ngettext(
        "{count} more place may be hit. The chance is {chance} at {place}.",
        "{count} more places may be hit. The chance is {chance} at {place}.",
        int(others.sum()),
        count=number(int(others.sum()), 0),
        place=case.places[likeliest].name,
        chance=chance(outlook.odds.hit[likeliest]),
    )
    return f"{hit} {threat}"


def _threat(case: Case, outlook: Outlook) -> str:
    odds, threatened = outlook.odds, int(outlook.threatened.sum())
    if threatened:
        likeliest = leading_place(case, odds.hit * outlook.threatened)
        if outlook.storm.exact:
            ranked = np.argsort(-outlook.drafts[0].wind_kt, kind="stable")[:threatened]
            return _("This track hits {places}.", places=listing([case.places[at].name for at in ranked], 4))
        return ngettext(
            "This storm threatens {count} place. The chance of a hit is {chance} at {place}.",
            "This storm threatens {count} places. The chance of a hit is {chance} at {place}.",
            threatened,
            count=number(threatened, 0),
            place=case.places[likeliest].name,
            chance=chance(odds.hit[likeliest]),
        )
    if brushed := [at for at in np.argsort(-odds.p34, kind="stable") if odds.p34[at] >= LEAST_THREAT]:
        return _(
            "This storm threatens no place with a hit, but tropical-storm winds may reach {places}.",
            places=listing([case.places[at].name for at in brushed], 3),
        )
    return _("This storm threatens no place in this case.")


def figures(case: Case, outlook: Outlook) -> tuple[Figure, ...]:
    arrivals = [
        (time, place.name) for time, place in zip(outlook.odds.arrival, case.places, strict=True) if time
    ]
    first = min(arrivals, default=None)
    day, _comma, hour = spoken(case, first[0]).partition(", ") if first else (_("Not expected"), "", "")
    hit = {"wind": wind(outlook.impact.hit_kt), "least": percent(LEAST_THREAT)}
    already = int(outlook.already_hit.sum())
    struck = Figure(
        _("Already hit"),
        number(already, 0),
        _("Estimated from the past track"),
        _("Places that have had winds of {wind} or more. Every scenario counts them.", wind=hit["wind"]),
    )
    return (
        *([struck] if already else []),
        Figure(
            _("May be hit") if already else _("Places threatened"),
            number(int(outlook.threatened.sum()) - already, 0),
            _("A hit is {wind} or more", **hit),
            _("Places with a chance of {least} or more of winds of {wind}.", **hit),
        ),
        Figure(
            _("First tropical-storm winds"),
            day,
            _("From {time}, at {place}", time=hour, place=first[1]) if first else "",
            _(
                "The earliest likely time of 34 kt winds: of the tracks that bring them, under one in fifty is earlier."
            ),
        ),
        Figure(
            _("Extra need, on average"),
            tonnes(outlook.expected_extra),
            _(
                "{most} in one scenario, and it could be more",
                most=tonnes(max(float(each.extra.sum()) for each in outlook.drafts)),
            ),
            _("The need above the baseline, by your assumptions."),
        ),
        Figure(
            _("Places hit at once (Γ)"),
            number(outlook.gamma, 0),
            _("On this track") if outlook.storm.exact else _("Enough for nine hits in ten"),
            _(
                "Suggested for the CC plan. It counts threatened places that have a surge, on the tracks that hit any."
            ),
        ),
    )


def method_notes(case: Case, outlook: Outlook) -> Iterator[str]:
    storm = outlook.storm
    if storm.exact:
        yield _("The track is taken as certain, so every chance is 0% or 100%.")
    else:
        yield _(
            "The odds are estimates from {tracks} tracks drawn around this one, with {agency}'s usual errors. They "
            "are not {agency}'s own wind probabilities. The center stays in the cone two times out of three, and "
            "winds reach far outside it.",
            tracks=number(outlook.tracks, 0),
            agency=storm.agency,
        )
        if is_old(storm):
            yield _("The errors are widened to those of forecasts in {year}.", year=storm.issued.year)
        if storm.agency == "JTWC":
            yield _(
                "The track errors are JTWC's of 2014–2018, and the cone is derived from them. The wind errors "
                "are NHC's for the eastern Pacific."
            )
        if storm.basin == "CP":
            yield _("The errors and the cone are those of the eastern Pacific.")
    if any(map(lacks_radii, storm.points)):
        yield _("Where no wind radii are given, they are estimated from the storm's wind and size.")
    first = (outlook.past.track if outlook.past else storm).points[0]
    yield _(
        "Nothing before {start} or after {end} is covered.",
        start=spoken(case, first.time),
        end=spoken(case, storm.points[-1].time),
    )
    yield zone_note(case)


def ports_note(case: Case) -> str:
    if ports := [case.places[at].name for at in np.flatnonzero(ports_of(case))]:
        return _("Counted as ports: {places}.", places=listing(ports, 8))
    return _("This case has no ports. A crossing, added on the Data page, makes ports of its ends.")


def acceptance_note(case: Case, outlook: Outlook) -> str:
    """What accepting does to the case as it stands."""
    sentences = [
        _("Accepting puts these scenarios in the case, and sets Γ to {gamma}.", gamma=outlook.gamma),
        case.settings.advisory and _("They replace those of “{advisory}”.", advisory=case.settings.advisory),
        holds_another_storm(case, outlook.storm)
        and _("That is another storm, so the need that it causes will no longer be counted."),
        any(not each.from_forecast for each in case.scenarios)
        and _("Your own scenarios stay, at probability 0, for stress tests."),
    ]
    return " ".join(sentence for sentence in sentences if sentence)
