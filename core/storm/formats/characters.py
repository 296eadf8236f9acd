"""Bytes to text. A bulletin is ASCII, but for the spaces and punctuation that a browser or Word puts in."""

from ...sheets.formats.encoding import decode

_TYPOGRAPHY = "\xa0\u2026\u2013\u2014"
_WESTERN = "cp1252", "mac_roman", "cp850"


def text_of(data: bytes) -> str:
    """A table's encoding is told by its accents, and a bulletin has none."""
    text, doubt = decode(data)
    # Zeros mean UTF-16, which is not in doubt.
    if doubt and b"\0" not in data[:400]:
        text = max([text, *(data.decode(each, errors="replace") for each in _WESTERN)], key=_typography)
    for mark in _TYPOGRAPHY:
        # UTF-8 that some program took for Windows-1252 and saved again.
        text = text.replace(mark.encode().decode("cp1252"), mark)
    return text


def _typography(text: str) -> int:
    return sum(map(text.count, _TYPOGRAPHY))
