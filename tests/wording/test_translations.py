import ast
from string import Formatter

import pytest

from core.case.files.opening import read_sheets
from core.case.schema import OBSERVED, STOCK, TABLES
from core.runtime.resources import ROOT
from core.sheets.match_columns import match_columns
from core.wording.i18n import LANGUAGES, Text, closest_language, language, ngettext
from scripts.update_catalogue import catalogue, source_messages

# Streamlit calls whose first argument is shown to the user.
SHOWN = {
    "button",
    "caption",
    "header",
    "subheader",
    "title",
    "write",
    "toggle",
    "selectbox",
    "radio",
    "popover",
}


def forms(strings):
    return [strings] if isinstance(strings, str) else list(strings)


def placeholders(template):
    return {name for text, name, spec, conversion in Formatter().parse(template) if name is not None}


@pytest.fixture(scope="module")
def calls():
    """Each call with arguments in the source, as (where, the function's name, the call)."""
    return [
        (
            f"{path.relative_to(ROOT)}:{node.lineno}",
            getattr(node.func, "id", None) or getattr(node.func, "attr", None),
            node,
        )
        for path in (*ROOT.glob("core/**/*.py"), *ROOT.glob("pages/**/*.py"))
        if path.name != "i18n.py"
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and node.args
    ]


def test_every_message_is_translated_and_none_is_left_over():
    translated = {m.id for m in catalogue() if m.id and not m.fuzzy and all(forms(m.string))}
    assert translated == {message.id for message in source_messages() if message.id}


def test_translations_keep_their_placeholders():
    for message in catalogue():
        if message.id:
            for english, spanish in zip(forms(message.id), forms(message.string), strict=True):
                assert placeholders(spanish) - {"n"} == placeholders(english) - {"n"}, english


def test_every_message_is_a_literal_with_a_value_for_each_placeholder(calls):
    for where, name, call in calls:
        if name in ("_", "Text", "ngettext"):
            assert isinstance(call.args[0], ast.Constant), where
            given = {keyword.arg for keyword in call.keywords} | ({"n"} if name == "ngettext" else set())
            assert None in given or placeholders(call.args[0].value) <= given, where


def test_no_page_shows_an_untranslated_literal(calls):
    literal = (ast.Constant, ast.JoinedStr)
    assert [
        where
        for where, name, call in calls
        if where.startswith("pages") and name in SHOWN and isinstance(call.args[0], literal)
    ] == []


def test_a_stored_message_follows_the_reader():
    message = Text("No place hit")
    with language("es_MX"):
        assert str(message) == "Ninguna localidad afectada"
        assert (
            ngettext("{places} hit", "{places} hit at once", 2, places="A y B")
            == "Impacto simultáneo en A y B"
        )
    assert str(message) == "No place hit"


@pytest.mark.parametrize(("tag", "code"), [("es-419", "es_MX"), ("ES", "es_MX"), ("fr", "en"), (None, "en")])
def test_browser_languages(tag, code):
    assert closest_language(tag) == code


@pytest.mark.parametrize("word", ["desenlace", "arrepentimiento"])
def test_the_spanish_avoids_words_that_no_planner_says(word):
    assert [m.id for m in catalogue() if m.id and word in " ".join(forms(m.string)).lower()] == []


@pytest.mark.parametrize("code", LANGUAGES)
def test_a_column_is_known_by_the_name_that_messages_ask_for(code):
    for table in (STOCK, OBSERVED, *TABLES.values()):
        required = [column for column in table.columns if column.required]
        with language(code):
            headers = ",".join(str(column.label) for column in required)
        (sheet,) = read_sheets("list.csv", f"{headers}\n{','.join('1' * len(required))}\n".encode())
        assert match_columns(sheet, table).columns == {each.name: at for at, each in enumerate(required)}
