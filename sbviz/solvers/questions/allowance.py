"""Giving one attempt only so much work, so that another gets its turn. Work, unlike time, replays."""

from collections.abc import Callable

from sbviz.core.budget import Budget
from sbviz.core.run import Run
from sbviz.kernels.pieces import BRANCHES
from sbviz.solvers.enumeration.walk import STAGE as TREE_NODES

# How many list entries take as long as one unit of these stages.
_WEIGHTS = {BRANCHES: 2048, TREE_NODES: 16}


class _Spent(Exception):
    pass


class _Allowance(Budget):
    def __init__(self, run: Run, entries: float) -> None:
        super().__init__(run.budget.time_limit, run.budget.memory_limit)
        self._run, self._outer, self._end = run, run.budget, _effort(run) + entries

    @property
    def seconds(self) -> float:
        return self._outer.seconds

    def check(self, stage: str, work: int, fraction: float | None) -> None:
        self._outer.check(stage, work, fraction)
        if _effort(self._run) > self._end:
            raise _Spent(self)


def ends_within(entries: float, run: Run, attempt: Callable[[], object]) -> bool:
    """Run the attempt, and cut it off once it has done the work of that many list entries."""
    outer, allowance = run.budget, _Allowance(run, entries)
    run.budget = allowance
    try:
        attempt()
    except _Spent as spent:
        if spent.args[0] is not allowance:
            raise
        return False
    finally:
        run.budget = outer
    return True


def _effort(run: Run) -> int:
    return run.work + sum(weight * run.work_by_stage[stage] for stage, weight in _WEIGHTS.items())
