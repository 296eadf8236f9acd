"""The scene of a response: where the stock is, where it goes, and who gets how much."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import isnan
from typing import TypeVar

from ...case.model import Case
from ...optimize.results import NEGLIGIBLE_T, Flow, Response
from ...wording.i18n import _
from ...wording.units import hours, percent, tonnes
from .. import palette
from . import symbols
from .arrival import ARRIVAL_BANDS, arrival_band
from .legs import flow_lines, merged_legs
from .projection import bounds_of
from .scene import Leg, LegendGroup, Marker, Scene, case_bounds
from .symbols import Symbol

# A part of a place's symbol, and what its tooltip says of it.
Part = tuple[Symbol, list[str]]
Item = TypeVar("Item")


def plan_scene(case: Case, response: Response, *, by_arrival: bool = False) -> Scene:
    """Places are coloured by the share of their need that is met, or by when their food arrives."""
    flows = [flow for flow in response.flows if flow.tonnes > NEGLIGIBLE_T]
    arriving = defaultdict(list)
    for flow in flows:
        arriving[flow.place].append(flow)
    markers = tuple(
        _marker(case, response, row, arriving[place.id], by_arrival) for row, place in enumerate(case.places)
    )
    legs = merged_legs(case, flows)
    bounds = case_bounds(case)
    if bends := [at for leg in legs for at in leg.bends]:
        bounds = bounds_of([*bounds, *bends])
    return Scene(bounds, markers, legs, legend=_legend(response, markers, legs, by_arrival))


def _marker(case: Case, response: Response, row: int, arriving: Sequence[Flow], by_arrival: bool) -> Marker:
    place = case.places[row]
    parts = [
        *_center(case, response, place.id),
        *_delivery(case, response, row, arriving, by_arrival),
        *_troubles(case, response, row),
    ]
    symbol = tuple(shape for part, _lines in parts for shape in part)
    is_open = place.id in response.stock
    return Marker(
        (place.lat, place.lon),
        symbol=symbols.haloed(symbol) if place.id in response.outcome.hit else symbol,
        label=place.name,
        figure=tonnes(response.stock[place.id]) if is_open else "",
        tooltip=(place.name, *(line for _symbol, lines in parts for line in lines)),
        major=is_open,
        importance=float(response.need[row]),
    )


def _center(case: Case, response: Response, place: str) -> Iterator[Part]:
    if place not in case.center_index:
        return
    center = case.centers[case.center_index[place]]
    if place in response.stock:
        stock, capacity = response.stock[place], tonnes(center.capacity)
        line = _(
            "Open center: holds {stock}, with room for {capacity}", stock=tonnes(stock), capacity=capacity
        )
        yield _stock_symbol(response, stock), [line]
    else:
        yield symbols.UNUSED_CENTER, [_("Center not used")]


def _stock_symbol(response: Response, stock: float) -> Symbol:
    return symbols.stocked_square(stock / max(*response.stock.values(), NEGLIGIBLE_T))


def _delivery(
    case: Case, response: Response, row: int, arriving: Sequence[Flow], by_arrival: bool
) -> Iterator[Part]:
    need, met, surplus = float(response.need[row]), float(response.met[row]), float(response.surplus[row])
    arrival = float(response.timing.arrival_by_place[row])
    if need > 0:
        symbol = symbols.share_disc(arrival_band(arrival) if by_arrival else palette.share_class(met / need))
        line = _(
            "Gets {met} of the {need} it needs ({share})",
            met=tonnes(met),
            need=tonnes(need),
            share=percent(met / need),
        )
    else:
        symbol, line = symbols.DOT, _("Needs nothing")
    extra = [_("Surplus: {tonnes}", tonnes=tonnes(surplus))] if surplus > NEGLIGIBLE_T else []
    when = [] if isnan(arrival) else [_("Food arrives after {hours} on average.", hours=hours(arrival))]
    yield symbol, [line, *when, *extra, *flow_lines(case, arriving)]


def _troubles(case: Case, response: Response, row: int) -> Iterator[Part]:
    outcome, place = response.outcome, case.places[row].id
    if place in outcome.hit:
        yield (), [_("Hit: has extra need (surge)")]
    if row in outcome.cut_off:
        yield symbols.CUT_OFF, [_("Cut off")]
    if response.unreachable[row]:
        yield symbols.UNREACHABLE, [_("No center can reach it")]
    if place in case.center_index and (usable := outcome.usable[case.center_index[place]]) < 1 - 1e-9:
        yield symbols.STOCK_LOST, [_("Usable share of its stock: {share}", share=percent(usable))]


def _legend(
    response: Response, markers: Sequence[Marker], legs: Sequence[Leg], by_arrival: bool
) -> tuple[LegendGroup, ...]:
    drawn = {shape for marker in markers for shape in marker.symbol}

    def present(*entries: tuple[Symbol, str]) -> tuple[tuple[Symbol, str], ...]:
        return tuple(entry for entry in entries if entry[0][-1] in drawn)

    bands = ARRIVAL_BANDS if by_arrival else palette.SHARE_CLASSES
    discs = tuple((symbols.share_disc(band), str(band.label)) for band in bands)
    stocks = {
        tonnes(stock): _stock_symbol(response, stock) for stock in _ends(sorted(response.stock.values()))
    }
    widths = {tonnes(leg.tonnes): symbols.arrow(leg.width) for leg in _ends(legs[::-1])}
    by_sea = ((symbols.BY_SEA, _("By sea")),) if any(leg.by_sea for leg in legs) else ()
    hit = ((symbols.haloed(symbols.disc(palette.WHITE)), _("Hit")),)
    averaged = response.outcome.kind == "average"
    met = _("Need met, on average") if averaged else _("Need met")
    groups = (
        LegendGroup(
            _("Food arrives") if by_arrival else met,
            discs + present((symbols.DOT, _("No need"))),
        ),
        LegendGroup(
            _("Center stock"),
            tuple((symbol, text) for text, symbol in stocks.items())
            + present((symbols.UNUSED_CENTER, _("Not used"))),
        ),
        LegendGroup(
            _("Flow, on average") if averaged else _("Flow"),
            (*((symbol, text) for text, symbol in widths.items()), *by_sea)
            or (((), _("None between places")),),
        ),
        LegendGroup(
            _("Outcome"),
            (hit if response.outcome.hit else ())
            + present(
                (symbols.CUT_OFF, _("Cut off")),
                (symbols.UNREACHABLE, _("Unreachable")),
                (symbols.stocked_square(0) + symbols.STOCK_LOST, _("Stock not all usable")),
            ),
        ),
    )
    return tuple(group for group in groups if group.entries)


def _ends(items: Sequence[Item]) -> list[Item]:
    return [*items[:1], *items[-1:]]
