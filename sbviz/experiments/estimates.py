"""Means and slopes of measured runs, each with its margin of error."""

import math
import statistics
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

# Two standard errors either way hold the true value about 95 times in 100.
_ERRORS = 2


@dataclass(frozen=True)
class Estimate:
    value: float
    margin: float

    @classmethod
    def mean_of(cls, values: Sequence[int]) -> "Estimate":
        """
        >>> Estimate.mean_of([1, 3])
        Estimate(value=2.0, margin=2.0)
        """
        spread = statistics.stdev(values) if len(values) > 1 else math.inf
        return cls(statistics.fmean(values), _ERRORS * spread / math.sqrt(len(values)))

    @property
    def label(self) -> str:
        """
        >>> Estimate(0.768, 0.001).label
        '0.77 ± 0.01'
        """
        return f"{self.value:.2f} ± {max(self.margin, 0.01):.2f}"

    def minus(self, other: "Estimate") -> "Estimate":
        return Estimate(self.value - other.value, math.hypot(self.margin, other.margin))

    def over(self, other: "Estimate") -> "Estimate":
        ratio = self.value / other.value
        return Estimate(ratio, ratio * math.hypot(self.margin / self.value, other.margin / other.value))


def slope(means: Mapping[int, Estimate]) -> Estimate:
    """Of the least-squares line through log₂ of the mean at each n."""
    centre = statistics.fmean(means)
    spread = sum((n - centre) ** 2 for n in means)
    levers = [((n - centre) / spread, mean) for n, mean in means.items()]
    return Estimate(
        sum(lever * math.log2(mean.value) for lever, mean in levers),
        math.hypot(*(lever * mean.margin / mean.value / math.log(2) for lever, mean in levers)),
    )
