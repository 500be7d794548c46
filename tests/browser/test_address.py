"""Streams of changes to the address, under the limit that WebKit sets and Chromium does not."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.reading import button, go_to, parameters, settled

# The stricter limit, of older versions.
WEBKITS_LIMIT = """{
  const times = [];
  window.refusals = 0;
  window.usedUp = false;
  for (const method of ["pushState", "replaceState"]) {
    const native = History.prototype[method];
    History.prototype[method] = function (...given) {
      if (usedUp || performance.now() - times.at(-100) < 30000) {
        refusals += 1;
        throw new DOMException(`Attempt to use history.${method}() too often`, "SecurityError");
      }
      times.push(performance.now());
      return native.apply(this, given);
    };
  }
}"""
SLOW_NETWORK = """{
  const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (message) {
    setTimeout((copy) => send.call(this, copy), 300, message.slice());
  };
}"""
# All in one task, so that the last step is still waiting for its turn when `then` runs.
STEP_BACK_AND_FORTH = """(control, then) => {
  const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  for (let i = 0; i < 80; i++) ["ArrowRight", "ArrowLeft"].forEach(press);
  for (let i = 0; i < 3; i++) press("ArrowRight");
  if (then === "click") control.click();
  if (then === "back") history.back();
}"""


@pytest.fixture
def limited(visit, server):
    def open_link(link, *scripts):
        page = visit("/_stcore/health")
        for script in (WEBKITS_LIMIT, *scripts):
            page.add_init_script(script)
        page.goto(server.url + link)
        return settled(page)

    return open_link


def test_the_last_of_many_steps_reaches_the_address_and_no_other_page(limited):
    page = limited("/meet")
    link = page.locator(".st-key-navigation").get_by_role("link", name="Pairs")
    link.evaluate(STEP_BACK_AND_FORTH, "click")
    expect(page).to_have_title("Pairs · sbviz")
    assert "step" not in parameters(settled(page))
    page.go_back()
    expect(page.locator(".position")).to_contain_text("4 /")
    assert (parameters(page)["step"], page.evaluate("refusals")) == ("3", 0)


def test_copy_link_has_a_step_that_the_address_bar_still_waits_for(limited):
    page = limited("/meet")
    button(page, "Copy link").evaluate(STEP_BACK_AND_FORTH, "click")
    expect(page.get_by_label("Link to this view")).to_have_value(re.compile("step=3"))
    expect(page).to_have_url(re.compile("step=3"))


def test_a_step_that_waits_does_not_follow_the_visitor_back(limited):
    page = go_to(limited("/pairs"), "Meet")
    page.locator("body").evaluate(STEP_BACK_AND_FORTH, "back")
    expect(page).to_have_title("Pairs · sbviz")
    assert "step" not in parameters(settled(page))


def test_a_playing_run_does_not_write_on_the_next_page(limited):
    page = limited("/meet")
    button(page, "Forward one step").evaluate(
        "(step) => (document.querySelector('nav a').click(), step.click())"
    )
    expect(page).to_have_title("Balance · sbviz")
    assert parameters(page) == {}


def test_a_long_drag_adds_one_entry_to_the_history_and_ends_on_its_last_value(limited):
    page = limited("/runtimes?view=pm3", SLOW_NETWORK)
    entries, box = page.evaluate("history.length"), page.locator(".nsewdrag").bounding_box()
    page.mouse.move(box["x"] + box["width"] * 0.9, box["y"] + 60)
    page.mouse.down()
    for percent in range(88, 19, -2):
        page.mouse.move(box["x"] + box["width"] * percent / 100, box["y"] + 60)
        page.wait_for_timeout(120)  # The pace of the hand: each value is sent, and comes back after the next.
    page.mouse.up()
    expect(page.locator(".chart")).to_have_attribute("data-drawn", re.compile("At β = 0.07 "))
    expect(settled(page)).to_have_url(re.compile("beta=0.070"))
    assert page.evaluate("[history.length, refusals]") == [entries + 1, 0]
    page.get_by_role("slider").first.press("ArrowRight")
    expect(page).to_have_url(re.compile("beta=0.071"))


def test_a_change_of_page_that_is_refused_shows_the_page_and_its_address_follows(limited):
    page = limited("/meet")
    page.evaluate("usedUp = true")
    go_to(page, "Pairs")
    assert page.evaluate("refusals") > 0
    page.evaluate("usedUp = false")
    expect(page).to_have_url(re.compile("/pairs"))
