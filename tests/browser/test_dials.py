"""Dragging, motion, and words that point at marks."""

from playwright.sync_api import expect

from tests.browser.reading import button, mark, parameters, picture, settled

COUNT_MESSAGES = """() => {
  const send = WebSocket.prototype.send;
  window.sent = 0;
  WebSocket.prototype.send = function (message) { sent++; send.call(this, message); };
}"""


def rail(page):
    box = page.locator(".dial input").bounding_box()
    return lambda share: (box["x"] + 12 + (box["width"] - 24) * share, box["y"] + box["height"] / 2)


def test_a_drag_redraws_without_the_server_and_its_end_reaches_the_link(show):
    page = show("/residues?view=payoff")
    page.evaluate(COUNT_MESSAGES)
    at = rail(page)
    page.mouse.move(*at(0))
    page.mouse.down()
    for notch, vectors in ((1, "4,096"), (2, "262,144")):
        page.mouse.move(*at(notch / 11), steps=3)
        expect(picture(page)).to_contain_text(f"Ambient set: {vectors} vectors")
    assert page.evaluate("sent") == 0
    page.mouse.up()
    expect(page.locator(".sb-reading")).to_contain_text("At n = 18")
    assert parameters(settled(page))["n"] == "18"
    page.go_back()
    expect(picture(page)).to_contain_text("Ambient set: 64 vectors")
    expect(page.locator(".dial label")).to_contain_text("n = 6")


def test_a_dial_follows_the_keyboard_and_keeps_its_focus(show):
    page = show("/residues?p=5&r=3")
    page.get_by_role("slider", name="The prime").focus()
    for prime in (7, 13):
        page.keyboard.press("ArrowRight")
        expect(page.locator(".sb-reading")).to_contain_text(f"of the {prime} classes")
    assert "r" not in parameters(settled(page))
    mark(page, "^Class 2:").click()
    expect(picture(page)).to_contain_text("Inside class 2")


def test_vectors_fall_and_the_discarded_fade_unless_motion_is_reduced(show):
    page = show("/residues?p=5&r=0")
    dot = page.locator(".falling").first
    expect(dot).to_have_css("animation-name", "fall")
    expect(page.locator('.falling > [opacity="0.3"]')).to_have_count(64 - 12)
    page.emulate_media(reduced_motion="reduce")
    expect(dot).to_have_css("animation-name", "none")
    expect(dot).to_have_css("transition-duration", "0s")
    expect(dot.locator("g")).to_have_css("transition-duration", "0s")


def test_trying_once_and_a_hundred_times(show):
    page = show("/meet?view=cut")
    button(page, "Try once").click()
    expect(picture(page)).to_contain_text("of 1 random cuts")
    button(page, "Try 100 times").click()
    expect(picture(page)).to_contain_text("of 100 random cuts")
