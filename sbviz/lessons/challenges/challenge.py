"""What turns a game into a challenge: its picture, and the words for each of its moments."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from typing import Generic, TypeVar

from sbviz.experiments.games.game import Game
from sbviz.figures.drawing.figure import Diagram

Played = TypeVar("Played", bound=Game)


@dataclass(frozen=True)
class Challenge(Generic[Played]):
    game: type[Played]
    figure: Callable[..., Diagram]
    prompt: Callable[[Played], str]
    hint: Callable[[Played, int], str]
    """Names the mistake in a move that was not accepted."""
    outcome: Callable[[Played], str]
    again: str = "New numbers"
    is_fair: Callable[[Played], bool] = lambda game: True
    """Whether a deal is worth handing out. A link may still name any."""

    def fair_deal(self, first: int) -> int:
        """Return the first fair deal from `first` on."""
        return next(deal for deal in count(first) if self.is_fair(self.game(deal)))
