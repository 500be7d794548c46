"""A solution profile: how often a vector uses each coefficient."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError
from sbviz.core.integers import Vector, exact_integer, show


@dataclass(frozen=True)
class Profile:
    """`counts[i]` positions hold the coefficient `values[i]`; `profile[z]` is the paper's π(z)."""

    values: Vector
    counts: Vector

    @classmethod
    def of_vector(cls, vector: Iterable[int], coefficients: CoefficientSet) -> "Profile":
        return cls.of_counts(Counter(vector), coefficients)

    @classmethod
    def of_counts(cls, counts: Mapping[int, int], coefficients: CoefficientSet) -> "Profile":
        if not isinstance(counts, Mapping):
            raise InputError("A profile maps each coefficient to its count, as in {-1: 2, 0: 2, 1: 2}.")
        for z, count in counts.items():
            if z not in coefficients:
                raise InputError(
                    f"The profile counts {z!r}, which is not in {coefficients.label}. Remove it."
                )
            if exact_integer(count, f"The profile's count of {z}") < 0:
                raise InputError(f"The profile's count of {z} is {count}. Counts are 0 or more.")
        return cls(coefficients.values, tuple(int(counts.get(z, 0)) for z in coefficients))

    @classmethod
    def balanced(cls, n: int, coefficients: CoefficientSet) -> "Profile":
        """As even as n allows. The smallest coefficients take the remainder."""
        share, remainder = divmod(n, len(coefficients))
        favoured = sorted(coefficients, key=lambda z: (abs(z), -z))[:remainder]
        return cls(coefficients.values, tuple(share + (z in favoured) for z in coefficients))

    def __getitem__(self, z: int) -> int:
        return self.counts[self.values.index(z)] if z in self.values else 0

    def in_order(self) -> list[int]:
        """The sorted vector that has this profile."""
        return [z for z, count in self.items() for _ in range(count)]

    def items(self) -> list[tuple[int, int]]:
        return list(zip(self.values, self.counts, strict=True))

    @property
    def n(self) -> int:
        return sum(self.counts)

    @property
    def vector_count(self) -> int:
        """How many vectors have this profile: a multinomial coefficient."""
        return math.factorial(self.n) // math.prod(math.factorial(count) for count in self.counts)

    def pair_count(self, ways: Mapping[int, int]) -> int:
        """How many pairs a solution with this profile has, where z can be written in `ways[z]` ways."""
        return math.prod(ways[z] ** count for z, count in self.items())

    @property
    def mirrored(self) -> "Profile":
        """The profile of −c."""
        return Profile(tuple(-z for z in reversed(self.values)), self.counts[::-1])

    @property
    def entropy(self) -> float:
        """In bits per position."""
        return sum(count / self.n * math.log2(self.n / count) for count in self.counts if count)

    @property
    def imbalance(self) -> Fraction:
        """The profile is ε-unbalanced for every ε below this."""
        return max(abs(Fraction(count, self.n) - Fraction(1, len(self.counts))) for count in self.counts)

    @property
    def label(self) -> str:
        return ", ".join(f"π({show(z)}) = {count}" for z, count in self.items())
