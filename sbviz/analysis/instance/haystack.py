"""Exact list lengths for one profile, against the yardstick: one half list of meet-in-the-middle."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

from sbviz.analysis.instance.pairs import GoodPairs, Pairs, ShiftedPairs
from sbviz.analysis.plans.branches import Flow
from sbviz.analysis.plans.good_pair_shapes import Shape
from sbviz.analysis.plans.profiles import full_half_list_size, rescaled
from sbviz.analysis.plans.splits import ProfileSplit
from sbviz.core.coefficients import CoefficientSet, Factoring
from sbviz.core.lazy import cached_property
from sbviz.core.profile import Profile


@dataclass(frozen=True)
class Haystack:
    """What a solution with this profile is worth to the filter, if its pairs spread evenly.

    >>> haystack = Haystack(Profile((-1, 0, 1), (4, 4, 4)))
    >>> haystack.vectors, haystack.pairs, haystack.class_size, haystack.yardstick
    (4096, 16, 256, 729)
    """

    profile: Profile
    factoring: Factoring | None = None
    twos: int | None = None
    """For good pairs, the 2s in each vector."""

    @classmethod
    def of(cls, pairs: Pairs) -> "Haystack":
        factoring = pairs.factoring if isinstance(pairs, ShiftedPairs) else None
        return cls(pairs.profile, factoring, pairs.twos if isinstance(pairs, GoodPairs) else None)

    def with_numbers(self, n: int) -> "Haystack":
        """The same shares of each coefficient, and as many 2s as still fit."""
        profile = rescaled(self.profile, n)
        return replace(self, profile=profile, twos=self.twos and min(self.twos, profile[1], profile[-1]))

    @property
    def _flow(self) -> Flow:
        return Flow(CoefficientSet(self.profile.values), self.factoring)

    @cached_property
    def vectors(self) -> int:
        """The ambient set, or the longer of the two."""
        profile = self.profile
        if self.twos is None:
            return self._flow.ambient_size(profile.n)
        return max(Shape(profile.n, profile[z] + profile[0] // 2, self.twos).vector_count for z in (1, -1))

    @cached_property
    def pairs(self) -> int:
        profile = self.profile
        if self.twos is None:
            return profile.pair_count(self._flow.ways)
        places_for_twos = math.comb(profile[1], self.twos) * math.comb(profile[-1], self.twos)
        return places_for_twos * math.comb(profile[0], profile[0] // 2)

    @property
    def classes(self) -> int:
        """One for each pair, until a class would be shorter than the half lists that build it."""
        return self.pairs if self.twos else max(1, min(self.pairs, math.isqrt(self.vectors)))

    @property
    def class_size(self) -> int:
        return max(1, round(Fraction(self.vectors, self.classes)))

    @property
    def yardstick(self) -> int:
        return yardstick(self.profile)


def yardstick(profile: Profile) -> int:
    return full_half_list_size(profile.n, CoefficientSet(profile.values))


def short_list_work(profile: Profile) -> int:
    """The half list that fits the profile, times the random cuts needed on average until one fits.

    >>> short_list_work(Profile((-1, 0, 1), (4, 4, 4)))
    385
    """
    split = ProfileSplit.of(profile)
    return round(max(split.sizes) / split.chance)
