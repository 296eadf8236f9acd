"""Scenes with no flows: the network itself, places in any colours, and two stocks compared."""

from collections.abc import Mapping, Sequence

from ...case.model import Case, Place
from ...optimize.results import NEGLIGIBLE_T
from ...wording.i18n import _
from ...wording.units import tonnes
from .. import palette
from . import symbols
from .scene import LegendGroup, Marker, Scene, case_bounds
from .symbols import Symbol


def network_scene(case: Case) -> Scene:
    needy = symbols.disc(palette.PRIMARY_LIGHT), _("Has demand")
    idle = symbols.DOT, _("No demand")
    statuses = {
        "free": (symbols.UNUSED_CENTER, _("May open")),
        "open": (symbols.stocked_square(0.3), _("Must open")),
        "closed": (symbols.CLOSED_CENTER, _("Kept closed")),
    }
    centers = {center.place: center for center in case.centers}

    def marker(place: Place) -> Marker:
        symbol = (needy if place.baseline + place.surge > 0 else idle)[0]
        lines = [
            _(
                "Baseline {baseline}, surge {surge}",
                baseline=tonnes(place.baseline),
                surge=tonnes(place.surge),
            )
        ]
        if center := centers.get(place.id):
            square, status = statuses[center.status]
            symbol = square + symbol
            lines += [_("Center with room for {capacity}", capacity=tonnes(center.capacity)), status]
        return _marker(place, symbol, lines, major=center is not None)

    legend = LegendGroup(_("Places"), (needy, idle)), LegendGroup(_("Centers"), tuple(statuses.values()))
    return Scene(case_bounds(case), tuple(map(marker, case.places)), legend=legend)


def coloured_scene(
    case: Case,
    colours: Mapping[str, str],
    notes: Mapping[str, Sequence[str]],
    title: str,
    key: Mapping[str, str],
) -> Scene:
    """`colours` and tooltip `notes` are by place; `key` says what each colour means."""
    markers = tuple(
        _marker(
            place,
            symbols.disc(colours[place.id]) if place.id in colours else symbols.DOT,
            notes.get(place.id, ()),
        )
        for place in case.places
    )
    entries = tuple((symbols.disc(colour), meaning) for colour, meaning in key.items())
    return Scene(case_bounds(case), markers, legend=(LegendGroup(title, entries),))


def difference_scene(case: Case, before: Mapping[str, float], after: Mapping[str, float]) -> Scene:
    """`before` and `after` give the stock of each open center."""
    changes = {
        "opened": (symbols.square(9, palette.PRIMARY, palette.WHITE), _("Opened")),
        "closed": (symbols.square(9, palette.WHITE, palette.ALERT, width=2, dashed=True), _("Closed")),
        "more": (symbols.triangle(palette.PRIMARY, up=True), _("More stock")),
        "less": (symbols.triangle(palette.UNMET, up=False), _("Less stock")),
        "same": (symbols.square(7, palette.MUTED, palette.WHITE), _("Same stock")),
    }

    def marker(place: Place) -> Marker:
        old, new = before.get(place.id), after.get(place.id)
        if old is None and new is None:
            return _marker(place, symbols.DOT, ())
        change = _change(old, new)
        symbol, name = changes[change]
        gain = (new or 0.0) - (old or 0.0)
        figure = "" if change == "same" else ("−" if gain < 0 else "+") + tonnes(abs(gain))
        line = _("Stock: {before} before, {after} after", before=tonnes(old or 0.0), after=tonnes(new or 0.0))
        return _marker(place, symbol, (name, line), figure=figure, major=True)

    legend = LegendGroup(_("Centers"), tuple(changes.values()))
    return Scene(case_bounds(case), tuple(map(marker, case.places)), legend=(legend,))


def _change(old: float | None, new: float | None) -> str:
    if old is None:
        return "opened"
    if new is None:
        return "closed"
    if abs(new - old) <= NEGLIGIBLE_T:
        return "same"
    return "more" if new > old else "less"


def _marker(
    place: Place, symbol: Symbol, lines: Sequence[str], *, figure: str = "", major: bool = False
) -> Marker:
    demand = place.baseline + place.surge
    return Marker((place.lat, place.lon), symbol, place.name, (place.name, *lines), figure, major, demand)
