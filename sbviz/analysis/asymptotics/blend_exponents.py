"""The running time of `blend` as an exponent, for one share of positions that use pairs."""

from bisect import bisect
from dataclasses import dataclass
from functools import lru_cache

from sbviz.analysis.asymptotics.exponents import binary_entropy
from sbviz.core.errors import InputError

SHARES = range(0, 101, 10)
"""Of shared positions, in per cent."""
# Up to half of the positions, since the pairs are sure to mix only that far.
_ZERO_SHARES = [step / 200 for step in range(101)]
_TILTS = 2**40
_STEEPEST_TILT = 60


@dataclass(frozen=True)
class Blend:
    """The cheapest way to bet on a solution's zeros. Every field is a share, from 0 to 1."""

    shared: float
    zeros: float
    zeros_if_shared: float
    """Of the shared positions, those that hold a zero."""
    zeros_if_private: float

    @classmethod
    def of(cls, shared: float, zeros: float) -> "Blend":
        """At the best bet, moving a zero between the parts gains nothing. That ties both shares to one tilt.

        >>> bet = Blend.of(0.4, 0.2)
        >>> round(1 / bet.zeros_if_shared), round(1 / bet.zeros_if_private)
        (3, 9)
        """
        if not (0 <= shared <= 1 and 0 <= zeros <= 1 / 2):
            raise InputError(f"The shares are {shared:g} and {zeros:g}. Use 0 to 1, and 0 to 1/2 for zeros.")

        def densities(step: int) -> tuple[float, float]:
            tilt = _STEEPEST_TILT * step / _TILTS
            return 1 / (1 + 2 ** (tilt - 1)), 1 / (1 + 2 ** (2 * tilt - 1))

        def has_too_few(step: int) -> bool:
            inside, outside = densities(step)
            return shared * inside + (1 - shared) * outside <= zeros

        return cls(shared, zeros, *densities(bisect(range(_TILTS), False, key=has_too_few)))

    @property
    def base(self) -> float:
        """Of a list's size, over its pairs, times the splits that it takes until one fits."""
        inside, outside, private = self.zeros_if_shared, self.zeros_if_private, 1 - self.shared
        listed = self.shared + private / 2 * (binary_entropy(outside) + 1 - outside)
        fitting = self.shared * binary_entropy(inside) + private * binary_entropy(outside)
        return float(2 ** (listed - self.shared * inside + binary_entropy(self.zeros) - fitting))


@lru_cache(maxsize=128)
def blend_curve(shared: float) -> tuple[Blend, ...]:
    return tuple(Blend.of(shared, zeros) for zeros in _ZERO_SHARES)


def peak(shared: float) -> Blend:
    return max(blend_curve(shared), key=lambda bet: bet.base)


def lowest_peak() -> Blend:
    return min((peak(percent / 100) for percent in SHARES), key=lambda bet: bet.base)
