"""Where the sums of a set of vectors lie, found without listing them."""

import math
from bisect import bisect_left
from collections.abc import Iterable
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from sbviz.core.integers import Vector
from sbviz.kernels.reachable import coefficient_step
from sbviz.solvers.questions.shapes import Shape, bits, length

# Means are held in fixed point, since the numbers may be too long for floats.
_POINT = 16
_FAR = 10**6


class Block(NamedTuple):
    """The vectors of one shape, on consecutive positions of the sorted numbers."""

    start: int
    shape: Shape


class Spread(NamedTuple):
    """Every sum is low + k·step and at most high, exactly. The other fields only guide a search."""

    low: int = 0
    high: int = 0
    step: int = 0
    mean: int = 0
    variance: int = 0
    bits: float = 0
    """log₂ of the number of vectors."""

    @classmethod
    def of_sum(cls, total: int) -> "Spread":
        return cls(total, total, mean=total << _POINT)

    @classmethod
    def of_product(cls, parts: Iterable["Spread"]) -> "Spread":
        low, high, step, mean, variance, size = zip(*parts, strict=True)
        return cls(sum(low), sum(high), math.gcd(*step), sum(mean), sum(variance), sum(size))

    def nearest(self, target: int) -> int:
        """No sum is nearer to the target than this value.

        >>> [Spread(-9, 9, step=6).nearest(target) for target in (2, 20)]
        [3, 9]
        """
        if not self.low < target < self.high:
            return min(max(target, self.low), self.high)
        return self.low + (target - self.low + self.step // 2) // self.step * self.step

    def promise(self, target: int) -> float:
        """The logarithm of how many sums lie at the target, if they are normally distributed."""
        variance, square = self.variance + (1 << 2 * _POINT - 2), ((target << _POINT) - self.mean) ** 2
        misfit = square / variance if square < _FAR * variance else _FAR + math.log(square // variance)
        return self.bits * math.log(2) - (math.log(variance) + misfit) / 2


class Spreads:
    """The spread of any block of these increasing numbers, from running totals."""

    def __init__(self, numbers: Vector) -> None:
        self._numbers, self._first_positive = numbers, bisect_left(numbers, 0)
        self._totals = (0, *accumulate(numbers))
        self._squares = (0, *accumulate(number * number for number in numbers))
        self._divisors = lru_cache(maxsize=None)(self._find_divisors)
        self.of = lru_cache(maxsize=4096)(self._find)

    def total(self, start: int, stop: int) -> int:
        return self._totals[stop] - self._totals[start]

    def _find(self, block: Block) -> Spread:
        start, shape = block
        stop = start + length(shape)
        # The sum is greatest with the greatest kinds on the greatest numbers, and least the other way round.
        high = self._extreme(start, ((values[0], values[-1], count) for values, count in shape))
        low = self._extreme(start, ((values[-1], values[0], count) for values, count in reversed(shape)))
        # Any vector leads to any other by changing values within a kind, and swapping two positions.
        of_numbers, of_gaps = self._divisors(start, stop)
        changes = math.gcd(*(coefficient_step(values) for values, _ in shape)) * of_numbers
        swaps = coefficient_step(tuple(values[0] for values, _ in shape)) * of_gaps
        return Spread(low, high, math.gcd(changes, swaps), *self._moments(start, stop, shape), bits(shape))

    def _extreme(self, start: int, runs: Iterable[tuple[int, int, int]]) -> int:
        total = 0
        for on_negative, on_positive, count in runs:
            turn = min(max(self._first_positive, start), start + count)
            total += on_negative * self.total(start, turn) + on_positive * self.total(turn, start + count)
            start += count
        return total

    def _find_divisors(self, start: int, stop: int) -> tuple[int, int]:
        first = self._numbers[start]
        of_gaps = math.gcd(*(number - first for number in self._numbers[start:stop]))
        return math.gcd(first, of_gaps), of_gaps

    def _moments(self, start: int, stop: int, shape: Shape) -> tuple[int, int]:
        """The kinds fall in random order, and then each position takes a random value of its kind."""
        m, total, squares = stop - start, self.total(start, stop), self._squares[stop] - self._squares[start]
        unit = math.prod(len(values) for values, _ in shape)
        means = mean_squares = within = 0
        for values, count in shape:
            mean = sum(values) * unit // len(values)
            means += count * mean
            mean_squares += count * mean**2
            within += count * (sum(z * z for z in values) * unit**2 // len(values) - mean**2)
        between = (m * mean_squares - means**2) * (m * squares - total**2) // (m * max(m - 1, 1))
        variance = (between + within * squares << 2 * _POINT) // (m * unit**2)
        return (means * total << _POINT) // (m * unit), variance
