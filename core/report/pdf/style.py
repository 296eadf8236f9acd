"""The page, the fonts, and the only ways in which text gets onto it."""

from html import escape

from reportlab.lib.pagesizes import LETTER
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.utils import simpleSplit
from reportlab.pdfbase.pdfmetrics import registerFont, stringWidth
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

from ...runtime.resources import DATA
from .. import palette

PAGE_WIDTH, PAGE_HEIGHT = LETTER
MARGIN = 48
WIDTH = PAGE_WIDTH - 2 * MARGIN
HEIGHT = PAGE_HEIGHT - 2 * MARGIN

FONT, BOLD = "DejaVuSans", "DejaVuSans-Bold"
for _name in (FONT, BOLD):
    registerFont(TTFont(_name, DATA / "fonts" / f"{_name}.ttf"))

TINT = "#EEF5F7"

BODY = ParagraphStyle("body", fontName=FONT, fontSize=9, leading=12.5, textColor=palette.TEXT, spaceAfter=4)
NOTE = ParagraphStyle("note", BODY, fontSize=8, leading=11, textColor=palette.MUTED, spaceAfter=6)
BULLET = ParagraphStyle("bullet", BODY, leftIndent=13, bulletFontName=BOLD, bulletColor=palette.PRIMARY)
WARNING = ParagraphStyle("warning", BULLET, bulletColor=palette.ALERT)
LEAD = ParagraphStyle("lead", BODY, fontName=BOLD, fontSize=11.5, leading=16, spaceAfter=5)
TITLE = ParagraphStyle("title", LEAD, fontSize=21, leading=25, textColor=palette.PRIMARY, spaceAfter=3)
SUBTITLE = ParagraphStyle("subtitle", BODY, fontSize=11, leading=15, spaceAfter=2)
HEADING = ParagraphStyle("heading", LEAD, textColor=palette.PRIMARY, spaceBefore=13, spaceAfter=3)


def smaller(style: ParagraphStyle, scale: float) -> ParagraphStyle:
    sizes = {name: scale * getattr(style, name) for name in ("fontSize", "leading", "spaceAfter")}
    return ParagraphStyle(style.name, style, **sizes)


def paragraph(text: str, style: ParagraphStyle = BODY, bullet: str | None = None) -> Paragraph:
    """Plain text: reportlab would otherwise read it as markup."""
    return Paragraph(escape(text), style, bulletText=bullet)


def wrap(text: str, font: str, size: float, width: float, most: int = 8) -> list[str]:
    """`text` as at most `most` lines that fit `width`. Far quicker than a paragraph in every cell."""
    text = " ".join(text.split())
    if stringWidth(text, font, size) <= width:
        return [text]
    lines: list[str] = []
    for line in simpleSplit(text, font, size, width):
        while line and len(lines) <= most:
            end = _letters_that_fit(line, font, size, width)
            lines.append(line[:end])
            line = line[end:]
    if len(lines) > most:
        last = lines[most - 1]
        lines[most - 1 :] = [last[: _letters_that_fit(last, font, size, width - size)] + "…"]
    return lines


def _letters_that_fit(line: str, font: str, size: float, width: float) -> int:
    used = 0.0
    for count, letter in enumerate(line):
        used += stringWidth(letter, font, size)
        if used > width + 1e-6:
            return max(count, 1)
    return len(line)
