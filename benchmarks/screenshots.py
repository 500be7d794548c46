"""Retake the pictures in docs/images from the running app."""

import io
from pathlib import Path
from urllib.parse import urlencode

from PIL import Image
from playwright.sync_api import FloatRect, Page

from benchmarks.app_server import chromium, serving
from sbviz.lessons.tour import stop_named

IMAGES = Path(__file__).parents[1] / "docs" / "images"
LINKS = {
    "certificates": "/certificates?view=crowd",
    "lesson": "/?stop=random-prime&part=3",
}
_ANIMATED = "/residues?" + urlencode(stop_named("payoff").parameters)
_NOTCHES, _COLOURS = 7, 64


def _open(page: Page, url: str) -> None:
    page.goto(url)
    page.locator(".drawing svg").wait_for()
    page.wait_for_timeout(2500)


def _animation(page: Page) -> None:
    """The main picture, while its dial is dragged. The button stays down, so the page holds still."""
    top, rail = (page.locator(selector).bounding_box() for selector in (".drawing", ".dial input"))
    assert top is not None and rail is not None
    clip: FloatRect = {**top, "height": rail["y"] + rail["height"] + 10 - top["y"]}
    last, frames = int(page.locator(".dial input").get_attribute("max") or 1), []
    for notch in range(1, _NOTCHES + 1):
        page.mouse.move(rail["x"] + 14 + (rail["width"] - 28) * notch / last, rail["y"] + rail["height"] / 2)
        if notch == 1:
            page.mouse.down()
        page.wait_for_timeout(600)
        frames.append(Image.open(io.BytesIO(page.screenshot(clip=clip))).convert("RGB").quantize(_COLOURS))
    page.mouse.up()
    pauses = [2600, *[900] * (len(frames) - 2), 2200]
    frames[0].save(IMAGES / "payoff.gif", save_all=True, append_images=frames[1:], duration=pauses, loop=0)


if __name__ == "__main__":
    with chromium() as browser, serving() as server:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        for name, link in LINKS.items():
            _open(page, server.url + link)
            for dial in page.locator(".dial input").all():
                dial.press("End")
                page.wait_for_timeout(2000)
                dial.blur()
            page.screenshot(path=IMAGES / f"{name}.png")
        _open(page, server.url + _ANIMATED)
        _animation(page)
