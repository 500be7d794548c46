import json
import re
from html import unescape

import pytest

from sbviz.lessons.tour import stops
from sbviz.lessons.words import MARKED_WORDS, plain
from sbviz.ui import lesson
from sbviz.ui.components import card as card_module
from tests.app.driver import card, figures, of_preset, open_page, parameter, press, settle, words
from tests.app.test_sidebar import upload_saved
from tests.app.views import EVERY_VIEW


@pytest.mark.parametrize(
    "path", ["", "meet", "pairs", "residues", "mixing", "factorings", "certificates", "runtimes"]
)
def test_every_stage_page_asks_two_or_three_questions(path):
    app = open_page(path)
    app.session_state["Check yourself"] = True
    app.run()
    assert len([w for w in [*app.main.radio, *app.main.text_input] if w.label.startswith("Answer")]) in (2, 3)


@pytest.fixture
def pick(monkeypatch):
    """Sends what a click on the card would."""
    waiting, mount = [], card_module.mount

    def mount_and_pick(data, on_pick):
        picked = mount(data, on_pick)
        return waiting.pop() if waiting else picked

    monkeypatch.setattr(card_module, "mount", mount_and_pick)
    return lambda app, **changes: waiting.append(changes) or settle(app.run())


def shown(html):
    return unescape(re.sub(r"<[^>]+>", "", html))


@pytest.mark.parametrize("stop", stops(), ids=lambda stop: stop.name)
def test_a_stop_opens_from_its_name_alone_and_reveals(stop):
    app = open_page("", stop=stop.name)
    assert plain(stop.say) == shown(card(app)["say"]) and not card(app)["feedback"]
    assert bool(card(app)["ask"]) == stop.has_task and figures(app)
    drawn = json.dumps(figures(app))
    app.query_params.update({**stop.revealed_controls, "reveal": "1", "q": str(max(0, len(stop.checks) - 1))})
    settle(app.run())
    assert plain(stop.reveal) in shown(card(app)["feedback"]) and not card(app)["work"]["isSolved"]
    drawn += json.dumps(figures(app))
    for _, mark in MARKED_WORDS.findall(stop.say + stop.ask + stop.reveal):
        assert f'data-mark=\\"{mark}\\"' in drawn, f"the words point at {mark}, which the picture lacks"
    assert not words(app.main, "sb-notice")


@pytest.mark.parametrize(
    ("path", "link", "title"),
    [
        ("certificates", of_preset("pseudosolutions") | {"stop": "cover", "L": "13"}, "Build a certificate"),
        ("certificates", {"stop": "cover-both"}, "Build a certificate"),
        (
            "solve",
            of_preset("twelve-weights") | {"stop": "whole-run", "method": "representation"},
            "A whole run",
        ),
        ("mixing", of_preset("eighteen") | {"stop": "either-way", "alike": 8}, "Be the opponent"),
        ("mixing", of_preset("collision") | {"stop": "mixing", "sum": "none"}, "What an opponent gives away"),
        ("pairs", of_preset("six-weights") | {"stop": "pairs", "reveal": 1}, "One solution, many pairs"),
        ("pairs", of_preset("all-used") | {"stop": "twos", "twos": 1}, "More needles for [−1:1]"),
        ("residues", of_preset("six-weights") | {"stop": "classes", "p": 5, "r": 0}, "Throw most of it away"),
    ],
)
def test_a_released_link_to_a_stop_that_has_changed_opens_its_idea(path, link, title):
    app = open_page(path, link)
    assert card(app)["title"] == title and figures(app)


def test_a_bare_link_keeps_its_deal():
    assert parameter(open_page("", stop="blind-search", deal=7), "deal") == "7"


@pytest.mark.parametrize("played", ["4", "x", "5,99", "5," * 900 + "5"])
def test_moves_that_cannot_be_played_are_left_out_and_said_so(played):
    app = open_page("residues", view="challenge", played=played)
    assert "cannot be played" in card(app)["feedback"] and figures(app)


def test_the_last_stop_leads_on_to_the_visitors_numbers(pick):
    app = pick(open_page("", stop="progress"), numbers="no numbers here")
    assert words(app.main, "sb-error") and parameter(app, "stop") == "progress"
    pick(app, numbers="4 9 22")
    assert (parameter(app, "x"), parameter(app, "C"), parameter(app, "stop")) == (
        "4,9,22",
        "-2,-1,0,1,2",
        None,
    )


@pytest.mark.parametrize(("path", "view"), EVERY_VIEW)
def test_every_view_asks_two_or_three_questions(path, view):
    app = open_page(path, of_preset("no-zero" if path == "factorings" else "twelve-weights"), view=view)
    app.session_state["Check yourself"] = True
    app.run()
    assert not words(app.main, "sb-notice")
    assert len([w for w in [*app.main.radio, *app.main.text_input] if w.label.startswith("Answer")]) in (2, 3)


def test_the_visitors_numbers_come_back_after_the_lesson(pick):
    app = settle(press(open_page("pairs", x="3,5,8", seed=4).sidebar, "Start the guided lesson"))
    assert parameter(app, "x") != "3,5,8"
    reloaded = open_page("", {name: parameter(app, name) for name in app.query_params})
    app = pick(pick(reloaded, go="pairs"), leave="1")
    assert (parameter(app, "x"), parameter(app, "seed"), parameter(app, "stop")) == ("3,5,8", "4", None)


def test_a_stop_stored_with_other_numbers_keeps_them_and_offers_its_own(pick):
    app = open_page("meet", of_preset("lopsided"), stop="even-stays")
    assert "n = 10" in figures(app)[0]["svg"] and "the stop's own" in words(app.main, "sb-notice")
    settle(press(app.main, "Use the stop"))
    assert "n = 12" in figures(app)[0]["svg"] and not words(app.main, "sb-notice")
    assert parameter(pick(app, leave="1"), "x") == of_preset("lopsided")["x"]


def test_names_and_decimals_come_back_after_the_lesson(pick):
    own = {"x": "2150,6300", "C": "0,1", "scale": "100", "names": '"<b>Tea</b>, green",=Jam & **co**'}
    app = settle(press(open_page("", own).sidebar, "Start the guided lesson"))
    assert parameter(app, "names") is None
    pick(app, leave="1")
    assert {name: parameter(app, name) for name in own} == own


def test_a_lesson_stop_shows_only_the_picture_and_its_sentence(monkeypatch):
    assert open_page("race", family="pm3", n=12).main.button_group
    monkeypatch.setattr(lesson, "current_stop", lambda: stops()[0])
    monkeypatch.setattr(lesson, "complete_link", lambda: None)
    monkeypatch.setattr(lesson, "draw_card", lambda: True)
    app = open_page("race", family="pm3", n=12)
    assert len(figures(app)) == 1 and words(app.main, "sb-reading")
    assert not app.main.button_group and not app.main.expander


def test_a_saved_lesson_stop_of_another_page_keeps_the_files_numbers():
    assert parameter(upload_saved({"page": "glossary", "stop": "classes"}), "stop") == "classes"
