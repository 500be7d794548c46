"""Karmarkar–Karp differencing: put the two largest numbers on opposite sides and keep their difference.

The numbers shrink much faster than they become fewer. Differencing stops at the point where the rest
is cheapest to finish by meet-in-the-middle.
"""

import heapq
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from sbviz.core.coefficients import CoefficientSet
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector
from sbviz.core.run import Run
from sbviz.solvers.auto.reduction import MAX_REDUCED, Reduction, cheapest
from sbviz.solvers.auto.shortcuts import opposite_coefficient

_STAGE = "differencing"
_Heap = list[tuple[int, int]]
"""Minus each number's size, and the position that stands for it."""


@dataclass(frozen=True)
class _Signed:
    """The instance as weights to be given signs, so that they add up to 0."""

    weights: Vector
    signs: CoefficientSet
    solution: Callable[[list[int]], Vector]


def difference(instance: Instance, run: Run, shuffle: bool) -> Reduction | None:
    """With `shuffle`, some numbers are first paired at random, which breaks up regular patterns."""
    signed = _as_signs(instance, run)
    heap = [(-abs(weight), i) for i, weight in enumerate(signed.weights) if weight]
    steps: list[tuple[int, int]] = []

    def lift(rest: _Heap, done: int, found: Vector) -> Vector:
        signs = [0 if 0 in signed.signs else 1] * len(signed.weights)
        for (_, i), sign in zip(rest, found, strict=True):
            signs[i] = sign
        for larger, smaller in reversed(steps[:done]):
            signs[smaller] = -signs[larger]
        return signed.solution([-s if w < 0 else s for s, w in zip(signs, signed.weights, strict=True)])

    def subtract(first: tuple[int, int], second: tuple[int, int]) -> tuple[int, int]:
        larger, smaller = sorted((first, second))
        steps.append((larger[1], smaller[1]))
        run.spend(_STAGE, 1)
        return larger[0] - smaller[0], larger[1]

    if shuffle:
        heap = run.draws(_STAGE).shuffled(heap)
        heap += [subtract(heap.pop(), heap.pop()) for _ in range(len(heap) // 8)]
    heapq.heapify(heap)
    candidates = []
    while len(heap) > 1:
        if len(heap) <= MAX_REDUCED and (rest := _rest(sorted(heap), signed.signs)) is not None:
            candidates.append((rest, partial(lift, sorted(heap), len(steps))))
        node = subtract(heapq.heappop(heap), heapq.heappop(heap))
        if node[0]:
            heapq.heappush(heap, node)
        elif 0 in signed.signs or not heap:
            return Reduction(Instance((0,), CoefficientSet((1,))), partial(lift, [node], len(steps)), 1)
    return cheapest(candidates)


def _rest(heap: _Heap, signs: CoefficientSet) -> Instance | None:
    """The numbers left, unless one is so large that the others can hardly balance it."""
    sizes = tuple(-size for size, _ in heap)
    return Instance(sizes, signs) if 3 * sizes[0] <= sum(sizes) else None


def _as_signs(instance: Instance, run: Run) -> _Signed:
    if (z := opposite_coefficient(instance)) is not None:
        return _Signed(instance.x, CoefficientSet.interval(1), lambda signs: tuple(z * s for s in signs))
    # Each position chooses between two neighbouring coefficients, and one more weight holds the target.
    pairs = _neighbours(instance, run)
    weights, offset = [], -2 * instance.target
    for (low, high), number in zip(pairs, instance.x, strict=True):
        weights.append((high - low) * number)
        offset += (low + high) * number
        run.spend(_STAGE)

    def solution(signs: list[int]) -> Vector:
        return tuple(high if s == signs[-1] else low for (low, high), s in zip(pairs, signs, strict=False))

    return _Signed((*weights, offset), CoefficientSet.without_zero(1), solution)


def _neighbours(instance: Instance, run: Run) -> list[tuple[int, int]]:
    """A random pair for each position, or an end pair where the target would otherwise slip out of reach."""
    x, draws = instance.x, run.draws(_STAGE)
    pairs = list(pairwise(instance.coefficients.values))
    chosen = [pairs[k] for k in draws.array_below(len(pairs), instance.n)]
    if len(pairs) == 1:
        return chosen
    lowest, highest = sum(pairs[0]), sum(pairs[-1])
    needed, left = 2 * instance.target, sum(map(abs, x))
    # Twice the mean sum of the numbers left is between (centre ± spread·left) / 2, as pairs are chosen.
    centre, spread = (lowest + highest) * sum(x), highest - lowest
    # The smallest few stay random: end pairs alone may all share a gap that the target does not fit.
    for i in sorted(range(instance.n), key=lambda i: -abs(x[i]))[: max(3 * instance.n // 4, instance.n - 16)]:
        left -= abs(x[i])
        centre -= (lowest + highest) * x[i]
        excess = 2 * (needed - sum(chosen[i]) * x[i]) - centre
        if abs(excess) > spread * left:
            chosen[i] = pairs[-1] if (excess > 0) == (x[i] > 0) else pairs[0]
        needed -= sum(chosen[i]) * x[i]
        run.spend(_STAGE)
    return chosen
