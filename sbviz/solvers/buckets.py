"""Listing one residue class of a long list, without building the list.

Each vector is an outer part followed by an inner part. The inner parts are listed once and bucketed
by residue. Class r then joins each outer part with the one bucket that brings its residue to r.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from sbviz.core.events import Entry, ListView
from sbviz.core.integers import Vector
from sbviz.core.sums import WordArithmetic, Words
from sbviz.solvers.listing import Listing, sample_ranks

Tick = Callable[[], None]
"""Called between long array operations. It raises to end the run."""


@dataclass(frozen=True)
class _Part:
    """Some positions of a list, in increasing order of residue."""

    words: Words
    residues: Words
    indices: Words


@dataclass(frozen=True)
class ClassWords:
    """The words of one class: a head of equally wide rows, one for each outer part, and then a tail.

    Rows of one width are several times faster to build than rows that fit. A row whose bucket is too
    short runs on into the next bucket, and what does not fit in a row goes to the tail.
    """

    words: Words
    size: int
    """How many of the words belong to the class."""
    is_whole: bool
    starts: Words
    counts: Words
    tail_outer: Words
    tail_inner: Words


class Buckets:
    """The totals of a listing by residue, or with `target` given, the target minus each total."""

    def __init__(
        self,
        listing: Listing,
        cut: int,
        prime: int,
        arithmetic: WordArithmetic,
        tick: Tick,
        target: int | None = None,
    ) -> None:
        self.listing, self._prime, self._arithmetic = listing, prime, arithmetic
        numbers = listing.numbers if target is None else tuple(-number for number in listing.numbers)
        self._outer = self._part(numbers[:cut], listing.choices[:cut], target or 0, tick)
        self._inner = self._part(numbers[cut:], listing.choices[cut:], 0, tick)
        inner_size = len(self._inner.words)
        self._table: tuple[Words, Words] | None = None
        if has_table(prime, inner_size):
            counts = np.bincount(self._inner.residues, minlength=prime)
            tick()
            self._table = np.cumsum(counts) - counts, counts
        mean = inner_size / prime
        self._width = min(round(mean + math.sqrt(mean) / 3), inner_size)
        self._outer_rows = np.repeat(self._outer.words, self._width)
        tick()
        # Each run of `width` inner words as one item, so that fetching a row is a single copy.
        padded = np.concatenate([self._inner.words, self._inner.words[: self._width]])
        self._rows = np.ndarray(inner_size + 1, f"V{8 * self._width}", padded, strides=8)

    def words(self, residue: int, cap: int) -> ClassWords:
        """The class, or only its head if it has more than `cap` entries."""
        starts, counts = self._buckets(residue)
        size = int(counts.sum())
        is_whole = size <= cap
        if not is_whole:
            counts = np.minimum(counts, self._width)
            size = int(counts.sum())
        long = (counts > self._width).nonzero()[0]
        extra = counts.take(long) - self._width
        owners = np.repeat(np.arange(len(long)), extra)
        tail_outer = long.take(owners)
        tail_inner = (starts.take(long) + self._width + extra - np.cumsum(extra)).take(owners)
        tail_inner += np.arange(len(owners))

        head = len(self._outer_rows)
        words = np.empty(head + len(owners), dtype=np.int64)
        if head:
            self._arithmetic.add(self._rows[starts].view(np.int64), self._outer_rows, words[:head])
        outer, inner = self._outer.words.take(tail_outer), self._inner.words.take(tail_inner)
        self._arithmetic.add(outer, inner, words[head:])
        return ClassWords(words, size, is_whole, starts, counts, tail_outer, tail_inner)

    def size(self, residue: int) -> int:
        return int(self._buckets(residue)[1].sum())

    def members(self, opened: ClassWords, places: Words) -> tuple[Words, Words]:
        """The words and list indices at those of the increasing `places` that belong to the class."""
        head = len(self._outer_rows)
        split = int(np.searchsorted(places, head))
        rows, columns = np.divmod(places[:split], max(self._width, 1))
        inside = columns < opened.counts[rows]
        rows, tail = rows[inside], places[split:] - head
        outer = np.concatenate([rows, opened.tail_outer[tail]])
        inner = np.concatenate([opened.starts[rows] + columns[inside], opened.tail_inner[tail]])
        words = self._arithmetic.add(self._outer.words[outer], self._inner.words[inner])
        return words, self._indices(outer, inner)

    def view(self, residue: int, keep: Sequence[Entry]) -> ListView:
        starts, counts = self._buckets(residue)
        ends = np.cumsum(counts)
        ranks = np.array(sample_ranks(int(ends[-1])), dtype=np.int64)
        outer = np.searchsorted(ends, ranks, side="right")
        inner = starts[outer] + counts[outer] - (ends[outer] - ranks)
        return self.listing.view(int(ends[-1]), self._indices(outer, inner).tolist(), keep)

    def _indices(self, outer: Words, inner: Words) -> Words:
        return self._outer.indices[outer] * len(self._inner.words) + self._inner.indices[inner]

    def _buckets(self, residue: int) -> tuple[Words, Words]:
        """Where each outer part's bucket starts, and how long it is."""
        wanted = residue - self._outer.residues
        if self._table is not None:
            # A negative index counts from the end, which reduces it modulo the prime.
            return self._table[0].take(wanted), self._table[1].take(wanted)
        wanted %= self._prime
        starts = np.searchsorted(self._inner.residues, wanted)
        return starts, np.searchsorted(self._inner.residues, wanted, side="right") - starts

    def _part(self, numbers: Vector, choices: Sequence[Vector], offset: int, tick: Tick) -> _Part:
        residues = WordArithmetic(self._prime).product_sums(numbers, choices, offset)
        tick()
        shift = len(residues).bit_length()
        if self._prime.bit_length() + shift < 64:
            # Sorting residue and index as one word is several times faster than argsort.
            residues <<= shift
            residues |= np.arange(len(residues))
            residues.sort()
            tick()
            indices = residues & ((1 << shift) - 1)
            residues >>= shift
        else:
            indices = np.argsort(residues, kind="stable")
            residues = residues[indices]
        tick()
        words = self._arithmetic.product_sums(numbers, choices, offset)
        tick()
        return _Part(words.take(indices), residues, indices)


def has_table(prime: int, inner_size: int) -> bool:
    """Whether buckets are looked up in a table with a row for each residue, and not by bisection."""
    return prime <= 8 * inner_size
