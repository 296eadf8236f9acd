"""Heat maps, for the screen and for print. Every cell holds its figure, so colour is never the only cue."""

import textwrap

import plotly.graph_objects as go
from reportlab.lib.colors import HexColor, linearlyInterpolatedColor
from reportlab.platypus import Table

from .. import palette
from ..charts import plain, styled
from ..pdf.style import BOLD, FONT, WIDTH, wrap
from .report import Heat

# Dark text stays readable on both ends.
_BEST, _WORST = "#F4F9FA", "#EE9B3A"
_SIZE, _NAME_WIDTH, _MOST_PRINTED_COLUMNS = 7, 140, 7


def heat_figure(heat: Heat) -> go.Figure:
    # Cells stand at numbers, not names, so that two rows with one name stay two.
    figure = go.Figure(
        go.Heatmap(
            z=heat.shades,
            text=[[plain(label) for label in row] for row in heat.labels],
            texttemplate="%{text}",
            textfont={"color": palette.TEXT, "size": 13},
            hovertext=[[f"{plain(row)}<br>{plain(column)}" for column in heat.columns] for row in heat.rows],
            hoverinfo="text",
            colorscale=[[0, _BEST], [1, _WORST]],
            zmin=0,
            zmax=1,
            showscale=False,
            xgap=2,
            ygap=2,
        )
    )
    bare = {"showgrid": False, "zeroline": False, "ticklabelstandoff": 4, "fixedrange": True}
    styled(figure)
    width = max(9, 90 // len(heat.columns))
    figure.update_xaxes(side="top", tickangle=0, **_ticks(heat.columns, width, 3), **bare)
    figure.update_yaxes(autorange="reversed", **_ticks(heat.rows, 42, 1), **bare)
    return figure.update_layout(height=70 + 30 * len(heat.rows))


def _ticks(names: list[str], width: int, lines: int) -> dict[str, object]:
    wrapped = (textwrap.wrap(name, width, max_lines=lines, placeholder="…") for name in names)
    return {
        "tickvals": list(range(len(names))),
        "ticktext": ["<br>".join(map(plain, name)) for name in wrapped],
    }


def heat_tables(heat: Heat) -> list[Table]:
    """One table, or several where the columns would not fit across the page."""
    starts = range(0, len(heat.columns), _MOST_PRINTED_COLUMNS)
    return [_table(heat, slice(start, start + _MOST_PRINTED_COLUMNS)) for start in starts]


def _table(heat: Heat, part: slice) -> Table:
    columns = heat.columns[part]
    width = (WIDTH - _NAME_WIDTH) / min(len(heat.columns), _MOST_PRINTED_COLUMNS)
    cells = [["", *("\n".join(wrap(name, BOLD, _SIZE, width - 2, most=4)) for name in columns)]]
    for name, labels in zip(heat.rows, heat.labels, strict=True):
        cells.append(["\n".join(wrap(name, FONT, _SIZE, _NAME_WIDTH - 6, most=2)), *labels[part]])
    ends = HexColor(_BEST), HexColor(_WORST)
    fills = [
        ("BACKGROUND", (x, y), (x, y), linearlyInterpolatedColor(*ends, 0, 1, shade))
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
