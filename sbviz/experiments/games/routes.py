"""The student is the opponent on [−2:2], and picks an input for each goal before seeing what it costs."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache

from sbviz.analysis.asymptotics.shares import INTERVAL2, Shares
from sbviz.core.draws import Draws
from sbviz.experiments.games.game import Game

OFFERS = 4
_STEP = 5
"""Every share is a positive multiple of this many percent."""
_MARGIN = 0.2
"""How far apart two bases lie when a round asks which is smaller."""
_Test = Callable[[Shares], bool]


class Goal(Enum):
    """The rounds, in order."""

    REPRESENTATION = "Representation wins"
    UNBALANCED = "Unbalanced wins"
    COLLISION = "Two pairs collide"
    FEW_PAIRS = "Too few pairs"
    COSTLIEST = "The costliest input"


@dataclass(frozen=True)
class Round:
    goal: Goal
    offers: tuple[Shares, ...]
    answer: Shares
    collided: Shares | None = None
    """In the round of the collision, the profile of c. The offers are then profiles of a − a′."""


def cheaper_base(shares: Shares) -> float:
    """Return the base of the cheaper route, if the pairs mix."""
    return min(shares.unbalanced_base, shares.class_base)


@lru_cache(maxsize=64)
def dealt_rounds(deal: int) -> tuple[Round, ...]:
    """Draw one round for each goal, in which one offer meets the goal and the others clearly miss it."""
    draws = Draws(deal, "deal routes")
    collided = _draw(draws, lambda s: min(s.shares) >= 0.15 and max(s.shares) <= 0.25 and _twos(s) >= 0.4)
    rounds = []
    for goal, tests in _tests(collided).items():
        offers: list[Shares] = []
        for test in tests:
            offers.append(_draw(draws, test, offers))
        given = collided if goal is Goal.COLLISION else None
        rounds.append(Round(goal, tuple(draws.shuffled(offers)), offers[0], given))
    return tuple(rounds)


def _tests(collided: Shares) -> dict[Goal, list[_Test]]:
    """Return what each offer of each round must satisfy, the right one first."""

    def class_wins(s: Shares) -> bool:
        # Above the floor on a class's cost, the ambient set divided by the pairs is the whole sum.
        return s.class_base == s.mixed_base < s.unbalanced_base - _MARGIN

    def unbalanced_wins(s: Shares) -> bool:
        return s.unbalanced_base < s.mixed_base - _MARGIN and _twos(s) >= 0.5

    def is_difference(s: Shares) -> bool:
        # a − a′ is 0 under every ±2 of c, and can be ±2 only under a 0 of c.
        return s.share(0) >= _twos(collided) and _twos(s) <= collided.share(0)

    def lacks_zeros(s: Shares) -> bool:
        return s.share(0) <= _twos(collided) - 0.1

    return {
        Goal.REPRESENTATION: [class_wins, *[unbalanced_wins] * 3],
        Goal.UNBALANCED: [unbalanced_wins, *[class_wins] * 3],
        Goal.COLLISION: [
            is_difference,
            lambda s: lacks_zeros(s) and _twos(s) >= _twos(collided),
            lambda s: lacks_zeros(s) and s.share(-1, 1) >= 0.6,
            lambda s: lacks_zeros(s) and s.share(0) >= 0.25,
        ],
        Goal.FEW_PAIRS: [
            lambda s: s.class_base > s.mitm_base + 0.1,
            *[lambda s: 1.9 < s.class_base < s.mitm_base - 0.1] * 3,
        ],
        Goal.COSTLIEST: [
            lambda s: cheaper_base(s) > 2.11,
            lambda s: s.unbalanced_base > 2.2 and class_wins(s),
            lambda s: s.class_base > 2.4 and s.unbalanced_base < 1.95,
            lambda s: 1.85 < cheaper_base(s) < 2,
        ],
    }


def _twos(shares: Shares) -> float:
    return round(shares.share(-2, 2), 2)


def _draw(draws: Draws, test: _Test, taken: Sequence[Shares] = ()) -> Shares:
    while True:
        cuts = sorted(draws.shuffled(range(_STEP, 100, _STEP))[: len(INTERVAL2) - 1])
        shares = Shares.of_percents(INTERVAL2, tuple(b - a for a, b in itertools.pairwise((0, *cuts, 100))))
        if test(shares) and shares not in taken:
            return shares


@dataclass(frozen=True)
class Routes(Game):
    """A move is an index into the offers of the current round."""

    @property
    def done(self) -> tuple[Round, ...]:
        return dealt_rounds(self.deal)[: len(self.played)]

    @property
    def round(self) -> Round:
        return dealt_rounds(self.deal)[len(self.played)]

    @property
    def moves(self) -> Sequence[int]:
        return range(OFFERS) if len(self.played) < len(Goal) else ()

    def accepts(self, move: int) -> bool:
        return move == self.model_move()

    def model_move(self) -> int:
        return self.round.offers.index(self.round.answer)
