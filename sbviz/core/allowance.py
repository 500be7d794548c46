"""Giving one attempt only so much work, so that another gets its turn. Work, unlike time, replays."""

from collections.abc import Callable
from operator import attrgetter
from typing import Self

from sbviz.core.budget import Budget, OutOfBudget
from sbviz.core.run import Run


class _Spent(Exception):
    pass


class Allowance(Budget):
    """Leaves its `with` block once `meter` has risen by `amount`. The run's own limits still hold.

    >>> with Allowance(run := Run(), 25) as allowance:
    ...     while True:
    ...         run.spend("counting", 10)
    >>> allowance.is_spent, run.work
    (True, 30)
    """

    def __init__(self, run: Run, amount: float, meter: Callable[[Run], int] = attrgetter("work")) -> None:
        super().__init__(run.budget.time_limit, run.budget.memory_limit)
        self._run, self._outer, self._meter, self._end = run, run.budget, meter, meter(run) + amount
        self.is_spent = False
        self.has_run_ended = False
        """Whether the time ran out or the run was stopped. A lack of memory ends only one attempt."""

    def __enter__(self) -> Self:
        self._run.budget = self
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> bool:
        self._run.budget = self._outer
        return self.is_spent and isinstance(error, _Spent)

    @property
    def seconds(self) -> float:
        return self._outer.seconds

    def check(self, stage: str, work: int, fraction: float | None) -> None:
        try:
            self._outer.check(stage, work, fraction)
        except OutOfBudget:
            self.has_run_ended = True
            raise
        if self._meter(self._run) > self._end:
            self.is_spent = True
            raise _Spent
