"""A solution with one coefficient nearly everywhere, such as a few items out of many."""

import heapq

from sbviz.core.instance import Instance
from sbviz.core.integers import counted, show
from sbviz.core.result import Result
from sbviz.core.run import Run
from sbviz.kernels.changes import BYTES_PER_ENTRY, ChangeLists, list_size
from sbviz.kernels.listing import is_mirrored
from sbviz.solvers.auto.attempts import Attempt, outsiders_place

NAME = "few-changes"
_WHY = "If one coefficient fills nearly all of a solution, short lists hold the rest."
# In list entries.
_PRICE = 7
_SET_UP_COST = 2**14
_SHORT_TURN = 2**17
# Where `enumeration` ends within this, it is not held up.
_EARLIEST = 2**19
# Sorting a longer list could overrun the time limit.
_MAX_LIST = 2**21


def attempt_few_changes(instance: Instance, run: Run, half: int = 1) -> Attempt | None:
    """Tries up to 2·`half` changes, or more if that is still a short turn."""
    while 2 * half < instance.n and _cost(instance, half + 1) <= _SHORT_TURN:
        half += 1
    size = list_size(instance, half)
    if 2 * half > instance.n + 1 or size > _MAX_LIST or not run.budget.fits(BYTES_PER_ENTRY * size):
        return None
    if not (constants := _constants_in_reach(instance, 2 * half)):
        return attempt_few_changes(instance, run, half + 1)

    def start() -> Result | Attempt | None:
        lists = ChangeLists(instance, run, half)
        for constant in constants:
            if (solution := lists.solution_near(constant)) is not None:
                changed = counted(instance.n - solution.count(constant), "position")
                reason = f"This solution is {show(constant)} in all but {changed}, so short lists held it."
                return run.solved(NAME, solution, reason)
        return attempt_few_changes(instance, run, half + 1)

    return Attempt(NAME, _WHY, max(outsiders_place(len(constants) * _cost(instance, half)), _EARLIEST), start)


def _cost(instance: Instance, half: int) -> int:
    """For one constant."""
    return _SET_UP_COST + _PRICE * list_size(instance, half)


def _constants_in_reach(instance: Instance, changes: int) -> list[int]:
    """Smallest first. Where −c solves whenever c does, half of them will do."""
    values, total = instance.coefficients.values, sum(instance.x)
    reach = (values[-1] - values[0]) * sum(heapq.nlargest(changes, map(abs, instance.x)))
    candidates = [z for z in values if z >= 0] if is_mirrored(instance) else values
    return sorted((z for z in candidates if abs(instance.target - z * total) <= reach), key=abs)
