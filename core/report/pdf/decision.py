"""The first page: what a director reads and signs."""

from collections.abc import Sequence

from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Flowable, Table

from ...case.model import Case
from ...optimize.results import Response
from ...wording.i18n import _
from .. import palette
from ..briefing import Figure
from ..column_headings import MONEY_COLUMNS
from ..tables import centers_table
from . import style
from .document import FirstThatFits, on_one_page, section
from .style import BOLD, FONT, WIDTH, paragraph, wrap
from .table import data_table

_CARD_PADDING = 8
_LEAST_CARD = 90
_VALUE_SIZE, _SMALL_SIZE = 14, 7.5
_POINT_SCALES = 1, 0.92, 0.84


def figure_cards(figures: Sequence[Figure]) -> Flowable:
    # A card with more to say is wider, so that all are about as tall.
    weights = [_LEAST_CARD + len(figure.detail) + len(figure.aside) for figure in figures]
    widths = [WIDTH * weight / sum(weights) for weight in weights]
    cards = [(figure, width - 2 * _CARD_PADDING) for figure, width in zip(figures, widths, strict=True)]
    value_size = min(_VALUE_SIZE, *(room / stringWidth(figure.value, BOLD, 1) for figure, room in cards))

    def small(text: str, room: float) -> str:
        return "\n".join(wrap(text, FONT, _SMALL_SIZE, room, most=12))

    return Table(
        [
            [small(figure.label, room) for figure, room in cards],
            [figure.value for figure in figures],
            [
                "\n".join(small(line, room) for line in (figure.detail, figure.aside) if line)
                for figure, room in cards
            ],
        ],
        colWidths=widths,
        style=[
            ("FONT", (0, 0), (-1, -1), FONT, _SMALL_SIZE, 10),
            ("TEXTCOLOR", (0, 0), (-1, -1), palette.TEXT),
            ("FONT", (0, 1), (-1, 1), BOLD, value_size, 16),
            ("TEXTCOLOR", (0, 1), (-1, 1), palette.PRIMARY),
            ("BACKGROUND", (0, 0), (-1, -1), style.TINT),
            ("LINEAFTER", (0, 0), (-2, -1), 4, palette.WHITE),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("LEFTPADDING", (0, 0), (-1, -1), _CARD_PADDING),
            ("TOPPADDING", (0, 0), (-1, 0), 7),
            ("TOPPADDING", (0, 1), (-1, -1), 0),
            ("BOTTOMPADDING", (0, -1), (-1, -1), 7),
        ],
        splitByRow=False,
        spaceBefore=4,
    )


def bullets(sentences: Sequence[str], look: ParagraphStyle = style.BULLET, mark: str = "•") -> list[Flowable]:
    return [paragraph(sentence, look, mark) for sentence in sentences]


def open_centers(case: Case, response: Response) -> list[Flowable]:
    if not response.stock:
        return []
    centers = centers_table(case, response)
    figures = [
        "stock",
        "capacity",
        *(name for name in centers.columns if name in MONEY_COLUMNS or name == "tonne_km"),
    ]
    table = centers.loc[centers["open"], ["center_name", *figures]]
    return section(_("Centers to open"), [data_table(table, case.settings.currency, totals=figures)])


def before_you_sign(warnings: Sequence[str], facts: Sequence[str]) -> list[Flowable]:
    """In smaller type if that keeps the signature on this page. It never stands apart from what is signed."""

    def set_at(scale: float) -> list[Flowable]:
        return [
            *bullets(warnings, style.smaller(style.WARNING, scale), "▲"),
            *bullets(facts, style.smaller(style.BULLET, scale)),
            _signature_block(),
        ]

    full = set_at(1)
    running_on = [*full[:-3], *on_one_page(full[-3:])]
    return section(_("Before you sign"), [FirstThatFits(list(map(set_at, _POINT_SCALES)), running_on)])


def _signature_block() -> Flowable:
    gap, fields = 18, (_("Approved by (name and position)"), _("Signature"), _("Date"))
    lines = WIDTH - 2 * gap
    return Table(
        [[""] * 5, [fields[0], "", fields[1], "", fields[2]]],
        colWidths=[0.45 * lines, gap, 0.35 * lines, gap, 0.2 * lines],
        rowHeights=[36, 14],
        style=[
            ("FONT", (0, 0), (-1, -1), FONT, _SMALL_SIZE),
            ("TEXTCOLOR", (0, 0), (-1, -1), palette.MUTED),
            ("LEFTPADDING", (0, 0), (-1, -1), 0),
            *(("LINEABOVE", (column, 1), (column, 1), 0.7, palette.TEXT) for column in (0, 2, 4)),
        ],
        splitByRow=False,
    )
