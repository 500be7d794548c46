"""The weight of a vector, and exact counts of the vectors and splits that a cap on weight allows.

A coefficient that can be written in k ways weighs log₂ k, so a solution of total weight w has 2ʷ pairs.
Weights are whole numbers of twelfths of a bit. That is exact for 1, 2 and 4 ways and within 0.002 bits
for 3, and it keeps the distinct totals few. Every count here is exact for those whole numbers.
"""

import math
from bisect import bisect_right
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate

from sbviz.analysis.asymptotics.factorings import best_factoring
from sbviz.core.coefficients import CoefficientSet, Factoring
from sbviz.core.integers import Vector
from sbviz.core.profile import Profile

BIT = 12
"""The weight of a coefficient with two representations."""


@dataclass(frozen=True)
class Tally:
    """How many things weigh at most each of `weights`, which increase."""

    weights: Vector
    totals: Vector

    @classmethod
    def of(cls, counts: dict[int, int]) -> "Tally":
        weights = sorted(weight for weight, count in counts.items() if count)
        return cls(tuple(weights), tuple(accumulate(counts[weight] for weight in weights)))

    def at_most(self, cap: int) -> int:
        rank = bisect_right(self.weights, cap)
        return self.totals[rank - 1] if rank else 0


@dataclass(frozen=True)
class Weights:
    """`values[i]` has `ways[i]` representations in `factoring`, and weighs `each[i]`.

    >>> weights = Weights.of(CoefficientSet.interval(2))
    >>> weights.ways, weights.each
    ((1, 2, 3, 2, 1), (0, 12, 19, 12, 0))
    """

    factoring: Factoring
    values: Vector
    ways: Vector
    each: Vector

    @staticmethod
    @lru_cache(maxsize=64)
    def of(coefficients: CoefficientSet) -> "Weights":
        """For [−d:d], or [±d] with d > 2. In both, z and −z weigh the same and ±d weighs nothing."""
        if coefficients.is_interval:
            factoring = Factoring.of_differences(coefficients.radius)
        elif (best := best_factoring(coefficients)) is not None:
            factoring = best
        else:
            raise ValueError(f"{coefficients.label} has no factoring.")
        multiplicities = factoring.multiplicities()
        ways = tuple(multiplicities[z] for z in coefficients)
        return Weights(factoring, coefficients.values, ways, tuple(round(BIT * math.log2(k)) for k in ways))

    def total(self, profile: Profile) -> int:
        return sum(weight * count for weight, count in zip(self.each, profile.counts, strict=True))

    def pair_count(self, profile: Profile) -> int:
        return profile.pair_count(self.factoring.multiplicities())

    def list_size(self, length: int, cap: int) -> int:
        """How many vectors of this length weigh at most `cap`.

        >>> Weights.of(CoefficientSet.interval(1)).list_size(3, BIT)  # At most one zero.
        20
        """
        return self.vectors(length).at_most(cap)

    def vectors(self, length: int) -> Tally:
        return _vectors(self.each, length)

    def fit_chance(self, profile: Profile, cap: int) -> Fraction:
        """That a random split leaves both halves of one solution with this profile at or under `cap`.

        >>> Weights.of(CoefficientSet.interval(1)).fit_chance(Profile((-1, 0, 1), (2, 2, 2)), BIT)
        Fraction(3, 5)
        """
        return Fraction(self.fitting_splits(profile, cap), math.comb(profile.n, profile.n // 2))

    def fitting_splits(self, profile: Profile, cap: int) -> int:
        """The numerator of `fit_chance`, out of C(n, ⌊n/2⌋)."""
        lefts = _left_halves(self.each, profile.counts)
        return max(0, lefts.at_most(cap) - lefts.at_most(self.total(profile) - cap - 1))


def show_weight(weight: int) -> str:
    """In bits.

    >>> show_weight(24), show_weight(19)
    ('2', '1.58')
    """
    return f"{round(weight / BIT, 2):g}"


@lru_cache(maxsize=256)
def _vectors(each: Vector, length: int) -> Tally:
    """The coefficients of g = f^length, where f has a term tʷ for each weight, from f·g′ = length·f′·g."""
    unit = math.gcd(*each)
    terms = Counter(weight // unit for weight in each)
    weightless = terms.pop(0)
    counts = [weightless**length]
    for total in range(1, length * max(terms) + 1):
        steps = ((w * (length + 1) - total) * k * counts[total - w] for w, k in terms.items() if w <= total)
        counts.append(sum(steps) // (total * weightless))
    return Tally.of({unit * total: count for total, count in enumerate(counts)})


@lru_cache(maxsize=256)
def _left_halves(each: Vector, counts: Vector) -> Tally:
    """The ways to choose ⌊n/2⌋ of a solution's positions, by the weight that they hold."""
    positions: Counter[int] = Counter()
    for weight, count in zip(each, counts, strict=True):
        positions[weight] += count
    half, weightless = positions.total() // 2, positions.pop(0)
    ways = {(0, 0): 1}
    for weight, count in positions.items():
        longer: Counter[tuple[int, int]] = Counter()
        for taken in range(count + 1):
            choices = math.comb(count, taken)
            for (size, total), so_far in ways.items():
                if size + taken <= half:
                    longer[size + taken, total + taken * weight] += so_far * choices
        ways = longer
    # C(weightless, k) for each k, each from the one before: at large n, `comb` would take most of the time.
    fillings = [*accumulate(range(half), lambda ways, k: ways * (weightless - k) // (k + 1), initial=1)]
    totals: Counter[int] = Counter()
    for (size, total), so_far in ways.items():
        totals[total] += so_far * fillings[half - size]
    return Tally.of(totals)
