"""What the first tab will ask for, made ready before it asks: the code, the example's plan and its map."""

import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache, partial
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import jinja2
import plotly.io
from streamlit import delta_generator

from core.jobs.runner import Task
from core.optimize.solve import solve
from core.wording.problems import AcopioError

from ..entrance import example
from ..session import FIRST_REQUEST
from ..tickets import runner

_MODULES = "pages.plan", "streamlit.emojis"


def load_code() -> None:
    with templates_compiled_on_use():
        import_module("folium.plugins")
    for name in _MODULES:
        import_module(name)
    # Each new figure would load and check Plotly's default template, only for it to be taken off.
    plotly.io.templates.default = None
    _spare_the_search_of_modules()


def draw_the_example() -> None:
    from core.report.map.web import plan_map

    # The tab will meet the same problem, and can show it.
    with suppress(AcopioError):
        case = example()
        plan = runner().claim(Task(solve, (case, FIRST_REQUEST), FIRST_REQUEST.time_limit)).call.result()
        plan_map(case, plan.response).get_root().render()


def _spare_the_search_of_modules() -> None:
    """Streamlit twice asks `inspect` who called it, and `inspect` would resolve the path of every module."""
    delta_generator._use_warning_has_been_displayed = True
    if (component := find_spec("streamlit_folium")) and component.origin:
        inspect.modulesbyfile[component.origin] = component.name


@contextmanager
def templates_compiled_on_use() -> Iterator[None]:
    """Folium compiles the template of every kind of layer as it is imported. Our maps use a few."""
    original = vars(jinja2.Template)["__new__"]
    jinja2.Template.__new__ = lambda *given, **options: _Deferred(partial(original, *given, **options))  # type: ignore[method-assign]
    try:
        yield
    finally:
        jinja2.Template.__new__ = original  # type: ignore[method-assign]


class _Deferred:
    def __init__(self, make: Callable[[], jinja2.Template]) -> None:
        self._template = cache(make)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._template(), name)
