"""The words of a mail or a chat export, without what the messenger put among them."""

import email
import quopri
import re
from email.policy import default

from .characters import text_of

_HEADERS = re.compile(r"(?:From .*\n)?(?:[\w-]+:.*\n(?:[ \t].*\n)*)+")
_MIME = re.compile(r"^Content-(Type|Transfer-Encoding):", re.IGNORECASE | re.MULTILINE)
_QUOTED_PRINTABLE = re.compile(r"=20$|^.{69,74}[^=\n]=$", re.MULTILINE)
_DAY = r"\d{1,4}[/.-]\d\d?[/.-]\d{1,4}"
_HOUR = r"\d\d?[:.]\d\d(?:[:.]\d\d)?(?:\s?[AaPp]\.?\s?[Mm]\.?)?"
_SENT = rf"(?:{_DAY},? {_HOUR}|{_HOUR},? {_DAY})"
# WhatsApp on an iPhone or the web, WhatsApp on Android, and Telegram.
_SENDER = re.compile(
    rf"^\u200e?(?:(?:\[{_SENT}\]|{_SENT} -) [^:\n]{{1,60}}:|[^\n]{{1,60}}, \[{_SENT}\])", re.MULTILINE
)
_BULLETIN = re.compile(r"\d\s*(?:KT|NM|UTC|Z|[NS][EW]?)\b|NUMBER|WARNING|REMARKS|VALID|\(\s?[\dX]+\)|\$\$")


def mail_parts(text: str) -> list[str]:
    """Each text in a mail or a web archive, attachments too. Anything else is its own only part."""
    headers = _HEADERS.match(text.lstrip())
    if not (headers and _MIME.search(headers[0])):
        # A mail's body may be copied from its source, without the headers.
        return [text_of(quopri.decodestring(text.encode())) if _QUOTED_PRINTABLE.search(text) else text]
    parts = email.message_from_bytes(text.lstrip().encode(), policy=default).walk()
    bodies = (
        part.get_payload(decode=True)
        for part in parts
        if part.get_content_maintype() == "text" or (part.get_filename() or "").lower().endswith(".txt")
    )
    return [text_of(body) for body in bodies if isinstance(body, bytes)]


def without_chat(text: str) -> str:
    """A long bulletin is split over several messages, and people talk between them."""
    before, *messages = _SENDER.split(text)
    return "\n".join([before, *filter(_BULLETIN.search, messages)])
