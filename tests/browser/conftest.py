import os

import pytest
from playwright.sync_api import expect

from benchmarks.app_server import chromium, chromium_path, serving

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    if chromium_path() is None:
        stop = pytest.fail if os.environ.get("SBVIZ_REQUIRE_BROWSER") else pytest.skip
        stop("no Chromium on PATH")
    with chromium() as running:
        yield running


@pytest.fixture(scope="session")
def server(browser):
    with serving() as running:
        yield running


@pytest.fixture
def visit(browser, server):
    """Opens a link in a new browser. Every visit also checks for script errors and for other hosts."""
    contexts, faults = [], []

    def refuse_other_hosts(route):
        faults.append(f"request to {route.request.url}")
        route.abort()

    def open_link(link, width=1366, height=768, scheme="light"):
        context = browser.new_context(viewport={"width": width, "height": height}, color_scheme=scheme)
        contexts.append(context)
        context.route(
            lambda url: url.startswith("http") and not url.startswith("http://127.0.0.1:"), refuse_other_hosts
        )
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.goto(link if link.startswith("http") else server.url + link)
        return page

    yield open_link
    for context in contexts:
        context.close()
    assert not faults
