"""A student who does not think earns no tick. tests/browser/test_teaching.py has one who earns them all."""

import re
from html import unescape
from urllib.parse import parse_qsl

import pytest

from sbviz.lessons.tour import main_path
from tests.app.driver import card, figures, open_page, parts

ROUNDS = 3


def changed(link, changes):
    return {name: value for name, value in (link | dict(parse_qsl(changes, True))).items() if value}


def mindless_moves(app):
    """Every dial to both ends, the first mark, the first choice, and 1 in any field."""
    buttons = {button["kind"]: button["changes"] for button in reversed(card(app)["buttons"])}
    yield from (dial["notches"][end]["changes"] for dial in parts(app, "dial") for end in (0, -1))
    marks = re.findall(r'data-set="([^"]*)"', figures(app)[0].get("svg", ""))
    yield from map(unescape, marks[:1])
    yield from (buttons[kind] for kind in ("choice", "onward") if kind in buttons)
    yield from ["answer=1"] * (card(app)["typed"] is not None)


def gets_solved(stop):
    link, seen = stop.parameters, set()
    app = open_page(stop.page, link)
    for _ in range(ROUNDS * (4 if stop.deals else 1)):
        for move in list(mindless_moves(app)):
            link = changed(link, move)
            if (key := frozenset(link.items())) not in seen:
                seen.add(key)
                app = open_page(stop.page, link)
                if card(app)["work"]["isSolved"]:
                    return True
    assert seen, f"nothing could be done at {stop.name}"
    return False


@pytest.mark.slow
def test_mindless_play_earns_no_tick():
    assert [stop.name for stop in main_path() if stop.has_task and gets_solved(stop)] == []
