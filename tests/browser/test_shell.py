import json
import re

from playwright.sync_api import expect

from benchmarks.app_server import serving
from sbviz.inputs.limits import MAX_FILE_BYTES, MAX_OWN_BYTES
from tests.browser.reading import (
    button,
    downloaded,
    go_to,
    mark,
    numbers,
    parameters,
    picture,
    settled,
    type_numbers,
    upload,
)

FIVE = "x=126,105,79,39,93&C=-2,-1,0,1,2&seed=0"


def test_the_first_request_to_a_new_server_shows_its_instance_in_the_full_shell(visit):
    with serving() as fresh:
        page = settled(visit(f"{fresh.url}/residues?{FIVE}"))
        expect(numbers(page)).to_have_value("126, 105, 79, 39, 93")
        expect(picture(page)).to_contain_text("All 243 vectors")
        mark(page, "^Class 3:").click()
        expect(picture(page)).to_contain_text("Inside class 3")
        go_to(page, "Pairs")
        expect(picture(page)).to_contain_text("1 × 2 × 3 × 2 × 1 = ◆ 12 pairs")
        page.reload()
        expect(numbers(page)).to_have_value("126, 105, 79, 39, 93")
        page.go_back()
        expect(picture(page)).to_contain_text("Inside class 3")


def test_copy_link_reproduces_the_view_in_a_new_browser(show, visit):
    page = show("/residues")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    button(page, "Re-roll").click()
    expect(page).to_have_url(re.compile("seed=[1-9]"))
    settled(page)
    mark(page, "^Class 1:").click()
    expect(picture(page)).to_contain_text("Inside class 1")
    button(page, "Copy link").click()
    expect(button(page, "Link copied")).to_be_visible()
    link = page.evaluate("navigator.clipboard.readText()")
    assert "x=47,57,6,14,60,55&C=-1,0,1" in link
    assert "c" not in parameters(page) and "&c=1,0,-1,1,0,-1" in link
    assert picture(settled(visit(link))).text_content() == picture(page).text_content()


def test_a_coefficient_set_can_be_typed(show):
    page = show("/")
    box = page.get_by_role("combobox", name="Coefficients C")
    for text, outcome in (
        ("0, 1, y", page.get_by_role("alert")),
        ("-3, 0, 5", mark(page, "47 the coefficient 5")),
    ):
        box.click()
        box.fill(text)
        box.press("Enter")
        expect(outcome).to_be_visible()
    assert parameters(page)["C"] == "-3,0,5"
    page.get_by_role("combobox", name="Pick a common set").click()
    page.get_by_role("option", name="Partition [±1]").click()
    expect(box).to_have_value("[±1]")


def test_an_ambiguous_file_offers_its_columns(visit):
    page = settled(visit("/"))
    upload(page, "crates.csv", b"price;weight\n10;47\n25;53\n31;6\n")
    expect(page.get_by_role("alert")).to_contain_text("column")
    page.keyboard.press("Escape")
    page.get_by_role("combobox", name="Choose the column").click()
    page.get_by_role("option", name=re.compile("^weight")).click()
    expect(numbers(page)).to_have_value("47, 53, 6")
    expect(page.get_by_test_id("stSidebar")).to_contain_text("Read 3 numbers")


def test_a_click_in_the_parsed_table_corrects_the_reading(visit):
    page = settled(visit("/"))
    upload(page, "crates.csv", b"crate,kg\nfigs,47\nplums,53\npears,6\n")
    expect(page).to_have_url(re.compile("names=figs"))
    page.keyboard.press("Escape")
    button(settled(page), "See how it was read").click()
    mark(page, ": row 3$").click()
    expect(numbers(page)).to_have_value("figs: 47\npears: 6")
    assert parameters(page)["x"] == "47,6"


def test_a_saved_result_uploads_again_whole(show, visit):
    page = show(f"/solve?{FIVE}&seed=7&method=representation".replace("seed=0&", ""))
    saved = downloaded(page, button(page, "Download instance and result")).read_bytes()
    assert json.loads(saved)["result"]["method"] == "representation"
    other = settled(visit("/"))
    upload(other, "saved.json", saved)
    expect(other.get_by_text("In your file, from representation")).to_be_visible()
    assert parameters(other).items() >= parameters(page).items()
    assert parameters(other).keys() <= {*parameters(page), "c"}


def test_named_amounts_last_through_upload_reload_a_new_target_and_a_copied_link(visit):
    page = settled(visit("/solve?C=0,1"))
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    bills = 'item,amount\n"<b>Tea</b>, green",21.50\n=Jam & **co**,63.00\nRye,342.18\nOil,89.99\n'
    upload(page, "bills.csv", bills.encode())
    expect(page).to_have_url(re.compile("scale=100"))
    page.reload()
    go_to(settled(page), "Balance")
    go_to(settled(page), "Solve")
    target = page.get_by_role("textbox", name="Target")
    target.fill("84.50")
    target.press("Enter")
    rows = ["Chosen: 2 items", "<b>Tea</b>, green21.50", "=Jam & **co**63.00", "Total84.50"]
    expect(page.locator(".sb-answer tr")).to_have_text(rows)
    table = downloaded(settled(page), button(page, "Download the answer as CSV")).read_text()
    assert "Chosen,[=Jam & **co**],63.00,1" in table
    handout = downloaded(page, button(page, "Download the handout")).read_text()
    assert "<bdi>&lt;b&gt;Tea&lt;/b&gt;, green</bdi>: 21.50" in handout
    button(page, "Copy link").click()
    expect(button(page, "Link copied")).to_be_visible()
    other = settled(visit(page.evaluate("navigator.clipboard.readText()")))
    expect(other.locator(".sb-answer tr")).to_have_text(rows)
    expect(other.get_by_role("textbox", name="Target")).to_have_value("84.50")


def test_an_instance_too_long_for_a_link_says_so_and_offers_its_file(visit):
    page = settled(visit("/"))
    x = [str(10**8 + i**3) for i in range(900)]
    type_numbers(page, "\n".join(x))
    expect(page.get_by_text("too long for a link")).to_be_visible()
    go_to(page, "Solve").reload()
    expect(page.locator(".sentence")).to_contain_text("900 numbers")
    expect(page.locator(".sb-reading")).to_contain_text("Solved")
    assert json.loads(downloaded(page, button(page, "Download it as a file")).read_text())["x"] == x


def test_a_long_run_shows_progress_and_can_be_stopped(visit):
    x = ",".join(str(pow(3, 500 + i, 2**200 - 75)) for i in range(44))
    page = visit(f"/solve?x={x}&method=mitm&limit=300")
    expect(page.get_by_text(re.compile("units of work.* of at most 300 s"))).to_be_visible()
    button(page, "Stop").click()
    expect(page.get_by_text("You stopped this run")).to_be_visible()
    expect(button(page, "Run again")).to_be_visible()


def test_the_upload_box_and_its_note_state_the_readers_limits(show):
    page = show("/")
    button(page, "File").click()
    form, saved, other = page.get_by_test_id("stPopoverBody"), MAX_OWN_BYTES // 10**6, MAX_FILE_BYTES // 10**6
    expect(form).to_contain_text(f"A saved instance may have {saved} MB. Other files: up to {other} MB")
    page.keyboard.press("Escape")


def test_back_returns_to_the_numbers_before_those_typed(show):
    page = show(f"/?{FIVE}")
    type_numbers(page, "47 53 6")
    expect(picture(page)).to_contain_text("53")
    settled(page).go_back()
    expect(numbers(page)).to_have_value("126, 105, 79, 39, 93")
    go_to(settled(page), "Meet")
    assert parameters(page)["x"] == "126,105,79,39,93"
