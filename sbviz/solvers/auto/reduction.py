"""Where solutions are plentiful, a much smaller instance still has one."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from sbviz.core.instance import Instance
from sbviz.core.integers import Vector
from sbviz.core.run import Run
from sbviz.core.trace import Tracer
from sbviz.kernels.reachable import expected_solutions
from sbviz.kernels.rounds import sweep_layout, sweep_some_classes
from sbviz.solvers.mitm import halves

# No longer instance has lists that can be searched.
MAX_REDUCED = 90
_MAX_LIST_BITS = 45
_ENOUGH_SOLUTIONS = 32
_PATIENCE = 16


@dataclass(frozen=True)
class Reduction:
    """A smaller instance, each of whose solutions lifts to the original."""

    instance: Instance
    lift: Callable[[Vector], Vector]
    solutions: int
    """How many solutions it is expected to have."""

    @property
    def cost(self) -> int:
        """The work expected for listing the parts of its halves and finding one solution."""
        half: int = len(self.instance.coefficients) ** ((self.instance.n + 1) // 2)
        return 16 * math.isqrt(half) + 2 * half // self.solutions

    def solve(self, original: Instance, run: Run) -> Vector | None:
        """Meet-in-the-middle, given up at a few times the expected work."""
        layout = sweep_layout(halves(self.instance), self.solutions, run)
        if not layout.fits(run):
            return None
        # Its events would speak of positions and numbers that the original does not have.
        tracer, run.tracer = run.tracer, Tracer()
        try:
            found = sweep_some_classes(layout, run, "reduction", _PATIENCE * self.cost)
        finally:
            run.tracer = tracer
        return None if found is None or not original.is_solution(lifted := self.lift(found)) else lifted


def cheapest(candidates: Iterable[tuple[Instance, Callable[[Vector], Vector]]]) -> Reduction | None:
    reductions = (
        Reduction(instance, lift, solutions)
        for instance, lift in candidates
        if is_searchable(instance.n, len(instance.coefficients))
        and (solutions := expected_solutions(instance)) >= _ENOUGH_SOLUTIONS
    )
    return min(reductions, key=lambda reduction: reduction.cost, default=None)


def is_searchable(n: int, coefficient_count: int) -> bool:
    return n <= MAX_REDUCED and (n + 1) // 2 * math.log2(coefficient_count) <= _MAX_LIST_BITS


def sub_instance(instance: Instance, run: Run) -> Reduction | None:
    """Fix the coefficients of the large numbers, and leave the smallest few to be searched."""
    x, values = instance.x, instance.coefficients.values
    order = sorted((i for i in range(instance.n) if x[i]), key=lambda i: abs(x[i]))
    fixed = _steered(instance, run, order)

    def keeping(count: int, target: int) -> tuple[Instance, Callable[[Vector], Vector]]:
        def lift(found: Vector) -> Vector:
            chosen = dict(zip(order, found, strict=False))
            return tuple(chosen.get(i, z) for i, z in enumerate(fixed))

        run.spend("reduction")
        return Instance(tuple(x[i] for i in order[:count]), instance.coefficients, target), lift

    candidates = []
    target = instance.target - instance.dot(fixed)
    for count, i in enumerate(order[:-1], 1):
        if not is_searchable(count, len(values)):
            break
        target += fixed[i] * x[i]
        candidates.append(keeping(count, target))
    return cheapest(candidates)


def _steered(instance: Instance, run: Run, order: list[int]) -> Vector:
    """Coefficients that, largest number first, keep the target near the mean sum of the numbers left."""
    values = instance.coefficients.values
    if instance.target == 0 and 0 in values and instance.coefficients.is_symmetric:
        return (0,) * instance.n
    count, total = len(values), sum(values)
    fixed = [values[0]] * instance.n
    excess = count * instance.target - total * sum(instance.x)
    for i in reversed(order):
        ideal = excess // instance.x[i] + total
        fixed[i] = min(values, key=lambda z: abs(count * z - ideal))
        excess -= (count * fixed[i] - total) * instance.x[i]
        run.spend("reduction")
    return tuple(fixed)
