import re

import pytest
from playwright.sync_api import expect

from sbviz.lessons.tour import main_path, stop_named
from sbviz.lessons.turns import check_question, turn
from sbviz.lessons.words import plain
from tests.browser.reading import SEEDED_DEALS, address, button, mark, parameters, settled
from tests.browser.test_dials import rail
from tests.browser.test_layout import serious_violations


def card(page):
    return page.locator(".sb-card")


def act(page, action):
    """Does something that changes the link, and waits for the page to follow."""
    action()
    return settled(page)


def answer(page, response):
    if isinstance(response, str):
        return act(page, card(page).get_by_role("button", name=response, exact=True).click)
    page.keyboard.type(str(response))
    return act(page, lambda: page.keyboard.press("Enter"))


def press_mark(page, changes):
    return act(page, lambda: page.locator(f'[data-set="{changes}"]').press("Enter"))


def play(page, stop):
    while not (game := turn(stop, parameters(page)).game).is_won:
        if game.moves:
            press_mark(page, "played=" + ",".join(map(str, game.after(game.model_move()).played)))
        else:  # A blind search can be unlucky.
            act(page, button(page, "New numbers").click)


def do_the_task(page, stop):
    if stop.challenge:
        play(page, stop)
    for index in range(len(stop.checks)):
        if index:
            act(page, button(page, "Next question").click)
        answer(page, check_question(stop, parameters(page))[1].answer)
    if stop.number is not None:
        answer(page, stop.number)
    if "answer" in stop.goal:
        dial = page.locator(".dial input")
        while dial.get_attribute("data-changes").partition("=")[2] not in stop.goal["answer"]:
            dial.press("ArrowLeft" if min(stop.goal["answer"]).startswith("-") else "ArrowRight")
        button(page, "It is here").click()
    elif stop.goal:
        c = ["0"] * 4
        for position, z in enumerate(min(stop.goal["c"]).split(",")):
            if z != "0":
                c[position] = z
                press_mark(page, f"c={','.join(c)}")


def test_a_student_who_plays_well_earns_every_tick_and_keeps_them(visit):
    page = settled(visit("/"))
    page.emulate_media(reduced_motion="reduce")
    page.evaluate(SEEDED_DEALS)
    button(page, "Start the guided lesson").click()
    tasks = main_path()[:-1]
    for stop in tasks:
        expect(card(page).get_by_role("heading", level=1)).to_contain_text(stop.title)
        assert parameters(settled(page))["stop"] == stop.name
        expect(page.get_by_test_id("stSidebar")).to_be_hidden()
        do_the_task(page, stop)
        expect(card(page).get_by_role("img", name="earned")).to_be_visible()
        expect(card(page)).to_contain_text(plain(stop.reveal))
        settled(page).keyboard.press("n")
    expect(card(page)).to_contain_text(f"{len(tasks)} of {len(tasks)} earned")
    page.reload()
    expect(card(page)).to_contain_text(f"{len(tasks)} of {len(tasks)} earned")
    button(page, "Clear my progress").click()
    expect(page.locator(".sb-chapter .earned")).to_have_count(0)
    button(page, "Search blind").click()
    expect(card(page)).to_contain_text("Pick a prime")
    settled(page).keyboard.press("b")
    expect(card(page)).to_contain_text(stop_named("classes").title)


def test_reveal_and_too_many_slips_earn_no_tick(visit):
    page = settled(visit("/?stop=lopsided"))
    act(settled(page), lambda: page.keyboard.press("v"))
    page.go_back()
    expect(card(page)).to_contain_text("How many fit this guess?")
    answer(settled(page), stop_named("lopsided").number)
    expect(card(page)).to_contain_text("Come back later for the tick")
    page = settled(visit("/?stop=whole-run"))
    for line in (5, 6, 7):
        press_mark(page, f"played={line}")
    play(page, stop_named("whole-run"))
    expect(card(page)).to_contain_text("“Start again” gives another chance")
    expect(page.locator(".sb-chapter .earned")).to_have_count(0)


def test_ticks_last_for_the_tab_where_storage_is_blocked(visit):
    page = settled(visit("/?stop=pairs"))
    page.evaluate(
        "Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('', "
        "'SecurityError') } }), 0"
    )
    answer(page, stop_named("pairs").number)
    page.keyboard.press("n")
    expect(card(page)).to_contain_text(stop_named("classes").title)
    expect(button(page, "2 Needles: 1 of 5 done")).to_be_visible()


def test_a_side_stop_is_done_by_dragging_and_leads_back_to_the_main_path(visit):
    page = settled(visit("/?stop=more-pairs"))
    page.keyboard.press("v")
    button(page, "Side stop: The payoff for [−2:2]").click()
    expect(card(page)).to_contain_text("Drag n")
    page.mouse.click(*rail(settled(page))(0.8))
    expect(card(page)).to_contain_text("If its pairs spread out")
    settled(page).keyboard.press("n")
    expect(card(page)).to_contain_text(stop_named("mixing").title)


def test_playing_the_walk_does_its_stops_task(visit):
    page = settled(visit("/?stop=barrier"))
    button(page, "Play").click()
    expect(card(page)).to_contain_text("comparisons for 729 squares")


def test_a_challenge_on_its_stage_page_is_a_link_and_keeps_the_keyboard(visit):
    page = settled(visit("/residues?view=challenge&x=1,2,4"))
    act(page, lambda: mark(page, "^p = 7").press("Enter"))
    act(page, lambda: page.keyboard.press("Enter"))
    assert parameters(page).items() >= {"played": "7,0", "x": "1,2,4"}.items()
    expect(card(visit(address(page)))).to_contain_text("To list class 0")


def test_one_question_answered_rightly_and_one_wrongly(visit):
    page = settled(visit("/pairs"))
    page.get_by_text("Check yourself").click()
    first, second = (page.locator(f".st-key-question-{number}") for number in (1, 2))
    total = re.search(r"a·x = (\d+)", second.inner_text())[1]
    for question, answer, verdict in ((second, total, "✓ Right"), (first, "9", "✗ Not quite. a − b must be")):
        question.get_by_role("textbox").fill(answer)
        question.get_by_role("textbox").press("Enter")
        expect(question).to_contain_text(verdict)


def test_a_word_and_its_mark_light_each_other(visit):
    page = settled(visit("/?stop=payoff"))
    act(page, lambda: page.keyboard.press("v"))
    word, layer = (page.locator(f'{tag}[data-mark="pairs"]').first for tag in ("span", "g"))
    assert word.evaluate("node => getComputedStyle(node).color") == layer.locator("polygon").first.evaluate(
        "node => getComputedStyle(node).fill"
    )
    word.hover()
    expect(layer).to_have_class(re.compile("lit"))
    expect(page.locator('g[data-mark="haystack"]')).to_have_css("opacity", "0.16")
    page.locator("h1").hover()
    expect(word).not_to_have_class(re.compile("lit"))
    layer.locator("polygon").first.hover()
    expect(word).to_have_class(re.compile("lit"))


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.sweep
def test_the_lesson_and_the_folded_sections_are_accessible(visit, scheme):
    assert serious_violations(settled(visit("/?stop=prime", scheme=scheme))) == []
    page = settled(visit("/factorings", scheme=scheme))
    for title in ("The paper's table", "Why this works", "Check yourself", "Make this figure"):
        settled(page).locator("summary", has_text=title).click()
    expect(page.get_by_text("factorings_figure").first).to_be_visible()
    assert serious_violations(settled(page)) == []
