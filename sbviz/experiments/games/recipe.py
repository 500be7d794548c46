"""The student writes the representation technique, by putting its lines in order."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from sbviz.core.draws import Draws
from sbviz.experiments.games.game import Game

STEPS = (
    "Pick a prime p near the number of pairs",
    "Bucket the half vectors by remainder",
    "Pick a class r that you have not tried",
    "List it: join bucket j with bucket r − j",
    "Sort it, and look for two equal sums",
    "If found, return a − b; if not, try a new r",
)
DECOYS = ("List every vector in the ambient set", "Look for two sums with equal remainders")
LINES = STEPS + DECOYS
_PRIME, _BUCKETS, _CLASS = range(3)


@dataclass(frozen=True)
class Recipe(Game):
    """A move is an index into `lines`, of which the first `length` belong to the program."""

    length: ClassVar[int] = len(STEPS)

    @property
    def lines(self) -> tuple[str, ...]:
        return LINES

    @property
    def indents(self) -> list[int]:
        """How deeply each line written so far is nested."""
        return [0] * len(self.played)

    @property
    def shuffled(self) -> list[int]:
        return Draws(self.deal, "deal recipe").shuffled(range(len(self.lines)))

    @property
    def moves(self) -> Sequence[int]:
        is_complete = len(self.played) == self.length
        return () if is_complete else [line for line in self.shuffled if line not in self.played]

    def accepts(self, move: int) -> bool:
        # The first class may as well be picked before the buckets are filled.
        return move == self.model_move() or (move == _CLASS and self.played == (_PRIME,))

    def model_move(self) -> int:
        return min(set(range(self.length)) - set(self.played))
