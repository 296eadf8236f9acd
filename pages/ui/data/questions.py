"""Putting Acopio's questions about a list to the user."""

from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st

from core.intake.questions import Answers, Question, QuestionError
from core.wording.i18n import _
from core.wording.problems import InputError

from .. import say
from ..fields import figure_input

_Read = TypeVar("_Read")
_MOST_BUTTONS = 4
# An answer outlasts a visit to another page.
_KEPT: dict[str, Any] = {"persist_state": "session"}


def answered(
    read: Callable[[Answers], _Read], key: str, answers: Answers | None = None, refusal: str = ""
) -> _Read | None:
    """What `read` gives once its questions are answered. They stay on the page, to be changed."""
    answers, asked = answers or Answers(), set()
    while True:
        try:
            return read(answers)
        except InputError as error:
            if not isinstance(error, QuestionError) or error.question.key in asked:
                say.problems(error, refusal)
                return None
            asked.add(error.question.key)
            before, answers = answers, ask(error.question, answers, key)
            if answers is before:
                return None


def ask(question: Question, answers: Answers, key: str) -> Answers:
    """`answers` with this question's answer, or the very same while it has none."""
    label, key = say.label(str(question.text)), f"{key}-question-{question.key}"
    options = {answer: str(words) for answer, words in question.options.items()}
    answer: str | float | None
    with st.container(border=True):
        if not options:
            answer = figure_input(str(question.text), key=key, width=420, **_KEPT).value or None
        elif len(options) <= _MOST_BUTTONS:
            answer = st.radio(
                label, list(options), None, lambda each: say.label(options[each]), key=key, **_KEPT
            )
        else:
            hint = _("Choose one")
            answer = st.selectbox(
                label, list(options), None, options.__getitem__, key=key, placeholder=hint, **_KEPT
            )
    return answers if answer is None else answers.given(question, answer)
