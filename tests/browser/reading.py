"""Finding things on a page the way a visitor would."""

import re
import time
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

_AT_REST = Path(__file__).with_name("at_rest.js").read_text(encoding="utf-8")
_POLL_MILLISECONDS = 20
PATIENCE = 120_000
"""Milliseconds. Only a failing test waits this long, so it can allow for a busy machine."""
SEEDED_DEALS = "() => { let seed = 1; Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647 }"


def settled(page, has_picture=True):
    """Wait until the page shows a picture and is at rest: see at_rest.js."""
    deadline = time.monotonic() + PATIENCE / 1000
    while unfinished := page.evaluate(_AT_REST):
        assert time.monotonic() < deadline, f"The page does not come to rest: {unfinished}"
        page.wait_for_timeout(_POLL_MILLISECONDS)
    if has_picture:
        expect(page.locator(".frame svg").first).to_be_visible()
    assert not page.get_by_test_id("stException").count()
    return page


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def mark(page, pattern):
    return page.get_by_role("button", name=re.compile(pattern)).first


def picture(page, index=0):
    return page.locator(".drawing > svg").nth(index)


def go_to(page, title):
    page.locator(".st-key-navigation").get_by_role("link", name=title).click()
    expect(page).to_have_title(f"{title} · sbviz")
    return settled(page)


def address(page):
    """Waits for the server's answer, and for a stream of changes, whose last one is written a moment late."""
    page.wait_for_function("!document.body.matches('[data-waiting], [data-unwritten]')", polling=20)
    return page.evaluate("location.href")


def parameters(page):
    return dict(parse_qsl(urlsplit(address(page)).query))


def numbers(page):
    return page.get_by_role("textbox", name="Numbers x")


def type_numbers(page, text):
    numbers(page).fill(text)
    button(page, "Apply").click()


def upload(page, name, data):
    button(page, "File").click()
    page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})


def downloaded(page, control):
    with page.expect_download() as download:
        control.click()
    return download.value.path()
