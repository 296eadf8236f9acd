"""Stored values as JSON. A field added later needs a default, so that older records still load."""

import json
import zlib
from collections.abc import Sequence
from dataclasses import asdict, fields, replace
from datetime import datetime
from typing import Any

from ..case.model import Case, Center, Crossing, Disruption, Fix, Lane, Place, Scenario, Settings, Trucks
from ..optimize.request import Request
from ..optimize.results import Decision, Flow, Guarantee, Proof, Strike
from ..storm.closures import NO_CLOSING, Closing
from ..storm.impact import Impact
from ..storm.planner_inputs import StormEntries
from ..storm.track import OfficialOdds, Point, Storm
from ..wording.i18n import Text
from .contents import Entries


def pack_case(case: Case) -> bytes:
    return zlib.compress(json.dumps(case, default=_fields).encode(), level=1)


def unpack_case(packed: bytes) -> Case:
    """It is not validated again: a stricter check in a later release must not lock anyone out."""
    record = json.loads(zlib.decompress(packed))
    lanes = record["lanes"]
    return Case(
        Settings(**record["settings"]),
        tuple(Place(**place) for place in record["places"]),
        tuple(Center(**center) for center in record["centers"]),
        None if lanes is None else tuple(Lane(**{**lane, "via": tuple(lane["via"])}) for lane in lanes),
        tuple(
            Scenario(**{**each, "disruptions": _damage(each["disruptions"])}) for each in record["scenarios"]
        ),
        crossings=tuple(Crossing(**each) for each in record.get("crossings", ())),
        fleet=tuple(Trucks(**each) for each in record.get("fleet", ())),
        past_track=tuple(
            Fix(**{**each, "radii": tuple(each["radii"])}) for each in record.get("past_track", ())
        ),
    )


def pack(value: Request | Entries | Decision) -> str:
    record = asdict(replace(value, frontier=None) if isinstance(value, Decision) else value)
    record.pop("frontier", None)
    return json.dumps(record, default=_plain)


def unpack_request(packed: str) -> Request:
    return Request(**json.loads(packed))


def unpack_entries(packed: str) -> Entries:
    record = json.loads(packed)
    held, observed = (tuple((place, tonnes) for place, tonnes in record[key]) for key in ("held", "observed"))
    storm = _storm_entries(**record["storm"]) if "storm" in record else StormEntries()
    typed = {"held": held, "observed": observed, "damage": _damage(record["damage"]), "storm": storm}
    return Entries(**{**record, **typed})


def unpack_decision(packed: str) -> Decision:
    record = json.loads(packed)
    flows = None if record["flows"] is None else tuple(Flow(**flow) for flow in record["flows"])
    guarantee = record.get("guarantee") and Guarantee(
        tuple(Strike(tuple(hit), tuple(lost)) for hit, lost in record["guarantee"]["strikes"]),
        record["guarantee"]["proven"],
        tuple((lower, upper) for lower, upper in record["guarantee"]["rounds"]),
    )
    return Decision(record["stock"], Proof(**record["proof"]), flows, guarantee)


def _storm_entries(
    loaded: Any, others: list[Any], pasted: str, impact: dict[str, Any], added: Sequence[Any] = ()
) -> StormEntries:
    # Assumptions stored before places closed for hours close none.
    steps = impact.get("closing", asdict(NO_CLOSING))
    closing = Closing(**{kind: tuple(map(tuple, each)) for kind, each in steps.items()})
    assumed = Impact(**{**impact, "curve": tuple(map(tuple, impact["curve"])), "closing": closing})
    before, past = (tuple(_storm(**each) for each in storms) for storms in (others, added))
    return StormEntries(loaded and _storm(**loaded), before, pasted, assumed, past)


def _storm(
    issued: str,
    origin: str,
    points: list[Any],
    earlier: Any = None,
    official_odds: Sequence[Any] = (),
    doubts: Sequence[Any] = (),
    **rest: Any,
) -> Storm:
    return Storm(
        issued=datetime.fromisoformat(issued),
        origin=datetime.fromisoformat(origin),
        points=tuple(_point(**each) for each in points),
        earlier=earlier and _point(**earlier),
        official_odds=tuple(OfficialOdds(**each) for each in official_odds),
        doubts=tuple(_text(**each) for each in doubts),
        **rest,
    )


def _plain(value: object) -> object:
    if isinstance(value, Text):
        return {"template": value.template, "values": value.values}
    return value.isoformat() if isinstance(value, datetime) else str(value)


def _text(template: str, values: dict[str, Any]) -> Text:
    filled = {name: _text(**each) if isinstance(each, dict) else each for name, each in values.items()}
    return Text.restored(template, filled)


def _point(time: str, radii: list[Any], **rest: Any) -> Point:
    return Point(datetime.fromisoformat(time), radii=tuple(each and tuple(each) for each in radii), **rest)


def _fields(value: Any) -> dict[str, object]:
    return {each.name: getattr(value, each.name) for each in fields(value) if each.compare}


def _damage(records: list[dict[str, Any]]) -> tuple[Disruption, ...]:
    return tuple(Disruption(**record) for record in records)
