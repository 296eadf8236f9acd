"""Streamlit's server, which loads the first page's code while the browser is still loading Streamlit's."""

import gc
import threading
from importlib import import_module

from streamlit.runtime.pages_manager import PagesManager

from . import turns

# Not the page itself: streamlit-folium registers its component only if a tab's run imports it.
_FIRST_PAGE = "pages.ui.shell", "core.report.exports", "core.report.briefing", "folium.plugins"
_loading = threading.Lock()


def serve() -> None:
    """Takes the arguments of the `streamlit` command."""
    from streamlit.web.cli import main

    # Otherwise a link to a page would skip app.py, and so not wait.
    PagesManager.uses_pages_directory = False
    turns.install()
    threading.Thread(target=_load, daemon=True).start()
    main(prog_name="streamlit")


def wait_until_loaded() -> None:
    """Two threads that import one library by different modules can deadlock."""
    with _loading:
        pass


def _load() -> None:
    with _loading:
        gc.disable()
        try:
            for name in _FIRST_PAGE:
                import_module(name)
        finally:
            # Streamlit collects garbage after every run. It need not search the libraries each time.
            gc.freeze()
            gc.enable()
