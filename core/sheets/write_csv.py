"""CSV that Excel opens correctly and never runs as formulas."""

import csv
import io
import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

# Text that already looks guarded is guarded again, so that `unguard` is an exact inverse.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def guard(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def csv_bytes(frame: "pd.DataFrame") -> bytes:
    """UTF-8 with a BOM and CRLF. Text that could start a formula gets a leading apostrophe."""
    cells = frame.astype(object).where(frame.notna(), "")
    out = io.StringIO()
    csv.writer(out).writerows(
        [guard(cell) if isinstance(cell, str) else cell for cell in row]
        for row in (frame.columns, *cells.to_numpy().tolist())
    )
    return out.getvalue().encode("utf-8-sig")
