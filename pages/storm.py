"""The storm: from a forecast to odds at each place, and scenarios for the plan."""

import streamlit as st

from core.report.briefing.forecast import caveat
from core.report.map.web import scene_map
from core.report.storm import sentences as words
from core.report.storm.changes import odds_change
from core.report.storm.map_scene import storm_scene
from core.storm.outlook import Outlook
from core.storm.reading import doubts_about
from core.storm.track import THRESHOLDS_KT
from core.wording.i18n import _, current_language
from core.wording.problems import InputError
from pages.ui import entrance, results, say, shell
from pages.ui.compare.choice import choose
from pages.ui.session import current
from pages.ui.storm import assumptions, evidence, past, scenarios, source, stronger
from pages.ui.storm.state import entries, outlook_of


def show() -> None:
    refused = source.sidebar()
    if _has_only_the_example():
        _input_notices(refused)
        _invitation()
        return
    answer = st.container()
    odds, changes, impact, track = st.tabs(
        [_("Odds by place"), _("What changed"), _("Your assumptions"), _("What-if track")],
        key=f"storm-tab-{current_language()}",
        on_change="rerun",
    )
    # The inputs come first, so that the answer above them counts what they have just changed.
    for tab, inputs in (impact, assumptions.impact), (track, assumptions.track):
        if tab.open:
            with tab:
                inputs()
    with answer:
        _input_notices(refused)
        outlook = outlook_of(entries().storm, "storm")
        _answer(outlook)
        _map(outlook)
        scenarios.show(outlook)
        # Apart, or its figures would be hidden as leftovers of those above.
        with st.container():
            stronger.show(outlook)
    for tab, section in (odds, evidence.odds), (changes, evidence.changes):
        if tab.open:
            with tab:
                section(outlook)


def _has_only_the_example() -> bool:
    """On the user's own case, Odile's zeros would read as news, and accepting them would empty the plan."""
    session = current()
    own = session.work.original != entrance.example()
    return own and not entries().loaded and not session.case.settings.advisory


def _invitation() -> None:
    say.headline(_("No forecast is loaded yet. Paste or upload one in the sidebar."))
    say.text(
        _(
            "Use NHC's Forecast/Advisory for the Atlantic and the eastern and central Pacific, and JTWC's "
            "warning for the western Pacific, the Indian Ocean and the southern hemisphere."
        )
    )


def _input_notices(refused: InputError | None) -> None:
    with st.container():
        if refused:
            unchanged = _("This was not read, so the storm below has not changed")
            say.problems(refused, _("This was not read") if _has_only_the_example() else unchanged)
        if source.is_waiting():
            say.notice("warning", [_("That file holds several storms. Choose one in the sidebar.")])


def _answer(outlook: Outlook) -> None:
    case, given = current().case, entries()
    line = words.storm_line(case, outlook.storm)
    if given.loaded:
        say.headline(words.headline(case, outlook), line)
    else:
        # On the user's own case, “no place is threatened” must not be taken for today's news.
        own = current().work.original != entrance.example()
        headline = _("No forecast is loaded yet. Paste or upload one in the sidebar.")
        say.headline(headline if own else words.headline(case, outlook), _("Example: {storm}", storm=line))
    say.figures(words.figures(case, outlook))
    with st.container():
        notes = [odds_change(case, outlook_of(storm, "storm-before"), outlook) for storm in given.earlier[:1]]
        notes += words.still_in_use(case, outlook.storm)
        say.notice("warning", doubts_about(outlook.storm, case) if given.loaded else ())
        if given.loaded:
            past.show(outlook)
        say.notice("info", notes)
        say.quietly(caveat(), _("The scenarios are below the map."))


def _map(outlook: Outlook) -> None:
    case, drawn = current().case, st.container()
    names = {kt: _("Chance of {wind}", wind=words.wind(kt)) for kt in THRESHOLDS_KT}
    kt = choose(
        st.radio, _("Shown on the map"), names, "wind", start=1, horizontal=True, label_visibility="collapsed"
    )
    with drawn:
        tiles = bool(st.session_state.get("tiles"))
        results.show_map(scene_map(storm_scene(case, outlook, kt), tiles=tiles), "storm-map")
    say.quietly(*words.method_notes(case, outlook))


if __name__ == "__main__":
    shell.run()
