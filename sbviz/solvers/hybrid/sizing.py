"""Sizing the primes and arrays of `hybrid`, before any list is built."""

from collections.abc import Sequence
from dataclasses import dataclass

from sbviz.analysis.plans.hybrid_plan import CappedRound, slice_bound
from sbviz.analysis.plans.sweep_sizes import MAX_UNSLICED
from sbviz.analysis.plans.weights import Weights
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector
from sbviz.core.run import Run
from sbviz.kernels.bad_primes import prime_stretch
from sbviz.kernels.layout import MAX_ARRAY
from sbviz.solvers.mitm import halves, slices

# Peak bytes for each entry of one list, with the slices opened ahead for a second thread.
_WHOLE_BYTES = 64
_INNER_BYTES = 72
_OUTER_BYTES = 160
_SLICE_BYTES = 64
# Building parts takes more array passes than in `mitm`, so they are shorter, to keep the time limit.
_MAX_PART = MAX_ARRAY // 2
# Smaller primes have too few residues for crowding to show.
_TELLING_PRIME = 32


@dataclass(frozen=True)
class CappedLayout:
    """How the two lists of a capped round are held."""

    weights: Weights
    planned: CappedRound
    bound: int | None
    """The slices' prime is from this to twice this. Without one, the lists are built whole."""
    cuts: Vector
    """How many positions of each half belong to its outer part."""
    largest_slice: int
    """A slice is cut off after this many entries."""

    @classmethod
    def of(
        cls, instance: Instance, run: Run, weights: Weights, planned: CappedRound
    ) -> "CappedLayout | None":
        """`None` if the round has no room."""
        size, memory = planned.sizes[1], run.budget.memory_limit
        if size <= MAX_UNSLICED and run.budget.fits(_WHOLE_BYTES * sum(planned.sizes)):
            return cls(weights, planned, None, (0, 0), size)
        mitm_bound = slices(halves(instance), run).p_max
        bound_for_memory = min(mitm_bound, 8 * _SLICE_BYTES * size // memory + 1)
        bound = spreading_bound(instance.x, max(slice_bound(size, mitm_bound), bound_for_memory))
        cuts, longest, spare = [], 0, memory
        for length in (instance.n // 2, instance.n - instance.n // 2):
            sizes = [weights.list_size(part, planned.cap) for part in range(length + 1)]
            cuts.append(cut := _cut(sizes, bound, min(_MAX_PART, memory // (6 * _INNER_BYTES))))
            spare -= _OUTER_BYTES * sizes[cut] + _INNER_BYTES * sizes[length - cut]
            longest = max(longest, sizes[cut], sizes[length - cut])
        largest_slice = min(_MAX_PART, spare // (2 * _SLICE_BYTES))
        if longest > _MAX_PART or largest_slice < size // bound * 9 // 8 + 16:
            return None
        return cls(weights, planned, bound, tuple(cuts), largest_slice)


def _cut(sizes: Sequence[int], bound: int, room: int) -> int:
    """`sizes[k]` parts have k positions. Inner parts are listed once, and outer parts read for each slice."""
    allowed = (cut for cut in range(len(sizes)) if sizes[-1 - cut] <= max(room, sizes[cut]))
    return min(allowed, key=lambda cut: sizes[-1 - cut] + bound * sizes[cut])


def spreading_bound(x: Sequence[int], bound: int) -> int:
    """`bound`, or a larger one where the primes near it crowd x. A branch has no second try at a prime.

    >>> import math
    >>> x = [47, 57, 6, 14, 60, 55]
    >>> spreading_bound(x, 5), spreading_bound([math.factorial(300) * number for number in x], 5)
    (5, 512)
    """
    telling = max(bound, _TELLING_PRIME)
    stretch = prime_stretch(x, telling)
    return bound if stretch == 1 else telling * stretch
