"""Any instance as one equation over a box of digits."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from sbviz.core.instance import Instance
from sbviz.core.integers import Vector
from sbviz.kernels.reachable import coefficient_step

_MAX_SPAN = 1024


@dataclass(frozen=True)
class Box:
    """Find digits k in [0:span] with k·numbers = target. Each solution c has exactly one such k.

    A coefficient is one digit, which counts equal steps up from min C. Where C has gaps so wide that
    this would be a larger box, it is one binary digit for each gap instead: 1s, followed by 0s.

    >>> box = Box.of(Instance.of([3, 5], [-1, 0, 100], 7))
    >>> box.numbers, box.span, box.target
    ((3, 300, 5, 500), 1, 15)
    """

    instance: Instance
    numbers: Vector
    span: int
    target: int
    digit_sums: Vector
    """For each coefficient of C, the sum of its digits."""

    @classmethod
    def of(cls, instance: Instance) -> "Box":
        values = instance.coefficients.values
        step = coefficient_step(values) or 1
        places = tuple((z - values[0]) // step for z in values)
        steps, span = [step], max(places[-1], 1)
        if not _is_one_digit(values):
            steps, span, places = [high - low for low, high in pairwise(values)], 1, tuple(range(len(values)))
        numbers = tuple(step * number for number in instance.x for step in steps)
        target = instance.target - values[0] * sum(instance.x)
        if len(values) == 1:
            # No digit may rise, so their own sum has to be 0.
            numbers, target = (1,) * instance.n, -abs(target)
        divisor = math.gcd(*numbers, target) or 1
        return cls(instance, tuple(number // divisor for number in numbers), span, target // divisor, places)

    @property
    def size(self) -> int:
        return len(self.numbers)

    @property
    def is_divisible(self) -> bool:
        """Whether any integers at all, inside the box or not, reach the target."""
        return math.gcd(*self.numbers) == 1 or self.target == 0

    @property
    def imbalance(self) -> int:
        """Twice the target's distance from the sum at the box's centre. At 0, k and span − k pair up."""
        return 2 * self.target - self.span * sum(self.numbers)

    def solutions_among(self, digits: NDArray[np.int64]) -> list[Vector]:
        """The rows that stand for a vector over C which solves the instance, checked in exact integers."""
        instance = self.instance
        digits = digits[((digits >= 0) & (digits <= self.span)).all(axis=1)]
        grouped = digits.reshape(len(digits), instance.n, self.size // instance.n)
        sums = grouped[(grouped[:, :, :-1] >= grouped[:, :, 1:]).all(axis=(1, 2))].sum(axis=2)
        value_of = dict(zip(self.digit_sums, instance.coefficients, strict=True))
        rows = sums[np.isin(sums, self.digit_sums).all(axis=1)].tolist()
        return [c for row in rows if instance.is_solution(c := tuple(value_of[total] for total in row))]


def digit_count(instance: Instance) -> int:
    values = instance.coefficients.values
    return instance.n * (1 if _is_one_digit(values) else len(values) - 1)


def _is_one_digit(values: Vector) -> bool:
    span = (values[-1] - values[0]) // (coefficient_step(values) or 1)
    return span <= _MAX_SPAN and span < 2 ** len(values)
