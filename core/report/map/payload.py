"""A scene as the plain data that data/map/map.js draws."""

from dataclasses import asdict
from functools import lru_cache

from ...runtime.arrays import Floats
from ...wording.i18n import _
from ...wording.units import current_system
from .. import palette
from .basemap import basemap_around
from .labels import FONT_SIZE
from .placement import BOW, FAINT, HAIRLINE, MARGIN, SMALLEST, Arranger, Layout, find_inset, label_text
from .projection import Bounds, Frame
from .scene import Scene
from .symbols import Symbol

# The browser's size is unknown, so it chooses among layouts: close together around the likely opening view.
TYPICAL_SIZE = 640.0, 460.0
ZOOM_STEP = 0.25
ZOOM_OFFSETS = (-1, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 5.5, 7)


def payload(scene: Scene) -> dict[str, object]:
    overview = Frame.fitting(scene.bounds, TYPICAL_SIZE, MARGIN)
    inset = find_inset(scene, overview)
    arranger = Arranger(scene, inset)
    opening = ZOOM_STEP * (overview.zoom // ZOOM_STEP)
    frames = [Frame.at_zoom(scene.bounds, opening + offset, MARGIN) for offset in ZOOM_OFFSETS]
    numbers: dict[Symbol, int] = {}

    def number(symbol: Symbol) -> int:
        return numbers.setdefault(symbol, len(numbers))

    return {
        "bounds": scene.bounds,
        "miles": current_system() == "us",
        "dense": scene.dense,
        "basemap": _basemap(scene.bounds),
        "markers": [
            (marker.at, number(marker.symbol), label_text(marker), marker.tooltip, marker.major, bool(minor))
            for marker, minor in zip(scene.markers, arranger.minor, strict=True)
        ],
        "labelWidths": {row: round(width) for row, width in arranger.widths.items()},
        "legs": [(leg.start, leg.end, leg.width, leg.tooltip, leg.bends, leg.by_sea) for leg in scene.legs],
        "overlays": [asdict(overlay) for overlay in scene.overlays],
        "legend": [
            (group.title, [(number(symbol), text) for symbol, text in group.entries])
            for group in scene.legend
        ],
        "symbols": [[asdict(shape) for shape in symbol] for symbol in numbers],
        "layouts": [_layout(arranger.layout(frame)) for frame in frames],
        "inset": inset and {**asdict(inset.frame), "layout": _layout(arranger.layout(inset.frame))},
        "style": {
            "margin": MARGIN,
            "bow": BOW,
            "fontSize": FONT_SIZE,
            "zoomStep": ZOOM_STEP,
            "hairline": HAIRLINE,
            "faint": FAINT,
            "smallest": SMALLEST,
        },
        "colours": {
            "sea": palette.SEA,
            "land": palette.LAND,
            "coast": palette.COAST,
            "border": palette.BORDER,
            "flow": palette.FLOW,
            "boat": palette.BY_SEA,
            "text": palette.TEXT,
            "muted": palette.MUTED,
        },
        "words": {
            "inset": _("Boxed area, enlarged"),
            "zoomIn": _("Zoom in"),
            "zoomOut": _("Zoom out"),
            "reset": _("Show all places"),
        },
    }


def _layout(layout: Layout) -> dict[str, object]:
    labels = {row: (label.offset, label.leader) for row, label in layout.labels.items()}
    return {
        "zoom": layout.frame.zoom,
        "shrink": layout.shrink,
        "moves": layout.moves,
        "labels": labels,
        "crowded": layout.crowded,
    }


@lru_cache(maxsize=8)
def _basemap(bounds: Bounds) -> dict[str, list[list[int]]]:
    return {name: list(map(_steps, lines)) for name, lines in vars(basemap_around(bounds)).items()}


def _steps(line: Floats) -> list[int]:
    """From one point to the next, in thousandths of a degree."""
    points = (1000 * line).round().astype(int).ravel()
    return [*points[:2].tolist(), *(points[2:] - points[:-2]).tolist()]
