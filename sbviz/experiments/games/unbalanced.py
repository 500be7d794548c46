"""The student runs the unbalanced algorithm by hand, on eight numbers whose solution's profile is given."""

import itertools
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from sbviz.core.draws import Draws
from sbviz.core.integers import Vector, dot
from sbviz.core.profile import Profile
from sbviz.experiments.games.game import Game

PROFILE = Profile((-1, 0, 1), (2, 4, 2))
HALF = Profile(PROFILE.values, tuple(count // 2 for count in PROFILE.counts))
HALF_VECTORS = tuple(sorted(set(itertools.permutations(HALF.in_order()))))
OFFERED, BELONGING = 8, 3
SHUFFLE, LEFT_SUMS, RIGHT_SUMS = 10, 20, 40
"""Moves below `OFFERED` pick a half vector. The last two are the first move in each sorted list."""


@dataclass(frozen=True)
class Cut:
    """The numbers in one shuffled order, cut in the middle."""

    x: Vector

    @property
    def entries(self) -> dict[int, tuple[int, Vector]]:
        """The sum and half vector of each entry in the two sorted lists, by the move that picks it."""
        halves = {LEFT_SUMS: self.x[: HALF.n], RIGHT_SUMS: self.x[HALF.n :]}
        return {
            move: entry
            for first, numbers in halves.items()
            for move, entry in enumerate(sorted((dot(v, numbers), v) for v in HALF_VECTORS), first)
        }

    def partners(self, move: int) -> list[int]:
        """Return the entries of the other list that cancel this one."""
        entries = self.entries
        others = (other for other in entries if (other < RIGHT_SUMS) != (move < RIGHT_SUMS))
        return [other for other in others if entries[other][0] + entries[move][0] == 0]


@dataclass(frozen=True)
class Deal:
    offered: tuple[Vector, ...]
    cuts: tuple[Cut, Cut]


@lru_cache(maxsize=64)
def dealt(deal: int) -> Deal:
    """Draw numbers and two shuffles until the first cut misses and the second finds only ±c."""
    draws = Draws(deal, "deal unbalanced")
    others = [v for v in itertools.product(HALF.values, repeat=HALF.n) if v not in HALF_VECTORS]
    offered = draws.shuffled(HALF_VECTORS)[:BELONGING] + draws.shuffled(others)[: OFFERED - BELONGING]
    while True:
        x = [draws.between(11, 99) for _ in range(PROFILE.n - 1)]
        x.append(x[0] + x[1] - x[2])
        first, second = (Cut(tuple(draws.shuffled(x))) for _ in range(2))
        if len(set(x)) == len(x) and 10 < x[-1] < 100 and (_matches(first), _matches(second)) == (0, 2):
            return Deal(tuple(draws.shuffled(offered)), (first, second))


def _matches(cut: Cut) -> int:
    return sum(len(cut.partners(move)) for move in cut.entries if move < RIGHT_SUMS)


@dataclass(frozen=True)
class Unbalanced(Game):
    """Pick the half vectors that belong on the list, give up on the first cut, and match the second."""

    @property
    def state(self) -> Hashable:
        return frozenset(self.played)

    @property
    def offered(self) -> tuple[Vector, ...]:
        return dealt(self.deal).offered

    @property
    def is_listing(self) -> bool:
        return len(self.played) < BELONGING

    @property
    def cut(self) -> Cut:
        return dealt(self.deal).cuts[SHUFFLE in self.played]

    @property
    def picked(self) -> list[int]:
        """The sums picked so far, the left list's first."""
        return sorted(move for move in self.played if move >= LEFT_SUMS)

    @property
    def solution(self) -> dict[int, int]:
        """The coefficient of each number, once the game is won."""
        vector = [z for move in self.picked for z in self.cut.entries[move][1]]
        return dict(zip(self.cut.x, vector, strict=True))

    @property
    def moves(self) -> Sequence[int]:
        if self.is_listing:
            return [move for move in range(OFFERED) if move not in self.played]
        if not self.picked:
            return [*self.cut.entries, SHUFFLE]
        sides_done = {move < RIGHT_SUMS for move in self.picked}
        return [move for move in self.cut.entries if (move < RIGHT_SUMS) not in sides_done]

    def accepts(self, move: int) -> bool:
        if self.is_listing:
            return self.offered[move] in HALF_VECTORS
        if move == SHUFFLE:
            return not _matches(self.cut)
        return move in self.cut.partners(self.picked[0]) if self.picked else bool(self.cut.partners(move))

    def model_move(self) -> int:
        return next(filter(self.accepts, self.moves))
