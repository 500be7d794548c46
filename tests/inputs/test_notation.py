import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError, TooLargeError
from sbviz.inputs.notation import (
    parse_coefficients,
    parse_factoring,
    parse_integer,
    parse_integer_list,
    parse_profile,
)


@pytest.mark.parametrize(
    ("values", "spellings"),
    [
        ((-1, 0, 1), ["-1,0,1", "{−1, 0, 1}", "1 0 -1", "[-1:1]", "-1 .. 1", "ESS", "0,±1", "1,1,0,-1"]),
        ((-2, -1, 1, 2), ["±2", "+-2", "[± 2]", "+/-2", "{±1, ±2}"]),
        ((-2, 2), ["{±2}", "[-2,2]"]),
        ((-1, 1), ["partition"]),
        ((0, 1), ["subset-sum", "Subset Sum"]),
    ],
)
def test_coefficient_spellings(values, spellings):
    assert {parse_coefficients(text).values for text in spellings} == {values}


@given(st.sets(st.integers(-4, 4) | st.integers(-(10**9), 10**9), min_size=1, max_size=64))
def test_a_label_reads_back(values):
    coefficients = CoefficientSet.of(values)
    assert parse_coefficients(coefficients.label) == coefficients


def test_limits():
    assert len(parse_coefficients("±32")) == len(parse_coefficients("0:63")) == 64
    assert parse_integer("00" + "9" * 1000, "t") == 10**1000 - 1
    for text in ("±33", "0:64", f"[-{10**500}:{10**500}]", "0:40,50:90"):
        with pytest.raises(TooLargeError, match="64"):
            parse_coefficients(text)
    for text in ("9" * 1001, "1," * 10_000 + "1"):
        with pytest.raises(TooLargeError):
            parse_integer_list(text, "x")


@pytest.mark.parametrize("text", ["1,,2", "1 2", "1.5", "1_0", "1e3", "4,5x7", "", "--1", "٣"])
def test_a_strict_list_takes_integers_and_commas_only(text):
    with pytest.raises(InputError, match="C1"):
        parse_integer_list(text, "C1")


@pytest.mark.parametrize(
    ("parse", "text", "named"),
    [
        (parse_coefficients, "2:-2", "backwards"),
        (parse_coefficients, "1,x", '"x"'),
        (parse_coefficients, "{}", "empty"),
        (parse_profile, "1:2,1:3", "twice"),
        (parse_profile, "2,2,2", "coefficient:count"),
        (parse_factoring, "0,1", "two sets"),
    ],
)
def test_faults_are_named(parse, text, named):
    with pytest.raises(InputError, match=named):
        parse(text)


@given(st.text() | st.text("0123-+±,:.[]{} "))
def test_any_text_gives_a_value_or_a_clear_error(text):
    for parse in (parse_coefficients, parse_profile, parse_factoring, lambda t: parse_integer_list(t, "x")):
        try:
            assert parse(text)
        except InputError as error:
            assert str(error).isprintable()
