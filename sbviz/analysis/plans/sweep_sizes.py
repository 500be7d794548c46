"""How large a sweep's primes and classes are. The solvers run by these sizes, and the cost models price them.

They decide which primes a seed draws, so a change here changes every replay.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

MAX_UNSLICED = 4096
"""Meet-in-the-middle lists halves of up to this size whole."""
GOOD_SHARE = 0.25
"""The share of classes that the paper's rounds count on. p_max distinct sums fall into about
1 − exp(−p_max / p) of them, which is 0.39 or more: less leaves room for primes that spread them badly."""
CLASSES_PER_PRIME = 2
"""How many random classes the paper's rounds open before they draw another prime."""

_TEACHING_SIZE = 2**23
# Short enough for the processor's cache, and long enough to hide Python's cost for each class.
_EFFICIENT_CLASS = 2**17
_SLICE_SIZE = _EFFICIENT_CLASS // 2
_MAX_SLICES = 2**19
# Of the memory limit, for each entry of a class.
_BYTES_PER_ENTRY = 1000


@dataclass(frozen=True)
class Room:
    memory_limit: int
    longest_array: int


@dataclass(frozen=True)
class SweepSize:
    """For one or two lists with these `sizes`, and a solution with about `pairs` representations.

    >>> SweepSize.of([2**12], 16), SweepSize.of([2**30], 1024)
    (SweepSize(p_max=42, visits=1), SweepSize(p_max=10922, visits=11))
    """

    p_max: int
    """The prime is from this to twice this."""
    visits: int
    """How many classes the lists are cut for."""

    @classmethod
    def of(cls, sizes: Sequence[int], pairs: int, room: Room | None = None) -> "SweepSize":
        """Without a `room`, as on a machine that has no limits."""
        # Larger classes cost less for each entry, as long as the solution is still several classes away.
        least, large = math.isqrt(max(sizes)) // 2, max(sizes) // (8 * pairs)
        if room is None:
            return cls.around(mean_prime(sizes, max(least, large)), sizes, pairs)
        large = min(large, room.memory_limit // (_BYTES_PER_ENTRY * len(sizes)))
        prime = mean_prime(sizes, min(max(least, large), room.longest_array // 3 + 1))
        return cls.around(min(prime, Fraction(3 * room.longest_array, 4)), sizes, pairs)

    @classmethod
    def around(cls, prime: Fraction | int, sizes: Sequence[int], pairs: int) -> "SweepSize":
        """With primes whose mean is about `prime`."""
        p_max = max(2, 2 * prime // 3)
        return cls(p_max, 1 if max(sizes) <= _TEACHING_SIZE else p_max // pairs + 1)


def mean_prime(sizes: Sequence[int], wanted_class: int) -> Fraction:
    """Near the root of a list's size. Only lists too long to be shown bend it towards `wanted_class`."""
    size = max(sizes)
    root = math.isqrt(size)
    if size <= _TEACHING_SIZE:
        return Fraction(root)
    return Fraction(size, min(max(_EFFICIENT_CLASS // len(sizes), wanted_class), 2 * root))


def mitm_p_max(size: int, memory_limit: int | None = None) -> int:
    """Halves of this size are sliced by a prime from this to twice this. Without a limit, as at any n."""
    if memory_limit is None:
        return max(2, size // _SLICE_SIZE)
    slice_size = max(1, min(_SLICE_SIZE, memory_limit // _BYTES_PER_ENTRY))
    return max(2, min(size // slice_size, _MAX_SLICES))
