"""Listing one residue class of a long list, without building the list.

Each vector is an outer part followed by an inner part. The inner parts are listed once and bucketed
by residue. Class r then joins each outer part with the one bucket that brings its residue to r.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from sbviz.core.events import Entry, ListView
from sbviz.core.integers import Vector
from sbviz.core.sums import Keys, WordArithmetic, Words, product_keys, reduce_keys
from sbviz.kernels.listing import Listing, sample_ranks
from sbviz.kernels.matching import is_sort_slow

Tick = Callable[[], None]
"""Called between long array operations. It raises to end the run."""

# Once glibc has freed a block this large, it reuses smaller ones instead of handing each back to the
# system. Faulting those pages in again took a quarter of a short sweep. This block is never touched.
np.empty(30 * 2**20, dtype=np.uint8)


@dataclass(frozen=True)
class Moduli:
    """The three ways in which a total is shortened. Equal totals agree in all of them."""

    prime: int
    """Gives a total's class."""
    key: int
    """Gives its 32-bit key, which finds nearly all unequal totals in a class to be unequal."""
    words: WordArithmetic
    """Gives its 64-bit word, which settles nearly all the others."""


@dataclass(frozen=True)
class _Part:
    """The vectors on some positions, in increasing order of residue."""

    residues: NDArray[np.integer]
    keys: Keys
    indices: NDArray[np.integer]


@dataclass(frozen=True)
class ClassKeys:
    """The keys of one class: a head of equally wide rows, one for each outer part, and a tail.

    Rows of one width are several times faster to build than rows that fit. A row whose bucket is too
    short runs on into the next bucket, and what does not fit in a row goes to the tail.
    """

    keys: Keys
    size: int
    """How many of the keys belong to the class."""
    is_whole: bool
    wanted: Words
    counts: NDArray[np.int32]
    tail_outer: Words
    tail_inner: Words


class Buckets:
    """The totals of a listing by residue, or with `target` given, the target minus each total.

    With an even key modulus every key is even, or odd with `target` given. Two lists then sort as one.
    """

    def __init__(self, listing: Listing, cut: int, moduli: Moduli, tick: Tick, target: int | None) -> None:
        self.listing, self._moduli = listing, moduli
        numbers = listing.numbers if target is None else tuple(-number for number in listing.numbers)
        self._outer = self._part(numbers[:cut], listing.choices[:cut], target, tick)
        self._inner = self._part(numbers[cut:], listing.choices[cut:], None, tick)
        self._outer_residues = self._outer.residues.astype(np.int64)
        # Few words are ever needed, so each is put together from short tables.
        bounds = sorted({0, cut // 2, cut, (cut + len(numbers)) // 2, len(numbers)}, reverse=True)
        self._word_tables = [
            moduli.words.product_sums(numbers[start:stop], listing.choices[start:stop])
            for stop, start in pairwise(bounds)
        ]
        self._offset = moduli.words.word(target or 0)
        inner_size = len(self._inner.keys)
        mean = inner_size / moduli.prime
        self._width = min(round(mean + math.sqrt(mean) / 2), inner_size) if mean > 0.25 else 0
        self._has_table = has_table(moduli.prime, inner_size)
        if self._has_table:
            self._counts = np.bincount(self._inner.residues, minlength=moduli.prime).astype(np.int32)
            tick()
            self._starts = np.cumsum(self._counts, dtype=np.int32) - self._counts
            tick()
        if self._width:
            self._rows = _runs(self._inner.keys, self._starts, self._width)
            tick()
        self._outer_rows = np.repeat(self._outer.keys, self._width)

    def keys(self, residue: int, cap: int) -> ClassKeys:
        """The class, or only its head if it has more than `cap` entries."""
        wanted = residue - self._outer_residues
        counts = self._counts_at(wanted)
        size = int(counts.sum())
        if not (is_whole := size <= cap):
            counts = np.minimum(counts, self._width)
            size = int(counts.sum())
        long = (counts > self._width).nonzero()[0]
        extra = counts.take(long) - self._width
        ends = extra.cumsum()
        tail_outer = long.repeat(extra)
        tail_inner = (self._starts_at(wanted.take(long)) + self._width + extra - ends).repeat(extra)
        tail_inner += np.arange(len(tail_inner))

        split = len(self._outer_rows)
        keys = np.empty(split + len(tail_outer), dtype=np.uint32)
        head, tail = keys[:split], keys[split:]
        if self._width:
            self._rows.take(wanted, axis=0, out=head.reshape(-1, self._width), mode="wrap")
            head += self._outer_rows
        np.add(self._outer.keys.take(tail_outer), self._inner.keys.take(tail_inner), out=tail)
        reduce_keys(keys, self._moduli.key)
        return ClassKeys(keys, size, is_whole, wanted, counts, tail_outer, tail_inner)

    def size(self, residue: int) -> int:
        return int(self._counts_at(residue - self._outer_residues).sum())

    def members(self, opened: ClassKeys, places: Words) -> Words:
        """The list indices of those entries at the increasing `places` that belong to the class."""
        split = places.searchsorted(len(self._outer_rows))
        rows, columns = np.divmod(places[:split], max(self._width, 1))
        inside = columns < opened.counts[rows]
        rows, in_tail = rows[inside], places[split:] - len(self._outer_rows)
        inner = self._starts_at(opened.wanted[rows]) + columns[inside]
        return self._indices(
            np.concatenate([rows, opened.tail_outer[in_tail]]),
            np.concatenate([inner, opened.tail_inner[in_tail]]),
        )

    def words(self, indices: Words) -> Words:
        words = np.full(len(indices), self._offset)
        for table in self._word_tables:
            indices, digits = np.divmod(indices, len(table))
            words = self._moduli.words.add(words, table[digits])
        return words

    def view(self, residue: int, keep: Sequence[Entry]) -> ListView:
        wanted = residue - self._outer_residues
        counts = self._counts_at(wanted)
        ends = np.cumsum(counts)
        ranks = np.array(sample_ranks(int(ends[-1])), dtype=np.int64)
        outer = np.searchsorted(ends, ranks, side="right")
        inner = self._starts_at(wanted[outer]) + counts[outer] - (ends[outer] - ranks)
        return self.listing.view(int(ends[-1]), self._indices(outer, inner).tolist(), keep)

    def _indices(self, outer: Words, inner: Words) -> Words:
        first = self._outer.indices[outer].astype(np.int64)
        return first * len(self._inner.keys) + self._inner.indices[inner].astype(np.int64)

    # In these two, a negative residue counts from the end of the table, which reduces it modulo the prime.
    def _starts_at(self, wanted: Words) -> NDArray[np.int32]:
        return self._starts.take(wanted) if self._has_table else self._rank(wanted % self._moduli.prime)

    def _counts_at(self, wanted: Words) -> NDArray[np.int32]:
        if self._has_table:
            return self._counts.take(wanted)
        return self._rank(wanted % self._moduli.prime + 1) - self._starts_at(wanted)

    def _rank(self, residues: Words) -> NDArray[np.int32]:
        return self._inner.residues.searchsorted(residues.astype(self._inner.residues.dtype)).astype(np.int32)

    def _part(self, numbers: Vector, choices: Sequence[Vector], target: int | None, tick: Tick) -> _Part:
        moduli, offset = self._moduli, target or 0
        residues, indices = _sorted_residues(numbers, choices, offset, moduli.prime, tick)
        scale = 2 - moduli.key % 2
        scaled = [scale * number for number in numbers]
        keys = product_keys(scaled, choices, scale * offset + (target is not None), moduli.key)
        tick()
        return _Part(residues, keys.take(indices), indices)


def has_table(prime: int, inner_size: int) -> bool:
    """Whether buckets are looked up in a table with a row for each residue, and not by bisection."""
    return prime <= 8 * inner_size


def _sorted_residues(
    numbers: Vector, choices: Sequence[Vector], offset: int, prime: int, tick: Tick
) -> tuple[NDArray[np.integer], NDArray[np.integer]]:
    """The residues of a product's totals in increasing order, and the index of each."""
    if prime >= 2**31:
        residues = WordArithmetic(prime).product_sums(numbers, choices, offset)
        tick()
        indices = np.argsort(residues, kind="stable")
        return residues[indices], indices
    keys = product_keys(numbers, choices, offset, prime)
    tick()
    if is_sort_slow(len(keys)):
        # NumPy sorts 16-bit digits by counting, without vector instructions.
        order = keys.astype(np.uint16).argsort(kind="stable")
        tick()
        order = order.take((keys >> 16).astype(np.uint16).take(order).argsort(kind="stable"))
        tick()
        return keys.take(order).view(np.int32), order
    # Sorting residue and index as one integer is several times faster than argsort.
    shift = (len(keys) - 1).bit_length()
    packed: NDArray[np.unsignedinteger] = keys if prime << shift <= 2**32 else keys.astype(np.uint64)
    packed <<= shift
    tick()
    packed |= np.arange(len(keys), dtype=packed.dtype)
    tick()
    packed.sort()
    tick()
    indices = packed & (1 << shift) - 1
    packed >>= shift
    signed = np.int32 if packed.itemsize == 4 else np.int64
    return packed.view(signed), indices.view(signed)


def _runs(keys: Keys, starts: NDArray[np.int32], width: int) -> Keys:
    """A row of `width` consecutive keys for each start, wrapping round at the end."""
    padded = np.concatenate([keys, keys[:width]])
    # Seen as one opaque item, a run is fetched by a single copy.
    runs = np.ndarray(len(keys) + 1, f"V{4 * width}", padded, strides=4)
    rows: Keys = runs[starts].view(np.uint32).reshape(-1, width)
    return rows
