"""Two ways to hold the sums that the first few numbers reach: as bits, or as a sorted list."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Protocol, Self

from sbviz.core.instance import Instance
from sbviz.core.integers import Vector

Tick = Callable[[], None]


class TooManySums(Exception):
    pass


class Reachable(Protocol):
    def __len__(self) -> int: ...

    def __contains__(self, total: int) -> bool: ...

    def extended(self, number: int, fresh: Sequence[int], tick: Tick) -> Self:
        """Every sum plus z·number for z in C, and z·number by itself for z in `fresh`."""


@dataclass(frozen=True)
class SumBits:
    """Bit i stands for the sum low + i·step."""

    values: Vector
    step: int
    low: int
    bits: int
    mask: int | None = None
    """The bits that are kept, if not all."""

    @classmethod
    def start(cls, instance: Instance, sums: Sequence[int]) -> "SumBits":
        return cls(instance.coefficients.values, sum_step(instance) or 1, 0, len(sums))

    def up_to(self, width: int) -> "SumBits":
        """A sum's bit never moves down, so those above the target's final place are of no use."""
        return replace(self, mask=(1 << width) - 1)

    def __len__(self) -> int:
        return self.bits.bit_count()

    def __contains__(self, total: int) -> bool:
        index, remainder = divmod(total - self.low, self.step)
        return not remainder and index >= 0 and bool(self.bits >> index & 1)

    def extended(self, number: int, fresh: Sequence[int], tick: Tick) -> "SumBits":
        least = min(self.values[0] * number, self.values[-1] * number)
        bits = 0
        for z in self.values:
            shift = (z * number - least) // self.step
            if self.mask is None or shift < self.mask.bit_length():
                bits |= self.bits << shift
            tick()
        for z in fresh:
            bits |= 1 << (z * number - least - self.low) // self.step
            tick()
        return replace(self, low=self.low + least, bits=bits if self.mask is None else bits & self.mask)


@dataclass(frozen=True)
class SumList:
    """Keeps only the sums from which the remaining numbers can still get to the target."""

    values: Vector
    cap: int
    lowest: int
    highest: int
    sums: list[int]

    @classmethod
    def start(cls, instance: Instance, sums: Sequence[int], cap: int) -> "SumList":
        low, high = sum_range(instance)
        target = instance.target
        return cls(instance.coefficients.values, cap, target - high, target - low, list(sums))

    def __len__(self) -> int:
        return len(self.sums)

    def __contains__(self, total: int) -> bool:
        return bisect_left(self.sums, total) < bisect_right(self.sums, total)

    def extended(self, number: int, fresh: Sequence[int], tick: Tick) -> "SumList":
        least, most = sorted((self.values[0] * number, self.values[-1] * number))
        lowest, highest = self.lowest + most, self.highest + least
        sums = [term for z in fresh if lowest <= (term := z * number) <= highest]
        for z in self.values:
            term = z * number
            useful = slice(bisect_left(self.sums, lowest - term), bisect_right(self.sums, highest - term))
            sums += [total + term for total in self.sums[useful]]
            tick()
            sums = [total for total, _ in groupby(sorted(sums))]
            if len(sums) > self.cap:
                raise TooManySums
            tick()
        return SumList(self.values, self.cap, lowest, highest, sums)


def sum_range(instance: Instance) -> tuple[int, int]:
    """The least and the greatest c·x."""
    values = instance.coefficients.values
    positive, negative = sum(x for x in instance.x if x > 0), sum(x for x in instance.x if x < 0)
    return values[0] * positive + values[-1] * negative, values[-1] * positive + values[0] * negative


def sum_step(instance: Instance) -> int:
    """The greatest number that divides the difference of any two sums: 0 if there is only one sum."""
    return math.gcd(*instance.x) * coefficient_step(instance.coefficients.values)


def coefficient_step(values: Vector) -> int:
    return math.gcd(*(z - values[0] for z in values))


def expected_solutions(instance: Instance) -> int:
    """The number of vectors times the chance that one hits the target, if c·x is normally distributed.

    >>> expected_solutions(Instance.of(range(1, 21), [-1, 1]))  # 15,272 in truth
    15617
    """
    values, x = instance.coefficients.values, instance.x
    count, total = len(values), sum(values)
    # Both are scaled by |C|, to stay in integers.
    variance = (count * sum(z * z for z in values) - total**2) * sum(number * number for number in x)
    distance = count * instance.target - total * sum(x)
    if not variance or distance**2 > 200 * variance:
        return 0
    step = count * coefficient_step(values) * math.gcd(*x)
    log_density = math.log(step) - (math.log(variance) + math.log(math.tau) + distance**2 / variance) / 2
    return int(math.exp(instance.n * math.log(count) + min(log_density, 0)))
