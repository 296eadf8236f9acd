"""What a dispatch list rests on, in words."""

from ...analysis.stocks_to_test import Contender
from ...case.model import Case, Disruption
from ...wording.i18n import _, ngettext
from ...wording.units import hours, listing, number, tonnes
from ...workspace.contents import Entries


def basis_notes(case: Case, source: Contender, entries: Entries) -> list[str]:
    total = tonnes(sum(amount for _center, amount in source.stock))
    notes = [_("The stock is fixed at {stock}, as in “{plan}”.", stock=total, plan=source.name)]
    if blank := len(case.place_index.keys() - dict(entries.observed).keys()):
        notes.append(
            ngettext(
                "{count} place has no observed demand, and counts with its baseline.",
                "{count} places have no observed demand, and count with their baseline.",
                blank,
                count=number(blank, 0),
            )
        )
    damage = [each for each in entries.damage if each.place in case.place_index]
    if cut_off := [_closure(case, each) for each in damage if each.cut_off]:
        notes.append(_("Cut off: {places}.", places=listing(cut_off)))
    return notes


def _closure(case: Case, damage: Disruption) -> str:
    name = case.name_of(damage.place)
    if damage.closed_hours is None:
        return name
    return _("{place} (for {hours})", place=name, hours=hours(damage.closed_hours))


def left_out_notes(case: Case, source: Contender, entries: Entries) -> list[str]:
    notes = list(map(str, source.notes))
    entered = {place for place, _amount in entries.observed} | {each.place for each in entries.damage}
    if gone := len(entered - case.place_index.keys()):
        notes.append(
            ngettext(
                "What was observed at {n} place is left out, because it is not in this case.",
                "What was observed at {n} places is left out, because they are not in this case.",
                gone,
            )
        )
    return notes
