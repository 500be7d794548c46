"""The lists that list-based methods search, described without being built."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from sbviz.core.events import MAX_VIEW_ENTRIES, Entry, ListView, Matched
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, dot
from sbviz.core.lazy import cached_property
from sbviz.core.sums import product_vector


@dataclass(frozen=True)
class Listing:
    """Every vector with its i-th value in `choices[i]`, numbered in lexicographic order."""

    positions: Vector
    numbers: Vector
    choices: tuple[Vector, ...]

    @classmethod
    def of(cls, instance: Instance, choices: Sequence[Vector], start: int = 0) -> "Listing":
        """Over consecutive positions of the instance."""
        stop = start + len(choices)
        return cls(tuple(range(start, stop)), instance.x[start:stop], tuple(choices))

    @cached_property
    def size(self) -> int:
        return math.prod(map(len, self.choices))

    def entry(self, index: int) -> Entry:
        vector = product_vector(index, self.choices)
        return Entry(vector, dot(vector, self.numbers))

    def cut(self, inner_size: float) -> int:
        """The position from which on the choices multiply to about `inner_size`."""
        position, size = len(self.choices), 1
        while position and size * math.sqrt(len(self.choices[position - 1])) <= inner_size:
            position -= 1
            size *= len(self.choices[position])
        return position

    def mirror_total(self) -> int | None:
        """K, if reflecting every choice maps this list to itself and each total t to K − t."""
        ends = [values[0] + values[-1] for values in self.choices]
        for end, values in zip(ends, self.choices, strict=True):
            if values != tuple(end - value for value in reversed(values)):
                return None
        return dot(ends, self.numbers)

    def view(self, size: int, indices: Iterable[int], keep: Sequence[Entry] = ()) -> ListView:
        """A part of this list with `size` entries, shown by those at `indices` and those in `keep`."""
        shown = list(dict.fromkeys([*keep, *map(self.entry, indices)]))[:MAX_VIEW_ENTRIES]
        shown.sort(key=lambda entry: (entry.total, entry.vector))
        return ListView(self.positions, size, tuple(shown))

    def whole_view(self, keep: Sequence[Entry] = ()) -> ListView:
        return self.view(self.size, sample_ranks(self.size), keep)


@dataclass(frozen=True)
class Pairing:
    """Two lists in which entries add up to a solution, or one list in which they subtract to one."""

    instance: Instance
    left: Listing
    right: Listing | None = None

    @property
    def lists(self) -> tuple[Listing, ...]:
        return (self.left,) if self.right is None else (self.left, self.right)

    def match(self, first: Entry, second: Entry) -> Matched | None:
        """The exact check of a candidate pair, which also turns down the zero vector."""
        sign, other = (-1, self.left) if self.right is None else (1, self.right)
        vector = [0] * self.instance.n
        for position, value in zip(self.left.positions, first.vector, strict=True):
            vector[position] = value
        for position, value in zip(other.positions, second.vector, strict=True):
            vector[position] += sign * value
        return Matched(first, second, tuple(vector)) if self.instance.is_solution(vector) else None

    def mirror_total(self) -> int | None:
        """K, if every pair with left total t has a twin for −c with left total K − t."""
        if not is_mirrored(self.instance):
            return None
        if self.right is not None and self.right.mirror_total() is None:
            return None
        return self.left.mirror_total()


def is_mirrored(instance: Instance) -> bool:
    """Whether −c solves whenever c does."""
    return instance.target == 0 and instance.coefficients.is_symmetric


def sample_ranks(size: int) -> list[int]:
    """All of range(size), or as many evenly spaced ranks as a view holds."""
    count = min(size, MAX_VIEW_ENTRIES)
    return [i * size // count for i in range(count)]
