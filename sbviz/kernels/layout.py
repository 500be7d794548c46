"""Sizing the arrays of a class sweep, before any of them is built."""

import math
from dataclasses import dataclass

from sbviz.core.budget import OutOfBudget
from sbviz.core.integers import Vector, show_count
from sbviz.core.run import Run
from sbviz.kernels.buckets import has_table
from sbviz.kernels.listing import Listing, Pairing

# No array may be longer than this, or one NumPy call could overrun the time limit.
MAX_ARRAY = 2**22
# Peak bytes for each entry. They include the classes opened ahead for a second thread even when there
# is none, so that no result depends on threads.
_INNER_BYTES = 36
_OUTER_BYTES = 96
_TABLE_BYTES = 16
_CLASS_BYTES = 128


@dataclass(frozen=True)
class Layout:
    """How to split a pairing into classes, and each list into an outer and an inner part."""

    pairing: Pairing
    p_max: int
    cuts: Vector
    outer_sizes: Vector
    inner_sizes: Vector

    @classmethod
    def of(cls, pairing: Pairing, p_max: int, visits: int, memory_limit: int) -> "Layout":
        """For about `visits` classes. Inner parts are listed once, and outer parts read for each class."""
        room = min(MAX_ARRAY, memory_limit // (3 * _INNER_BYTES * len(pairing.lists)))
        cuts = tuple(_cut(listing, visits, room) for listing in pairing.lists)
        outer = tuple(_size_before(listing, cut) for listing, cut in zip(pairing.lists, cuts, strict=True))
        inner = tuple(listing.size // size for listing, size in zip(pairing.lists, outer, strict=True))
        return cls(pairing, p_max, cuts, outer, inner)

    @property
    def class_size(self) -> int:
        """At least the mean size of a class, whichever prime is drawn."""
        return max(listing.size for listing in self.pairing.lists) // self.p_max + 1

    def class_cap(self, memory_limit: int) -> int:
        """The largest class that can be opened whole."""
        return min(MAX_ARRAY, (memory_limit - self._fixed_memory) // (_CLASS_BYTES * len(self.cuts)))

    def fits(self, run: Run) -> bool:
        return run.budget.fits(self.memory) and self._longest_array <= MAX_ARRAY

    def require_room(self, run: Run) -> None:
        run.budget.require_memory(self.memory, "The lists")
        if self._longest_array > MAX_ARRAY:
            raise OutOfBudget(
                f"One step would list {show_count(self._longest_array)} entries, "
                f"and sbviz lists at most {show_count(MAX_ARRAY)} at a time."
            )

    @property
    def _large_class(self) -> int:
        return self.class_size * 9 // 8 + 16

    @property
    def _table_sizes(self) -> list[int]:
        return [2 * self.p_max for inner in self.inner_sizes if has_table(self.p_max, inner)]

    @property
    def _longest_array(self) -> int:
        return max(*self.inner_sizes, 2 * max(self.outer_sizes), *self._table_sizes, self._large_class)

    @property
    def _fixed_memory(self) -> int:
        parts = _INNER_BYTES * sum(self.inner_sizes) + _OUTER_BYTES * sum(self.outer_sizes)
        return parts + _TABLE_BYTES * sum(self._table_sizes)

    @property
    def memory(self) -> int:
        return self._fixed_memory + _CLASS_BYTES * len(self.cuts) * self._large_class


def _cut(listing: Listing, visits: int, room: int) -> int:
    cut = listing.cut(min(math.isqrt(listing.size * visits), MAX_ARRAY))
    while (inner := math.prod(map(len, listing.choices[cut:]))) > room and listing.size < inner * inner:
        cut += 1
    return cut


def _size_before(listing: Listing, cut: int) -> int:
    return math.prod(map(len, listing.choices[:cut]))
