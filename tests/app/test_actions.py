"""Requests that reach the server together, because the visitor was faster than its answers."""

import pytest
from streamlit.testing.v1 import AppTest

from sbviz.core.coefficients import CoefficientSet
from sbviz.inputs.generators import uniform
from sbviz.inputs.links import Setting
from sbviz.lessons.tour import main_path
from sbviz.ui.sidebar import editor
from sbviz.ui.site import MAIN_SCRIPT, PAGES
from sbviz.ui.state.message import Message
from sbviz.ui.state.place import Place
from tests.app.driver import Tab, figures, open_page, parameter, words


def late(name, changes="outdated=1", **more):
    """A click on a picture that was drawn for an older link."""
    return {"do": "change", "name": name, "changes": changes, **more}


@pytest.mark.parametrize(
    ("path", "link", "names", "wanted"),
    [
        ("", {"stop": "certify", "deal": 5}, ["move 0", "move 1", "move 2", "move 1"], {"played": "0,1,2,1"}),
        ("", {"c": "0,0,0,0,0,0"}, ["0 2", "2 0", "Start over", "Solve it", "1 0"], {"c": "-1,1,1,-1,0,1"}),
        ("pairs", {}, ["position 1", "position 4"], {"a": "1,1,0,1,1,0"}),
        ("meet", {"view": "cut"}, ["Try once"] * 3, {"tries": "3"}),
        ("meet", {}, ["step 1", "step 1", "step -1", "step 1"], {"step": "2"}),
        ("certificates", {"view": "cover"}, ["L 2", "R 3", "L 5", "L 2"], {"L": "5", "R": "3"}),
    ],
)
def test_late_clicks_all_count_in_their_order(path, link, names, wanted):
    app = open_page(path, link).do(*map(late, names))
    assert app.place.parameters.items() >= wanted.items() and parameter(app, "outdated") is None


def test_a_wrong_move_is_replaced_by_the_next():
    app = open_page("", stop="whole-run").do(*map(late, ("move 0", "move 5", "move 1")))
    assert parameter(app, "played") == "0,1"


def test_next_counts_each_time_and_a_click_on_the_stop_that_was_left_counts_for_nothing():
    app = open_page("", stop=main_path()[0].name, part=len(main_path()[0].steps))
    onward, answer = {"do": "next step", "by": 1}, {"do": "change", "changes": "answer=3"}
    app.do(onward, onward, answer | {"scene": app.place.scene})
    assert [parameter(app, name) for name in ("stop", "part", "answer")] == [main_path()[1].name, "2", None]


def test_a_request_that_fails_is_answered_and_the_rest_count(monkeypatch, caplog):
    monkeypatch.setattr(editor, "parse_integer", lambda *given: 1 / 0)
    app = open_page("pairs").do(
        {"do": "edit", "texts": {"seed": "4"}}, {"do": "change", "changes": "page=meet"}
    )
    assert app.place == Place("meet", {}) and "ZeroDivisionError" in caplog.text


def test_half_a_character_from_the_browser_cannot_break_a_page():
    here = {"page": "", "parameters": {"x": "4\ud800"}}
    sent = {"here": here, "number": 1, "entry": 1, "requests": [], "refusals": {}, "pressed": {}}
    assert Message.from_json(sent).here == Place("", {"x": "4?"})


def test_stopping_one_of_two_methods_shows_the_other():
    hard = Setting(uniform(26, CoefficientSet.interval(1), 0, bits=60).instance).parameters
    app = Tab(Place("solve", hard | {"method": "brute", "versus": "mitm", "limit": "300"}), waits=False)
    assert not figures(app)
    app.waits = True
    app.press("Stop")
    assert "You stopped" in words(app.main) and [t["title"] for t in figures(app)[0]["tracks"]] == ["mitm"]
    app.waits = False
    assert "You stopped" not in words(app.press("Run again").main)
    app.press("Stop")


@pytest.mark.parametrize("path", ["", "residues", "solve"])
def test_streamlit_draws_a_first_visit_from_its_address_and_writes_no_address(path):
    app = AppTest.from_file(str(MAIN_SCRIPT), default_timeout=120).run()
    app.switch_page(str(PAGES[path].script)).query_params["x"] = "31,52,83"
    drawn = " ".join(element.proto.json for element in app.run().main.get("bidi_component"))
    assert not app.exception and f'"scene": "{path} "' in drawn and ">83<" in drawn
    assert list(app.query_params) == ["x"]
