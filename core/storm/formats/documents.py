"""The text of a bulletin that was pasted into Word, WordPad or TextEdit and saved there."""

import io
import re
import zipfile
import zlib

from defusedxml import DefusedXmlException, ElementTree

from ...sheets.size_limits import MAX_FILE_MB, MB, check_file_size
from ...wording.i18n import Text
from ...wording.problems import InputError, Problem

_PDF_OR_PICTURE = b"%PDF", b"\x89PNG", b"\xff\xd8\xff"
_WORD_BODY = "word/document.xml"
_WORD_GAPS = {"p": "\n", "br": "\n", "cr": "\n", "tab": " ", "noBreakHyphen": "-"}
# A byte, a Unicode character with its stand-in, a control word, a control symbol, or mere layout of the file.
_RTF_CODE = re.compile(
    r"\\'(?P<byte>[0-9a-fA-F]{2})|\\u(?P<code>-?\d{1,5}) ?(?:\?|\\'[0-9a-fA-F]{2})?"
    r"|\\(?P<word>[a-zA-Z]+)(?:-?\d+)? ?|\\(?P<symbol>.)|[{}\r\n]",
    re.DOTALL,
)
_RTF_TEXT = (
    dict.fromkeys(("par", "line", "cell", "\n", "\r"), "\n")
    | dict.fromkeys(("tab", "~"), " ")
    | dict.fromkeys(("endash", "emdash", "_"), "-")
)


def document_text(name: str, data: bytes) -> str | None:
    """None for any other kind of file, such as a workbook."""
    if data.startswith(_PDF_OR_PICTURE):
        message = Text("A PDF or a picture cannot be read. Copy the advisory's text, and paste it instead.")
        raise InputError([Problem(message, name)])
    if data.startswith(b"{\\rtf"):
        return _RTF_CODE.sub(_rtf_text, data.decode("cp1252", errors="replace"))
    if data.startswith(b"PK") and _WORD_BODY.encode() in data:
        return _word_text(name, data)
    return None


def damaged(name: str) -> InputError:
    return InputError([Problem(Text("The file is cut off or damaged. Download it again."), name)])


def _rtf_text(found: re.Match[str]) -> str:
    if found["byte"]:
        return bytes.fromhex(found["byte"]).decode("cp1252", errors="replace")
    if found["code"]:
        # Half of an emoji is no character.
        return chr(int(found["code"]) % 0x10000).encode(errors="ignore").decode()
    return _RTF_TEXT.get(found["word"] or found["symbol"], "")


def _word_text(name: str, data: bytes) -> str:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, archive.open(_WORD_BODY) as part:
            body = part.read(MAX_FILE_MB * MB + 1)
        check_file_size(name, len(body))
        elements = ElementTree.fromstring(body).iter()
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        KeyError,
        RuntimeError,
        ElementTree.ParseError,
        DefusedXmlException,
    ) as error:
        raise damaged(name) from error
    tagged = ((each.tag.rpartition("}")[2], each.text or "") for each in elements)
    # With no text at all it is still a document, and must not be taken for a workbook.
    return "".join(text if tag == "t" else _WORD_GAPS.get(tag, "") for tag, text in tagged) or "\n"
