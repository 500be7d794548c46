"""Asking and grading the questions of “Check yourself”. The answers stand in the link."""

import hashlib
from collections.abc import Sequence

from sbviz.core.errors import InputError
from sbviz.lessons.questions import Question
from sbviz.ui import prose
from sbviz.ui.components import controls
from sbviz.ui.state import link
from sbviz.ui.surface import surface


def draw(questions: Sequence[Question]) -> None:
    for number, question in enumerate(questions, 1):
        # A new question gets a new parameter, so that an old answer is not graded against it.
        name = f"reply{number}-{hashlib.sha256(question.prompt.encode()).hexdigest()[:6]}"
        label, response = f"Answer to question {number}", link.text(name)
        with surface().box(f"question-{number}"):
            prose.paragraphs(f"**{number}.** {question.prompt}", kind="sb-lede")
            if question.choices:
                controls.switch(name, label, {choice: choice for choice in question.choices}, response)
            else:
                controls.text(name, label, response, width=260, placeholder="A number, then Enter")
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
