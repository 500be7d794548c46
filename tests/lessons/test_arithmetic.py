from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz.core.errors import InputError
from sbviz.lessons.questions.arithmetic import evaluate
from sbviz.lessons.questions.question import Question
from tests.lessons.answer_cases import CASES


@pytest.mark.parametrize(("text", "expected"), CASES.items(), ids=range(len(CASES)))
def test_a_typed_answer_has_its_value_or_names_its_fault(text, expected):
    if isinstance(expected, str):
        with pytest.raises(InputError, match=expected):
            evaluate(text)
    else:
        assert float(evaluate(text)) == pytest.approx(expected)


def joined(parts):
    (left, a), (right, b), sign = parts
    value = {"+": a + b, "-": a - b, "*": a * b, "/": a / (b or 1)}[sign]
    return f"({left}{sign}{right if b or sign != '/' else 1})", value


SUMS = st.recursive(
    st.integers(0, 99).map(lambda number: (str(number), Fraction(number))),
    lambda inner: st.tuples(inner, inner, st.sampled_from("+-*/")).map(joined),
    max_leaves=12,
)


@given(SUMS)
def test_rational_arithmetic_is_exact(case):
    assert evaluate(case[0]) == case[1]


@given(st.text("0123456789.,+-*/^()%√∛²ⁿx log2sqrt", max_size=30))
def test_any_text_gives_a_number_or_a_clear_error(text):
    try:
        assert abs(evaluate(text)) <= 10**100
    except InputError as error:
        assert str(error).endswith(".")


def test_whole_answers_must_be_exact_at_any_size_and_decimals_need_two_places():
    huge, base = Question("", 10**300 + 1, ""), Question("", 2.2736, "")
    assert huge.is_right(f"{10**300 + 1:,}") and not huge.is_right(str(10**300))
    assert Question("", 4, "").is_right("8^(2/3)") and not Question("", 4, "").is_right("4.001")
    assert [base.is_right(text) for text in ("2.27", "3/2^0.4", "2.3", "2.28")] == [True, True, False, False]
