"""Strategies for instances with a known solution, whose small numbers make pairs collide often."""

from hypothesis import strategies as st

from sbviz.analysis.asymptotics.factorings import ranked_factorings
from sbviz.analysis.instance.pairs import GoodPairs, IntervalPairs, ShiftedPairs, most_twos
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.instance import Instance
from tests.oracle import dot


@st.composite
def solved(draw, coefficients, least, most):
    rest = draw(st.lists(st.sampled_from(coefficients.values), min_size=least, max_size=most))
    scale = draw(st.sampled_from([1, 1, 2**64, 2**200 + 1]))
    x = [scale * draw(st.integers(-3, 6)) for _ in rest]
    return Instance.of([*x, -dot(rest, x)], coefficients), (*rest, 1)


@st.composite
def interval_pairs(draw):
    return IntervalPairs(*draw(solved(CoefficientSet.interval(draw(st.integers(1, 3))), 1, 5)))


@st.composite
def shifted_pairs(draw):
    coefficients = CoefficientSet.without_zero(draw(st.integers(3, 5)))
    factoring = draw(st.sampled_from(ranked_factorings(coefficients)[:3])).factoring
    return ShiftedPairs(*draw(solved(coefficients, 2, 4)), factoring)


@st.composite
def good_pairs(draw, least=3, most=7):
    instance, solution = draw(solved(CoefficientSet.interval(1), least, most))
    return GoodPairs(instance, solution, min(draw(st.sampled_from([1, 1, 0, 2])), most_twos(solution)))


def any_pairs():
    return interval_pairs() | shifted_pairs() | good_pairs()
