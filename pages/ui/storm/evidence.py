"""The odds in full, and what changed since an earlier advisory."""

import streamlit as st

from core.analysis.advisory_comparison import plans_for
from core.report.storm.changes import changes_report
from core.report.storm.tables import odds_table
from core.sheets.write_csv import csv_bytes
from core.storm.apply_forecast import with_forecast
from core.storm.outlook import Outlook
from core.wording.i18n import _

from .. import results, say
from ..compare.choice import choose
from ..compare.view import show_report
from ..session import current
from ..waiting import compute
from .state import entries, outlook_of


def odds(outlook: Outlook) -> None:
    case = current().case
    table = odds_table(case, outlook)
    say.quietly(
        _(
            "Chances of sustained winds at any time along the track. “Winds from” is the earliest likely time of "
            "34 kt winds: of the tracks that bring them, under one in fifty is earlier."
        ),
        outlook.blown_kt.any() and _("Winds that have already blown are estimated, and count as certain."),
        outlook.storm.official_odds
        and _(
            "NHC's own odds stand beside Acopio's for the towns that its table names. The scenarios use Acopio's."
        ),
        outlook.storm.official_odds
        and outlook.blown_kt.any()
        and _("NHC's odds count only the winds still to come, so they can be far lower."),
    )
    results.show_table(case, table, ("place",))
    results.downloads({"odds.csv": lambda: csv_bytes(table)}, {"odds.csv": _("Odds (CSV)")})


def changes(outlook: Outlook) -> None:
    session, earlier = current(), entries().earlier
    if not earlier:
        say.text(
            _(
                "Read the next advisory on this storm, and this will show what changed in the odds and the plan."
            )
        )
        return
    storm = earlier[0]
    if len(earlier) > 1:
        names = {each.issued: f"{each.title} · {each.issued:%Y-%m-%d %H:%M} UTC" for each in earlier}
        # Keyed by the advisory on show, so that each new one starts from the one just before it.
        issued = choose(st.selectbox, _("Compare with"), names, f"earlier-{outlook.storm.issued:%Y%m%d%H%M}")
        storm = next(each for each in earlier if each.issued == issued)
    before = outlook_of(storm, "storm-before" if storm == earlier[0] else "storm-older")
    cases = tuple(with_forecast(session.case, each) for each in (before, outlook))
    plans = compute("storm-plans", plans_for, cases, session.request)
    show_report(changes_report(session.case, before, outlook, plans))
