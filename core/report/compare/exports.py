"""A comparison as a PDF, and each of its tables as a CSV file."""

from collections.abc import Callable
from functools import partial
from itertools import chain

from reportlab.platypus import Flowable

from ...sheets.write_csv import csv_bytes
from ...wording.i18n import _
from ...wording.units import number
from ..map.printed import scene_drawing
from ..pdf import style
from ..pdf.decision import bullets
from ..pdf.document import render, section
from ..pdf.style import paragraph
from ..pdf.table import data_table
from ..pdf.timeline import timeline_section
from .heat_maps import heat_tables
from .printed_charts import chart_drawing
from .report import Listing, Report, present

_MAP_HEIGHT = 340
_MOST_ROWS = 400


def report_files(report: Report) -> dict[str, Callable[[], bytes]]:
    """File names, each with a function that makes the file: the PDF, then the listings in order."""
    tables = {f"{each.name}.csv": partial(csv_bytes, each.frame) for each in report.listings}
    return {f"{report.name}.pdf": partial(_pdf, report), **tables}


def _pdf(report: Report) -> bytes:
    story = [
        *(paragraph(each, style.NOTE) for each in present([report.planned])),
        paragraph(report.headline, style.LEAD),
        paragraph(report.context, style.NOTE),
        *bullets(report.warnings, style.WARNING, "▲"),
        *bullets([*report.findings, *report.notes]),
    ]
    tables = [
        _table(listing, report.case.settings.currency) for listing in report.listings if not listing.file_only
    ]
    pictures = [section(chart.title, [chart_drawing(chart)]) for chart in report.charts]
    pictures += [section(heat.title, heat_tables(heat), heat.note) for heat in report.heat_maps]
    if report.scene:
        drawing = scene_drawing(report.scene, style.WIDTH, _MAP_HEIGHT, style.FONT)
        pictures.append(section(_("On the map"), [drawing]))
    timeline = timeline_section(report.timeline, None) if report.timeline else []
    return render(
        report.case,
        report.title,
        chain(story, timeline, *tables[: report.leading], *pictures, *tables[report.leading :]),
    )


def _table(listing: Listing, currency: str) -> list[Flowable]:
    frame = listing.frame.drop(columns=list(listing.csv_only))
    cut = _(
        "The first {shown} of {rows} rows. The CSV file has them all.",
        shown=_MOST_ROWS,
        rows=number(len(frame), 0),
    )
    # Said once, it leaves the page's width to the other columns.
    all_optimal = "proof" in frame and bool((frame["proof"] == _("Optimal")).all())
    frame = frame.drop(columns="proof") if all_optimal else frame
    proof = _("Every plan here is proven optimal.") if all_optimal else None
    note = " ".join(present([listing.note, proof, cut if len(frame) > _MOST_ROWS else None]))
    return section(listing.title, [data_table(frame.head(_MOST_ROWS), currency)], note)
