"""A challenge on a page. In the lesson, the stop's card does the asking."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from sbviz.core.draws import Draws
from sbviz.lessons.card import task_data
from sbviz.lessons.challenges.challenge import Challenge
from sbviz.lessons.markup import inline
from sbviz.lessons.tour import chapters, stop_named
from sbviz.lessons.turns import challenge_turn
from sbviz.ui import lesson, page, prose
from sbviz.ui.components import card, picture
from sbviz.ui.state import link


def show(stop_name: str, why: Sequence[str], seed: int) -> None:
    """The whole view, with its chapter's questions folded away below."""
    stop = stop_named(stop_name)
    challenge: Challenge[Any] | None = stop.challenge
    assert challenge is not None
    now = challenge_turn(challenge, st.query_params, stop.reveal)
    if not lesson.is_on():
        card.mount(task_data(now) | {"say": inline(stop.say)}, link.change)
    picture.show("challenge", challenge.figure, now.game)
    if not (lesson.is_on() or link.is_presenting()):
        prose.aside("A challenge deals its own numbers. Yours wait in the other pictures.")
    page.folded(why, lambda: [ask(Draws(seed, ask.__name__)) for ask in chapters()[stop.chapter][-1].checks])
