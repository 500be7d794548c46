"""The student is meet-in-the-middle, and each move is held against the solver's own walk."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from sbviz.analysis.instance.walk import Comparison, Outcome, pointer_walk
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.draws import Draws
from sbviz.core.events import ListsBuilt, ListView
from sbviz.core.instance import Instance
from sbviz.experiments.games.game import Game
from sbviz.experiments.traced import Request, trace

MOVE_LEFT, MOVE_RIGHT, CANCEL = range(3)
_MOVE_FOR = {Outcome.TOO_LOW: MOVE_LEFT, Outcome.TOO_HIGH: MOVE_RIGHT, Outcome.MATCH: CANCEL}


@dataclass(frozen=True)
class Walk:
    instance: Instance
    left: ListView
    right: ListView
    comparisons: tuple[Comparison, ...]


@lru_cache(maxsize=64)
def dealt_walk(deal: int) -> Walk:
    """Four numbers whose walk moves each pointer at least twice, and meets no tie on the way."""
    draws = Draws(deal, "deal pointers")
    while True:
        a, b, c, d = (draws.between(5, 60) for _ in range(4))
        x = draws.shuffled((a, b, *draws.choice(((c, abs(a - b - c)), (d, abs(a - b))))))
        if min(x) < 2 or len(set(x)) < 4:
            continue
        instance = Instance(tuple(x), CoefficientSet.interval(1))
        lists = trace(Request(instance, "mitm")).last(ListsBuilt)
        assert lists is not None and lists.right is not None
        walk = pointer_walk(lists.left, lists.right, 0)
        outcomes = Counter(comparison.outcome for comparison in walk)
        is_varied = min(outcomes[Outcome.TOO_LOW], outcomes[Outcome.TOO_HIGH]) >= 2
        has_ties = any(len({e.total for e in view.entries}) < view.size for view in (lists.left, lists.right))
        if is_varied and outcomes[Outcome.MATCH] and not (has_ties or outcomes[Outcome.ZERO_VECTOR]):
            return Walk(instance, lists.left, lists.right, walk)


@dataclass(frozen=True)
class Pointers(Game):
    @property
    def walk(self) -> Walk:
        return dealt_walk(self.deal)

    @property
    def so_far(self) -> tuple[Comparison, ...]:
        """The last is the one that the pointers are at."""
        return self.walk.comparisons[: len(self.played) + 1]

    @property
    def sums(self) -> tuple[int, int]:
        now = self.so_far[-1]
        return self.walk.left.entries[now.left].total, self.walk.right.entries[now.right].total

    @property
    def moves(self) -> Sequence[int]:
        return () if CANCEL in self.played else (MOVE_LEFT, CANCEL, MOVE_RIGHT)

    def accepts(self, move: int) -> bool:
        return move == self.model_move()

    def model_move(self) -> int:
        return _MOVE_FOR[self.so_far[-1].outcome]
