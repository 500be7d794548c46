"""`mitm` in turns of growing length, since with luck or with many solutions it ends early."""

import math
from collections.abc import Iterator
from itertools import islice

from sbviz.core.instance import Instance
from sbviz.core.result import Result
from sbviz.core.run import Run
from sbviz.kernels.layout import Layout
from sbviz.kernels.reachable import expected_solutions
from sbviz.kernels.rounds import Swept
from sbviz.kernels.sweep import Sweep
from sbviz.solvers.auto.attempts import FIRST_TURN, OUTSIDER, Attempt, on_trial, outsiders_place
from sbviz.solvers.mitm import HOW_SOLVED, NAME

_WHY = "Meet-in-the-middle may meet a solution within its next few slices."
_SET_UP_PRICE = 3
_SHORT_TURN = 2**22
_TURN_GROWTH = 1.5
# Lists wait between turns only if they take at most one part in this many of the memory.
_SPARE_PART = 8


def mitm_turns(instance: Instance, run: Run, layout: Layout, full_search: int) -> Attempt:
    turns = _Slices(run, layout, full_search, max(expected_solutions(instance), 1))
    first = 2 * turns.set_up
    # A short first turn comes early, since no estimate sees the many solutions of clustered numbers.
    return Attempt(NAME, _WHY, first if first <= _SHORT_TURN else outsiders_place(first), turns.take)


class _Slices:
    def __init__(self, run: Run, layout: Layout, full_search: int, solutions: int) -> None:
        self._run, self._layout, self._full_search, self._solutions = run, layout, full_search, solutions
        self.set_up = max(FIRST_TURN // 2, _SET_UP_PRICE * sum(layout.inner_sizes + layout.outer_sizes))
        self._can_wait = run.budget.fits(_SPARE_PART * layout.memory)
        self._paused: tuple[Sweep, Iterator[int], int] | None = None
        """With the classes that are left, and their number."""
        self._turn, self._done = self.set_up, self.set_up

    def take(self) -> Result | Attempt | None:
        return on_trial(self._go_on, self._run, math.inf, is_traced=False)

    def _go_on(self) -> Result | Attempt | None:
        sweep, classes, left = self._paused or self._begin()
        count = min(left, self._turn * sweep.class_count // self._full_search + 1)
        solution = None
        for batch in _batches(classes, count):
            self._run.fraction = 1 - left / sweep.class_count
            if (solution := sweep.search(batch)) is not None:
                break
            left -= len(batch)
        if solution is not None or not left:
            return Swept(solution, sweep.prime, not sweep.missed).result(self._run, NAME, HOW_SOLVED)
        self._paused = (sweep, classes, left) if self._can_wait else None
        self._done += self._turn
        self._turn = int((_TURN_GROWTH - 1) * self._done) if self._can_wait else 2 * self._done
        if sweep.missed or (not self._can_wait and _SPARE_PART * self._turn > self._full_search):
            return None
        return Attempt(NAME, _WHY, self._place(), self.take)

    def _begin(self) -> tuple[Sweep, Iterator[int], int]:
        sweep = Sweep(self._layout, self._run, NAME)
        return sweep, sweep.every_class(), sweep.class_count

    def _place(self) -> int:
        """Midway, as ratios go, between the work by the end of the next turn and the work expected."""
        after = self._done + self._turn
        midway = math.isqrt(after * max(after, self._full_search // self._solutions))
        return min(midway, outsiders_place(after, 2 * OUTSIDER), self._full_search - 1)


def _batches(classes: Iterator[int], count: int) -> Iterator[list[int]]:
    """Short enough for progress to show."""
    remaining = islice(classes, count)
    while batch := list(islice(remaining, 128)):
        yield batch
