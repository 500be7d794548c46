"""The vectors that weigh at most a cap, and one residue class of them without building the list.

As in `buckets`, a vector is an outer part followed by an inner part. Inner parts are kept lightest first,
so those that an outer part leaves room for are a prefix: of all of them, and of each bucket.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sbviz.analysis.plans.weights import Weights
from sbviz.core.events import Entry
from sbviz.core.integers import Vector, dot
from sbviz.core.lazy import cached_property
from sbviz.core.sums import Keys, WordArithmetic, Words, reduce_keys
from sbviz.kernels.buckets import Moduli, Tick
from sbviz.kernels.listing import Listing


@dataclass(frozen=True, eq=False)
class LightVectors:
    """Every vector of some length that weighs at most a cap, lightest first, stored as a tree."""

    values: Vector
    levels: tuple[tuple[NDArray[np.int32], NDArray[np.uint8]], ...]
    """For each position: the shorter vector that each one extends, and the index of its new value."""
    weights: NDArray[np.int16]

    @classmethod
    def of(cls, weights: Weights, length: int, cap: int, tick: Tick) -> "LightVectors":
        totals, levels = np.zeros(1, dtype=np.int16), []
        each = np.array(weights.each, dtype=np.int16)
        for _ in range(length):
            extended = totals.searchsorted(cap - each, side="right")
            parents = np.concatenate([np.arange(count, dtype=np.int32) for count in extended])
            digits = np.arange(len(each), dtype=np.uint8).repeat(extended)
            totals = totals[parents] + each[digits]
            tick()
            order = totals.argsort(kind="stable")
            levels.append((parents[order], digits[order]))
            totals = totals[order]
            tick()
        return cls(weights.values, tuple(levels), totals)

    def __len__(self) -> int:
        return len(self.weights)

    def vector(self, index: int) -> Vector:
        backwards = []
        for parents, digits in reversed(self.levels):
            backwards.append(self.values[digits[index]])
            index = parents[index]
        return tuple(reversed(backwards))

    def sums(self, numbers: Sequence[int], arithmetic: WordArithmetic, tick: Tick) -> Words:
        sums = np.zeros(1, dtype=np.int64)
        for number, (parents, digits) in zip(numbers, self.levels, strict=True):
            terms = arithmetic.words([value * number for value in self.values])
            sums = arithmetic.add(sums.take(parents), terms.take(digits))
            tick()
        return sums


@dataclass(frozen=True)
class CappedListing(Listing):
    """The vectors of a listing that weigh at most `cap`, numbered by outer part and then by inner part."""

    cap: int
    outer: LightVectors
    inner: LightVectors

    @cached_property
    def room(self) -> Words:
        """For each outer part, how many inner parts may follow it."""
        return self.inner.weights.searchsorted(self.cap - self.outer.weights, side="right")

    @cached_property
    def starts(self) -> Words:
        starts: Words = self.room.cumsum() - self.room
        return starts

    @cached_property
    def size(self) -> int:
        return int(self.room.sum())

    def entry(self, index: int) -> Entry:
        outer = int(self.starts.searchsorted(index, side="right")) - 1
        vector = self.outer.vector(outer) + self.inner.vector(index - int(self.starts[outer]))
        return Entry(vector, dot(vector, self.numbers))

    def part_sums(self, sign: int, arithmetic: WordArithmetic, tick: Tick) -> tuple[Words, Words]:
        """The totals of the outer parts and of the inner parts, times `sign`."""
        numbers, cut = [sign * number for number in self.numbers], len(self.outer.levels)
        return self.outer.sums(numbers[:cut], arithmetic, tick), self.inner.sums(
            numbers[cut:], arithmetic, tick
        )


@dataclass(frozen=True)
class CappedClass:
    """One run of keys for each outer part."""

    keys: Keys
    ends: Words
    shifts: Words
    """From a place in each run to the place of its inner part among the buckets."""


class CappedBuckets:
    """The totals of a capped listing by residue, or with `sign` −1, their negatives.

    Keys are even, or odd for the negatives, so that two lists sort as one.
    """

    def __init__(self, listing: CappedListing, sign: int, moduli: Moduli, tick: Tick) -> None:
        self._listing, self._moduli = listing, moduli
        prime, key_prime = moduli.prime, moduli.key // 2
        self._outer_words, self._inner_words = listing.part_sums(sign, moduli.words, tick)
        # One sum modulo the product gives both the residue and the key.
        outer, inner = listing.part_sums(sign, WordArithmetic(prime * key_prime), tick)
        # In falling order of residue, outer parts ask for rising buckets, which bisection finds much faster.
        self._outer_order = np.argsort(-(outer % prime), kind="stable")
        outer, self._room = outer[self._outer_order], listing.room[self._outer_order]
        tick()
        self._outer_residues = outer % prime
        self._outer_keys = (2 * (outer % key_prime) + (sign < 0)).astype(np.uint32)
        self._shift = len(inner).bit_length()
        # By residue and then by index, which is by weight.
        self._order = (inner % prime) << self._shift | np.arange(len(inner))
        tick()
        self._order.sort()
        tick()
        self._inner_keys = (2 * (inner % key_prime)).astype(np.uint32).take(self._inner_index(self._order))
        tick()
        # Outer parts of one weight leave the same room, so a short table can often replace bisection.
        self._rooms, ranks = np.unique(np.append(self._room, 0), return_inverse=True)
        self._room_ranks = ranks[:-1]
        self._table: Words | None = None
        if prime * len(self._rooms) <= len(inner):
            self._table = self._order.searchsorted((np.arange(prime)[:, None] << self._shift) + self._rooms)
            tick()

    def keys(self, residue: int, most: int) -> CappedClass:
        """The class, cut off after `most` entries."""
        firsts, stops = self._runs(residue - self._outer_residues)
        counts = stops - firsts
        if (ends := counts.cumsum())[-1] > most:
            ends = np.minimum(ends, most)
            counts = np.diff(ends, prepend=0)
        shifts = firsts - (ends - counts)
        places = shifts.repeat(counts)
        places += np.arange(len(places))
        keys = self._inner_keys.take(places)
        keys += self._outer_keys.repeat(counts)
        reduce_keys(keys, self._moduli.key)
        return CappedClass(keys, ends, shifts)

    def members(self, opened: CappedClass, places: Words) -> tuple[Words, Words]:
        """The list index and the word of each entry at `places` in the class."""
        runs = opened.ends.searchsorted(places, side="right")
        outer, inner = self._outer_order[runs], self._inner_index(self._order[places + opened.shifts[runs]])
        words = self._moduli.words.add(self._outer_words[outer], self._inner_words[inner])
        return self._listing.starts[outer] + inner, words

    def _runs(self, wanted: Words) -> tuple[Words, Words]:
        """Where each outer part's bucket starts, and where its inner parts grow too heavy."""
        if self._table is not None:
            # A negative residue counts from the end of the table, which reduces it modulo the prime.
            rows = wanted * len(self._rooms)
            return self._table.take(rows), self._table.take(rows + self._room_ranks)
        buckets = wanted % self._moduli.prime << self._shift
        return self._order.searchsorted(buckets), self._order.searchsorted(buckets + self._room)

    def _inner_index(self, packed: Words) -> Words:
        return packed & (1 << self._shift) - 1
