"""The student is the opponent, and edits numbers and solution to slow both routes on [−2:2]."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from sbviz.analysis.instance.opponent import Crowding
from sbviz.analysis.instance.pairs import IntervalPairs
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.draws import Draws
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, dot
from sbviz.core.lazy import cached_property
from sbviz.experiments.games.game import Game

COEFFICIENTS = CoefficientSet.interval(2)
EDITABLE = 7
"""An eighth number, under a −2, follows the others so that c always balances."""
ALIKE = 100
_OPENINGS = ((2, 2, 0, 0, 1, 1, -2), (2, -2, 0, 0, -1, -1, 2), (2, -2, 0, 0, 1, 1, 1))
_BALANCED = (2, 2, 1, 1, 0, -1, -2)


def coefficient_move(position: int, value: int) -> int:
    """Moves below `EDITABLE` switch a number between its own value and `ALIKE`."""
    return 10 * (position + 1) + value + 2


@dataclass(frozen=True)
class Board:
    numbers: Vector
    solution: Vector
    alike: frozenset[int] = frozenset()

    def after(self, move: int) -> "Board":
        if move < EDITABLE:
            return replace(self, alike=self.alike ^ {move})
        position, value = move // 10 - 1, move % 10 - 2
        return replace(self, solution=(*self.solution[:position], value, *self.solution[position + 1 :]))

    @property
    def routes(self) -> Crowding:
        return _routes(self)

    @property
    def class_work(self) -> int:
        return _works(self)[0]

    @property
    def score(self) -> int:
        """Both routes run, and the first to finish answers."""
        return min(_works(self)[:2])

    @property
    def spoils_classes(self) -> bool:
        return self.class_work > _works(self)[2]

    @property
    def free(self) -> list[int]:
        """Where a pair has a choice."""
        return [position for position, z in enumerate(self.solution) if abs(z) < 2]


@lru_cache(maxsize=1024)
def _routes(board: Board) -> Crowding:
    x = [ALIKE if position in board.alike else number for position, number in enumerate(board.numbers)]
    instance = Instance((*x, dot(board.solution, x) // 2), COEFFICIENTS)
    return Crowding(IntervalPairs(instance, (*board.solution, -2)), 0)


@lru_cache(maxsize=4096)
def _works(board: Board) -> tuple[int, int, int]:
    """Of classes, short half lists and meet-in-the-middle. Each move needs every earlier board's."""
    routes = board.routes
    return routes.residues.expected_work, routes.other_work, routes.yardstick


@lru_cache(maxsize=64)
def dealt_boards(deal: int) -> tuple[Board, Board]:
    """Where play starts, and the same numbers with a solution that is as near balanced as can be."""
    draws = Draws(deal, "deal opponent")
    while True:
        numbers = tuple(2 * draws.between(101, 499) for _ in range(EDITABLE))
        opening, order = draws.choice(_OPENINGS), draws.permutation(EDITABLE)
        start, model = (Board(numbers, tuple(c[i] for i in order)) for c in (opening, _BALANCED))
        spoiled = replace(start, alike=frozenset(start.free))
        is_calm = start.routes.largest_crowd == 1 and 4 * start.class_work < 3 * start.routes.yardstick
        is_positive = min(board.routes.pairs.instance.x[-1] for board in (start, model, spoiled)) > 0
        # Two equal numbers would show an easy solution before the first move.
        is_varied = len({*start.routes.pairs.instance.x}) > EDITABLE
        if is_calm and is_positive and is_varied and spoiled.spoils_classes and start.score < model.score:
            return start, model


@dataclass(frozen=True)
class Opponent(Game):
    """First spoil the classes by the numbers alone. Then raise the faster route's work to par."""

    is_free_edit = True

    @property
    def state(self) -> Hashable:
        return self.board, self.has_spoiled, self.best

    @cached_property
    def boards(self) -> list[Board]:
        boards = [dealt_boards(self.deal)[0]]
        for move in self.played:
            boards.append(boards[-1].after(move))
        return boards

    @property
    def board(self) -> Board:
        return self.boards[-1]

    @cached_property
    def has_spoiled(self) -> bool:
        return any(board.spoils_classes for board in self.boards)

    @property
    def best(self) -> int:
        return max(board.score for board in self.boards)

    @property
    def par(self) -> int:
        return dealt_boards(self.deal)[1].score

    @property
    def moves(self) -> Sequence[int]:
        if not self.has_spoiled:
            return range(EDITABLE)
        if self.board.score >= self.par:
            return ()
        changes = ((i, z) for i in range(EDITABLE) for z in COEFFICIENTS if z != self.board.solution[i])
        return [*range(EDITABLE), *(coefficient_move(*change) for change in changes)]

    def accepts(self, move: int) -> bool:
        return self.has_spoiled or move in self.board.free

    def model_move(self) -> int:
        board, wanted = self.board, dealt_boards(self.deal)[1].solution
        if not self.has_spoiled:
            return min(set(board.free) - board.alike)
        if board.alike:
            return min(board.alike)
        return next(coefficient_move(i, z) for i, z in enumerate(wanted) if z != board.solution[i])
