from itertools import zip_longest

import pytest
from playwright.sync_api import expect

from sbviz.lessons.tour import chapters, stops
from sbviz.lessons.words import plain
from tests.app.views import EVERY_VIEW
from tests.browser.reading import button, settled
from tests.browser.test_layout import SIDEWAYS, misplaced_labels, serious_violations

SCREENS = {
    "laptop": (1366, 768, "light"),
    "dark phone": (390, 844, "dark"),
    "projector": (1024, 768, "light"),
}


@pytest.mark.parametrize("screen", SCREENS)
def test_every_stop_fits_its_screen(visit, screen):
    page = visit(f"/?stop={stops()[0].name}{'&present=1' * (screen == 'projector')}", *SCREENS[screen])
    page.emulate_media(reduced_motion="reduce")
    card, faults = page.locator(".st-key-lesson"), {}
    for stop, following in zip_longest(stops(), stops()[1:]):
        expect(card).to_contain_text(plain(stop.ask))
        found = misplaced_labels(settled(page))
        page.keyboard.press("v")
        expect(card).to_contain_text(plain(stop.reveal))
        found += misplaced_labels(settled(page)) + ["scrolls sideways"] * any(page.evaluate(SIDEWAYS))
        box = page.locator(".drawing, .dial input").last.bounding_box()
        if screen != "dark phone" and box["y"] + box["height"] > 768:
            found.append(f"ends at {box['y'] + box['height']:.0f}")
        faults |= {stop.name: found} if found else {}
        if following is not None and following.is_aside:
            button(page, f"Side stop: {following.title}").click()
        else:
            page.keyboard.press("n")
    assert faults == {}


@pytest.mark.parametrize("screen", ["laptop", "dark phone"])
def test_every_view_is_accessible(visit, server, screen):
    page, faults = visit("/", *SCREENS[screen]), {}
    page.emulate_media(reduced_motion="reduce")
    for path, view in EVERY_VIEW:
        page.goto(f"{server.url}/{path}?view={view}")
        found = serious_violations(settled(page)) + misplaced_labels(page)
        faults |= {(path, view): found} if found else {}
    assert faults == {}


def test_on_a_phone_the_lesson_starts_from_the_page_and_its_map_leads_to_each_chapter(visit):
    page = settled(visit("/", 390, 844))
    page.get_by_test_id("stMain").get_by_role("button", name="Start the guided lesson").click()
    expect(page.locator(".st-key-lesson")).to_contain_text(stops()[0].title)
    for number, (title, members) in list(enumerate(chapters().items(), 1))[2::4]:
        button(settled(page), f"{number} {title}").click()
        expect(page.locator(".st-key-lesson")).to_contain_text(members[0].title)
