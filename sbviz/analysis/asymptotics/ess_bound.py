"""The bound for Equal Subset Sum factor by factor (Theorem 7.8). A base b stands for a count of bⁿ."""

import math
from dataclasses import dataclass
from typing import Self

from sbviz.analysis.asymptotics.exponents import binary_entropy, ess_costs
from sbviz.analysis.asymptotics.optima import worst_case
from sbviz.core.coefficients import CoefficientSet


@dataclass(frozen=True)
class Choice:
    """The ways to choose `chosen`·n of `among`·n positions.

    >>> Choice(among=1, chosen=0.5).base
    2.0
    """

    among: float
    chosen: float

    @property
    def entropy(self) -> float:
        """H(chosen / among), in bits."""
        return binary_entropy(self.chosen / self.among) if self.chosen else 0.0

    @property
    def exponent(self) -> float:
        return self.among * self.entropy

    @property
    def base(self) -> float:
        return math.pow(2, self.exponent)


@dataclass(frozen=True)
class EssBound:
    """The bases for a solution with a share `q` of zeros, and vectors with a share `epsilon` of 2s.

    The solution has as many 1s as −1s. Half of a vector's entries are 1s. L and R have 2εn positions each.

    >>> round(EssBound.hardest().total, 5)
    1.70665
    """

    q: float
    epsilon: float

    def __post_init__(self) -> None:
        ess_costs(self.q, self.epsilon)  # Refuses shares that no good pair has.

    @classmethod
    def hardest(cls) -> Self:
        """Return the bound at the worst share of zeros, with the best ε for it."""
        optimum = worst_case(CoefficientSet.interval(1))
        assert optimum.epsilon is not None
        return cls(optimum.share(0), optimum.epsilon)

    @property
    def ones_of_vector(self) -> Choice:
        return Choice(1, 1 / 2)

    @property
    def twos_of_vector(self) -> Choice:
        """Where a vector's 2s go, among the half of the positions that hold no 1."""
        return Choice(1 / 2, self.epsilon)

    @property
    def ambient(self) -> float:
        return self.ones_of_vector.base * self.twos_of_vector.base

    @property
    def ones_under_zeros(self) -> Choice:
        """Which half of c's zeros are written 1 − 1."""
        return Choice(self.q, self.q / 2)

    @property
    def twos_of_pair(self) -> Choice:
        """Which of c's 1s are written 2 − 1. As many ways again say which of its −1s are written 1 − 2."""
        return Choice((1 - self.q) / 2, self.epsilon)

    @property
    def good_pairs(self) -> float:
        return self.ones_under_zeros.base * self.twos_of_pair.base**2

    @property
    def one_class(self) -> float:
        return self.ambient / self.good_pairs

    @property
    def all_sets(self) -> Choice:
        """Every possible L, and likewise every possible R."""
        return Choice(1, 2 * self.epsilon)

    @property
    def fitting_sets(self) -> Choice:
        """The L that suit a compatible pair: a's 2s, and εn more of b's nonzeros. R has as many."""
        return Choice(1 / 2, self.epsilon)

    @property
    def covering_sets(self) -> Choice:
        """The L that cover a's 2s: those, and any εn other positions."""
        return Choice(1 - self.epsilon, self.epsilon)

    @property
    def avoiding_sets(self) -> Choice:
        """The R that avoid a's 0s, by lying among its 1s and 2s."""
        return Choice(1 / 2 + self.epsilon, 2 * self.epsilon)

    @property
    def drawn(self) -> float:
        """The certificates to draw, so that one of them is likely to suit a given compatible pair."""
        return (self.all_sets.base / self.fitting_sets.base) ** 2

    @property
    def share_held(self) -> float:
        """The chance that one vector passes the rules of a random certificate."""
        return self.covering_sets.base * self.avoiding_sets.base / self.all_sets.base**2

    @property
    def held(self) -> float:
        """The drawn certificates that one vector holds. Its exponent is the paper's c(ε)."""
        return self.drawn * self.share_held

    @property
    def total(self) -> float:
        return self.one_class * self.held

    @property
    def plain_class(self) -> float:
        """One class of vectors that have no 2s."""
        return math.pow(2, 1 - self.q)

    @property
    def unbalanced(self) -> float:
        return math.pow(2, ess_costs(self.q, self.epsilon)[0])

    @property
    def collision_zeros(self) -> float:
        """The least share of zeros in the solution that two colliding good pairs would give."""
        return max(0.0, 1 - self.q - 4 * self.epsilon)
