"""Cutting a set of vectors into pieces that meet-in-the-middle can hold, and dropping those off the target.

A piece is a product of blocks. A block is cut by halving its positions, in one way for each sharing of its
counts. The numbers are sorted, so halves have narrow ranges of sums and many pieces need no listing.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sbviz.core.instance import Instance
from sbviz.core.run import Run
from sbviz.core.sums import WordArithmetic, Words
from sbviz.solvers.questions.block_lists import BlockLists, fits_in_words, halves_of, product_size, reach
from sbviz.solvers.questions.shapes import Shape, length, size, total_bits
from sbviz.solvers.questions.sum_ranges import Block, Spread

BRANCHES, LISTS = "branches", "half lists"
# No list may be longer than this, or one NumPy call could overrun the time limit.
_MAX_SIDE = 2**21
_BYTES_PER_ENTRY = 144
# Cutting a shorter list costs more than listing it.
_SHORT_SIDE = 2**14
_LOPSIDED = 16


class _Settled(NamedTuple):
    """A chain of the blocks that have one vector left."""

    block: Block
    earlier: "_Settled | None"


class _Node(NamedTuple):
    blocks: tuple[Block, ...]
    settled: _Settled | None
    settled_sum: int
    spread: Spread


@dataclass(frozen=True)
class Piece:
    """Every vector that is a left entry, a right entry and the settled part. The left list is the longer."""

    lists: BlockLists
    left: Sequence[Block]
    right: Sequence[Block]
    settled: _Settled | None
    target: int
    """What the two entries have to add up to."""

    def words(self) -> tuple[Words, Words]:
        """What each left entry needs of a right one, and what each right entry has."""
        lists = self.lists
        return lists.arithmetic.negate(lists.words(self.left, -self.target)), lists.words(self.right)

    def digits(self, left: Words, right: Words) -> NDArray[np.uint8]:
        instance, link = self.lists.instance, self.settled
        row = np.zeros(instance.n, dtype=np.uint8)
        while link is not None:
            (start, ((values, count),)), link = link
            row[start : start + count] = instance.coefficients.values.index(values[0])
        digits = np.tile(row, (len(left), 1))
        self.lists.write(self.left, left, digits)
        self.lists.write(self.right, right, digits)
        return digits


def expected_entries(shapes: Sequence[Shape]) -> float:
    """Roughly what a search lists if it can drop nothing."""
    vectors = 2 ** min(total_bits(shapes), 1000)
    return 2 * max(math.sqrt(vectors), vectors / _MAX_SIDE)


class Pieces:
    def __init__(self, instance: Instance, run: Run, arithmetic: WordArithmetic) -> None:
        self._instance, self._run = instance, run
        exact_bytes = 0 if fits_in_words(instance) else 128 + reach(instance).bit_length() // 3
        self._max_side = max(2, min(_MAX_SIDE, run.budget.memory_limit // (_BYTES_PER_ENTRY + exact_bytes)))
        self._lists = BlockLists(instance, arithmetic, 2 * self._max_side)

    def spread(self, shape: Shape) -> Spread:
        return self._lists.spreads.of(Block(0, shape))

    def near_target(
        self, shapes: Sequence[Shape], within: Callable[[], float] = lambda: 0, max_side: int = _MAX_SIDE
    ) -> Iterator[Piece]:
        """Disjoint pieces, the most promising first, with every vector `within()` of the target or nearer."""
        run, target, max_side = self._run, self._instance.target, min(max_side, self._max_side)
        whole, done = total_bits(shapes), 0.0
        nothing = _Node((), None, 0, Spread())
        stack = self._ordered(self._joined(nothing, [Block(0, shape)]) for shape in shapes)
        while stack:
            node = stack.pop()
            if abs(node.spread.nearest(target) - target) <= within():
                if (block := self._block_to_cut(node, max_side)) is not None:
                    stack += self._ordered(self._children(node, block))
                    continue
                left, right = _sides(node.blocks)
                run.spend(LISTS, product_size(left) + product_size(right))
                yield Piece(self._lists, left, right, node.settled, target - node.settled_sum)
            done += 2 ** (node.spread.bits - whole)
            run.fraction = min(done, 1)

    def _ordered(self, nodes: Iterator[_Node]) -> list[_Node]:
        return sorted(nodes, key=lambda node: node.spread.promise(self._instance.target))

    def _block_to_cut(self, node: _Node, max_side: int) -> Block | None:
        if node.spread.bits > 2 * math.log2(max_side) + 1e-6:
            # No cut will do until some positions are settled. The largest numbers narrow the sums most.
            return max(node.blocks, key=self._magnitude)
        left, right = _sides(node.blocks)
        longer = product_size(left)
        is_lopsided = len(left) == 1 and longer > max(_SHORT_SIDE, _LOPSIDED * product_size(right))
        return left[0] if longer > max_side or is_lopsided else None

    def _magnitude(self, block: Block) -> tuple[int, int]:
        numbers, count = self._lists.numbers, length(block.shape)
        return max(-numbers[block.start], numbers[block.start + count - 1]), -count

    def _children(self, node: _Node, block: Block) -> Iterator[_Node]:
        others = tuple(other for other in node.blocks if other is not block)
        spread = Spread.of_product([Spread.of_sum(node.settled_sum), *map(self._lists.spreads.of, others)])
        rest = _Node(others, node.settled, node.settled_sum, spread)
        if length(block.shape) > 1:
            return (self._joined(rest, halves) for halves in halves_of(block))
        return (self._joined(rest, [Block(block.start, (((z,), 1),))]) for z in block.shape[0][0])

    def _joined(self, node: _Node, added: Sequence[Block]) -> _Node:
        self._run.spend(BRANCHES, 1)
        blocks, settled, settled_sum, spread = node
        spreads = [self._lists.spreads.of(block) for block in added]
        for block, own in zip(added, spreads, strict=True):
            if len(block.shape) == 1 and len(block.shape[0][0]) == 1:
                settled, settled_sum = _Settled(block, settled), settled_sum + own.low
            else:
                blocks += (block,)
        return _Node(blocks, settled, settled_sum, Spread.of_product([spread, *spreads]))


def _sides(blocks: Sequence[Block]) -> tuple[list[Block], list[Block]]:
    """Two products of about one size: the larger first, and in each the largest block first."""
    sides: list[list[Block]] = [[], []]
    for block in sorted(blocks, key=lambda block: -size(block.shape)):
        min(sides, key=product_size).append(block)
    left, right = sorted(sides, key=product_size, reverse=True)
    return left, right
