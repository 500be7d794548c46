"""Certain answers that take one pass over the numbers."""

from itertools import pairwise

from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, show
from sbviz.core.result import Result
from sbviz.core.run import Run
from sbviz.kernels.reachable import sum_range, sum_step


def shortcut(instance: Instance, run: Run) -> Result | None:
    run.spend("shortcuts", instance.n)
    for check in (_range, _divisibility, _zero, _repeat):
        if (result := check(instance, run)) is not None:
            return result
        run.spend("shortcuts")
    return None


def _range(instance: Instance, run: Run) -> Result | None:
    low, high = sum_range(instance)
    if low <= instance.target <= high:
        return None
    return run.no_solution(
        "range", f"Every sum lies between {show(low)} and {show(high)}, and {show(instance.target)} does not."
    )


def _divisibility(instance: Instance, run: Run) -> Result | None:
    step = sum_step(instance)
    remainder = instance.coefficients.values[0] * sum(instance.x) % (step or 1)
    if remainder == instance.target % (step or 1):
        return None
    target = show(instance.target)
    if step % 2 == 0 and (remainder - instance.target) % 2:
        kind, other = ("odd", "even") if remainder % 2 else ("even", "odd")
        return run.no_solution("parity", f"Every sum is {kind}, and {target} is {other}.")
    return run.no_solution(
        "gcd",
        f"Every sum leaves the remainder {show(remainder)} when divided by {show(step)}, "
        f"and {target} does not.",
    )


def _zero(instance: Instance, run: Run) -> Result | None:
    z = min((z for z in instance.coefficients if z), key=lambda z: (abs(z), -z), default=None)
    if z is None or not _may_leave_out(instance) or 0 not in instance.x:
        return None
    position = instance.x.index(0)
    return run.solved(
        "zero", _sparse(instance, {position: z}), f"Number {position + 1} is 0, so it balances by itself."
    )


def _repeat(instance: Instance, run: Run) -> Result | None:
    z = opposite_coefficient(instance)
    if z is None:
        return None
    x = instance.x
    for i, j in pairwise(sorted(range(instance.n), key=lambda i: abs(x[i]))):
        if abs(x[i]) == abs(x[j]):
            kind, partner = ("equal", -z) if x[i] == x[j] else ("opposite", z)
            reason = f"Numbers {i + 1} and {j + 1} are {kind}, so they cancel."
            return run.solved("repeat", _sparse(instance, {i: z, j: partner}), reason)
    return None


def opposite_coefficient(instance: Instance) -> int | None:
    """The least z > 0 such that any two disjoint sets with equal sums give a solution, with ±z and 0."""
    if not _may_leave_out(instance):
        return None
    return next((z for z in instance.coefficients if z > 0 and -z in instance.coefficients), None)


def _may_leave_out(instance: Instance) -> bool:
    return instance.target == 0 and 0 in instance.coefficients


def _sparse(instance: Instance, values: dict[int, int]) -> Vector:
    return tuple(values.get(i, 0) for i in range(instance.n))
