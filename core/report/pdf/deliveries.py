"""What a warehouse acts on: each center's loads, and who still goes short."""

import pandas as pd
from reportlab.platypus import Flowable

from ...case.departure_deadlines import dispatch_by, is_past
from ...case.model import Case
from ...case.outcome import describe
from ...case.times import spoken
from ...optimize.results import NEGLIGIBLE_T, Plan, Response
from ...optimize.tally import usable_stock
from ...wording.i18n import _
from ...wording.units import number, tonnes
from ..briefing import outcome_sentence
from ..briefing.forecast import advisory_line, deadline_note
from ..tables import flows_table, places_table
from .document import section
from .style import paragraph
from .table import data_table

_MOST_SHORTFALLS = 100


def dispatch_lists(case: Case, response: Response) -> list[Flowable]:
    flows = flows_table(case, response)
    by_sea = flows.get("by_sea", [False] * len(flows))
    flows["route"] = list(
        map(_route, flows["center"] == flows["place"], flows["via"], flows["estimated"], by_sea)
    )
    timed = "dispatch_by" in flows
    if timed:
        flows["dispatch_by"] = [
            _deadline(case, *lane) for lane in zip(flows["center"], flows["place"], strict=True)
        ]
    lists = [
        _dispatch_list(case, response, str(center), loads)
        for center, loads in flows.groupby("center", sort=False)
    ]
    shipping = set(flows["center"])
    idle = [
        paragraph(_idle(case, response, center, stock))
        for center, stock in usable_stock(case, response).items()
        if center not in shipping
    ]
    how = _(
        "Tick each load as it leaves. Distances and times are approximate, for a load that is driven straight to "
        "its place. The waybills, under Trips, put the loads on trucks."
    )
    if response.outcome.kind == "average":
        when = _("The same loads go out in every scenario.")
    else:
        when = _("Outcome: {outcome}.", outcome=describe(case, response.outcome))
    notes = [when, how]
    if timed:
        notes += [_("Forecast: {advisory}.", advisory=advisory_line(case)), deadline_note(case)]
    return section(_("Dispatch lists"), [*lists, *idle], " ".join(notes))


def shortfalls(case: Case, response: Response, plan: Plan | None = None) -> list[Flowable]:
    title, places = _("Shortfalls by place"), places_table(case, response)
    short = places[places["unmet"] > NEGLIGIBLE_T].sort_values("unmet", ascending=False, kind="stable")
    if short.empty:
        return section(title, [paragraph(_("No place goes short."))])
    short["place_name"] = [
        name if reachable else _("{place} (cannot be reached)", place=name)
        for name, reachable in zip(short["place_name"], short["reachable"], strict=True)
    ]
    names = ["place_name", "region"] if short["region"].any() else ["place_name"]
    weights = ["need", "delivered", "unmet"]
    if len(short) > _MOST_SHORTFALLS + 1:
        short = _with_the_rest_together(short, weights)
    table = data_table(
        short[[*names, *weights, "share_met", "mean_arrival"]], case.settings.currency, totals=weights
    )
    order = _("The largest shortfall comes first. Places that get all they need are left out.")
    return section(title, [table], f"{order} {outcome_sentence(case, response, plan)}")


def _with_the_rest_together(short: pd.DataFrame, weights: list[str]) -> pd.DataFrame:
    rest = short.iloc[_MOST_SHORTFALLS:]
    sums = rest[weights].sum()
    name = _("{count} more places (see places.csv)", count=number(len(rest), 0))
    row = {"place_name": name, "region": "", **sums, "share_met": sums["delivered"] / sums["need"]}
    return pd.concat([short.iloc[:_MOST_SHORTFALLS], pd.DataFrame([row])], ignore_index=True)


def _dispatch_list(case: Case, response: Response, center: str, loads: pd.DataFrame) -> Flowable:
    title = _(
        "From {center}: ship {shipped} of the {stock} in stock",
        center=case.name_of(center),
        shipped=tonnes(loads["tonnes"].sum()),
        stock=tonnes(usable := usable_stock(case, response)[center]),
    )
    if (lost := response.stock[center] - usable) > NEGLIGIBLE_T:
        title = _("{order}, with {lost} more lost or never arrived", order=title, lost=tonnes(lost))
    # A list may be torn off and handed on, or run on to another page.
    if response.outcome.scenario is not None:
        title = f"{title} ({describe(case, response.outcome)})"
    return data_table(
        loads.filter(["place_name", "route", "dispatch_by", "tonnes", "km", "hours", "arrives"]),
        case.settings.currency,
        totals=("tonnes",),
        title=title,
        tick_boxes=True,
    )


def _idle(case: Case, response: Response, center: str, usable: float) -> str:
    name, held = case.name_of(center), response.stock[center]
    if held - usable <= NEGLIGIBLE_T:
        return _("{center} holds {stock} and ships nothing.", center=name, stock=tonnes(held))
    return _(
        "{center} ships nothing. Of its {stock}, {lost} is lost or never arrived.",
        center=name,
        stock=tonnes(held),
        lost=tonnes(held - usable),
    )


def _deadline(case: Case, center: str, place: str) -> str:
    deadline = dispatch_by(case, center, place)
    time = spoken(case, deadline, zone=False) if deadline else ""
    return _("▲ Already past: {time}", time=time) if is_past(case, deadline) else time


def _route(local: bool, via: str, estimated: bool, by_sea: bool) -> str:
    route = _("Local") if local else _("Via {stops}", stops=via) if via else _("Direct")
    if by_sea:
        route = _("By sea, via {stops}", stops=via) if via else _("By sea")
    return _("{route} (estimated lane)", route=route) if estimated else route
