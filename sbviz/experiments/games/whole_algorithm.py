"""The student writes the whole algorithm for [−2:2], from the loop over profiles to giving up.

The route is chosen by holding the unbalanced base against the bound, and not against the other route. A
collision leaves a solution with many zeros, where a class looks cheaper but its pairs may collide again.
"""

from dataclasses import dataclass
from typing import ClassVar

from sbviz.analysis.asymptotics.shares import hardest_shares, pair_threshold
from sbviz.experiments.games.recipe import Recipe

PROFILES, BASE, REPEAT, IF_LOW, UNBALANCED, IF_HIGH, DRAW, LIST, SORT, GIVE_UP = range(10)
FIXED_PRIME, REMAINDERS = 10, 11
FOLLOWS = {IF_LOW: UNBALANCED, IF_HIGH: DRAW, DRAW: LIST, LIST: SORT}
"""Inside a branch, each line has only one that can follow it."""
_OPENING = {PROFILES, BASE, REPEAT}
_NEEDS = {
    PROFILES: set(),
    REPEAT: set(),
    BASE: {PROFILES},
    IF_LOW: _OPENING,
    IF_HIGH: _OPENING,
    GIVE_UP: {UNBALANCED, SORT},
}


@dataclass(frozen=True)
class WholeAlgorithm(Recipe):
    """Either loop may be the outer one, and either branch may come first."""

    length: ClassVar[int] = GIVE_UP + 1

    @property
    def lines(self) -> tuple[str, ...]:
        bound, pairs = f"{hardest_shares().unbalanced_base:.3f}", f"{pair_threshold():.3f}ⁿ"
        return (
            "For every profile:",
            "Compute its unbalanced base from H",
            "Repeat polynomially many times:",
            f"If that base is at most {bound}:",
            "Run the unbalanced algorithm on a new cut",
            f"If that base is above {bound}:",
            f"Draw a random prime p ≈ {pairs} and class r",
            "List class r, but stop if it is far too long",
            "Sort it; if a ≠ b share a sum, return a − b",
            "Give up, and say “not found”",
            f"Take the first prime p ≥ {pairs} and class 0",
            "If a ≠ b share a remainder, return a − b",
        )

    @property
    def indents(self) -> list[int]:
        depths, loops = [], 0
        for line in self.played:
            depths.append(0 if line == GIVE_UP else loops + (line in FOLLOWS.values()))
            loops += line in (PROFILES, REPEAT)
        return depths

    def accepts(self, move: int) -> bool:
        if self.played and self.played[-1] in FOLLOWS:
            return move == FOLLOWS[self.played[-1]]
        return move in _NEEDS and _NEEDS[move] <= set(self.played)

    def model_move(self) -> int:
        return min(filter(self.accepts, self.moves))
