"""A target near the least or the greatest sum, as when a payment covers a few of many invoices.

Nearly every coefficient then stays at its end of C. Numbers too large to leave it are fixed there, and
no sum beyond the target matters. A sample of the others is searched first, and doubled until it is all.
"""

import math
from dataclasses import replace
from functools import partial
from itertools import pairwise

from sbviz.core.instance import Instance
from sbviz.core.integers import counted
from sbviz.core.result import Result, Status
from sbviz.core.run import Run
from sbviz.kernels.reachable import sum_range, sum_step
from sbviz.solvers.auto.attempts import Attempt, on_trial
from sbviz.solvers.auto.costs import bits_cost, mitm_cost
from sbviz.solvers.auto.reduction import is_searchable
from sbviz.solvers.dp import bits_up_to_target, dp_up_to_target
from sbviz.solvers.mitm import mitm

_WHY = "The target is close to one end of the sums, so few numbers can take part."
# The target is within one part in this many of an end.
_NEAR = 6
# Small numbers make the most sums below the target, and a spread of them leaves no gaps between the sums.
_SAMPLED_PART = 4
_SPARE_NUMBERS = 4


def attempt_near_end(instance: Instance, run: Run) -> Attempt | None:
    values, (low, high) = instance.coefficients.values, sum_range(instance)
    if (instance.target == 0 and 0 in values) or low == high:
        return None
    if high - instance.target < instance.target - low:
        instance = replace(instance, x=tuple(-number for number in instance.x), target=-instance.target)
        low, high = -high, -low
    if _NEAR * (room := instance.target - low) > high - low:
        return None
    gap = min(above - below for below, above in pairwise(values))
    by_size = sorted((i for i, number in enumerate(instance.x) if number), key=lambda i: abs(instance.x[i]))
    free = [i for i in by_size if gap * abs(instance.x[i]) <= room] or by_size[:1]
    # Enough numbers to have many more vectors than there are sums below the target.
    enough = (room // sum_step(instance)).bit_length() * 1.4 / math.log2(len(values)) + _SPARE_NUMBERS
    return _attempt(instance, run, free, max(int(enough), 1))


def _attempt(instance: Instance, run: Run, free: list[int], count: int) -> Attempt | None:
    is_all = 3 * count > 2 * len(free)
    pool = max(count, len(free) // _SAMPLED_PART)
    sample = free if is_all else [free[i * pool // count] for i in range(count)]
    values = instance.coefficients.values
    fixed = [values[0] if number > 0 else values[-1] for number in instance.x]
    for i in sample:
        fixed[i] = 0
    rest = Instance(
        tuple(instance.x[i] for i in sample), instance.coefficients, instance.target - instance.dot(fixed)
    )
    if rest.target == 0 and 0 in values:
        reason = "With the numbers that can move at 0, the others make the target."
        return Attempt("near-end", _WHY, 0, partial(run.solved, "near-end", tuple(fixed), reason))

    searches = []
    if (width := bits_up_to_target(rest, run)) is not None:
        searches.append((bits_cost(rest, width), partial(dp_up_to_target, rest, run, width)))
    if is_searchable(rest.n, len(values)):
        searches.append((mitm_cost(rest), partial(mitm, rest, run)))
    if not searches:
        return None
    cost, search = min(searches, key=lambda costed: costed[0])

    def start() -> Result | Attempt | None:
        result, among = on_trial(search, run, math.inf, is_traced=False), counted(rest.n, "number")
        if result is not None and result.solution is not None:
            chosen = dict(zip(sample, result.solution, strict=True))
            reason = f"The target is close to one end of the sums, and searching {among} was enough."
            return run.solved("near-end", tuple(chosen.get(i, z) for i, z in enumerate(fixed)), reason)
        if not is_all:
            return _attempt(instance, run, free, 2 * count)
        if result is None or result.status != Status.NO_SOLUTION:
            return None
        proof = f"The target is so close to one end of the sums that at most {among} can take part"
        return run.no_solution("near-end", f"{proof}, and a full search by {result.method} finds no way.")

    return Attempt("near-end", _WHY, cost, start)
