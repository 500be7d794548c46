"""Seeded tries of the paper's three gambles: a random cut, a random class and two random lists."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sbviz.analysis.instance.vectors import VectorSet
from sbviz.analysis.plans.splits import ProfileSplit
from sbviz.core.draws import Draws
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector
from sbviz.core.lazy import cached_property
from sbviz.core.profile import Profile

BATCH = 100
Indices = NDArray[np.int64]


@dataclass(frozen=True)
class Tries:
    """`count` tries so far. Each has its own draws, so one more never changes those before it."""

    seed: int
    count: int = 0

    def draws(self, number: int | None = None) -> Draws:
        """Of try `number`, by default the latest."""
        return Draws(self.seed, f"try {self.count if number is None else number}")

    def outcomes(self, succeeds: Callable[[Draws], bool]) -> list[bool]:
        """Of the tries in the current hundred."""
        first = max(0, self.count - 1) // BATCH * BATCH + 1
        return [succeeds(self.draws(number)) for number in range(first, self.count + 1)]


def random_cut(n: int, draws: Draws) -> tuple[Vector, Vector]:
    order = draws.permutation(n).tolist()
    return tuple(order[: n // 2]), tuple(order[n // 2 :])


def cut_fits(solution: Vector, profile: Profile, left: Vector) -> bool:
    held = [solution[position] for position in left]
    return all(held.count(z) == count for z, count in ProfileSplit.of(profile).left.items())


def _distinct(size: int, count: int, draws: Draws) -> Indices:
    if 4 * count > size:
        return np.sort(draws.permutation(size)[:count])
    picked = np.unique(draws.array_below(size, count))
    while len(picked) < count:
        picked = np.union1d(picked, draws.array_below(size, count - len(picked)))
    return picked


@dataclass(frozen=True)
class HalfGrid:
    """A row for each left half and a column for each right half, for an instance small enough to list."""

    instance: Instance

    @cached_property
    def _keys(self) -> tuple[Indices, Indices]:
        """A row and a column make a solution where their keys agree."""
        instance, half = self.instance, self.instance.n // 2
        choices = (instance.coefficients.values,) * instance.n
        left = VectorSet(choices[:half]).sums(instance.x[:half]) if half else [0]
        right = VectorSet(choices[half:]).sums(instance.x[half:])
        keys = {total: key for key, total in enumerate(left)}
        return np.array([keys[total] for total in left]), np.array([keys.get(-total, -1) for total in right])

    @property
    def sizes(self) -> tuple[int, int]:
        return len(self._keys[0]), len(self._keys[1])

    def sample(self, length: int, draws: Draws) -> tuple[Indices, Indices]:
        """`length` different columns and the same share of the rows, in increasing order."""
        rows, columns = self.sizes
        return _distinct(rows, -(-length * rows // columns), draws), _distinct(columns, length, draws)

    def solutions(self, rows: Indices, columns: Indices, most: int) -> list[tuple[int, int]]:
        """Up to `most` places where these rows and columns cross at a solution."""
        left, right = self._keys[0][rows], self._keys[1][columns]
        places: list[tuple[int, int]] = []
        for row in rows[np.isin(left, right)].tolist():
            crossing = columns[right == self._keys[0][row]].tolist()
            places += [(row, column) for column in crossing[: most + 1] if (row, column) != self._zero_vector]
            if len(places) >= most:
                break
        return places[:most]

    def meets(self, length: int, draws: Draws) -> bool:
        return bool(self.solutions(*self.sample(length, draws), 1))

    @cached_property
    def _zero_vector(self) -> tuple[int, ...] | None:
        values = self.instance.coefficients.values
        if 0 not in values:
            return None
        # Each half is a number in base |C| whose digits are all the same.
        return tuple(values.index(0) * (size - 1) // max(1, len(values) - 1) for size in self.sizes)
