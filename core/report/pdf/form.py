"""Sheets to write on: black ink, large type, ruled tables and blanks."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportlab.lib.colors import Color, black
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, Table

from . import style
from .style import BOLD, FONT, WIDTH, paragraph, wrap

TEXT = ParagraphStyle("form text", style.BODY, fontSize=10, leading=13.5, textColor=black)
SMALL = ParagraphStyle("form note", TEXT, fontSize=8, leading=10.5)
STRONG = ParagraphStyle("form strong", TEXT, fontName=BOLD)
_TITLE = ParagraphStyle("form title", STRONG, fontSize=17, leading=21)

_GREY = Color(0.9, 0.9, 0.9)
_SIZE, _HEADING_SIZE, _LEADING, _PADDING = 9.5, 8, 12, 4
_MOST_LINES = 4
_BLANK_HEIGHT = 36


@dataclass(frozen=True, slots=True)
class Column:
    """The column with no `width` takes what the others leave."""

    heading: str
    width: float = 0.0
    align: str = "LEFT"


@dataclass(frozen=True, slots=True)
class Row:
    """A row of one cell runs across the table, and stays on a page with the row after it."""

    cells: Sequence[str]
    bold: bool = False
    least_height: float = 0.0


def title(text: str) -> Flowable:
    return paragraph(" ".join(wrap(text, BOLD, _TITLE.fontSize, WIDTH, most=2)), _TITLE)


def ruled_table(name: str, columns: Sequence[Column], rows: Sequence[Row]) -> Table:
    """`name` and the headings are repeated on every page, so that a loose sheet says whose it is."""
    spare = WIDTH - sum(column.width for column in columns)
    widths = [column.width or spare for column in columns]
    all_rows = [Row([name], bold=True), Row([column.heading for column in columns], bold=True), *rows]
    everything = (0, 0), (-1, -1)
    commands: list[tuple[object, ...]] = [
        ("VALIGN", *everything, "MIDDLE"),
        ("LEFTPADDING", *everything, _PADDING),
        ("RIGHTPADDING", *everything, _PADDING),
        ("BOX", *everything, 0.5, black),
        ("LINEBELOW", *everything, 0.5, black),
        ("BACKGROUND", (0, 0), (-1, 1), _GREY),
        *(("ALIGN", (at, 0), (at, -1), column.align) for at, column in enumerate(columns)),
    ]
    cells, heights = [], []
    for at, row in enumerate(all_rows):
        font, size = BOLD if row.bold else FONT, _HEADING_SIZE if at == 1 else _SIZE
        across = len(row.cells) == 1
        lines = [
            [
                line
                for part in cell.split("\n")
                for line in wrap(part, font, size, width - 2 * _PADDING, _MOST_LINES * (1 + across))
            ]
            for cell, width in zip(row.cells, [WIDTH] if across else widths, strict=True)
        ]
        cells.append(["\n".join(each) for each in lines] + [""] * (len(widths) - len(lines)))
        heights.append(max(row.least_height, _LEADING * max(map(len, lines)) + 2 * _PADDING))
        commands.append(("FONT", (0, at), (-1, at), font, size, _LEADING))
        if not across:
            commands.append(("LINEAFTER", (0, at), (-1, at), 0.5, black))
            continue
        commands.append(("ALIGN", (0, at), (0, at), "LEFT"))
        if at:
            commands.append(("NOSPLIT", (0, at), (0, at + 1)))
    # The last row is a total, which never stands alone.
    commands.append(("NOSPLIT", (0, len(cells) - 2), (0, len(cells) - 1)))
    return Table(cells, widths, heights, commands, repeatRows=2, spaceBefore=4, spaceAfter=8)


def blanks(*labels: str) -> Table:
    """A row of boxes to fill in by hand."""
    everything = (0, 0), (-1, -1)
    commands = [
        ("FONT", *everything, FONT, SMALL.fontSize, SMALL.leading),
        ("VALIGN", *everything, "TOP"),
        ("GRID", *everything, 0.5, black),
    ]
    return Table([labels], WIDTH / len(labels), _BLANK_HEIGHT, commands, spaceBefore=4, spaceAfter=4)
