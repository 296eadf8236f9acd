"""What the server loads behind its front door: Streamlit, then the pages, then the example's plan."""

import gc
import os
import sys
import threading
import traceback
from concurrent.futures import Future
from importlib import import_module
from typing import TYPE_CHECKING

from core.runtime.resources import ROOT
from core.wording.i18n import Text
from core.wording.problems import InputError

if TYPE_CHECKING:
    from streamlit import App

# Each file that the browser asks for waits its turn at the interpreter several times.
_SHORT_TURN_SECONDS = 0.001
_loading = threading.Lock()


def load(host: str, port: int, streamlit: "Future[App]") -> None:
    with _loading:
        usual_turn = sys.getswitchinterval()
        sys.setswitchinterval(_SHORT_TURN_SECONDS)
        try:
            streamlit.set_result(_streamlit_app(host, port))
            from . import first_page

            first_page.load_code()
        # Were this thread alone to end, the browser's requests would wait for ever.
        except InputError as error:
            print(error, file=sys.stderr, flush=True)
            os._exit(2)
        except Exception:
            traceback.print_exc()
            os._exit(1)
        finally:
            sys.setswitchinterval(usual_turn)
            # Streamlit collects garbage after every run. It need not search the libraries each time.
            gc.freeze()
            gc.enable()
    first_page.draw_the_example()


def wait_until_loaded() -> None:
    """Two threads that import one library by different modules can deadlock."""
    with _loading:
        pass


def _streamlit_app(host: str, port: int) -> "App":
    _import_streamlit_without_plotly()
    from starlette.middleware import Middleware
    from streamlit import App, get_option
    from streamlit.components.v2.component_manager import BidiComponentManager
    from streamlit.runtime.pages_manager import PagesManager
    from streamlit.web.bootstrap import load_config_options
    from streamlit.web.cli import main_run

    from .. import turns
    from .drawn_reports import Reports

    # Otherwise a link to a page would skip app.py, and so not wait.
    PagesManager.uses_pages_directory = False
    # It reads the metadata of every installed package, for a kind of component that no page uses.
    BidiComponentManager.discover_and_register_components = lambda *_given, **_options: None  # type: ignore[method-assign]
    turns.install()
    app = App(ROOT / "app.py", middleware=[Middleware(Reports)])
    # Only Streamlit's own command reads its settings from the environment.
    flags = main_run.make_context("run", ["--server.address", host, "--server.port", str(port)]).params
    load_config_options({name: value for name, value in flags.items() if name not in ("target", "args")})
    if get_option("server.sslCertFile"):
        plain = Text(
            "Acopio serves plain HTTP. Remove server.sslCertFile, and put a proxy with HTTPS in front."
        )
        raise InputError([plain])
    return app


def _import_streamlit_without_plotly() -> None:
    """Wherever it finds Plotly, it builds a theme for it, which our charts do not use."""
    sys.modules["plotly"] = None  # type: ignore[assignment]
    try:
        import_module("streamlit")
    finally:
        del sys.modules["plotly"]
