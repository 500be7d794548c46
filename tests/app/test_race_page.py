import pytest

from sbviz.lessons.tour import stops
from sbviz.ui import lesson
from tests.app.driver import figures, open_page, words


@pytest.mark.parametrize(
    ("view", "alt", "answer"),
    [
        ("growth", "Work, in list entries", "meet-in-the-middle"),
        ("profiles", "Work against the solution's profile", "Told the profile"),
        ("printed", "Predicted work", "Only from about n"),
    ],
)
def test_each_question_has_one_picture_and_a_sentence_that_stays_on_a_projector(view, alt, answer):
    app = open_page("race", view=view, family="pm3", n=12, present=1)
    (picture,) = figures(app)
    assert picture["alt"].startswith(alt)
    assert answer in words(app.main, "sb-reading")
    assert not words(app.main, "sb-notice")


@pytest.mark.parametrize(("measure", "answer"), [("time", "was fastest"), ("memory", " MB")])
def test_time_and_memory_are_one_link_away(measure, answer):
    app = open_page("race", measure=measure, family="pm3", n=12)
    assert measure in figures(app)[0]["alt"]
    assert answer in words(app.main, "sb-reading")


def test_a_lesson_stop_shows_only_the_picture_and_its_sentence(monkeypatch):
    assert open_page("race", family="pm3", n=12).main.button_group
    monkeypatch.setattr(lesson, "current_stop", lambda: stops()[0])
    monkeypatch.setattr(lesson, "complete_link", lambda: None)
    monkeypatch.setattr(lesson, "draw_card", lambda: True)
    app = open_page("race", family="pm3", n=12)
    assert len(figures(app)) == 1 and words(app.main, "sb-reading")
    assert not app.main.button_group and not app.main.expander
