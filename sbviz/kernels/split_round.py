"""One round of meet-in-the-middle on a random split, as `unbalanced` and `sampling` run it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sbviz.core.events import ListsBuilt, ListView, Matched, SplitChosen
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector
from sbviz.core.lazy import cached_property
from sbviz.core.run import Run
from sbviz.core.sums import WordArithmetic, Words
from sbviz.kernels.matching import equal_places, shared_words
from sbviz.kernels.repetition import entry_at, view_of

PIECE = 2**18
"""Entries handled between two looks at the clock."""
BYTES_PER_ENTRY = 40
"""A list entry, its sorted copy, and scratch space."""
_SCRAMBLER = 0x5851F42D4C957F2D
_UNSCRAMBLER = (pow(_SCRAMBLER, -1, 2**64) + 2**63) % 2**64 - 2**63


@dataclass(frozen=True)
class Terms:
    arithmetic: WordArithmetic
    table: Words
    """table[i, k] is x[i] times the k-th coefficient."""

    @classmethod
    def of(cls, instance: Instance, run: Run) -> "Terms":
        # Twice the radius, so that differences of sums fit as well.
        radius = 2 * instance.coefficients.radius
        arithmetic = WordArithmetic.covering(instance.x, radius, 0, run.draws("half list modulus"))
        values = [arithmetic.word(z) for z in instance.coefficients]
        run.budget.require_memory(BYTES_PER_ENTRY * instance.n * len(values), "The table of products")
        table = np.empty((instance.n, len(values)), dtype=np.int64)
        for i, number in enumerate(map(arithmetic.word, instance.x)):
            table[i] = arithmetic.words([z * number for z in values])
            run.spend("half lists")
        return cls(arithmetic, table)

    @cached_property
    def negated(self) -> "Terms":
        """For the right half, whose negated sums must equal sums on the left."""
        return Terms(self.arithmetic, self.arithmetic.negate(self.table))


def row_sums(terms: Words, arithmetic: WordArithmetic) -> Words:
    while arithmetic.modulus is not None and (half := terms.shape[1] // 2):
        folded = arithmetic.add(terms[:, :half], terms[:, half : 2 * half])
        terms = np.hstack((folded, terms[:, 2 * half :]))
    sums: Words = terms.sum(axis=1)
    return sums


@dataclass(frozen=True)
class HalfList:
    """Vectors on half of the positions. Only their sums are stored; `vector_at` rebuilds one."""

    positions: NDArray[np.int64]
    size: int
    vector_at: Callable[[int], Vector]

    @property
    def places(self) -> Vector:
        return tuple(self.positions.tolist())

    def view(self, instance: Instance, keep: list[int]) -> ListView:
        return view_of(instance.x, self.places, self.size, self.vector_at, keep)


def finish_round(
    instance: Instance, run: Run, left: HalfList, right: HalfList, candidates: Iterable[tuple[int, int]]
) -> Vector | None:
    """Check the candidate matches in exact integers, and end the round if none is a solution."""
    run.note(lambda: SplitChosen(left.places, right.places))
    for i, j in candidates:
        a, b = left.vector_at(i), right.vector_at(j)
        solution = tuple(z for _, z in sorted(zip(left.places + right.places, a + b, strict=True)))
        if instance.is_solution(solution):
            break
    else:
        run.note(lambda: ListsBuilt(left.view(instance, []), right.view(instance, [])))
        run.fail_round("No sum on the left cancels a sum on the right.")
        return None
    x = instance.x
    run.note(lambda: ListsBuilt(left.view(instance, [i]), right.view(instance, [j])))
    run.note(lambda: Matched(entry_at(x, left.places, a), entry_at(x, right.places, b), solution))
    return solution


def equal_words(left: Words, right: Words, run: Run) -> Iterator[tuple[int, int]]:
    """Every (i, j) with left[i] = right[j], found a range of words at a time so that no sort is long."""
    slices = -(-max(len(left), len(right)) // PIECE)
    bounds = np.array([(k << 64) // slices - 2**63 for k in range(1, slices)], dtype=np.int64)
    sides = [_sorted_pieces(words, bounds, run) for words in (left, right)]
    for k in range(slices):
        shared = shared_words(*(np.concatenate([piece[k] for piece in side]) for side in sides))
        run.spend("matching")
        yield from equal_places(shared * _UNSCRAMBLER, left, right)


def scrambled(words: Words) -> Words:
    """A one-to-one map that spreads clustered sums over all 64 bits."""
    return words * _SCRAMBLER


def _sorted_pieces(words: Words, bounds: Words, run: Run) -> list[list[Words]]:
    pieces = []
    for start in range(0, len(words), PIECE):
        piece = np.sort(scrambled(words[start : start + PIECE]))
        pieces.append(np.split(piece, np.searchsorted(piece, bounds)))
        run.spend("matching")
    return pieces
