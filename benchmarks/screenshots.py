"""Retake the pictures in docs/images from the running app."""

from pathlib import Path

from benchmarks.app_server import chromium, serving

IMAGES = Path(__file__).parents[1] / "docs" / "images"
LINKS = {
    "residues": "/residues?x=126,105,79,39,93&C=-2,-1,0,1,2&seed=0&p=13&r=6",
    "certificates": "/certificates",
    "lesson": "/meet?stop=barrier&x=47,57,6,14,60,55&C=-1,0,1&seed=0&step=16&present=1",
}

if __name__ == "__main__":
    with chromium() as browser, serving() as server:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        for name, link in LINKS.items():
            page.goto(server.url + link)
            page.locator(".frame svg").first.wait_for()
            page.wait_for_timeout(2500)
            page.screenshot(path=IMAGES / f"{name}.png")
