"""Streamlit's server, which prepares the first page while the browser is still loading Streamlit's own."""

import gc
import sys
import threading
from importlib import import_module

from core.runtime.threads import keep_blas_to_one_thread

# Each file that the browser asks for waits its turn at the interpreter several times.
_SHORT_TURN_SECONDS = 0.001
_loading = threading.Lock()


def serve() -> None:
    """Takes the arguments of the `streamlit` command."""
    # Until the code is loaded. Imports make many objects, and next to no garbage.
    gc.disable()
    keep_blas_to_one_thread()
    _import_streamlit_without_plotly()
    from starlette.middleware import Middleware
    from streamlit.components.v2.component_manager import BidiComponentManager
    from streamlit.runtime.pages_manager import PagesManager
    from streamlit.web.cli import main
    from streamlit.web.server.starlette import starlette_app

    from . import turns
    from .drawn_reports import Reports

    # Otherwise a link to a page would skip app.py, and so not wait.
    PagesManager.uses_pages_directory = False
    # It reads the metadata of every installed package, for a kind of component that no page uses.
    BidiComponentManager.discover_and_register_components = lambda *_given, **_options: None  # type: ignore[method-assign]
    its_own = starlette_app.create_streamlit_middleware

    def middleware() -> list[Middleware]:
        # The port is about to open. Begun sooner, the loading would keep the browser waiting, and its core idle.
        threading.Thread(target=_load, daemon=True).start()
        return [*its_own(), Middleware(Reports)]

    starlette_app.create_streamlit_middleware = middleware
    turns.install()
    main(prog_name="streamlit")


def wait_until_loaded() -> None:
    """Two threads that import one library by different modules can deadlock."""
    with _loading:
        pass


def _import_streamlit_without_plotly() -> None:
    """Wherever it finds Plotly, it builds a theme for it, which our charts do not use."""
    sys.modules["plotly"] = None  # type: ignore[assignment]
    try:
        import_module("streamlit")
    finally:
        del sys.modules["plotly"]


def _load() -> None:
    with _loading:
        usual_turn = sys.getswitchinterval()
        sys.setswitchinterval(_SHORT_TURN_SECONDS)
        try:
            from . import first_page

            first_page.load_code()
        finally:
            sys.setswitchinterval(usual_turn)
            # Streamlit collects garbage after every run. It need not search the libraries each time.
            gc.freeze()
            gc.enable()
    first_page.draw_the_example()
