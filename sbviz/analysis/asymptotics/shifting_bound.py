"""The bound for [±3] step by step (Proposition 6.8). A base b stands for a cost of bⁿ."""

import math
from dataclasses import dataclass
from typing import Self

from sbviz.analysis.asymptotics.exponents import mitm_exponent, without_zero3_costs
from sbviz.analysis.asymptotics.optima import worst_case
from sbviz.core.coefficients import CoefficientSet, Factoring

_COEFFICIENTS = CoefficientSet.without_zero(3)
_FACTORING = Factoring((0, 1), (-3, -2, 1, 2))


@dataclass(frozen=True)
class Crowding:
    """What the two algorithms cost when K pairs share each sum. Costs and K are all counts, or all bases.

    >>> crowding = Crowding(mitm=800, mixed_class=100)
    >>> round(crowding.worst_k), round(crowding.worst_cost)
    (4, 400)
    """

    mitm: float
    mixed_class: float
    """The cost of one class if the pairs mix perfectly."""

    def class_cost(self, k: float) -> float:
        """Return the cost of a class. With K times fewer sums, the prime must be K times smaller."""
        return self.mixed_class * k

    def sampling_cost(self, k: float) -> float:
        """Return the cost of sampling. There are K solutions, so each half list can be √K times shorter."""
        return self.mitm / math.sqrt(k)

    @property
    def saving(self) -> float:
        """How many times cheaper than meet-in-the-middle a class is, if the pairs mix perfectly."""
        return self.mitm / self.mixed_class

    @property
    def worst_k(self) -> float:
        """The K at which both cost the same. It is 1 if a class saves nothing to begin with."""
        return math.pow(max(self.saving, 1), 2 / 3)

    @property
    def worst_cost(self) -> float:
        """The most that the cheaper of the two can cost, over all K."""
        return self.sampling_cost(self.worst_k)


@dataclass(frozen=True)
class ShiftingBound:
    """The bases for a solution in [±3]ⁿ that has a share `s` of ±2s.

    >>> round(ShiftingBound.hardest().crowding.worst_cost, 4)
    2.4276
    """

    s: float

    @classmethod
    def hardest(cls) -> Self:
        """Return the bound at the share where the two routes cost the same."""
        return cls(2 * worst_case(_COEFFICIENTS).share(2))

    @property
    def mitm(self) -> float:
        return math.pow(2, mitm_exponent(_COEFFICIENTS))

    @property
    def ambient(self) -> float:
        """The vectors a, which take C1 on one half of the positions and C2 on the other."""
        return math.sqrt(len(_FACTORING.first) * len(_FACTORING.second))

    @property
    def pairs(self) -> float:
        """The solution pairs. A 2 or a −2 can be written in two ways, and any other entry in one."""
        return math.pow(2, self.s)

    @property
    def mixed_class(self) -> float:
        return self.ambient / self.pairs

    @property
    def crowding(self) -> Crowding:
        return Crowding(self.mitm, self.mixed_class)

    @property
    def unbalanced(self) -> float:
        """The unbalanced algorithm on its worst profile with this share, which is otherwise even."""
        return math.pow(2, without_zero3_costs(self.s / 2)[0])
