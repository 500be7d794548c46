"""Whether solution pairs have distinct sums, and what each dichotomy makes of a collision."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

import networkx as nx

from sbviz.analysis.instance.pairs import GoodPairs, Pairs, ShiftedPairs
from sbviz.analysis.instance.vectors import spread
from sbviz.core.integers import Vector
from sbviz.core.lazy import cached_property
from sbviz.core.profile import Profile

MAX_LISTED_PAIRS = 70_000
_SAMPLED_PAIRS = 500


@dataclass(frozen=True)
class Collision:
    """Two or more pairs with the same a·x."""

    pairs: Pairs
    total: int
    members: tuple[int, ...]
    """Indices into `pairs.firsts`, falling, so that a − a′ starts with a positive entry."""

    def first(self, member: int) -> Vector:
        return self.pairs.firsts.at(self.members[member])

    def implied_solution(self, member: int = 1) -> Vector:
        """What the dichotomy builds from the first pair and another: a − a′, or a′ + b for shifted pairs."""
        a, other = self.first(0), self.first(member)
        if isinstance(self.pairs, ShiftedPairs):
            return self.pairs.combine(other, self.pairs.partner(a))
        return tuple(value - other_value for value, other_value in zip(a, other, strict=True))

    @property
    def promised_zeros(self) -> int:
        """The fewest zeros that a − a′ can have."""
        profile = self.pairs.profile
        if isinstance(self.pairs, GoodPairs):
            return max(0, profile[1] + profile[-1] - 4 * self.pairs.twos)
        d = self.pairs.instance.coefficients.radius
        return profile[d] + profile[-d]

    @property
    def unbalanced_solution(self) -> Vector:
        """For [-d:d]: whichever of c and a − a′ is at least 1/(3|C|) away from balanced."""
        coefficients = self.pairs.instance.coefficients
        implied = self.implied_solution()
        is_unbalanced = Profile.of_vector(implied, coefficients).imbalance >= Fraction(
            1, 3 * len(coefficients)
        )
        return implied if is_unbalanced else self.pairs.solution


@dataclass(frozen=True)
class Mixing:
    pairs: Pairs

    @property
    def is_sample(self) -> bool:
        return self.pairs.count > MAX_LISTED_PAIRS

    @cached_property
    def groups(self) -> dict[int, list[int]]:
        """The indices of the examined pairs at each sum, in increasing order of sum."""
        firsts, instance = self.pairs.firsts, self.pairs.instance
        if self.is_sample:
            sums = {i: instance.dot(firsts.at(i)) for i in spread(firsts.size, _SAMPLED_PAIRS)}
        else:
            sums = dict(enumerate(firsts.sums(instance.x)))
        groups = defaultdict(list)
        for index, total in sums.items():
            groups[total].append(index)
        return dict(sorted(groups.items()))

    @property
    def examined(self) -> int:
        return _SAMPLED_PAIRS if self.is_sample else self.pairs.count

    @property
    def distinct_sums(self) -> int:
        return len(self.groups)

    @cached_property
    def collisions(self) -> tuple[Collision, ...]:
        """Largest first."""
        crowded = sorted((g for g in self.groups.items() if len(g[1]) > 1), key=lambda group: -len(group[1]))
        return tuple(Collision(self.pairs, total, tuple(members[::-1])) for total, members in crowded)

    def graph(self, limit: int, keep: Collision | None = None) -> "nx.Graph[tuple[str, int]]":
        """Nodes ("pair", index) joined to nodes ("sum", total), for at most `limit` pairs."""
        totals = list(self.groups)
        if self.examined > limit:
            crowded = [keep] if keep else []
            crowded += self.collisions[:3]
            totals = [c.total for c in crowded] + [totals[i] for i in spread(len(totals), limit)]
        graph: nx.Graph[tuple[str, int]] = nx.Graph()
        room = limit
        for total in dict.fromkeys(totals):
            members = self.groups[total] if self.examined <= limit else self.groups[total][:4]
            if len(members) <= room:
                graph.add_edges_from((("pair", index), ("sum", total)) for index in members)
                room -= len(members)
        return graph
