"""What each route costs on one profile, and the steps of the bound for [−2:2].

Every cost is a base: the factor for each further input number.
"""

import math
from dataclasses import dataclass

from sbviz.analysis.asymptotics.exponents import entropy, mitm_exponent, unbalanced_exponent
from sbviz.analysis.asymptotics.optima import worst_case
from sbviz.core.coefficients import CoefficientSet, Factoring
from sbviz.core.errors import InputError

INTERVAL2 = CoefficientSet.interval(2)


@dataclass(frozen=True)
class Shares:
    """A profile for large n: the share of positions that hold each coefficient, in increasing order.

    >>> balanced = Shares(INTERVAL2, (0.2,) * 5)
    >>> balanced.ways, round(balanced.pair_base, 3), round(balanced.mixed_base, 3)
    ((1, 2, 3, 2, 1), 1.644, 1.825)
    """

    coefficients: CoefficientSet
    shares: tuple[float, ...]

    def __post_init__(self) -> None:
        if len(self.shares) != len(self.coefficients):
            raise InputError(f"{self.coefficients.label} needs {len(self.coefficients)} shares.")
        entropy(self.shares)  # It refuses shares that are negative or do not add up to 1.

    @classmethod
    def of_percents(cls, coefficients: CoefficientSet, percents: tuple[int, ...]) -> "Shares":
        return cls(coefficients, tuple(percent / 100 for percent in percents))

    def share(self, *values: int) -> float:
        """Return the share of positions that hold any of `values`."""
        return sum(share for z, share in zip(self.coefficients, self.shares, strict=True) if z in values)

    @property
    def _factoring(self) -> Factoring:
        if self.coefficients.is_interval:
            return Factoring.of_differences(self.coefficients.radius)
        if factoring := worst_case(self.coefficients).factoring:
            return factoring
        raise InputError(f"{self.coefficients.label} has no useful solution pairs. Choose [−d:d] or [±3].")

    @property
    def ways(self) -> tuple[int, ...]:
        """The number of ways in which a solution pair can write each coefficient."""
        multiplicities = self._factoring.multiplicities()
        return tuple(multiplicities[z] for z in self.coefficients)

    @property
    def pair_factors(self) -> tuple[float, ...]:
        """Each coefficient's ways to the power of its share. Their product is the pair base."""
        return tuple(map(math.pow, self.ways, self.shares))

    @property
    def entropy_terms(self) -> tuple[float, ...]:
        """Each coefficient's share × log₂(1/share). Their sum is the entropy."""
        return tuple(share * math.log2(1 / share) if share > 0 else 0.0 for share in self.shares)

    @property
    def entropy(self) -> float:
        """H, in bits for each position."""
        return entropy(self.shares)

    @property
    def mitm_base(self) -> float:
        return math.pow(2, mitm_exponent(self.coefficients))

    @property
    def unbalanced_base(self) -> float:
        return math.pow(2, unbalanced_exponent(self.shares))

    @property
    def ambient_base(self) -> float:
        return math.sqrt(len(self._factoring.first) * len(self._factoring.second))

    @property
    def pair_base(self) -> float:
        return math.prod(self.pair_factors)

    @property
    def mixed_base(self) -> float:
        """The ambient set divided by the pairs: the length of one class, if the pairs mix perfectly."""
        return self.ambient_base / self.pair_base

    @property
    def class_base(self) -> float:
        """The cost of listing that class: `mixed_base`, but never under the root of the ambient set."""
        return max(self.mixed_base, math.sqrt(self.ambient_base))


def hardest_shares(coefficients: CoefficientSet = INTERVAL2) -> Shares:
    """Return the profile on which the cheaper route costs most."""
    return Shares(coefficients, worst_case(coefficients).shares)


def pair_threshold() -> float:
    """Return the pair base on [−2:2] below which the unbalanced algorithm always meets the bound."""
    return hardest_shares().pair_base


def with_zeros(zeros: float) -> Shares:
    """Return the profile on [−2:2] of largest entropy among those with at least this share of zeros."""
    zeros = max(zeros, 1 / len(INTERVAL2))
    other = (1 - zeros) / (len(INTERVAL2) - 1)
    return Shares(INTERVAL2, tuple(other if z else zeros for z in INTERVAL2))


@dataclass(frozen=True)
class SparePairs:
    """A profile on [−2:2] whose pairs vary on just enough positions to reach `pair_threshold`.

    A profile that has fewer pairs than that varies wherever it can.
    """

    profile: Shares

    def __post_init__(self) -> None:
        if self.profile.coefficients != INTERVAL2:
            raise InputError(f"These steps are for {INTERVAL2.label}, not {self.profile.coefficients.label}.")

    @property
    def varied_zeros(self) -> float:
        """The share of positions that hold a 0 and vary. The 0s go first, as they have the most ways."""
        return min(self.profile.share(0), math.log(pair_threshold(), 3))

    @property
    def varied_ones(self) -> float:
        """The share of positions that hold a ±1 and vary."""
        missing_bits = math.log2(pair_threshold()) - self.varied_zeros * math.log2(3)
        return min(self.profile.share(-1, 1), max(0.0, round(missing_bits, 12)))

    @property
    def varied(self) -> float:
        return self.varied_zeros + self.varied_ones

    @property
    def pair_base(self) -> float:
        """The base of the pairs that differ only on the varied positions."""
        return math.pow(3, self.varied_zeros) * math.pow(2, self.varied_ones)

    @property
    def class_base(self) -> float:
        """The cost of one class, if those pairs have different sums."""
        return self.profile.ambient_base / self.pair_base

    @property
    def collision_zeros(self) -> float:
        """The least share of zeros in a − a′, if two of those pairs collide."""
        return 1 - self.varied

    @property
    def collision_base(self) -> float:
        """The most that the unbalanced algorithm pays to find a − a′."""
        return with_zeros(self.collision_zeros).unbalanced_base


def most_varied() -> SparePairs:
    """Return the case in which most positions must vary: a profile of only ±1s, each with just two ways."""
    return SparePairs(Shares(INTERVAL2, (0, 0.5, 0, 0.5, 0)))
