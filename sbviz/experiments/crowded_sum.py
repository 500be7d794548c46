"""Compatibility on two long lists that are made for the purpose, as if all their vectors shared one sum.

Every a has its 2 in one of the first few positions, where every b has 0s. So no pair is compatible, and
neither comparing all pairs nor the certificates can stop early.
"""

from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import combinations

import numpy as np

from sbviz.core.draws import Draws
from sbviz.core.integers import Vector
from sbviz.solvers.compatibility import find_compatible
from sbviz.solvers.compatibility.families import Marked, held_certificates

POSITIONS = 16
FAILURE_PROBABILITY = 0.1
LENGTHS = (200, 400, 800, 1200, 1600, 2400, 3200, 4800, 6400)
_CLASHING = 3


@dataclass(frozen=True)
class CrowdedSum:
    length: int
    checks: int
    """All that the certificates cost: tests, insertions and lookups, over every attempt."""
    attempts: int
    filed: tuple[tuple[int, int], ...]
    """For each certificate of the last attempt, how many a's and how many b's hold it."""

    @property
    def comparisons(self) -> int:
        return self.length**2


@cache
def made_lists() -> tuple[list[Vector], list[Vector]]:
    """Each vector has one 2 and is half 1s. The order is random."""

    def vectors(places_for_two: range, places_for_ones: range) -> list[Vector]:
        return [
            tuple(2 if i == two else int(i in ones) for i in range(POSITIONS))
            for two in places_for_two
            for ones in combinations([i for i in places_for_ones if i != two], POSITIONS // 2)
        ]

    draws, free = Draws(0, "crowded sum"), range(_CLASHING, POSITIONS)
    left, right = vectors(range(_CLASHING), range(POSITIONS)), vectors(free, free)
    return draws.shuffled(left)[: LENGTHS[-1]], draws.shuffled(right)[: LENGTHS[-1]]


@lru_cache(maxsize=64)
def crowded_sum(length: int, seed: int) -> CrowdedSum:
    lists = [vectors[:length] for vectors in made_lists()]
    search = find_compatible(*lists, seed=seed, failure_probability=FAILURE_PROBABILITY, work_limit=None)
    bits, counts = 1 << np.arange(POSITIONS), []
    for entries, is_left in zip(map(np.array, lists), (True, False), strict=True):
        marked = Marked((entries > 0) @ bits, (entries == 2) @ bits, np.zeros(length, dtype=np.int64))
        _, held, _ = held_certificates(search.families, marked, is_left, search.cap)
        counts.append(np.bincount(held, minlength=len(search.families[0])).tolist())
    return CrowdedSum(length, search.total, search.attempts, tuple(zip(*counts, strict=True)))
