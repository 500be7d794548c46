import math

import numpy as np
import pytest

from sbviz.analysis.asymptotics import exponents
from sbviz.analysis.asymptotics.optima import mucha_optimum, worst_case
from sbviz.analysis.plans.splits import ProfileSplit
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError
from sbviz.core.profile import Profile
from sbviz.figures.retired.worst_list_sizes import worst_list_sizes

ESS, INTERVAL_2, WITHOUT_ZERO_3 = FAMILIES = (
    CoefficientSet.interval(1),
    CoefficientSet.interval(2),
    CoefficientSet.without_zero(3),
)


def test_the_optimum_for_interval_2():
    optimum = worst_case(INTERVAL_2)
    assert optimum.exponent == pytest.approx(1.10705, abs=1e-5)
    assert (optimum.share(0), optimum.share(1)) == pytest.approx((0.1065, 0.1546), abs=1e-4)
    grid = [(a, b) for a in np.linspace(0, 1, 101) for b in np.linspace(0, (1 - a) / 2, 101)]
    highest = max(min(exponents.interval2_costs(a, b)) for a, b in grid)
    assert optimum.exponent - 0.002 < highest <= optimum.exponent


def test_only_a_positive_saving_shrinks_to_a_third():
    assert 2 ** exponents.without_zero3_costs(0.05)[1] == pytest.approx(math.sqrt(8) / 2**0.1)
    assert round(2 ** exponents.without_zero3_costs(0.05)[1], 3) == 2.639
    assert worst_case(WITHOUT_ZERO_3).exponent == pytest.approx(1.279542, abs=1e-6)


def test_the_optimum_for_without_zero_3():
    optimum = worst_case(WITHOUT_ZERO_3)
    assert optimum.exponent == pytest.approx(1.279542, abs=1e-6)
    assert optimum.share(2) == pytest.approx(0.12317, abs=1e-5)
    highest = max(min(exponents.without_zero3_costs(beta)) for beta in np.linspace(0, 0.5, 2001))
    assert optimum.exponent - 1e-4 < highest <= optimum.exponent


def test_the_optimum_for_equal_subset_sum():
    optimum = worst_case(ESS)
    assert optimum.exponent == pytest.approx(0.771166, abs=1e-6)
    found = optimum.base, optimum.share(0), optimum.epsilon, exponents.certificate_exponent(optimum.epsilon)
    assert found == pytest.approx((1.70665, 0.22266, 0.04493, 0.17738), abs=1e-5)
    assert (round(optimum.gain(40), 1), round(optimum.gain(100), 1)) == (1.8, 4.4)


def test_the_optimum_of_mucha_et_al():
    assert (mucha_optimum().base, mucha_optimum().share(0)) == pytest.approx((1.70871, 0.22709), abs=1e-5)


@pytest.mark.parametrize("p", [0, 0.1, 0.22, 0.3, 1 / 3, 0.5, 0.9, 1])
def test_no_epsilon_beats_the_best(p):
    costs = [exponents.ess_costs(p, e)[1] for e in np.linspace(0, min(1 / 12, (1 - p) / 2), 200)]
    assert exponents.ess_costs(p, exponents.best_epsilon(p))[1] <= min(costs) + 1e-7


def test_the_appendix_table():
    bases = [exponents.appendix_base(d) for d in range(1, 9)]
    assert bases == pytest.approx(
        [1.71449, 2.15392, 2.49173, 2.77152, 3.01279, 3.22626, 3.4186, 3.59421], abs=1e-5
    )
    assert all(exponents.appendix_base(d) < math.sqrt(2 * d + 1) for d in range(1, 500))


@pytest.mark.slow
@pytest.mark.parametrize("d", range(2, 8))
@pytest.mark.parametrize("has_zero", [True, False])
def test_no_profile_near_the_computed_worst_case_is_worse(d, has_zero):
    coefficients = CoefficientSet.interval(d) if has_zero else CoefficientSet.without_zero(d)
    optimum, mitm = worst_case(coefficients), math.log2(len(coefficients)) / 2
    if (d, has_zero) == (2, False):
        assert optimum.exponent == mitm
        return

    def cost(shares):
        if has_zero:
            balanced = math.log2(d + 1) - shares @ np.log2([d + 1 - abs(z) for z in coefficients])
        else:
            factoring = optimum.factoring
            pairs = shares @ np.log2([factoring.multiplicities()[z] for z in coefficients])
            balanced = (2 * mitm + math.log2(len(factoring.first) * len(factoring.second)) / 2 - pairs) / 3
        return min(-shares @ np.log2(shares) / 2, balanced)

    assert cost(np.array(optimum.shares)) == pytest.approx(optimum.exponent)
    nearby = np.random.default_rng(0).dirichlet(5000 * np.array(optimum.shares), 300)
    assert max(map(cost, nearby)) < optimum.exponent < mitm


@pytest.mark.slow
@pytest.mark.parametrize("coefficients", FAMILIES)
def test_exact_list_sizes_grow_at_the_worst_case_rate(coefficients):
    small, large = (worst_list_sizes(coefficients, n, with_repeats=True) for n in (60, 120))
    assert math.log2(large.paper / small.paper) / 60 == pytest.approx(
        worst_case(coefficients).exponent, abs=0.02
    )
    assert large.mitm == len(coefficients) ** 60


@pytest.mark.parametrize("n", [5, 8, 9])
def test_the_worst_list_size_is_the_worst_over_all_profiles(n):
    def size(counts):
        pairs = 3 ** counts[2] * 2 ** (counts[1] + counts[3])
        unbalanced = max(ProfileSplit.of(Profile(INTERVAL_2.values, counts)).sizes)
        return min(unbalanced, math.ceil(3**n / min(pairs, math.isqrt(3**n))))

    profiles = [counts for counts in np.ndindex((n + 1,) * 5) if sum(counts) == n]
    assert worst_list_sizes(INTERVAL_2, n).paper == max(map(size, profiles))


@pytest.mark.parametrize(
    "call",
    [
        lambda: exponents.entropy([0.5, 0.6]),
        lambda: exponents.interval2_costs(0.6, 0.3),
        lambda: exponents.without_zero3_costs(0.6),
        lambda: exponents.ess_costs(0.9, 0.08),
        lambda: exponents.certificate_exponent(0.3),
        lambda: exponents.appendix_base(0),
        lambda: worst_case(CoefficientSet.of([0, 1])),
        lambda: worst_list_sizes(ESS, 0),
        lambda: worst_list_sizes(CoefficientSet.interval(7), 100),
    ],
)
def test_values_outside_a_formulas_range_are_refused(call):
    with pytest.raises(InputError):
        call()
