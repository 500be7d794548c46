"""The student builds a certificate for a true pair, and then tries to get an impostor past it."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np

from sbviz.analysis.instance.pairs import GoodPairs
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.draws import Draws
from sbviz.core.integers import Vector
from sbviz.experiments.games.game import Game
from sbviz.inputs.generators import planted
from sbviz.solvers.compatibility.families import Family, Marked

POSITIONS, TWOS = range(8), 2
SIZE = 2 * TWOS
"""Of L and of R, as the paper sizes them."""
IN_LEFT, IN_RIGHT, BLAME, SUBMIT = 0, 10, 20, 30
"""But for `SUBMIT`, a move is one of these plus a position."""


@lru_cache(maxsize=64)
def dealt_vectors(deal: int) -> tuple[Vector, Vector, Vector]:
    """A good pair a and b, and an impostor: b shuffled until just one of its 0s faces a 2 of a."""
    draws = Draws(deal, "deal certificate")
    made = planted(len(POSITIONS), CoefficientSet.interval(1), deal, profile={-1: 3, 0: 2, 1: 3})
    assert made.solution is not None
    pairs = GoodPairs(made.instance, made.solution, TWOS)
    a = pairs.firsts.at(draws.below(pairs.count))
    while True:
        impostor = tuple(draws.shuffled(pairs.partner(a)))
        if [u - v for u, v in zip(a, impostor, strict=True) if abs(u - v) == 2] == [2]:
            return a, pairs.partner(a), impostor


def holds(vector: Vector, in_left: Vector, in_right: Vector, is_left: bool) -> bool:
    """By the solver's own test."""

    def mask(positions: Sequence[int]) -> "np.typing.NDArray[np.int64]":
        return np.array([sum(1 << position for position in positions)])

    marked = Marked(mask(places_of(vector, 1, 2)), mask(places_of(vector, 2)), mask(()))
    family = Family(tuple(POSITIONS), np.array([mask(in_left), mask(in_right)]))
    return bool(family.auxiliary_sets(marked, is_left)[2][0])


def places_of(vector: Vector, *values: int) -> Vector:
    return tuple(position for position, value in enumerate(vector) if value in values)


def chance_of_fitting(covered: Vector, facing: Vector, size: int) -> Fraction:
    """That a random set of `size` positions covers one vector's 2s and avoids the other's 0s."""
    spare = len(places_of(facing, 1, 2)) - covered.count(2)
    fitting = math.comb(spare, size - covered.count(2)) if size >= covered.count(2) else 0
    return Fraction(fitting, math.comb(len(covered), size))


@dataclass(frozen=True)
class Certifying(Game):
    is_free_edit = True

    @property
    def state(self) -> Hashable:
        return self.chosen(IN_LEFT), self.chosen(IN_RIGHT), self.is_cheating, self.is_won

    @property
    def vectors(self) -> tuple[Vector, Vector, Vector]:
        return dealt_vectors(self.deal)

    def chosen(self, lane: int) -> Vector:
        return tuple(position for position in POSITIONS if self.played.count(lane + position) % 2)

    @property
    def is_cheating(self) -> bool:
        return SUBMIT in self.played

    @property
    def clash(self) -> int:
        a, _, impostor = self.vectors
        return min(set(places_of(a, 2)) & set(places_of(impostor, 0)))

    @property
    def moves(self) -> Sequence[int]:
        if BLAME + self.clash in self.played:
            return ()
        lanes = (IN_LEFT, BLAME if self.is_cheating else IN_RIGHT)
        return [lane + position for lane in lanes for position in POSITIONS] + [SUBMIT] * (
            not self.is_cheating
        )

    def accepts(self, move: int) -> bool:
        if move != SUBMIT:
            return move < BLAME or move == BLAME + self.clash
        (a, b, _), sets = self.vectors, (self.chosen(IN_LEFT), self.chosen(IN_RIGHT))
        return len(sets[0]) == len(sets[1]) == SIZE and holds(a, *sets, True) and holds(b, *sets, False)

    def model_move(self) -> int:
        if self.is_cheating:
            return BLAME + self.clash
        a, b, _ = self.vectors
        for lane, covered, facing in ((IN_LEFT, a, b), (IN_RIGHT, b, a)):
            wanted = list(dict.fromkeys(places_of(covered, 2) + places_of(facing, 1, 2)))[:SIZE]
            if differing := set(wanted) ^ set(self.chosen(lane)):
                return lane + min(differing)
        return SUBMIT
