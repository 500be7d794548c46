"""The plain baseline: list both halves whole in int64, sort both, and `searchsorted`."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from sbviz.core.instance import Instance


def has_solution(instance: Instance) -> bool:
    """Whether the halves match, other than as the zero vector. It does not decode the match."""
    values, split = instance.coefficients.values, instance.n // 2
    if sum(map(abs, instance.x)) * instance.coefficients.radius + abs(instance.target) >= 2**63:
        raise ValueError("The baseline works in int64, and these sums do not fit.")
    left = _sums(instance.x[:split], values, 0)
    needed = _sums([-number for number in instance.x[split:]], values, instance.target)
    left.sort()
    needed.sort()
    places = np.searchsorted(left, needed)
    matches = int(np.count_nonzero(left.take(places, mode="clip") == needed))
    if instance.target != 0 or 0 not in values:
        return matches > 0
    zeros_on_left = np.searchsorted(left, 0, side="right") - np.searchsorted(left, 0)
    return matches > 1 or bool(zeros_on_left > 1)


def _sums(numbers: Sequence[int], values: Sequence[int], start: int) -> NDArray[np.int64]:
    sums = np.array([start], dtype=np.int64)
    for number in numbers:
        sums = np.add.outer(np.array(values, dtype=np.int64) * number, sums).ravel()
    return sums
