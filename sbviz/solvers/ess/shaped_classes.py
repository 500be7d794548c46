"""The filtered set of `ess`: the vectors of one shape in one residue class, and its equal-sum buckets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sbviz.analysis.plans.good_pair_shapes import Shape
from sbviz.core.budget import OutOfBudget
from sbviz.core.integers import Vector
from sbviz.core.profile import Profile
from sbviz.core.run import Run
from sbviz.core.sums import WordArithmetic, Words
from sbviz.kernels.matching import repeated_words, shared_words
from sbviz.kernels.profile_lists import profile_sums
from sbviz.kernels.split_round import PIECE, scrambled
from sbviz.solvers.compatibility.families import MAX_POSITIONS, Marked, masked_vector, runs_of

_BYTES_PER_HALF_ENTRY = 40
_BYTES_PER_CLASS_ENTRY = 120
_TWOS_SHIFT = 32


@dataclass(frozen=True, eq=False)
class Filtered:
    """One class of one shape: its vectors as bit masks, and their sums as words."""

    n: int
    nonzeros: Words
    twos: Words
    words: Words

    def __len__(self) -> int:
        return len(self.words)

    def vector(self, index: int) -> Vector:
        return masked_vector(self.nonzeros[index], self.twos[index], self.n)


@dataclass(frozen=True, eq=False)
class _Piece:
    """Some vectors on one half of the positions. Two halves fit together if their kinds are equal."""

    nonzeros: Words
    twos: Words
    kinds: Words

    def sums(self, subset_sums: Words, arithmetic: WordArithmetic) -> Words:
        return arithmetic.add(subset_sums[self.nonzeros], subset_sums[self.twos])


class ShapedHalves:
    """The two halves of every vector of a shape. They are listed once, and joined anew for each class."""

    def __init__(self, shape: Shape, run: Run) -> None:
        self._shape, self._run, self._cut = shape, run, shape.n // 2
        splits = [
            (Shape(self._cut, ones, twos), Shape(shape.n - self._cut, shape.ones - ones, shape.twos - twos))
            for twos in range(shape.twos + 1)
            for ones in range(shape.ones + 1)
            if shape.nonzeros - (shape.n - self._cut) <= ones + twos <= self._cut
        ]
        self.size = sum(half.vector_count for split in splits for half in split)
        self._memory = _BYTES_PER_HALF_ENTRY * (self.size + 2 ** (shape.n - self._cut))
        run.budget.require_memory(2 * self._memory, "The half lists")
        self._left, self._right = (_pieces(halves, run) for halves in zip(*splits, strict=True))

    def residue_class(
        self, x: Sequence[int], prime: int, residue: int, arithmetic: WordArithmetic, cap: int
    ) -> Filtered | None:
        """The vectors v with v·x ≡ residue, or `None` if there are more than `cap`."""
        self._run.spend("half lists", self.size)
        joins = list(self._joins(x, prime, residue))
        size = sum(int(counts.sum()) for *_, counts in joins)
        if size > cap:
            return None
        self._run.budget.require_memory(2 * self._memory + _BYTES_PER_CLASS_ENTRY * size, "A residue class")
        left_sums, right_sums = self._subset_sums(x, arithmetic)
        nonzeros, twos, words = np.empty((3, size), dtype=np.int64)
        end = 0
        for left, right, order, starts, counts in joins:
            a_sums, b_sums = left.sums(left_sums, arithmetic), right.sums(right_sums, arithmetic)
            step = max(1, PIECE // max(1, int(counts.max())))
            for first in range(0, len(counts), step):
                i, ranks = runs_of(counts[first : first + step])
                i += first
                j, filled = order[starts[i] + ranks], slice(end, end + len(i))
                nonzeros[filled] = left.nonzeros[i] | right.nonzeros[j] << self._cut
                twos[filled] = left.twos[i] | right.twos[j] << self._cut
                words[filled] = arithmetic.add(a_sums[i], b_sums[j])
                end += len(i)
                self._run.spend("residue class", len(i))
        return Filtered(self._shape.n, nonzeros, twos, words)

    def _joins(
        self, x: Sequence[int], prime: int, residue: int
    ) -> Iterator[tuple[_Piece, _Piece, Words, Words, Words]]:
        """For two pieces: the right one's sorted order, and each left half's run of partners in it."""
        modular = WordArithmetic(prime)
        left_sums, right_sums = self._subset_sums(x, modular)
        for right in self._right:
            keys = right.kinds * prime + right.sums(right_sums, modular)
            order = np.argsort(keys, kind="stable")
            keys = keys[order]
            for left in self._left:
                if left.kinds[0] <= right.kinds[-1] and right.kinds[0] <= left.kinds[-1]:
                    wanted = left.kinds * prime + (residue - left.sums(left_sums, modular)) % prime
                    starts = np.searchsorted(keys, wanted)
                    yield left, right, order, starts, np.searchsorted(keys, wanted, "right") - starts
                    self._run.spend("half lists")

    def _subset_sums(self, x: Sequence[int], arithmetic: WordArithmetic) -> Iterator[Words]:
        for numbers in (x[: self._cut], x[self._cut :]):
            table = arithmetic.product_sums(numbers[::-1], [(0, 1)] * len(numbers))
            self._run.spend("subset sum tables", len(table))
            yield table


def require_listable(n: int) -> None:
    if n > MAX_POSITIONS:
        raise OutOfBudget(
            f"Its half lists of 2^(n/2) entries would not fit in memory past n = {MAX_POSITIONS}."
        )


def equal_sum_buckets(left: Filtered, right: Filtered, run: Run) -> tuple[Marked, Marked]:
    """In bucket order, the vectors that share their sum with another vector on the other list."""
    sides = (left,) if left is right else (left, right)
    slice_bits = (sum(map(len, sides)) // PIECE).bit_length()
    labels = [_slice_labels(side.words, slice_bits, run) for side in sides]
    found: list[list[tuple[Words, Words]]] = [[] for _ in sides]
    numbered = 0
    for label in range(1 << slice_bits):
        places = [np.flatnonzero(side == label) for side in labels]
        words = [side.words[at] for side, at in zip(sides, places, strict=True)]
        shared = repeated_words(*words) if left is right else shared_words(*words)
        for parts, at, own in zip(found, places, words, strict=True):
            kept = np.flatnonzero(np.isin(own, shared))
            kept = kept[np.argsort(own[kept], kind="stable")]
            parts.append((at[kept], numbered + np.searchsorted(shared, own[kept])))
        numbered += len(shared)
        run.spend("buckets")
    marked = []
    for side, parts in zip(sides, found, strict=True):
        at, buckets = map(np.concatenate, zip(*parts, strict=True))
        marked.append(Marked(side.nonzeros[at], side.twos[at], buckets))
    return marked[0], marked[-1]


def _slice_labels(words: Words, bits: int, run: Run) -> NDArray[np.uint16]:
    """Equal words get equal labels, so that a long list is sorted one label at a time."""
    labels = np.zeros(len(words), dtype=np.uint16)
    for start in range(0, len(words) if bits else 0, PIECE):
        labels[start : start + PIECE] = (
            scrambled(words[start : start + PIECE]) >> (64 - bits) & (1 << bits) - 1
        )
        run.spend("buckets")
    return labels


def _pieces(halves: Sequence[Shape], run: Run) -> list[_Piece]:
    """Every vector of each shape, in that order, with the shape's index as its kind."""
    sizes = [half.vector_count for half in halves]
    ends = np.cumsum(sizes)
    packed = np.empty(ends[-1], dtype=np.int64)
    for half, size, end in zip(halves, sizes, ends, strict=True):
        packed[end - size : end] = _packed_masks(half, run)
    pieces = []
    for start in range(0, len(packed), PIECE):
        twos, nonzeros = np.divmod(packed[start : start + PIECE], 1 << _TWOS_SHIFT)
        pieces.append(_Piece(nonzeros, twos, np.searchsorted(ends, start + np.arange(len(twos)), "right")))
        run.spend("half lists", len(twos))
    return pieces


def _packed_masks(shape: Shape, run: Run) -> Words:
    """Both masks in one word: a dot product with the powers of 2, in which a 2 sets a bit in each."""
    profile = Profile((0, 1, 1 + (1 << _TWOS_SHIFT)), (shape.n - shape.nonzeros, shape.ones, shape.twos))
    terms = np.outer(profile.values, 1 << np.arange(shape.n))[:, :, None]
    return profile_sums(profile, terms, WordArithmetic(None), run)[:, 0]
