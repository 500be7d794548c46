import math

import pytest

from sbviz.analysis.asymptotics.blend_exponents import Blend, lowest_peak
from sbviz.analysis.asymptotics.exponents import binary_entropy, ess_costs
from sbviz.core.errors import InputError
from sbviz.figures.runtimes.both_routes import Placing, both_routes_figure


def test_the_lowest_peak_is_five_thirds():
    best = lowest_peak()
    assert (best.base, best.zeros, best.shared) == pytest.approx((5 / 3, 1 / 5, 2 / 5))


@pytest.mark.parametrize("zeros", [0, 0.1, 0.227, 0.4])
def test_the_ends_of_the_dial_are_the_two_routes(zeros):
    assert [math.log2(Blend.of(shared, zeros).base) for shared in (0, 1)] == pytest.approx(
        ess_costs(zeros, 0)
    )


@pytest.mark.parametrize(("zeros", "base"), [(0.15, 1.6528), (0.2, 1.6667), (0.25, 1.6544)])
def test_the_best_share_meets_the_closed_form(zeros, base):
    best = min((Blend.of(step / 200, zeros) for step in range(201)), key=lambda bet: bet.base)
    assert best.shared == pytest.approx((9 * zeros - 1) / 2) and round(best.base, 4) == base
    assert math.log2(best.base) == pytest.approx(binary_entropy(zeros) + 2 * (1 - zeros) - math.log2(3))


def test_a_share_out_of_range_is_refused():
    with pytest.raises(InputError, match="Use 0 to 1"):
        both_routes_figure(150)


@pytest.mark.parametrize("percent", range(10, 100, 10))
def test_the_zeros_gather_in_the_shared_part(percent):
    placing = Placing.of(percent)
    assert placing.private_zeros / placing.private < placing.shared_zeros / placing.shared <= 1
    assert both_routes_figure(percent).svg.count(">0</text>") == placing.zeros + 1  # One is a tick.


def test_a_question_hides_where_the_zeros_fall():
    asked = both_routes_figure(40, hides_zeros=True)
    assert asked.svg.count(">0</text>") == 1 and "doubles" not in asked.svg and "best bet" not in asked.alt
