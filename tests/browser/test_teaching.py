import re

import pytest
from playwright.sync_api import expect

from sbviz.lessons.tour import main_path
from sbviz.lessons.words import plain
from tests.browser.reading import button, downloaded, mark, parameters, picture, settled

NO_ZERO = "x=457,95,612,819,396,791&C=-3,-2,-1,1,2,3"


def test_the_whole_lesson_by_keyboard(visit):
    page = settled(visit("/"))
    button(page, "Start the guided lesson").click()
    card = page.locator(".st-key-lesson")
    for stop in main_path():
        expect(card).to_contain_text(plain(stop.ask))
        settled(page)
        assert parameters(page)["stop"] == stop.name
        expect(page.get_by_test_id("stSidebar")).to_be_hidden()
        if stop.choices:
            card.get_by_role("button", name=stop.choices[0], exact=True).click()
            expect(card).to_contain_text("✓ Right")
        else:
            page.keyboard.press("v")
        expect(card).to_contain_text(plain(stop.reveal))
        settled(page).keyboard.press("n")
    expect(button(page, "Try your own numbers")).to_be_visible()
    page.keyboard.press("b")
    expect(card).to_contain_text(main_path()[-2].title)


def test_a_side_stop_leads_back_to_the_main_path(visit):
    page = settled(visit("/?stop=listing"))
    card = page.locator(".st-key-lesson")
    page.keyboard.press("v")
    button(page, "Side stop: The paper's table").click()
    expect(card).to_contain_text("The paper lists a class in another way")
    settled(page).keyboard.press("n")
    expect(card).to_contain_text("How large a prime?")


def test_doing_what_a_stop_asks_reveals_it(visit):
    page = settled(visit("/?stop=classes"))
    mark(page, "^Class 3:").click()
    expect(page.locator(".st-key-lesson")).to_contain_text("Equal sums have equal remainders")
    page = settled(visit("/?stop=barrier"))
    button(page, "Play").click()
    expect(page.locator(".st-key-lesson")).to_contain_text("comparisons for 729 squares")


def step_to_the_end_and_back(page):
    position, sentence = page.locator(".position"), page.locator(".sentence").first
    total = int(position.inner_text().split("/")[1])
    seen = [sentence.inner_text()]
    for step in range(2, total + 1):
        page.keyboard.press("ArrowRight")
        expect(position).to_have_text(f"{step} / {total}")
        expect(page.locator(".code").first.locator("[aria-current]")).to_have_count(1)
        seen.append(sentence.inner_text())
    assert seen[-1].startswith("Solved")
    for earlier in reversed(seen[:-1]):
        button(page, "Back one step").click()
        expect(sentence).to_have_text(earlier)


@pytest.mark.parametrize(
    "method", ["mitm", "unbalanced", "sampling", "representation", "shifting", "ess", "paper"]
)
def test_every_method_steps_to_its_end_and_back(visit, method):
    step_to_the_end_and_back(
        settled(visit(f"/solve?method={method}&{NO_ZERO if method == 'shifting' else ''}"))
    )


def test_two_methods_step_side_by_side_and_the_step_is_in_the_link(visit):
    page = settled(visit("/solve?method=mitm&versus=representation"))
    button(page, "Next key moment").click()
    expect(page.locator(".counters").first).to_contain_text("work: 54")
    page.get_by_role("slider", name="Step").fill("3")
    assert parameters(page)["step"] == "3"
    sentences = page.locator(".sentence").all_inner_texts()
    assert len(set(sentences)) == 2
    expect(visit(page.evaluate("location.href")).locator(".sentence")).to_have_text(sentences)


def test_one_question_answered_rightly_and_one_wrongly(visit):
    page = settled(visit("/pairs"))
    page.get_by_text("Check yourself").click()
    first, second = (page.locator(f".st-key-question-{number}") for number in (1, 2))
    total = re.search(r"a·x = (\d+)", second.inner_text())[1]
    for question, answer, verdict in ((second, total, "✓ Right"), (first, "9", "✗ Not quite. a − b must be")):
        question.get_by_role("textbox").fill(answer)
        question.get_by_role("textbox").press("Enter")
        expect(question).to_contain_text(verdict)


def test_a_handout_plays_with_the_network_blocked(visit, browser, tmp_path):
    page = settled(visit("/solve?method=ess&versus=mitm"))
    handout = tmp_path / "handout.html"
    handout.write_bytes(downloaded(page, button(page, "Download the handout")).read_bytes())
    with browser.new_context(offline=True) as context:
        offline, requests = context.new_page(), []
        offline.on("request", lambda request: requests.append(request.url))
        offline.goto(handout.as_uri())
        step_to_the_end_and_back(offline)
        button(offline, "Play").click()
        expect(offline.locator(".position")).not_to_have_text(re.compile(r"^1 /"))
    assert requests == [handout.as_uri()]


def test_presenting_enlarges_the_picture_and_embeds_in_another_page(visit, server):
    plain = picture(settled(visit("/residues"))).bounding_box()
    page = settled(visit("/residues?present=1"))
    assert picture(page).bounding_box()["width"] > 1.15 * plain["width"]
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    page.set_content(f'<iframe src="{server.url}/residues?present=1&p=5" width="900" height="700"></iframe>')
    expect(page.frame_locator("iframe").locator(".drawing").first).to_contain_text("by sum mod 5")
