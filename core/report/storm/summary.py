"""An outlook for the command line: as JSON for programs, and as text for people."""

from collections.abc import Iterator
from datetime import datetime

from ...case.model import Case
from ...storm.apply_forecast import scenarios_of
from ...storm.outlook import Outlook
from ...storm.track import QUADRANTS, THRESHOLDS_KT, OfficialOdds, Point
from ...wording.i18n import _
from ...wording.units import percent
from ..briefing.forecast import caveat, no_bound
from .need_evidence import curve_source
from .past import is_damage_unknown
from .sentences import chance, figures, headline, method_notes, storm_line
from .tables import official_odds


def outlook_record(case: Case, outlook: Outlook) -> dict[str, object]:
    storm, odds = outlook.storm, outlook.odds
    official = official_odds(case, storm)
    return {
        "storm": {
            "id": storm.id,
            "name": storm.name,
            "kind": storm.kind,
            "advisory": storm.advisory or None,
            "issued": _iso(storm.issued),
        },
        "track": [_point(point) for point in storm.points],
        "past_track": [_point(point) for point in (outlook.past.track.points if outlook.past else ())],
        "earlier_damage_unknown": is_damage_unknown(case, outlook),
        "tracks": outlook.tracks,
        "gamma": outlook.gamma,
        "places": {
            place.id: {
                **{f"p{kt}": float(chances[at]) for kt, chances in odds.chances.items()},
                "hit": float(odds.hit[at]),
                "threatened": bool(threatened),
                "already_hit": bool(outlook.already_hit[at]),
                "wind_so_far_kt": round(float(outlook.blown_kt[at]), 1),
                "official": _official(official.get(place.id)),
                "arrival": _iso(arrival) if arrival else None,
            }
            for at, (place, threatened, arrival) in enumerate(
                zip(case.places, outlook.threatened, odds.arrival, strict=True)
            )
        },
        "scenarios": [
            {"id": each.id, "name": each.name, "probability": each.probability}
            for each in scenarios_of(case, outlook)
        ],
    }


def outlook_summary(case: Case, outlook: Outlook) -> str:
    parts = (
        [storm_line(case, outlook.storm), headline(case, outlook)],
        [
            " · ".join(filter(None, (f"{each.label}: {each.value}", each.detail)))
            for each in figures(case, outlook)
        ],
        [f"{percent(each.probability):>7}  {each.name}" for each in scenarios_of(case, outlook)],
        list(_official_lines(case, outlook)),
        [no_bound(), *method_notes(case, outlook), *map(str, curve_source(outlook.impact)), caveat()],
    )
    return "\n\n".join("\n".join(lines) for lines in parts if lines)


def _official(odds: OfficialOdds | None) -> dict[str, float] | None:
    return {"p34": odds.p34, "p50": odds.p50, "p64": odds.p64} if odds else None


def _official_lines(case: Case, outlook: Outlook) -> Iterator[str]:
    for place, theirs in official_odds(case, outlook.storm).items():
        yield _(
            "{place}, for 34, 50 and 64 kt: {ours} by Acopio, and {theirs} by NHC.",
            place=case.name_of(place),
            ours=" / ".join(chance(each[case.place_index[place]]) for each in outlook.odds.chances.values()),
            theirs=" / ".join(map(chance, (theirs.p34, theirs.p50, theirs.p64))),
        )


def _point(point: Point) -> dict[str, object]:
    return {
        "time": _iso(point.time),
        "lat": point.lat,
        "lon": point.lon,
        "wind_kt": point.wind_kt,
        "radii_nmi": {
            str(kt): dict(zip(QUADRANTS, radii, strict=True))
            for kt, radii in zip(THRESHOLDS_KT, point.radii, strict=True)
            if radii
        },
        "remark": point.remark or None,
    }


def _iso(time: datetime) -> str:
    return f"{time:%Y-%m-%dT%H:%M:%SZ}"
