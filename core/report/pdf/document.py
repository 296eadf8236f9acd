"""The frame that every report shares: title, date, sections and numbered pages."""

import io
import threading
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from babel.dates import format_date
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    CondPageBreak,
    Flowable,
    Frame,
    HRFlowable,
    PageTemplate,
    Spacer,
)

from ...case.model import Case
from ...wording.i18n import _, current_language
from .. import palette
from . import style
from .style import FONT, HEIGHT, MARGIN, WIDTH, paragraph, wrap

_FOOTER_SIZE = 7.5
_FOOTER_Y = MARGIN - 22

# reportlab's fonts are shared by the whole process, and each browser tab is a thread.
_RENDERING = threading.Lock()


def render(case: Case, title: str, story: Iterable[Flowable], now: datetime | None = None) -> bytes:
    """A Letter-size PDF of `story`, dated `now` in the case's timezone."""
    name, date = case.settings.label, _local_time(case, now or datetime.now(UTC))
    full_title = " · ".join(filter(None, (title, name)))
    masthead = [
        paragraph(title, style.TITLE),
        *([paragraph(name, style.SUBTITLE)] if name else []),
        paragraph(_("Prepared with Acopio on {date}", date=date), style.NOTE),
        HRFlowable(width="100%", thickness=1.5, color=palette.PRIMARY, spaceAfter=10),
    ]

    def footer(canvas: Canvas, document: BaseDocTemplate) -> None:
        canvas.setStrokeColor(palette.GRID)
        canvas.line(MARGIN, _FOOTER_Y + 12, MARGIN + WIDTH, _FOOTER_Y + 12)
        canvas.setFont(FONT, _FOOTER_SIZE)
        canvas.setFillColor(palette.MUTED)
        (short_title,) = wrap(full_title, FONT, _FOOTER_SIZE, WIDTH / 2, most=1)
        canvas.drawString(MARGIN, _FOOTER_Y, f"{short_title} · {date}")
        canvas.doForm(f"page{document.page}")

    out = io.BytesIO()
    frame = Frame(MARGIN, MARGIN, WIDTH, HEIGHT, leftPadding=0, bottomPadding=0, rightPadding=0, topPadding=0)
    document = BaseDocTemplate(
        out,
        pagesize=(style.PAGE_WIDTH, style.PAGE_HEIGHT),
        pageTemplates=[PageTemplate(frames=[frame], onPageEnd=footer)],
        title=full_title,
        author="Acopio",
        lang=current_language().replace("_", "-"),
        initialFontName=FONT,
    )
    with _RENDERING:
        document.build([*masthead, *story], canvasmaker=_NumberedCanvas)
    return out.getvalue()


def section(title: str, content: Sequence[Flowable], note: str | None = None) -> list[Flowable]:
    """A heading and its note, kept on one page with the start of `content`. Nothing without content."""
    if not content:
        return []
    opening = [paragraph(title, style.HEADING), *([paragraph(note, style.NOTE)] if note else [])]
    # `keepWithNext` would carry a long table over whole, and leave most of a page blank.
    room = sum(map(_height, opening)) + _least_height(content[0])
    return [CondPageBreak(min(room, HEIGHT - 1)), *opening, *content]


def on_one_page(content: Sequence[Flowable]) -> list[Flowable]:
    """Keeps a short ending whole, so that no last page holds just a few lines."""
    height = sum(map(_height, content))
    return [CondPageBreak(height), *content] if height < 2 * HEIGHT / 3 else list(content)


class FirstThatFits(Flowable):  # type: ignore[misc]
    """The first of `settings` that fits in what is left of the page, or else `otherwise`, which runs on."""

    def __init__(self, settings: Sequence[Sequence[Flowable]], otherwise: Sequence[Flowable]) -> None:
        super().__init__()
        self._settings, self._otherwise = settings, otherwise

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        # Never fitting makes reportlab call `split`, with the room that is left.
        return width, height + 1

    def split(self, _width: float, height: float) -> list[Flowable]:
        fitting = (each for each in self._settings if sum(map(_height, each)) <= height)
        # reportlab needs the first part to fit.
        return [Spacer(0, 0), *next(fitting, self._otherwise)]


def _height(flowable: Flowable) -> float:
    return float(flowable.wrap(WIDTH, HEIGHT)[1] + flowable.getSpaceBefore() + flowable.getSpaceAfter())


def _least_height(flowable: Flowable) -> float:
    """The room that `flowable` needs in order to start on a page."""
    whole = _height(flowable)
    for room in range(60, int(min(whole, HEIGHT)), 30):
        if flowable.split(WIDTH, room):
            return float(room + flowable.getSpaceBefore())
    return whole


def _local_time(case: Case, now: datetime) -> str:
    zone = case.settings.timezone
    local = now.astimezone(ZoneInfo(zone) if zone else None)
    return f"{format_date(local, 'long', locale=current_language())}, {local:%H:%M %Z}"


class _NumberedCanvas(Canvas):  # type: ignore[misc]
    """Fills in each page's number last, when the count of pages is known."""

    def save(self) -> None:
        pages = self.getPageNumber() - 1
        for page in range(1, pages + 1):
            self.beginForm(f"page{page}")
            self.setFont(FONT, _FOOTER_SIZE)
            self.setFillColor(palette.MUTED)
            self.drawRightString(
                MARGIN + WIDTH, _FOOTER_Y, _("Page {page} of {pages}", page=page, pages=pages)
            )
            self.endForm()
        super().save()
