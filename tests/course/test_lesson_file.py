"""The file's states against the app itself. tests/browser/test_lesson_file.py plays the file."""

import random
from itertools import accumulate
from urllib.parse import parse_qsl

import pytest

from sbviz.cli import main
from sbviz.course.lesson_file import command, document
from sbviz.course.lesson_file.states import changed, link_states, listable_deals, step_states
from sbviz.lessons.card import card_data, task_data
from sbviz.lessons.tour import stop_named, stops
from sbviz.lessons.turns import Turn, turn, with_consequences
from sbviz.ui.recorder import pictures_and_words


def frame(data, number):
    def looked_up(steps, table):
        return [data[table][at] for at in accumulate(map(int, steps.split()))]

    runs = looked_up(data["frames"][number], "runs")
    return "<".join(tag for run in runs for tag in looked_up(run, "tags"))


@pytest.mark.parametrize("name", ["balancing", "opposite", "hardest-profile"])
def test_a_walk_through_the_states_ends_on_the_apps_picture_and_card(name):
    stop, draws = stop_named(name), random.Random(0)
    data = link_states(stop, stop.parameters, 100)
    at, link = 0, stop.parameters
    for _ in range(4):
        pick, (step, card) = draws.choice(sorted(data["states"][at]["picks"].items()))
        at, is_solved = at + step, turn(stop, link).is_solved
        link = {key: value for key, value in link.items() if key != "answer" or is_solved}
        link = changed(link, with_consequences(stop, link, dict(parse_qsl(pick, keep_blank_values=True))))
        assert task_data(turn(stop, link)).items() <= data["cards"][card].items()
    assert pictures(data, at) == ([] if stop.exercise else apps_pictures(stop, link))


@pytest.mark.parametrize("name", ["classes", "third", "boxes"])
def test_each_step_has_the_apps_card_and_picture(name):
    stop = stop_named(name)
    data = step_states(stop, 0)
    for part, (card, start) in enumerate(zip(data["cards"], data["starts"], strict=True), 1):
        assert card == card_data(stop, Turn(), part)
        if not card["playsInPicture"]:
            assert pictures(data, start) == apps_pictures(stop, stop.link(part)) != []


def pictures(data, state):
    parts = [data["parts"][number] for number in data["states"][state].get("medium", ())]
    return [frame(data, part["svg"]) for kind, part in parts if kind == "picture"]


def apps_pictures(stop, link):
    return [data["svg"] for kind, data in pictures_and_words(stop.page, link, "medium") if kind == "picture"]


@pytest.mark.parametrize("stop", [stop for stop in stops() if stop.challenge], ids=lambda stop: stop.name)
def test_games_in_one_state_go_on_alike(stop):
    draws, futures = random.Random(0), {}
    for _ in range(12):
        game = stop.challenge.game(0)
        while game.moves and len(game.played) < (3 if game.is_free_edit else 30):
            game = game.after(draws.choice([move for move in game.moves if game.accepts(move)]))
            future = {move: game.accepts(move) and game.after(move).state for move in game.moves}, game.is_won
            assert futures.setdefault(game.state, future) == future


@pytest.mark.slow
def test_the_blind_search_can_be_listed_for_every_deal_of_the_file():
    assert listable_deals(stop_named("blind-search"), document.DEALS) == list(range(document.DEALS))


def test_the_command_replaces_a_file_and_shows_its_progress(tmp_path, capfd, monkeypatch):
    monkeypatch.setattr(document, "stops", lambda: (stop_named("mixing"),))
    monkeypatch.setattr(document, "notes", lambda: "")
    (path := tmp_path / "é.html").write_text("old")
    assert main(["export", "lesson", str(path)]) == 0
    assert '"stops":{"mixing":' in path.read_text(encoding="utf-8")
    said = capfd.readouterr()
    assert "é.html" in said.out and "0%" in said.err


@pytest.mark.parametrize("name", ["missing/lesson.html", ".", "lesson.pdf"])
def test_a_bad_path_is_told_before_the_wait(name, tmp_path, capfd, monkeypatch):
    monkeypatch.setattr(command, "lesson_file", lambda report: pytest.fail("It began to draw."))
    assert main(["export", "lesson", str(tmp_path / name)]) == 2
    assert ("PDF" if "pdf" in name else "Cannot write") in capfd.readouterr().err
    assert not list(tmp_path.iterdir())
