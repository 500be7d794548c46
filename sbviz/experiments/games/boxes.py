"""The student puts vectors of one sum into certificate boxes, until a box proves a solution."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, product

from sbviz.analysis.instance.pairs import shaped_vectors
from sbviz.analysis.plans.certificates import is_compatible
from sbviz.core.draws import Draws
from sbviz.core.integers import Vector, dot
from sbviz.experiments.games.certificate import POSITIONS, holds, places_of
from sbviz.experiments.games.game import Game

NAMES = ("a", "a′", "b", "b′")
BOXES = range(4)
NO_MORE, PROVES = 9, 10
"""A move is a box to put the vector in, `NO_MORE`, or `PROVES` plus a box."""


def is_an_a(vector: int) -> bool:
    return NAMES[vector].startswith("a")


@dataclass(frozen=True)
class Deal:
    x: Vector
    vectors: tuple[Vector, ...]
    """In the order of `NAMES`. They have one sum, and just one a and one b are compatible."""
    certificates: tuple[tuple[Vector, Vector], ...]
    holders: tuple[Vector, ...]
    """For each box, the indices of the vectors that pass its rules."""

    @property
    def proof(self) -> int:
        """The box that holds both an a and a b."""
        return next(box for box in BOXES if len(set(map(is_an_a, self.holders[box]))) == 2)


@lru_cache(maxsize=64)
def dealt_boxes(deal: int) -> Deal:
    """Return a deal in which no box stays empty, and only one holds both an a and a b."""
    draws = Draws(deal, "deal boxes")
    shaped = list(shaped_vectors(len(POSITIONS), len(POSITIONS) // 2, 1))
    while True:
        x, with_sum = tuple(draws.shuffled(range(3, 40))[: len(POSITIONS)]), defaultdict(list)
        for vector in draws.shuffled(shaped):
            with_sum[dot(vector, x)].append(vector)
        for vectors in filter(_has_one_solution, (tuple(same[: len(NAMES)]) for same in with_sum.values())):
            # Each (a, b) gets a box that is made for it, so a pseudosolution only just fails.
            pairs = draws.shuffled(product(vectors[:2], vectors[2:]))
            boxes = tuple((_covering(a, b, draws), _covering(b, a, draws)) for a, b in pairs)
            holders = tuple(
                tuple(i for i, vector in enumerate(vectors) if holds(vector, *box, is_an_a(i)))
                for box in boxes
            )
            proofs = sum(len(set(map(is_an_a, held))) == 2 for held in holders)
            if proofs == 1 and all(holders) and sum(map(len, holders)) >= 6 and len(set(boxes)) == len(boxes):
                return Deal(x, vectors, boxes, holders)


def _has_one_solution(vectors: tuple[Vector, ...]) -> bool:
    """Return whether the 2s all lie apart, and the only compatible vectors are one a and one b."""
    if len({vector.index(2) for vector in vectors}) < len(NAMES):
        return False
    indices = combinations(range(len(NAMES)), 2)
    return [is_an_a(i) != is_an_a(j) for i, j in indices if is_compatible(vectors[i], vectors[j])] == [True]


def _covering(covered: Vector, facing: Vector, draws: Draws) -> Vector:
    """Return the position of one vector's 2, with another at which the facing vector is not 0."""
    two = covered.index(2)
    return tuple(sorted((two, draws.choice([i for i in places_of(facing, 1, 2) if i != two]))))


@dataclass(frozen=True)
class Boxing(Game):
    @property
    def dealt(self) -> Deal:
        return dealt_boxes(self.deal)

    @property
    def state(self) -> Hashable:
        return self.current, tuple(map(self.contents, BOXES)), self.is_won

    @property
    def current(self) -> int:
        """The index of the vector in hand. It is past the last once all are put away."""
        return self.played.count(NO_MORE)

    @property
    def is_filling(self) -> bool:
        return self.current < len(NAMES)

    def contents(self, box: int) -> Vector:
        """Return the indices of the vectors that have been put in `box` so far."""
        return tuple(
            self.played[:turn].count(NO_MORE) for turn, move in enumerate(self.played) if move == box
        )

    @property
    def missing(self) -> list[int]:
        """The boxes that the vector in hand belongs in, and is not yet in."""
        return [box for box in self._open_boxes if self.current in self.dealt.holders[box]]

    @property
    def _open_boxes(self) -> list[int]:
        return [box for box in BOXES if self.current not in self.contents(box)]

    @property
    def moves(self) -> Sequence[int]:
        if self.is_filling:
            return [*self._open_boxes, NO_MORE]
        return () if self.played[-1] >= PROVES else [PROVES + box for box in BOXES]

    def accepts(self, move: int) -> bool:
        return move in self.missing or move == self.model_move()

    def model_move(self) -> int:
        return min(self.missing, default=NO_MORE) if self.is_filling else PROVES + self.dealt.proof
