"""A challenge on a page. In the lesson, the stop's card does the asking."""

from collections.abc import Sequence
from typing import Any

from sbviz.core.draws import Draws
from sbviz.lessons.card import task_data
from sbviz.lessons.challenges.challenge import Challenge
from sbviz.lessons.markup import inline
from sbviz.lessons.tour import chapters, stop_named
from sbviz.lessons.turns import challenge_turn
from sbviz.ui import lesson, page, prose
from sbviz.ui.components import picture
from sbviz.ui.state import link
from sbviz.ui.surface import surface


def show(stop_name: str, why: Sequence[str], seed: int) -> None:
    """Draw the whole view, with its chapter's questions folded away below."""
    stop = stop_named(stop_name)
    challenge: Challenge[Any] | None = stop.challenge
    assert challenge is not None
    now = challenge_turn(challenge, link.parameters(), stop.reveal)
    if not lesson.is_on():
        surface().component("card", "challenge", task_data(now) | {"say": inline(stop.say)})
    picture.show("challenge", challenge.figure, now.game)
    if not (lesson.is_on() or link.is_presenting()):
        prose.aside("A challenge deals its own numbers. Yours wait in the other pictures.")
    page.folded(why, lambda: [ask(Draws(seed, ask.__name__)) for ask in chapters()[stop.chapter][-1].checks])
