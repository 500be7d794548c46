"""Random blocks, their sampled families of (L, R), and which of those a vector holds."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sbviz.analysis.plans.certificates import CertificatePlan
from sbviz.core.draws import Draws
from sbviz.core.integers import Vector
from sbviz.core.lazy import cached_property
from sbviz.core.sums import Words

MAX_POSITIONS = 60
"""A vector's positions are the bits of one word."""


@dataclass(frozen=True, eq=False)
class Marked:
    """Vectors in [0:2]ⁿ as bit masks, each with the number of its bucket."""

    nonzeros: Words
    twos: Words
    buckets: Words

    def __len__(self) -> int:
        return len(self.buckets)

    def __getitem__(self, chosen: slice | Words) -> "Marked":
        return Marked(self.nonzeros[chosen], self.twos[chosen], self.buckets[chosen])


def masked_vector(nonzeros: int, twos: int, n: int) -> Vector:
    return tuple((int(nonzeros) >> i & 1) + (int(twos) >> i & 1) for i in range(n))


@dataclass(frozen=True, eq=False)
class Family:
    """One block's sampled certificates. `family[q]` is the q-th (L, R), as positions counted from 0."""

    positions: Vector
    _sets: Words
    """Two rows, L and R, of masks over `positions`."""

    @classmethod
    def draw(cls, positions: Vector, size: int, count: int, draws: Draws) -> "Family":
        subsets = math.comb(len(positions), size)
        drawn = np.sort(draws.array_below(subsets**2, count))
        ranks = np.array(np.divmod(drawn[np.diff(drawn, prepend=-1) > 0], subsets))
        return cls(positions, _subsets_at(ranks, len(positions), size))

    def __len__(self) -> int:
        return int(self._sets.shape[1])

    def __getitem__(self, index: int) -> tuple[Vector, Vector]:
        left, right = (
            tuple(i for bit, i in enumerate(self.positions) if mask >> bit & 1)
            for mask in self._sets[:, index].tolist()
        )
        return left, right

    def auxiliary_sets(self, vectors: Marked, is_left: bool) -> tuple[Words, Words, Words, int]:
        """All the sets end to end; where each vector's starts; its size; and the number of checks made.

        a holds (L, R) if L covers its 2s and R avoids its 0s. For b, L and R swap roles.
        """
        marks = self._local(vectors.twos) << len(self.positions) | self._local(~vectors.nonzeros)
        patterns, pattern_of = np.unique(marks, return_inverse=True)
        forbidden = self._forbidden[int(is_left)]
        holds = (patterns.astype(forbidden.dtype)[:, None] & forbidden) == 0
        owners, members = np.divmod(np.flatnonzero(holds), len(self))
        sizes = np.bincount(owners, minlength=len(patterns))
        return members, (np.cumsum(sizes) - sizes)[pattern_of], sizes[pattern_of], holds.size

    @cached_property
    def _forbidden(self) -> NDArray[np.unsignedinteger[Any]]:
        """For b and for a: where each certificate allows no 2, then where it allows no 0."""
        width = len(self.positions)
        packed = (self._sets[::-1] ^ ((1 << width) - 1)) << width | self._sets
        return packed.astype(np.min_scalar_type((1 << 2 * width) - 1))

    def _local(self, masks: Words) -> Words:
        local: Words = (masks[:, None] >> np.array(self.positions) & 1) @ (
            1 << np.arange(len(self.positions))
        )
        return local


def draw_families(plan: CertificatePlan, draws: Draws) -> tuple[Family, ...]:
    blocks = np.split(draws.permutation(sum(plan.block_sizes)), np.cumsum(plan.block_sizes)[:-1])
    return tuple(
        Family.draw(tuple(sorted(block.tolist())), plan.certificate_size, count, draws)
        for block, count in zip(blocks, plan.family_sizes, strict=True)
    )


def held_certificates(
    families: tuple[Family, ...], vectors: Marked, is_left: bool, cap: int
) -> tuple[Words, Words, int]:
    """The product of each vector's auxiliary sets, cut off at `cap`: holders, certificates, checks made.

    A certificate is one member of each family, written as a number with a digit for each block.
    """
    members, starts, sizes, checks = zip(*(f.auxiliary_sets(vectors, is_left) for f in families), strict=True)
    holders, ranks = runs_of(np.minimum(np.prod(sizes, axis=0), cap))
    certificates = np.zeros(len(holders), dtype=np.int64)
    for block, family in enumerate(families):
        ranks, digits = np.divmod(ranks, sizes[block][holders])
        certificates = certificates * len(family) + members[block][starts[block][holders] + digits]
    return holders, certificates, sum(checks)


def runs_of(lengths: Words) -> tuple[Words, Words]:
    """Every (i, r) with r below lengths[i].

    >>> [part.tolist() for part in runs_of(np.array([2, 0, 1]))]
    [[0, 0, 2], [0, 1, 0]]
    """
    owners = np.repeat(np.arange(len(lengths)), lengths)
    return owners, np.arange(len(owners)) - (np.cumsum(lengths) - lengths)[owners]


def _subsets_at(ranks: Words, width: int, size: int) -> Words:
    """Masks of the subsets with these ranks in the combinatorial number system."""
    if math.comb(width, size) < ranks.size // 2:
        return _subsets_at(np.arange(math.comb(width, size)), width, size)[ranks]
    masks = np.zeros_like(ranks)
    for remaining in range(size, 0, -1):
        before = np.array([math.comb(bit, remaining) for bit in range(width)])
        top = np.searchsorted(before, ranks, side="right") - 1
        masks |= 1 << top
        ranks = ranks - before[top]
    return masks
