"""Bytes to text. A file that does not say its encoding gets the likeliest, and a warning."""

import codecs
import re

from charset_normalizer import from_bytes

from ...wording.i18n import Text

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WESTERN = {"cp1252": "Windows-1252", "mac_roman": "Mac Roman", "cp850": "DOS 850"}
_SMALL, _CAPITAL = "áéíóúñüãõçèêô", "ÁÉÍÓÚÑ"
_PLAUSIBLE = re.compile(
    rf"(?<=[A-Za-z])[{_SMALL}](?![A-Z])|(?<![a-z])[{_CAPITAL}](?=[A-Za-z])|(?<=[A-Z]{{2}})[{_CAPITAL}]|(?<=[0-9])°"
)
# The no-break space of Windows is the “á” of DOS. In Mazatlán or Cárdenas it would leave one letter alone.
_SPACE = re.compile(r"(?![a-z]\xa0[ns]\b|\b[A-Z]\xa0[a-z]|[A-Z]\xa0[A-Z]).\xa0", re.DOTALL)
_GARBLED = re.compile("Ã[¡©\xad³º±]|\ufffd")
_SAMPLE = 1_000_000


def decode(data: bytes) -> tuple[str, Text | None]:
    """The text, and a warning if its accents may be wrong."""
    encoding = _unicode_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if encoding == "utf-8-sig" and not _mostly_utf8(data[:_SAMPLE]):
            encoding = _legacy_encoding(data[:_SAMPLE])
        return _salvaged(data, encoding), Text(
            "The encoding is uncertain and was read as {encoding}. If accents look wrong, save as CSV UTF-8.",
            encoding=_WESTERN.get(encoding, encoding.removesuffix("-sig").upper()),
        )
    if _GARBLED.search(text):
        return text, Text("Some accents were garbled before this file was saved. Check the names.")
    return text, None


def _salvaged(data: bytes, encoding: str) -> str:
    if encoding != "utf-8-sig":
        return data.decode(encoding, errors="replace")
    # Stray bytes in UTF-8 are nearly always text pasted from a Windows-1252 file.
    strays = {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(0x80, 0x100)}
    return data.decode(encoding, errors="surrogateescape").translate(strays)


def _unicode_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # In UTF-16, every other byte of Latin text is zero.
    start = data[:400]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2:
            return encoding
    return "utf-8-sig"


def _mostly_utf8(data: bytes) -> bool:
    """A stray byte must not spoil every other accent."""
    text = data.decode(errors="replace")
    spoilt = text.count("\ufffd")
    return data.startswith(codecs.BOM_UTF8) or sum(not letter.isascii() for letter in text) > 2 * spoilt


def _legacy_encoding(data: bytes) -> str:
    # A table has too little prose for a general detector to tell the Western encodings apart.
    texts = {name: data.decode(name, errors="replace") for name in _WESTERN}
    accents = {name: len(_PLAUSIBLE.findall(text)) for name, text in texts.items()}
    if any(accents.values()) or any(text.replace("\xa0", "").isascii() for text in texts.values()):
        # A tie goes to the first, which is by far the commonest.
        return max(texts, key=lambda name: accents[name] + len(_SPACE.findall(texts[name])))
    matches = from_bytes(data)
    best = matches.best()
    if best is None or any("cp1252" in match.could_be_from_charset for match in matches):
        return "cp1252"
    return best.encoding
