"""For one profile, which of the paper's algorithms is cheaper, and with what parameters."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from sbviz.analysis.asymptotics import exponents
from sbviz.analysis.asymptotics.factorings import best_factoring
from sbviz.analysis.plans.good_pair_shapes import Guess
from sbviz.core.coefficients import CoefficientSet, Factoring
from sbviz.core.lazy import cached_property
from sbviz.core.profile import Profile

# Costs this close are a tie, which goes to `unbalanced`.
_TIE = 1e-9


@dataclass(frozen=True)
class Flow:
    """The algorithm for balanced solutions that the paper pairs with `unbalanced` on one coefficient set."""

    coefficients: CoefficientSet
    factoring: Factoring | None

    @classmethod
    def of(cls, coefficients: CoefficientSet, factoring: Factoring | None = None) -> "Flow":
        if factoring is None and coefficients.is_without_zero and coefficients.radius > 2:
            factoring = best_factoring(coefficients)
        return cls(coefficients, factoring)

    @cached_property
    def ways(self) -> Mapping[int, int]:
        """How many representations each coefficient has."""
        return (self.factoring or Factoring.of_differences(self.coefficients.radius)).multiplicities()

    def rival(self, profile: Profile) -> str | None:
        """The balanced algorithm for this profile, or `None` where the paper has none."""
        if self.factoring is not None:
            return "shifting"
        if not self.coefficients.is_interval:
            return None
        return "ess" if self.coefficients.radius == 1 and 3 * profile[0] <= profile.n else "representation"

    def costs(self, profile: Profile) -> tuple[float, float | None]:
        """The exponents of `unbalanced` and of its rival."""
        unbalanced = profile.entropy / 2
        if (rival := self.rival(profile)) is None:
            return unbalanced, None
        if rival == "ess":
            p = profile[0] / profile.n
            return unbalanced, exponents.ess_costs(p, exponents.best_epsilon(p))[1]
        pair_bits = math.log2(self.pairs(profile)) / profile.n
        if self.factoring is None:
            return unbalanced, exponents.representation_exponent(self.coefficients.radius, pair_bits)
        return unbalanced, exponents.shifting_exponent(self.factoring, self.coefficients, pair_bits)

    def branch(self, profile: Profile) -> str:
        unbalanced, balanced = self.costs(profile)
        if balanced is None or balanced > unbalanced - _TIE or self.may_mix_poorly(profile):
            return "unbalanced"
        return self.rival(profile) or "unbalanced"

    def may_mix_poorly(self, profile: Profile) -> bool:
        """Whether half the entries are 0. Collisions lead to such solutions, so they must not rely on mixing.

        `unbalanced` costs less there than at the worst profile, so the bound is unharmed.
        """
        return self.factoring is None and 2 * profile[0] >= profile.n

    def pairs(self, profile: Profile) -> int:
        """How many solution pairs c or −c has, whichever has more."""
        return max(profile.pair_count(self.ways), profile.mirrored.pair_count(self.ways))

    def solutions_if_poorly_mixed(self, profile: Profile) -> int:
        """2^(2αn/3), where sampling and shifting cost the same. Without shifting, 1."""
        if self.factoring is None:
            return 1
        pair_bits = math.log2(self.pairs(profile)) / profile.n
        bits = max(
            0, 2 / 3 * exponents.shifting_saving(self.factoring, self.coefficients, pair_bits) * profile.n
        )
        # Only the last 40 bits pass through a float, which could not hold the whole power.
        shift = max(0, int(bits) - 40)
        return math.ceil(math.pow(2, bits - shift) - _TIE) << shift

    def ambient_size(self, n: int) -> int:
        """The longer of the lists that `representation` or `shifting` filters."""
        if self.factoring is None:
            return int((self.coefficients.radius + 1) ** n)
        smaller, larger = sorted(map(len, (self.factoring.first, self.factoring.second)))
        return int(smaller ** (n // 2) * larger ** (n - n // 2))

    def p_max(self, profile: Profile) -> int:
        if self.rival(profile) == "ess":
            return Guess.of(profile.n, profile[0]).p_max
        distinct_sums = max(1, self.pairs(profile) // self.solutions_if_poorly_mixed(profile))
        return min(distinct_sums, math.isqrt(self.ambient_size(profile.n)))
