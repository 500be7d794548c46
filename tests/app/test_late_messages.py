"""A message from the browser holds a link and all fields. Either may be out of date, and it ends the run
before it at whatever line that has reached. These tests send each such order."""

from itertools import count

import pytest
from streamlit.runtime.scriptrunner_utils.script_requests import ScriptRequests

from sbviz.ui.site import PAGES
from tests.app.driver import field, of_preset, open_page, parameter, press, words

LONG = "\n".join(str(10**8 + i**3) for i in range(900))
SIX = "47, 57, 6, 14, 60, 55"


def button(app, label):
    return next(button for button in app.sidebar.button if button.label.startswith(label))


EDITS = {
    "numbers": lambda app: field(app, "numbers").set_value("47 53 6"),
    "numbers too long for a link": lambda app: field(app, "numbers").set_value(LONG),
    "numbers with a target": lambda app: field(app, "numbers").set_value("nums = [47, 53, 6]\ntarget = 53"),
    "example": lambda app: field(app, "preset").select("no-zero"),
    "coefficients": lambda app: field(app, "coefficients").select("[±2]"),
    "file": lambda app: app.file_uploader("upload").set_value(("a.txt", b"3 5 8", "text/plain")),
    "generator": lambda app: button(app, "Generate with").click(),
}


def fields_of(app):
    """What the browser would send now, but for a press, which it sends only once."""
    states = app._tree.get_widget_states()
    kept = [state for state in states.widgets if not state.HasField("trigger_value")]
    return type(states)(widgets=kept)


def send(app, link, states, page=None):
    if page is not None:
        app.switch_page(str(PAGES[page].script))
    app.query_params = dict(link)
    app._run(states)
    assert not app.exception, app.exception[0].stack_trace


def shown(app):
    boxes = ("preset", "numbers", "coefficients", "target", "seed")
    return dict(app.query_params), [field(app, box).value for box in boxes]


def opened():
    return open_page("runtimes")


@pytest.mark.parametrize("edit", EDITS)
@pytest.mark.parametrize(("old_link", "old_fields"), [(True, True), (True, False), (False, True)])
def test_an_edit_outlasts_messages_that_left_before_its_answer_arrived(edit, old_link, old_fields):
    app = opened()
    before = shown(app)
    EDITS[edit](app)
    states = fields_of(app)
    wanted = shown(app.run())
    assert wanted[0] != before[0]
    link, states = before[0] if old_link else wanted[0], states if old_fields else fields_of(app)
    for page in (None, "glossary"):
        send(app, link, states, page)
        assert shown(app) == wanted


@pytest.mark.parametrize("edit", ["numbers too long for a link", "example", "file", "generator"])
@pytest.mark.slow
def test_a_run_that_is_ended_at_any_line_loses_no_edit(edit, monkeypatch):
    check, left = ScriptRequests.on_scriptrunner_yield, None

    def ending(requests):
        if left is not None and next(left) == 0:
            requests.request_stop()
        return check(requests)

    monkeypatch.setattr(ScriptRequests, "on_scriptrunner_yield", ending)
    app = opened()
    before = shown(app)
    wanted = shown(EDITS[edit](app).run())
    # Counted in the times that Streamlit asks whether to go on. The edit comes first in a run.
    for line in (0, 1, 2, 3, 5, 9, 16, 30):
        app = opened()
        EDITS[edit](app)
        tree, late, left = app._tree, fields_of(app), count(line, -1)
        app.run()
        assert next(left) < 0
        app._tree, left = tree, None
        send(app, before[0], late)
        # A press is sent only once, so it may count for nothing, but never by halves.
        assert shown(app) in ([wanted, before] if edit == "generator" else [wanted]), line


@pytest.mark.parametrize("between", ["Present", "Start the guided lesson"])
def test_numbers_outlast_a_late_message_that_follows_another_click(between):
    app = opened()
    field(app, "numbers").set_value("47 53 6")
    states = fields_of(app)
    press(app.run().sidebar, between)
    send(app, {}, states, "runtimes")
    assert (parameter(app, "x"), field(app, "numbers").value) == ("47,53,6", "47 53 6")


def test_numbers_typed_just_before_a_refill_arrives_are_kept():
    app = opened()
    field(app, "preset").select("no-zero")
    first = fields_of(app)
    field(app, "numbers").set_value("47 53 6")
    second = fields_of(app)
    for states in (first, second, second):
        send(app, {}, states)
    assert (parameter(app, "x"), parameter(app, "C")) == ("47,53,6", of_preset("no-zero")["C"])
    assert field(app, "numbers").value == "47 53 6"


def test_going_back_to_the_last_example_is_no_late_message():
    app = opened()
    field(app, "numbers").set_value("47 53 6").run()
    field(app, "preset").select("six-weights").run()
    assert (parameter(app, "x"), field(app, "numbers").value) == (of_preset("six-weights")["x"], SIX)


@pytest.mark.parametrize(
    ("box", "text"),
    [
        ("numbers", "47 53 6"),
        ("numbers", "?"),
        pytest.param("numbers", LONG, id="long"),
        ("target", "?"),
        ("seed", "?"),
    ],
)
def test_a_notice_moves_nothing_else_in_the_sidebar(box, text):
    """A field that moves shows in both places until the run ends."""

    def kinds(app):
        return [child.type for child in app.sidebar.children.values()]

    app = opened()
    before = kinds(app), words(app.sidebar)
    field(app, box).set_value(text).run()
    assert words(app.sidebar) != before[1]
    assert kinds(app) == before[0]
