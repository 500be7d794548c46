"""Listing the sums of a product of blocks, and getting back from a place in that list to its vector."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sbviz.core.instance import Instance
from sbviz.core.sums import WordArithmetic, Words
from sbviz.solvers.questions.shapes import Table, halvings, length, size, table_of
from sbviz.solvers.questions.sum_ranges import Block, Spreads

_WORD_BITS = 62


@dataclass(frozen=True)
class LeadingBits(WordArithmetic):
    """Words that keep the order of sums, but for an error below 1 in each term. `shift` bits are dropped."""

    shift: int = 0

    @classmethod
    def of(cls, instance: Instance) -> "LeadingBits":
        excess = reach(instance).bit_length() - _WORD_BITS
        return cls(None, excess + 1 if excess > 0 else 0)

    def word(self, value: int) -> int:
        return value >> self.shift


def reach(instance: Instance) -> int:
    """A bound on every number, coefficient and sum, and on a sum's distance from the target."""
    return max(sum(map(abs, instance.x)), 1) * max(instance.coefficients.radius, 1) + abs(instance.target)


def fits_in_words(instance: Instance) -> bool:
    return reach(instance).bit_length() <= _WORD_BITS


def product_size(blocks: Sequence[Block]) -> int:
    return math.prod(size(block.shape) for block in blocks)


def halves_of(block: Block) -> Iterator[tuple[Block, Block]]:
    middle = block.start + length(block.shape) // 2
    return ((Block(block.start, first), Block(middle, second)) for first, second in halvings(block.shape))


class BlockLists:
    """Positions are those of the sorted numbers. Up to `room` sums are remembered."""

    def __init__(self, instance: Instance, arithmetic: WordArithmetic, room: int) -> None:
        self.instance, self.arithmetic = instance, arithmetic
        order = sorted(range(instance.n), key=instance.x.__getitem__)
        self.numbers = tuple(instance.x[i] for i in order)
        self.spreads = Spreads(self.numbers)
        self._ranks, self._values = np.argsort(order), instance.coefficients.values
        exact = np.int64 if fits_in_words(instance) else object
        self._exact_numbers, self._exact_values = np.array(self.numbers, exact), np.array(self._values, exact)
        self._known: dict[Block, Words] = {}
        self._room, self._held = room, 0

    def words(self, blocks: Sequence[Block], offset: int = 0) -> Words:
        """offset + v·x for every vector v of the product."""
        words = self.arithmetic.words([offset])
        for block in reversed(blocks):
            words = self.arithmetic.add(self._block_words(block)[:, None], words).ravel()
        return words

    def exact_sums(self, blocks: Sequence[Block], indices: Words) -> Words:
        """Python integers, where words are too short."""
        sums = np.zeros(len(indices), dtype=self._exact_numbers.dtype)
        for rows, block, table, entries in self._decoded(blocks, np.arange(len(indices)), indices):
            filler, stop = self._values[table.filler], block.start + length(block.shape)
            distinct, entries = np.unique(entries, return_inverse=True)
            changes = self._exact_values[table.digits[distinct]] - filler
            totals = (changes * self._exact_numbers[block.start + table.places[distinct]]).sum(axis=1)
            sums[rows] += (totals + filler * self.spreads.total(block.start, stop))[entries]
        return sums

    def write(self, blocks: Sequence[Block], indices: Words, digits: NDArray[np.uint8]) -> None:
        """Put the vector at each index into its row of `digits`."""
        for rows, block, table, entries in self._decoded(blocks, np.arange(len(indices)), indices):
            part = np.full((len(rows), length(block.shape)), table.filler, dtype=np.uint8)
            np.put_along_axis(part, table.places[entries], table.digits[entries], axis=1)
            digits[rows, block.start : block.start + part.shape[1]] = part

    def vectors(self, digits: NDArray[np.uint8]) -> Words:
        """Rows of coefficients, in the instance's own order."""
        return self._exact_values.take(digits.take(self._ranks, axis=1))

    def solutions_among(self, digits: NDArray[np.uint8]) -> Words:
        """The vectors that solve the instance in exact arithmetic."""
        vectors, target = self.vectors(digits), self.instance.target
        solves = vectors @ self._exact_numbers[self._ranks] == target
        solutions: Words = vectors[solves if target else solves & (vectors != 0).any(axis=1)]
        return solutions

    def _block_words(self, block: Block) -> Words:
        if (words := self._known.get(block)) is not None:
            return words
        if (table := table_of(block.shape, self._values)) is not None:
            words = self._table_words(block, table)
        else:
            words = np.concatenate([self.words(halves) for halves in halves_of(block)])
        if self._held + len(words) > self._room:
            self._known, self._held = {}, 0
        self._known[block], self._held = words, self._held + len(words) + 64
        return words

    def _table_words(self, block: Block, table: Table) -> Words:
        arithmetic, filler = self.arithmetic, self._values[table.filler]
        numbers = self.numbers[block.start : block.start + length(block.shape)]
        used = np.flatnonzero(np.bincount(table.digits.ravel()))
        changes = np.zeros((len(self._values), len(numbers)), dtype=np.int64)
        for digit in used:
            changes[digit] = arithmetic.words([(self._values[digit] - filler) * x for x in numbers])
        words = arithmetic.words([filler * sum(numbers)]).repeat(len(table.places))
        for terms in changes[table.digits.T, table.places.T]:
            words = arithmetic.add(words, terms)
        return words

    def _decoded(
        self, blocks: Sequence[Block], rows: Words, indices: Words
    ) -> Iterator[tuple[Words, Block, Table, Words]]:
        """The tables that the vectors are made of, each with the rows that use it and their entries in it."""
        for block in reversed(blocks):
            indices, entries = np.divmod(indices, size(block.shape))
            if (table := table_of(block.shape, self._values)) is not None:
                yield rows, block, table, entries
                continue
            for halves in halves_of(block):
                count = product_size(halves)
                if len(inside := np.flatnonzero((entries >= 0) & (entries < count))):
                    yield from self._decoded(halves, rows[inside], entries[inside])
                entries = entries - count
