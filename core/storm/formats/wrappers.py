"""The plain text inside a gzip file, a document, a saved web page, an RSS feed, a mail or a chat."""

import gzip
import io
import re
import zlib
from html.parser import HTMLParser

from defusedxml import DefusedXmlException, ElementTree

from ...sheets.size_limits import MAX_FILE_MB, MB, check_file_size
from .characters import text_of
from .documents import damaged, document_text
from .messages import mail_parts, without_chat

_GZIP = b"\x1f\x8b"
_FEED = re.compile(r"\s*(<\?[^>]*>\s*|<!--.*?-->\s*)*+(<!DOCTYPE |<)(rss|feed)\b", re.DOTALL)
_PAGE = re.compile(r"<(html|body|pre|br|div|p)\b|&nbsp;", re.IGNORECASE)
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]*m")
_INLINE = {"a", "b", "font", "i", "span", "strong", "u", "wbr"}


def unzipped(name: str, data: bytes) -> bytes:
    """NHC publishes its decks gzipped."""
    if data.startswith(_GZIP):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_FILE_MB * MB + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise damaged(name) from error
    check_file_size(name, len(data))
    return data


def plain_text(name: str, data: bytes) -> str:
    text = document_text(name, data) or text_of(data)
    # Spaces added at the end of a line would hide a mail's soft line breaks.
    lines = "\n".join(line.rstrip(" \t") for line in re.split(r"\r\n?|\n", text))
    return "\n".join(_unwrapped(name, part) for part in mail_parts(lines))


def _unwrapped(name: str, text: str) -> str:
    if _FEED.match(text):
        try:
            text = "\n".join(ElementTree.fromstring(text.strip()).itertext())
        except (ElementTree.ParseError, DefusedXmlException) as error:
            raise damaged(name) from error
    text = _without_tags(text) if _PAGE.search(text) else text
    return without_chat(_COLOUR_CODE.sub("", text).replace("\xa0", " "))


class _Words(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []

    def handle_data(self, data: str) -> None:
        self.pieces.append(data)

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self.handle_endtag(tag)

    def handle_endtag(self, tag: str) -> None:
        # A mail program may put a link or a style in the middle of a figure.
        if tag not in _INLINE:
            self.pieces.append("\n")


def _without_tags(page: str) -> str:
    words = _Words()
    # Older Pythons fail on a malformed “<![”, and no advisory has a use for one.
    words.feed(page.replace("<![", " "))
    words.close()
    return "".join(words.pieces)
