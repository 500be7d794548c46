from playwright.sync_api import expect

from tests.browser.reading import button, picture, settled
from tests.browser.test_teaching import step_to_the_end_and_back

FIVE = "x=126,105,79,39,93&C=-2,-1,0,1,2"


def test_the_answer_is_one_click_from_the_first_step(visit):
    page = settled(visit("/solve"))
    expect(page.get_by_test_id("stMain")).not_to_contain_text("47 + 6")
    button(page, "Skip to the answer").click()
    expect(picture(page)).to_contain_text("−47 + 6 − 14 + 55 = 0")


def test_hybrid_steps_to_its_end_and_back(visit):
    step_to_the_end_and_back(settled(visit(f"/solve?{FIVE}&method=hybrid")))


def test_presenting_two_runs_enlarges_their_lists_and_keeps_them_on_the_screen(visit):
    page = settled(visit(f"/solve?{FIVE}&method=representation&versus=mitm&step=3&present=1"))
    for lists in (picture(page, 0), picture(page, 1)):
        box = lists.bounding_box()
        assert box["width"] > 1.2 * int(lists.get_attribute("width"))
        assert box["y"] + box["height"] <= page.viewport_size["height"]
