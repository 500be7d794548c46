import datetime
import io
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from sbviz.core.errors import InputError, TooLargeError
from sbviz.inputs.reader import AmbiguousInputError, read_file

SHEET = "xl/worksheets/sheet1.xml"


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def rewritten(data, old, new):
    with (
        zipfile.ZipFile(io.BytesIO(data)) as source,
        zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as copy,
    ):
        assert old in source.read(SHEET)
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new) if name == SHEET else source.read(name))
    return stream.getvalue()


SMALL = workbook(a=[[4], [5], [6]])


def test_a_sheet_as_people_lay_it_out():
    day = datetime.date(2024, 1, 31)
    rows = [
        ["Week 3"],
        [],
        [None, "day", "kg"],
        [None, day, 1.234],
        [None, day, " −2 "],
        [],
        [None, "Total", 9],
    ]
    reading = read_file(workbook(Notes=[["Read me"]], Data=rows), "crates.xlsx")
    assert (reading.x, reading.scale) == ((1234, -2000), 1000)
    assert all(word in " ".join(reading.notes) for word in ("Notes", "Week 3", "Total", "day"))


def test_sheets_and_then_columns_are_offered():
    data = workbook(May=[[4, 5]], June=[["kg", "cost"], [6, 7], [8, 9]])
    for options, option, values in [
        ({}, "sheet", ["May", "June"]),
        ({"sheet": "june"}, "column", ["kg", "cost", "all"]),
    ]:
        with pytest.raises(AmbiguousInputError) as caught:
            read_file(data, "a.xlsx", **options)
        assert (caught.value.option, [choice.value for choice in caught.value.choices]) == (option, values)
    assert read_file(data, "a.xlsx", sheet="2", column="cost").x == (7, 9)


def test_long_numbers_are_exact_as_text_and_refused_as_floats():
    assert read_file(workbook(a=[[str(2**70)], [10**15 - 1]]), "a.xlsx").x == (2**70, 10**15 - 1)
    with pytest.raises(InputError, match="row 2 has probably lost digits"):
        read_file(workbook(a=[[1], [2**53 + 1]]), "a.xlsx")


def test_float_noise_is_removed_with_a_note():
    reading = read_file(rewritten(SMALL, b"<v>5</v>", b"<v>0.30000000000000004</v>"), "a.xlsx")
    assert reading.x == (40, 3, 60) and "15 digits" in reading.notes[0]


def test_a_formula_counts_by_its_value_and_is_refused_without_one():
    assert read_file(rewritten(SMALL, b"<v>5</v>", b"<f>A1+1</f><v>5</v>"), "a.xlsx").x == (4, 5, 6)
    for rows in ([[4], ["=A1+1"], [6]], [["=5+6"], [4], [6]], [[4], ['=IF(A1="","",7)']]):
        with pytest.raises(InputError, match="never calculated"):
            read_file(workbook(a=rows), "a.xlsx")


def test_a_formula_that_gave_nothing_is_blank_and_a_stored_placeholder_is_refused():
    blank = rewritten(SMALL, b't="n"><v>5</v>', b't="str"><f>IF(B1="","",7)</f><v></v>')
    assert read_file(blank, "a.xlsx").x == (4, 6)
    with pytest.raises(InputError, match="never calculated"):
        read_file(rewritten(SMALL, b"<v>5</v>", b"<f>A1+1</f><v>0</v>"), "a.xlsx")


def test_an_uncalculated_total_does_not_matter():
    assert read_file(workbook(a=[["tea", 4], ["oil", 7], ["Total", "=SUM(B1:B2)"]]), "a.xlsx").x == (4, 7)


def test_formatting_is_not_content():
    styled = b"".join(b'<row r="%d"><c r="XFD%d" s="0"/></row>' % (i, i) for i in range(4, 400))
    assert read_file(rewritten(SMALL, b"</sheetData>", styled + b"</sheetData>"), "a.xlsx").x == (4, 5, 6)


def test_hidden_rows_are_read_with_a_note():
    reading = read_file(rewritten(SMALL, b'<row r="2"', b'<row r="2" hidden="1"'), "a.xlsx")
    assert reading.x == (4, 5, 6) and "hidden" in reading.notes[0] and "row 2" in reading.notes[0]


def test_strict_open_xml_is_read():
    usual = workbook(a=[["tea", 4], ["oil", 7]])
    with zipfile.ZipFile(io.BytesIO(usual)) as source, zipfile.ZipFile(stream := io.BytesIO(), "w") as copy:
        for name in source.namelist():
            part = source.read(name).replace(b"<workbook ", b'<workbook conformance="strict" ')
            for family in (b"spreadsheetml", b"officeDocument"):
                part = part.replace(
                    b"schemas.openxmlformats.org/%s/2006" % family, b"purl.oclc.org/ooxml/" + family
                )
            copy.writestr(name, part)
    reading = read_file(stream.getvalue(), "a.xlsx")
    assert (reading.x, reading.names) == ((4, 7), ("tea", "oil"))


def test_a_wrongly_declared_size_cuts_nothing_off():
    assert read_file(rewritten(SMALL, b"A1:A3", b"A1:A1"), "a.xlsx").x == (4, 5, 6)


@pytest.mark.parametrize(
    ("old", "new", "error", "named"),
    [
        (b"<sheetData>", b"<sheetData>" + b" " * 21 * 10**6, TooLargeError, "20 MB"),
        (b"<sheetData>", b"<sheetData>" + b"<row><c><v>1</v></c></row>" * 12_000, TooLargeError, "10,000"),
        (b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet', InputError, "entities"),
        (b'<row r="3"', b'<row r="999999999999"', InputError, "not a readable"),
        (b"</sheetData>", b"", InputError, "not a readable"),
    ],
    ids=["unpacked size", "rows", "entities", "row number", "broken XML"],
)
def test_oversized_and_damaged_workbooks_are_refused(old, new, error, named):
    with pytest.raises(error, match=named):
        read_file(rewritten(SMALL, old, new), "a.xlsx")


@given(st.integers(4, 4000), st.binary(min_size=1, max_size=8))
def test_corruption_never_changes_the_numbers(position, noise):
    try:
        assert read_file(SMALL[:position] + noise + SMALL[position + len(noise) :], "a.xlsx").x == (4, 5, 6)
    except InputError as error:
        assert "xlsx" in str(error) or "20 MB" in str(error)


def test_all_columns_are_read_up_to_the_limit_and_refused_early_past_it():
    assert len(read_file(workbook(a=[[7, 3] * 50] * 100), "a.xlsx", column="all").x) == 10_000
    with pytest.raises(TooLargeError, match="The sheet has more than 10,000"):
        read_file(workbook(a=[[7, 3] * 50] * 210), "a.xlsx", column="all")
