"""Finding things on a page the way a visitor would."""

import re
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect


def settled(page):
    """Wait for the picture, and for the script and any queued run to end."""
    expect(page.locator(".frame svg").first).to_be_visible()
    expect(button(page, "Stop")).to_have_count(0, timeout=120_000)
    expect(page.locator("[data-test-script-state=notRunning]")).to_be_attached()
    expect(page.locator(".frame svg").first).to_be_visible()
    expect(page.get_by_test_id("stException")).to_have_count(0)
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


def parameters(page):
    return dict(parse_qsl(urlsplit(page.evaluate("location.href")).query))


def type_numbers(page, text):
    page.get_by_role("textbox", name="Numbers x").fill(text)
    button(page, "Apply").click()


def downloaded(page, control):
    with page.expect_download() as download:
        control.click()
    return download.value.path()
