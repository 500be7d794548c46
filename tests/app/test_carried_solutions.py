"""A copied link and a saved file keep their picture, whichever solution a later search would find."""

import json

import pytest

from sbviz.core.instance import Instance
from sbviz.inputs.links import link_value
from sbviz.ui import stages
from tests.app.driver import figures, open_page, parameter, words

# Too many numbers to list their solutions, of which they have many.
MANY = Instance.of([i**3 + 7 for i in range(1, 31)], [-1, 0, 1])
LINK = {"x": link_value(MANY.x)}
OTHER = (-1, 0, 0, 0, 0, 0, 0, 0, 1, 1, 0, -1, *[0] * 18)  # 1³ + 12³ = 9³ + 10³
PAGES = [("pairs", {}), ("residues", {}), ("mixing", {}), ("meet", {"view": "cut"})]


@pytest.fixture
def upgrade(monkeypatch):
    """Afterwards the search finds another solution."""
    return lambda: monkeypatch.setattr(stages, "_found_solutions", lambda setting: (OTHER,))


@pytest.mark.parametrize(("path", "view"), PAGES)
def test_a_copied_link_keeps_its_picture(path, view, upgrade):
    app = open_page(path, LINK | view)
    upgrade()
    assert figures(open_page(path, LINK | view)) != figures(app)
    assert figures(open_page(path, LINK | view, c=app.copied["c"])) == figures(app)


def test_a_saved_file_keeps_its_picture_in_a_format_that_older_readers_know(upgrade):
    app = open_page("pairs", LINK)
    saved = app.download("Download this instance")
    assert json.loads(saved)["version"] == 1
    upgrade()
    other = open_page("glossary").upload("a.json", saved)
    assert parameter(other, "c") == app.copied["c"] != link_value(OTHER)
    assert figures(other) == figures(app)


@pytest.mark.parametrize(("path", "view"), PAGES)
def test_a_carried_vector_that_is_no_solution_is_named_and_not_drawn(path, view):
    app = open_page(path, LINK | view, c=link_value((1, *OTHER[1:])))
    assert "is not a solution of this instance" in words(app.main, "sb-notice")
    assert figures(app) == figures(open_page(path, LINK | view))
    assert MANY.is_solution(tuple(map(int, app.copied["c"].split(","))))


def test_the_scale_carries_the_solution_that_levelled_it():
    app = open_page("", LINK, solved=1, view="history")
    assert figures(open_page("", LINK, c=app.copied["c"], view="history")) == figures(app)


@pytest.mark.parametrize("question", [{}, {"ask": "closest"}])
def test_solve_shows_a_links_solution_only_where_its_own_differs(question):
    link = {"x": "1,2,3,5,8"} | question
    own = open_page("solve", link).copied["c"]
    other = next(c for c in ("1,1,-1,0,0", "0,0,1,1,-1") if c != own)
    assert "From your link" not in words(open_page("solve", link, c=own).main)
    assert "From your link or file: ✓" in words(open_page("solve", link, c=other).main)
    wrong = open_page("solve", link, c="1,1,1,1,1")
    assert "is not a solution" in words(wrong.main, "sb-notice") and "From your link" not in words(wrong.main)
