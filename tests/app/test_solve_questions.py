import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sbviz.ui.solve.asking import QUESTIONS
from tests.app.driver import figures, markup, open_page, words

BILLS = {"x": "2150,6300,4000,2300", "C": "0,1", "t": 8450, "scale": 100, "names": "tea,jam,rye,oil"}


def test_own_numbers_open_on_their_answer_and_an_example_on_its_steps():
    assert "Total84.50" in words(open_page("solve", BILLS).main, "sb-answer")
    example = open_page("solve")
    assert figures(example) and not words(example.main, "sb-answer") + words(example.main, "sb-equation")


@pytest.mark.parametrize(
    ("asked", "headline", "listed"),
    [
        ({"ask": "count"}, "2 solutions", "tea"),
        ({"ask": "all"}, "2 solutions, and no others", "tea + rye + oil"),
        ({"ask": "all", "max": 1}, "not complete", "tea + "),
        ({"ask": "fewest"}, "2 items: proved the fewest", "jam63.00"),
        ({"items": "3..4"}, "from 3 items", "rye40.00"),
        ({"ask": "closest", "items": 1}, "63.00, which is 21.50 under", "jam"),
        ({"ask": "count", "method": "dp"}, "2 solutions", "tea"),
    ],
)
def test_each_question_has_its_answer_and_the_shared_picture(asked, headline, listed):
    app = open_page("solve", BILLS, **asked)
    assert headline in words(app.main, "sb-equation") and listed in words(app.main, "sb-answer")
    assert "the target, 84.50" in figures(app)[0]["svg"]


def test_no_solution_offers_the_closest():
    app = open_page("solve", BILLS, t=3900).press("Find the closest")
    assert "40.00, which is 1.00 over" in words(app.main) and "closest: 40.00" in figures(app)[0]["svg"]


def test_a_new_question_drops_the_items_and_the_fewest_names_them_where_they_are_given():
    app = open_page("solve", BILLS, items=3)
    assert 'data-parameter="ask" data-changes="items=&' in markup(app.main)
    headline = words(app.change(ask="fewest").main, "sb-equation")
    assert "3 items: proved the fewest among the solutions with 3" in headline


@settings(max_examples=25)
@given(
    st.sampled_from(list(QUESTIONS)),
    st.fixed_dictionaries(
        {"x": st.sampled_from(["0", "3,5,8", "-4,4,0", f"{'9' * 900},1"])},
        optional={
            "C": st.sampled_from(["0", "0,1", "-2,-1", f"-1,{'7' * 900}"]),
            "t": st.sampled_from(["8", "-1", "9" * 900]),
            "items": st.sampled_from(["0", "2", "9" * 900, "3..1", "<b>"]),
            "max": st.sampled_from(["0", "1"]),
            "scale": st.sampled_from(["100", f"1{'0' * 900}"]),
        },
    ),
)
@pytest.mark.slow
def test_any_question_gets_a_headline(ask, parameters):
    assert words(open_page("solve", parameters, ask=ask).main, "sb-equation")
