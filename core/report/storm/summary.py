"""An outlook for the command line: as JSON for programs, and as text for people."""

from datetime import datetime

from ...case.model import Case
from ...storm.apply_forecast import scenarios_of
from ...storm.outlook import Outlook
from ...storm.track import QUADRANTS, THRESHOLDS_KT, Point
from ...wording.units import percent
from ..briefing.forecast import caveat
from .sentences import figures, headline, method_notes, storm_line


def outlook_record(case: Case, outlook: Outlook) -> dict[str, object]:
    storm, odds = outlook.storm, outlook.odds
    return {
        "storm": {
            "id": storm.id,
            "name": storm.name,
            "kind": storm.kind,
            "advisory": storm.advisory or None,
            "issued": _iso(storm.issued),
        },
        "track": [_point(point) for point in storm.points],
        "tracks": outlook.tracks,
        "gamma": outlook.gamma,
        "places": {
            place.id: {
                **{f"p{kt}": float(chances[at]) for kt, chances in odds.chances.items()},
                "hit": float(odds.hit[at]),
                "threatened": bool(threatened),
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
        [*method_notes(case, outlook), caveat()],
    )
    return "\n\n".join("\n".join(lines) for lines in parts)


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
