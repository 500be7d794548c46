"""The work of a question's attempts, on one scale."""

from collections.abc import Callable
from functools import partial

from sbviz.core.allowance import Allowance
from sbviz.core.run import Run
from sbviz.solvers.enumeration.walk import STAGE as TREE_NODES
from sbviz.solvers.questions.pieces import BRANCHES

# How many list entries take as long as one unit of these stages.
_WEIGHTS = {BRANCHES: 2048, TREE_NODES: 16}


def ends_within(entries: float, run: Run, attempt: Callable[[], object], entry_cost: int = 1) -> bool:
    """Run the attempt, and cut it off once it has done the work of that many list entries."""
    with Allowance(run, entries, partial(_effort, entry_cost)) as allowance:
        attempt()
    return not allowance.is_spent


def _effort(entry_cost: int, run: Run) -> int:
    return entry_cost * run.work + sum(
        weight * run.work_by_stage[stage] for stage, weight in _WEIGHTS.items()
    )
