"""A challenge as the view of a stage page, outside the lesson."""

from collections.abc import Sequence
from typing import Any

from sbviz.core.draws import Draws
from sbviz.lessons.card import sentences, task_data
from sbviz.lessons.challenges.challenge import Challenge
from sbviz.lessons.tour import stop_named, stops
from sbviz.lessons.turns import challenge_turn
from sbviz.ui import page, prose
from sbviz.ui.components import picture
from sbviz.ui.state import link
from sbviz.ui.surface import surface


def show(stop_name: str, why: Sequence[str], seed: int) -> None:
    """Draw the whole view, with its chapter's questions folded away below."""
    stop = stop_named(stop_name)
    challenge: Challenge[Any] | None = stop.challenge
    assert challenge is not None
    now = challenge_turn(challenge, link.parameters(), stop.reveal)
    surface().component("card", "challenge", task_data(now) | {"say": f"<p>{sentences(stop.say)}</p>"})
    picture.show("challenge", challenge.figure, now.game)
    if not link.is_presenting():
        prose.aside("A challenge deals its own numbers. Yours wait in the other pictures.")
    checks = next(each.checks for each in stops() if each.chapter == stop.chapter and each.checks)
    page.folded(why, lambda: [ask(Draws(seed, ask.__name__)) for ask in checks])
