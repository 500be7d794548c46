"""The exported lesson against the app: the first picture, and a click."""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Browser

from benchmarks.app_server import chromium, chromium_path, serving
from benchmarks.clicks import Control, click_to_picture
from benchmarks.timing import print_table, show_time

VISITS = 5
_WATCH = """const look = () => {
  const roots = [...document.querySelectorAll("*")].map((node) => node.shadowRoot);
  if (roots.some((root) => root?.querySelector(".drawing > svg"))) window.firstPicture = performance.now();
  else requestAnimationFrame(look);
};
requestAnimationFrame(look);"""
_CLICK = Control(
    "a weight",
    "",
    lambda page, i: (
        page.locator('[data-set][aria-label$="the coefficient 1"]').nth(i).click()
        if i < 4
        else page.locator('[data-set][aria-label$="the coefficient 0"]').nth(i - 4).click()
    ),
)


def first_picture(browser: Browser, address: str) -> float:
    """For a new visitor, whose browser has nothing cached."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.add_init_script(_WATCH)
        page.goto(address)
        return float(page.wait_for_function("window.firstPicture", timeout=120_000).json_value()) / 1000


def compare(path: Path) -> None:
    with chromium() as browser, serving() as app:
        addresses = (f"{app.url}/?stop=balancing&part=4", f"{path.as_uri()}#balancing/4")
        # In turns, so that both meet the same machine. The first round only warms up the server.
        rounds = [[first_picture(browser, address) for address in addresses] for _ in range(VISITS + 1)][1:]
        medians = {
            "First picture": [statistics.median(times) for times in zip(*rounds, strict=True)],
            "A click": [
                statistics.median(click_to_picture(browser, address, _CLICK)) for address in addresses
            ],
        }
    print_table(
        "The first stop's task, in the app and in the file",
        ("Wait", "App", "File", "Sooner by"),
        (
            (name, show_time(slow), show_time(fast), f"{slow / fast:.1f}×")
            for name, (slow, fast) in medians.items()
        ),
    )


def main() -> None:
    if chromium_path() is None:
        print("Skipped: no Chromium on PATH.")
        return
    with tempfile.TemporaryDirectory() as folder:
        path, started = Path(folder) / "lesson.html", time.monotonic()
        subprocess.run(
            [sys.executable, "-m", "sbviz", "export", "lesson", path], check=True, capture_output=True
        )
        print(
            f"The file has {path.stat().st_size / 10**6:.1f} MB, and took {time.monotonic() - started:.0f} s."
        )
        compare(path)
