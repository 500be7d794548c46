"""How the sums c·x spread out around the target: of every vector if they are few, or else of a sample."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from sbviz.core.draws import Draws
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector

_MOST_VECTORS = 20_000
_MOST_CELLS = 2**18
_BARS = 41
_GUESSES = 3


@dataclass(frozen=True)
class SumSpread:
    """A place runs from 0 to 1 along the axis of sums. Floats decide only where a mark is drawn."""

    counts: Vector
    """How many vectors fall in each of some equally wide ranges."""
    is_sample: bool
    target_place: float
    misses: tuple[tuple[Vector, float], ...]
    """A few random vectors that miss the target, with their places."""

    @classmethod
    def of(cls, instance: Instance) -> "SumSpread":
        """
        >>> SumSpread.of(Instance.of([1, 2], [0, 1], target=3)).counts
        (1, 1, 1, 1)
        """
        n, values, draws = instance.n, instance.coefficients.values, Draws(0, "sum spread")
        is_sample = len(values) > 1 and (n > _MOST_VECTORS.bit_length() or len(values) ** n > _MOST_VECTORS)
        if is_sample or len(values) == 1:
            count = min(_MOST_VECTORS, _MOST_CELLS // n + _GUESSES) if is_sample else 1
            digits = draws.array_below(len(values), (count, n))
        else:
            digits = np.indices([len(values)] * n).reshape(n, -1).T
        largest, radius = max(1, *map(abs, instance.x)), max(1, instance.coefficients.radius)
        sums = np.array([z / radius for z in values])[digits] @ [number / largest for number in instance.x]
        # A target beyond every sum is drawn just beyond them.
        reach = Fraction(n + 1)
        target = float(max(-reach, min(reach, Fraction(instance.target, largest * radius))))
        low, high, unit = min(sums.min(), target), max(sums.max(), target), 1 / (largest * radius)
        bars = round((high - low) / unit) + 1 if high - low < (_BARS - 1) * unit else _BARS
        margin = (high - low) / (2 * bars - 2) if high > low and bars > 1 else 1
        low, high = low - margin, high + margin
        guesses = {tuple(values[k] for k in digits[i]): sums[i] for i in draws.array_below(len(sums), 12)}
        misses = [
            (c, (s - low) / (high - low)) for c, s in guesses.items() if instance.dot(c) != instance.target
        ]
        counts = tuple(np.histogram(sums, bars, (low, high))[0].tolist())
        return cls(counts, is_sample, (target - low) / (high - low), tuple(misses[:_GUESSES]))
