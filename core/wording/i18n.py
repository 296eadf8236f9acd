"""Translation through gettext catalogues. Each browser tab has its own language."""

import gettext
import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from functools import cache
from pathlib import Path

CATALOGUES = Path(__file__).resolve().parents[2] / "data" / "locale"
LANGUAGES = {"en": "English", "es_MX": "Español"}

_language: ContextVar[str] = ContextVar("language", default="en")


def closest_language(tag: str | None) -> str:
    """Ours for a browser's tag: any Spanish is Mexican Spanish, and the rest is English."""
    return "es_MX" if (tag or "").lower().startswith("es") else "en"


def current_language() -> str:
    return _language.get()


def set_language(code: str) -> None:
    """Use `code` (`en` or `es_MX`) in this thread from now on."""
    _language.set(code)


@contextmanager
def language(code: str) -> Iterator[None]:
    token = _language.set(code)
    try:
        yield
    finally:
        _language.reset(token)


@cache
def _translations(code: str) -> gettext.NullTranslations:
    if code == "en":
        return gettext.NullTranslations()
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    # Compiled in memory, so that no binary catalogue can fall behind its source.
    compiled = io.BytesIO()
    with (CATALOGUES / code / "acopio.po").open("rb") as source:
        write_mo(compiled, read_po(source))
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)


def _(template: str, /, **values: object) -> str:
    """Translate `template` now, and fill in its `{placeholders}`."""
    return _translations(current_language()).gettext(template).format(**values)


def ngettext(singular: str, plural: str, n: int, /, **values: object) -> str:
    """Like `_`, choosing the form for the count, which fills `{n}`."""
    return _translations(current_language()).ngettext(singular, plural, n).format(n=n, **values)


def in_current_language(make: Callable[[], bytes]) -> Callable[[], bytes]:
    """For a download, which is made later in a thread that knows neither the tab's language nor its units."""
    context = copy_context()
    return lambda: context.copy().run(make)


class Text:
    """A message translated when it is shown, for results that are cached or cross processes."""

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = values

    @classmethod
    def restored(cls, template: str, values: dict[str, object]) -> "Text":
        """A message that was stored. One that the catalogue no longer has is shown in English."""
        return cls(template, **values)

    def __str__(self) -> str:
        return _(self.template, **self.values)

    def __repr__(self) -> str:
        return f"Text({self.template!r}, **{self.values!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and (self.template, self.values) == (other.template, other.values)

    def __hash__(self) -> int:
        return hash(self.template)
