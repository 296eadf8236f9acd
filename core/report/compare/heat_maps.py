"""Heat maps, for the screen and for print. Every cell holds its figure, so colour is never the only cue."""

from html import escape
from itertools import count

from reportlab.lib.colors import Color, HexColor, linearlyInterpolatedColor
from reportlab.platypus import Table

from .. import palette
from ..pdf.style import BOLD, FONT, WIDTH, wrap
from .report import Heat

# Dark text stays readable on both ends.
_BEST, _WORST = "#F4F9FA", "#EE9B3A"
_SIZE, _NAME_WIDTH, _MOST_PRINTED_COLUMNS = 7, 140, 7


def heat_html(heat: Heat) -> str:
    """A table, which unlike a chart can reflow. On a phone, a column goes by its number."""
    heads = "".join(
        f'<th scope="col" data-column="{at}">{escape(name)}</th>' for at, name in enumerate(heat.columns, 1)
    )
    rows = "".join(
        f'<tr><th scope="row">{escape(name)}</th>{"".join(map(_cell, count(1), labels, shades))}</tr>'
        for name, labels, shades in zip(heat.rows, heat.labels, heat.shades, strict=True)
    )
    table = f"<table><thead><tr><td></td>{heads}</tr></thead><tbody>{rows}</tbody></table>"
    return f'<div class="acopio-heat">{table}</div>'


def _cell(column: int, label: str, shade: float | None) -> str:
    fill = "" if shade is None else f' style="background: #{_colour(shade).hexval()[2:]}"'
    return f'<td data-column="{column}"{fill}>{escape(label)}</td>'


def _colour(shade: float) -> Color:
    return linearlyInterpolatedColor(HexColor(_BEST), HexColor(_WORST), 0, 1, min(shade, 1.0))


def heat_tables(heat: Heat) -> list[Table]:
    """One table, or several where the columns would not fit across the page."""
    starts = range(0, len(heat.columns), _MOST_PRINTED_COLUMNS)
    return [_table(heat, slice(start, start + _MOST_PRINTED_COLUMNS)) for start in starts]


def _table(heat: Heat, part: slice) -> Table:
    columns = heat.columns[part]
    width = (WIDTH - _NAME_WIDTH) / min(len(heat.columns), _MOST_PRINTED_COLUMNS)
    cells = [["", *("\n".join(wrap(name, BOLD, _SIZE, width - 2, most=4)) for name in columns)]]
    for name, labels in zip(heat.rows, heat.labels, strict=True):
        cells.append(["\n".join(wrap(name, FONT, _SIZE, _NAME_WIDTH - 6, most=3)), *labels[part]])
    fills = [
        ("BACKGROUND", (x, y), (x, y), _colour(shade))
        for y, row in enumerate(heat.shades, 1)
        for x, shade in enumerate(row[part], 1)
        if shade is not None
    ]
    everything = (0, 0), (-1, -1)
    style = [
        ("FONT", *everything, FONT, _SIZE, 9),
        ("FONT", (0, 0), (-1, 0), BOLD, _SIZE, 9),
        ("TEXTCOLOR", *everything, HexColor(palette.TEXT)),
        ("VALIGN", *everything, "MIDDLE"),
        ("ALIGN", (1, 0), (-1, -1), "CENTER"),
        ("LEFTPADDING", (0, 0), (0, -1), 0),
        ("GRID", (1, 1), (-1, -1), 1, palette.WHITE),
    ]
    widths = [_NAME_WIDTH] + [width] * len(columns)
    return Table(cells, widths, style=[*fills, *style], repeatRows=1, hAlign="LEFT", spaceAfter=6)
