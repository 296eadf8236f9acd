"""The words that Streamlit writes into its own widgets, which it has only in English."""

import json
from pathlib import Path

from core.wording.i18n import _

from . import say

_SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")


def translate() -> None:
    """English needs the script too, to take back a translation that is still on screen."""
    say.script(f"{_SCRIPT}translateWidgets({json.dumps(_words())});")


def _words() -> dict[str, dict[str, str]]:
    """By where they stand, so that a place named “Search” is left alone. # stands for a number."""
    return {
        "[data-testid=stFileUploaderDropzone]": {
            "Upload": _("Choose a file"),
            "#MB per file": _("Up to {size} MB a file", size="#"),
            "Drag and drop a file here": _("Drop it here"),
            "Drag and drop files here": _("Drop it here"),
        },
        "[data-testid=InputInstructions]": {
            "Press Enter to apply": _("Press {keys} to apply", keys="Enter"),
            "Press Ctrl+Enter to apply": _("Press {keys} to apply", keys="Ctrl+Enter"),
            "Press ⌘+Enter to apply": _("Press {keys} to apply", keys="⌘+Enter"),
            "Press Enter to submit form": _("Press {keys} to apply", keys="Enter"),
            "Press Ctrl+Enter to submit form": _("Press {keys} to apply", keys="Ctrl+Enter"),
            "Press ⌘+Enter to submit form": _("Press {keys} to apply", keys="⌘+Enter"),
        },
        "[role=listbox]": {
            "No results": _("No results"),
            "Select all": _("Select all"),
            "Select # matches": _("Select {count} matches", count="#"),
        },
        "[data-testid=stTooltipContent], .gdg-search-status": {
            "Fullscreen": _("Fullscreen"),
            "Close fullscreen": _("Close fullscreen"),
            "Search": _("Search"),
            "Type to search": _("Type to search"),
            "Show data": _("Show data"),
            "Show/hide columns": _("Show or hide columns"),
            "Add row": _("Add a row"),
            "Delete row(s)": _("Delete the marked rows"),
        },
        "[data-testid=stDataFrameColumnMenu] [role=menuitem]": {
            "Sort ascending": _("Sort ascending"),
            "Sort descending": _("Sort descending"),
            "Statistics": _("Statistics"),
            "Format": _("Format"),
            "Autosize": _("Fit the width"),
            "Pin column": _("Pin column"),
            "Unpin column": _("Unpin column"),
            "Hide column": _("Hide column"),
        },
        "[data-testid=stHeader]": {"# more": _("{count} more", count="#")},
    }
