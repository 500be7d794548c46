"""A line of profiles through the balanced one and the hardest, with what each route costs on them."""

import math
from dataclasses import dataclass

from sbviz.analysis.asymptotics.exponents import (
    mitm_exponent,
    representation_exponent,
    shifting_exponent,
    unbalanced_exponent,
)
from sbviz.analysis.asymptotics.optima import worst_case
from sbviz.core.coefficients import CoefficientSet, Factoring


def notches(coefficients: CoefficientSet) -> range:
    """From few ±2s to many. With a 0 in C they cost pairs, and without one they give them."""
    return range(15) if coefficients.is_interval else range(-14, 5)


def hardest_notch(coefficients: CoefficientSet) -> int:
    """This sets the size of a notch, so that the hardest profile falls on one."""
    return 9 if coefficients.is_interval else -6


@dataclass(frozen=True)
class Leaning:
    """For [−2:2] and up, or [±3] and up. Notch 0 is balanced, and higher ones have more ±2s.

    >>> hardest = Leaning(CoefficientSet.interval(2), 9)
    >>> round(hardest.short_base, 3), round(hardest.class_base, 3)
    (2.154, 2.154)
    """

    coefficients: CoefficientSet
    notch: int

    @property
    def shares(self) -> tuple[float, ...]:
        power = self.notch / hardest_notch(self.coefficients)
        weights = [math.pow(share, power) for share in worst_case(self.coefficients).shares]
        return tuple(weight / sum(weights) for weight in weights)

    @property
    def _factoring(self) -> Factoring:
        return worst_case(self.coefficients).factoring or Factoring.of_differences(self.coefficients.radius)

    @property
    def ways(self) -> tuple[int, ...]:
        """In which a pair can write each coefficient."""
        return tuple(self._factoring.multiplicities()[z] for z in self.coefficients)

    @property
    def share_of_twos(self) -> float:
        return sum(share for z, share in zip(self.coefficients, self.shares, strict=True) if abs(z) == 2)

    @property
    def mitm_base(self) -> float:
        return math.pow(2, mitm_exponent(self.coefficients))

    @property
    def short_base(self) -> float:
        return math.pow(2, unbalanced_exponent(self.shares))

    @property
    def haystack_base(self) -> float:
        return math.sqrt(len(self._factoring.first) * len(self._factoring.second))

    @property
    def pair_base(self) -> float:
        return math.prod(map(math.pow, self.ways, self.shares))

    @property
    def mixed_base(self) -> float:
        """Of one class, if the pairs mix perfectly."""
        return self.haystack_base / self.pair_base

    @property
    def class_base(self) -> float:
        """On every input, so without a 0 in C it pays for pairs that mix only in part."""
        pair_bits = math.log2(self.pair_base)
        if self.coefficients.is_interval:
            return math.pow(2, representation_exponent(self.coefficients.radius, pair_bits))
        return math.pow(2, shifting_exponent(self._factoring, self.coefficients, pair_bits))
