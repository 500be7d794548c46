"""What `ess` lists once it has guessed how many zeros a solution has."""

import math
from dataclasses import dataclass
from fractions import Fraction

from sbviz.analysis.asymptotics.exponents import best_epsilon
from sbviz.core.profile import Profile


@dataclass(frozen=True)
class Shape:
    """The vectors in [0:2]ⁿ with these numbers of 1s and 2s."""

    n: int
    ones: int
    twos: int

    @property
    def nonzeros(self) -> int:
        return self.ones + self.twos

    @property
    def vector_count(self) -> int:
        return math.comb(self.n, self.ones) * math.comb(self.n - self.ones, self.twos)


@dataclass(frozen=True)
class Guess:
    """A solution with `zeros` zeros whose signs, once re-drawn, are as even as they can be."""

    n: int
    zeros: int
    twos: int

    @classmethod
    def of(cls, n: int, zeros: int, twos: int | None = None) -> "Guess":
        """The 2s of b sit on the solution's −1s, so a small support gets fewer than were asked for."""
        wanted = round(best_epsilon(zeros / n) * n) if twos is None else twos
        return cls(n, zeros, min(wanted, (n - zeros) // 2))

    @property
    def profile(self) -> Profile:
        minus = (self.n - self.zeros) // 2
        return Profile((-1, 0, 1), (minus, self.zeros, self.n - self.zeros - minus))

    @property
    def shapes(self) -> tuple[Shape, Shape]:
        """Of a and of b. They differ when the support is odd."""
        shared, profile = self.zeros // 2, self.profile
        return Shape(self.n, profile[1] + shared, self.twos), Shape(self.n, profile[-1] + shared, self.twos)

    @property
    def good_pairs(self) -> int:
        """
        >>> Guess(14, 4, 1).good_pairs
        150
        """
        minus, zeros, plus = self.profile.counts
        return math.comb(plus, self.twos) * math.comb(minus, self.twos) * math.comb(zeros, zeros // 2)

    @property
    def ambient_size(self) -> int:
        return max(shape.vector_count for shape in self.shapes)

    @property
    def p_max(self) -> int:
        """Past n/3 zeros, where the paper uses other algorithms, it is capped as in BalancedSBWith0."""
        cap = math.isqrt(self.ambient_size) if 3 * self.zeros > self.n else self.good_pairs
        return min(self.good_pairs, cap)

    @property
    def sign_chance(self) -> Fraction:
        """That random signs give c or −c this profile."""
        support = self.n - self.zeros
        return Fraction((1 + support % 2) * math.comb(support, support // 2), 1 << support)
