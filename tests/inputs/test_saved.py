import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz.core.errors import InputError
from sbviz.core.instance import Instance
from sbviz.core.labels import Labels
from sbviz.core.result import Result, Status
from sbviz.inputs.links import SETTING_PARAMETERS
from sbviz.inputs.reader import Reading, read_file, read_text, with_target
from sbviz.inputs.saved import dump_saved
from sbviz.inputs.saved_view import RESERVED_NAMES
from tests.oracle import awkward_numbers

# Users hold files like this one. Never edit it: add a new one for a new version.
VERSION_1 = Path(__file__).with_name("saved-version-1.json").read_text()
VERSION_2 = Path(__file__).with_name("saved-version-2.json").read_text()


def edited(**fields):
    document = json.loads(VERSION_1)
    for key, value in fields.items():
        (document["result"] if key in document["result"] else document)[key] = value
    return json.dumps(document)


def test_version_1_reads_whole_and_is_what_we_write():
    instance = Instance.of([2**53 + 1, -5, 2**53 - 1], [-1, 0, 1], 7)
    result = Result(Status.SOLVED, (1, -1, -1), "mitm", 12, "The halves met.", {"lists": 12})
    view = {"p": "5", "page": "residues"}
    assert read_text(VERSION_1) == Reading(instance.x, 7, instance.coefficients, 2**64 + 1, result, view)
    assert dump_saved(instance, 2**64 + 1, result, view) == VERSION_1


def test_version_2_reads_whole_and_is_what_we_write():
    instance, labels = Instance.of([2150, 6300], [0, 1], 8450), Labels(('Tea, "green"', "Café"), 100)
    expected = Reading(instance.x, 8450, instance.coefficients, 0, scale=100, names=labels.names)
    assert read_text(VERSION_2) == expected
    assert dump_saved(instance, 0, labels=labels) == VERSION_2


@given(st.lists(st.text(), min_size=1, max_size=4), st.integers(0, 40))
def test_any_names_and_scale_read_back(names, places):
    labels = Labels.of(len(names), names, 10**places)
    reading = read_text(dump_saved(Instance.of(range(len(names)), [0, 1]), 0, labels=labels))
    assert (reading.names, reading.scale) == (labels.names, labels.scale)


def test_the_most_numbers_read_back_with_names_and_a_solution():
    instance, labels = Instance.of([1] * 10_000, [1], 10_000), Labels(("Doe, J.",) * 10_000)
    saved = dump_saved(instance, 0, Result(Status.SOLVED, (1,) * 10_000, "dp", 1), labels=labels)
    assert read_text(saved).names == labels.names


page_parameters = st.text().filter(lambda name: name not in RESERVED_NAMES + SETTING_PARAMETERS)


@given(awkward_numbers(), st.integers(), st.text(), st.dictionaries(page_parameters, st.text(), max_size=3))
def test_round_trip(x, seed, reason, view):
    instance = Instance.of(x, [-(10**30), 4], seed)
    result = Result(Status.NOT_FOUND, None, "paper", 3**50, reason, {reason: 1}, "ess")
    reading = read_file(dump_saved(instance, seed, result, view).encode(), "any name")
    assert reading == Reading(instance.x, seed, instance.coefficients, seed, result, view)


def test_a_saved_file_past_the_ordinary_size_limit_reads_back():
    instance = Instance.of([10**200 + i for i in range(10_000)], [-1, 1])
    data = dump_saved(instance, 0).encode()
    assert len(data) > 10**6 and read_file(data, "big.json").x == instance.x


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (edited(version=3), "Upgrade"),
        (edited(solution=["1", "1", "-1"]), "does not solve"),
        (edited(target="8"), "does not solve"),
        (edited(status="no_solution"), "contradicts"),
        (edited(x="4,5"), '"x"'),
        ("// mine\n" + VERSION_1, "outside the braces"),
        (VERSION_1[:150], "damaged"),
    ],
)
def test_a_newer_or_damaged_file_is_refused(text, named):
    with pytest.raises(InputError, match=named):
        read_text(text)


def test_an_unchecked_claim_is_marked_and_a_stale_result_dropped():
    assert "confirm" in read_text(edited(status="no_solution", solution=None)).notes[0]
    assert with_target(read_text(VERSION_1), "8").result is None


def test_any_field_of_any_kind_gives_a_reading_or_a_clear_error():
    document = json.loads(VERSION_1)
    for key in [*document, "names", "scale", *document["result"]]:
        for value in (None, True, -1, 1.5, "", "x", [], [[]], {}, {"a": []}):
            try:
                assert read_text(edited(**{key: value})).x
            except InputError as error:
                assert str(error).endswith(".")


def test_half_a_character_in_a_result_cannot_reach_a_page():
    result = read_text(edited(reason="met \ud800", method="\udfff", branch="\ud800")).result
    assert (result.reason, result.method, result.branch) == ("met ?", "?", "?")
