"""A comparison on the page."""

import streamlit as st

from core.report.compare.charts import chart_figure
from core.report.compare.exports import report_files
from core.report.compare.heat_maps import heat_figure
from core.report.compare.report import Listing, Report
from core.report.map.web import scene_map
from core.wording.i18n import _

from .. import results, say

# Charts share one row on a laptop. On a tablet they wrap, where columns would squeeze them.
_CHARTS_WIDTH = 980


def show_report(report: Report) -> None:
    show_answer(report)
    show_evidence(report)


def show_answer(report: Report) -> None:
    say.headline(report.headline, report.context)
    say.notice("info", report.findings)
    say.notice("warning", report.warnings)


def show_evidence(report: Report) -> None:
    for listing in report.listings[: report.leading]:
        _show_listing(report, listing)
    with st.container(horizontal=True):
        for at, chart in enumerate(report.charts):
            with st.container(width=_CHARTS_WIDTH // len(report.charts)):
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
    tabs = st.tabs([say.label(heat.title) for heat in report.heat_maps])
    for at, (tab, heat) in enumerate(zip(tabs, report.heat_maps, strict=True)):
        with tab:
            results.show_chart(heat_figure(heat), f"{report.name}-heat-{at}")
            say.quietly(heat.note)


def _show_listing(report: Report, listing: Listing) -> None:
    if listing.file_only:
        return
    st.markdown(f"##### {say.label(listing.title)}")
    say.quietly(listing.note)
    results.show_table(report.case, listing.frame, listing.csv_only)
