"""A second action, sent before the browser has heard the answer to the first. The order is forced."""

import re
import time
from urllib.parse import parse_qsl

import pytest
from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from sbviz.lessons.tour import stop_named
from tests.browser.reading import PATIENCE, button, mark, parameters, picture, settled
from tests.browser.test_shell import FIVE, numbers
from tests.browser.test_teaching import card

WHOLE_RUNS = (ForwardMsg.FINISHED_SUCCESSFULLY, ForwardMsg.FINISHED_FRAGMENT_RUN_SUCCESSFULLY)


class SlowLine:
    """A page whose server can be kept from answering."""

    def __init__(self, page, url):
        self.page, self.held, self.lets_links_pass = page, None, False
        page.route_web_socket(re.compile("stream"), self._relay)
        page.goto(url)
        settled(page)

    def _relay(self, socket):
        self.socket = socket
        socket.connect_to_server().on_message(self._answer)

    def _answer(self, message):
        is_link = ForwardMsg.FromString(message).HasField("page_info_changed")
        if self.held is None or (self.lets_links_pass and is_link):
            self.socket.send(message)
        else:
            self.held.append(message)

    def _has_ended_a_run(self, since):
        answers = map(ForwardMsg.FromString, self.held[since:])
        return any(
            each.HasField("script_finished") and each.script_finished in WHOLE_RUNS for each in answers
        )

    def unheard(self, *actions):
        """The server answers each action in full, and the browser hears it all only after the last."""
        self.held, deadline = [], time.monotonic() + PATIENCE / 1000
        for action in actions:
            since = len(self.held)
            action()
            while not self._has_ended_a_run(since):
                assert time.monotonic() < deadline
                self.page.wait_for_timeout(50)
        # Sending lets further answers arrive, which must wait their turn.
        while self.held:
            self.socket.send(self.held.pop(0))
        self.held = None
        return settled(self.page)


@pytest.fixture
def slow(visit, server):
    def open_link(link):
        line = SlowLine(visit("/_stcore/health"), server.url + link)
        return line, line.page

    return open_link


def labelled(page, text):
    return page.get_by_text(text, exact=True).filter(visible=True).first


@pytest.mark.parametrize(
    ("control", "hears_link"),
    [("Apply", False), ("Re-roll", False), ("Present", False), ("Meet", False), ("Apply", True)],
)
def test_typed_numbers_survive_a_click_that_is_sent_before_the_server_answers(slow, control, hears_link):
    """With `hears_link`, the click has the new link beside the old example's name."""
    line, page = slow(f"/?{FIVE}")
    line.lets_links_pass = hears_link
    numbers(page).fill("47 53 6")
    line.unheard(numbers(page).blur, labelled(page, control).click)
    if control != "Apply":
        expect(page).to_have_url(re.compile("seed=[1-9]|present=1|/meet"))
    expect(page).to_have_url(re.compile("x=47(,|%2C)53(,|%2C)6&"))
    assert parameters(settled(page))["x"] == "47,53,6"
    expect(picture(page)).to_contain_text("53")


@pytest.mark.parametrize("second", ["Present", "a narrower window"])
def test_an_answer_survives_what_follows_it(slow, second):
    line, page = slow("/?stop=why-care")
    actions = {
        "Present": button(page, "Present").click,
        "a narrower window": lambda: page.set_viewport_size({"width": 700, "height": 768}),
    }
    line.unheard(button(page, stop_named("why-care").choices[0]).click, actions[second])
    assert "guess" in parameters(page)
    assert ("present" in parameters(page)) == (second == "Present")
    assert "✓ Right" in card(page).inner_text()


@pytest.mark.parametrize(("stop", "following"), [("classes", "blind-search"), ("pairs", "classes")])
def test_a_press_on_the_stop_that_was_left_counts_for_nothing(slow, stop, following):
    """The next stop is on the same page, or on another."""
    line, page = slow(f"/?stop={stop}")
    line.unheard(button(page, "Next").click, lambda: page.keyboard.press("v"))
    assert (parameters(page)["stop"], "reveal" in parameters(page)) == (following, False)
    assert stop_named(following).title in card(page).inner_text()
    page.keyboard.press("v")
    expect(page.locator(".sb-feedback")).to_have_attribute("data-tone", "shown")
    assert parameters(settled(page))["stop"] == following


@pytest.mark.parametrize(("control", "changed"), [("Present", "present"), ("Re-roll", "seed")])
def test_a_choice_of_picture_survives_a_click_in_the_sidebar(slow, control, changed):
    line, page = slow(f"/residues?{FIVE}")
    line.unheard(labelled(page, "Challenge").click, button(page, control).click)
    assert parameters(page).get("view") == "challenge"
    assert parameters(page).get(changed, "0") != "0"


def test_a_click_on_the_page_that_was_left_breaks_nothing(slow):
    line, page = slow(f"/residues?{FIVE}")
    line.unheard(labelled(page, "Balance").click, mark(page, "^Class 3:").click)
    expect(page).to_have_title("Balance · sbviz")
    assert parameters(page) == dict(parse_qsl(FIVE))
    button(page, "Solve it").click()
    expect(page).to_have_url(re.compile("solved=1"))
    settled(page)


def test_a_control_that_was_reset_does_not_bring_its_old_value_back(slow):
    line, page = slow("/factorings?f1=0,7")
    line.unheard(labelled(page, "[±4]").click, button(page, "Present").click)
    assert parameters(page) == {"set": "4", "present": "1"}


def test_the_navigation_and_back_may_return_to_a_link_that_was_replaced(slow):
    _, page = slow(f"/residues?{FIVE}")
    first = picture(page).text_content()
    for leave in (page.go_back, labelled(page, "Residues").click):
        mark(page, "^Class 3:").click()
        expect(picture(page)).to_contain_text("Inside class 3")
        settled(page)
        leave()
        expect(picture(page)).to_have_text(first)
        button(settled(page), "Present").click()
        expect(page).to_have_url(re.compile("present=1"))
        assert "r" not in parameters(settled(page))
        button(page, "Stop presenting").click()
        expect(numbers(page)).to_be_visible()
        settled(page)


def test_a_quick_return_to_a_recent_picture_keeps_the_connection(slow):
    """With Streamlit's cache of messages on, the last answer names one that the browser has just dropped."""
    line, page = slow(f"/residues?{FIVE}&p=13&r=1")

    def opening(residue):
        return lambda: mark(page, f"^Class {residue}:").dispatch_event("click")

    for residue in (2, 3):
        line.unheard(opening(residue))
    line.unheard(*map(opening, (4, 5, 6, 2)))
    expect(picture(page)).to_contain_text("Inside class 2")
    expect(page.get_by_role("dialog")).to_have_count(0)
