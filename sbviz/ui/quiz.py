"""Asking and grading the questions of “Check yourself”."""

import hashlib
from collections.abc import Sequence

import streamlit as st

from sbviz.core.errors import InputError
from sbviz.lessons.questions import Question
from sbviz.ui import prose


def draw(questions: Sequence[Question]) -> None:
    for number, question in enumerate(questions, 1):
        # A new question gets a new widget, so that an old answer is not graded against it.
        key = f"question-{number}-{hashlib.sha256(question.prompt.encode()).hexdigest()[:8]}"
        with st.container(key=f"question-{number}"):
            prose.paragraphs(f"**{number}.** {question.prompt}", kind="sb-lede")
            name = f"Answer to question {number}"
            if question.choices:
                response = st.radio(
                    name,
                    question.choices,
                    None,
                    prose.label,
                    key,
                    horizontal=True,
                    label_visibility="collapsed",
                )
            else:
                response = st.text_input(
                    name,
                    key=key,
                    placeholder="A whole number, then Enter",
                    width=260,
                    label_visibility="collapsed",
                )
            if response:
                _grade(question, response)
    prose.aside("Re-roll the seed in the sidebar for new questions.")


def _grade(question: Question, response: str) -> None:
    try:
        is_right = question.is_right(response)
    except InputError as error:
        prose.error(str(error))
        return
    prose.feedback(f"**{'✓ Right.' if is_right else '✗ Not quite.'}** {question.explanation}")
