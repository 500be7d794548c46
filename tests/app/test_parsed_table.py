import re

from sbviz.inputs.reader import read_text
from sbviz.ui.sidebar.parsed_table import markup


def shown(text):
    reading = read_text(text)
    return markup(reading.table, len(reading.x))


def test_the_users_text_stays_text():
    page = shown("<i>item</i>,<u>kg</u>\n<img src=x>,4\na' onclick='b,7")
    assert "&lt;img src=x&gt;" in page and "&lt;u&gt;kg" in page
    assert not re.search(r"<img|<u>|<i>item|' onclick", page)


def test_a_long_table_is_cut_with_a_note_and_keeps_what_was_skipped():
    rows = [f"A{i};1" for i in range(1000)]
    page = shown("\n".join([*rows[:500], "Subtotal;500", *rows[500:]]))
    assert page.count("<tr") == 201 and "200 of 1,001 rows" in page
    assert "Subtotal" in page and "A999" in page
