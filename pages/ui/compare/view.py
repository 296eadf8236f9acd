"""A comparison on the page."""

from pathlib import Path

import streamlit as st

from core.report.compare.charts import chart_figure
from core.report.compare.exports import report_files
from core.report.compare.heat_maps import heat_html
from core.report.compare.report import Listing, Report
from core.report.map.web import scene_map
from core.report.timeline import timeline_chart
from core.wording.i18n import _

from .. import results, say

# Two charts share a row on a laptop. On a tablet they wrap, where columns would squeeze them.
_CHARTS_WIDTH, _CHARTS_IN_A_ROW = 980, 2


def show_report(report: Report) -> None:
    show_answer(report)
    show_evidence(report)


def show_rows(report: Report) -> None:
    """Work in progress. It is drawn many times in one run, so it has no chart or button, which need a key."""
    for listing in report.listings:
        _show_listing(report, listing)


def show_answer(report: Report) -> None:
    say.quietly(report.planned)
    say.headline(report.headline, report.context)
    if report.timeline:
        results.show_chart(timeline_chart(report.timeline), f"{report.name}-timeline")
    say.notice("info", report.findings)
    say.notice("warning", report.warnings)


def show_evidence(report: Report) -> None:
    for listing in report.listings[: report.leading]:
        _show_listing(report, listing)
    with st.container(horizontal=True):
        for at, chart in enumerate(report.charts):
            with st.container(width=_CHARTS_WIDTH // min(len(report.charts), _CHARTS_IN_A_ROW)):
                results.show_chart(chart_figure(chart), f"{report.name}-chart-{at}")
    if report.heat_maps:
        _show_heat_maps(report)
    if report.scene:
        results.show_map(scene_map(report.scene), f"{report.name}-map")
    for listing in report.listings[report.leading :]:
        _show_listing(report, listing)
    say.quietly(*report.notes)

    files = report_files(report)
    labels = [
        _("{title} (PDF)", title=report.title),
        *(_("{title} (CSV)", title=listing.title) for listing in report.listings),
    ]
    results.downloads(files, dict(zip(files, labels, strict=True)))


def _show_heat_maps(report: Report) -> None:
    st.html(Path(__file__).with_name("heat_map.css"))
    tabs = st.tabs([say.label(heat.title) for heat in report.heat_maps])
    for tab, heat in zip(tabs, report.heat_maps, strict=True):
        with tab:
            st.html(heat_html(heat))
            say.quietly(heat.note)


def _show_listing(report: Report, listing: Listing) -> None:
    if listing.file_only:
        return
    st.markdown(f"##### {say.label(listing.title)}")
    say.quietly(listing.note)
    results.show_table(report.case, listing.frame, listing.csv_only)
