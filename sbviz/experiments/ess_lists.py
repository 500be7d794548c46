"""One filtered set of `ess`, written out in full for a page or a notebook."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from sbviz.analysis.plans.good_pair_shapes import Shape
from sbviz.core.budget import Budget, OutOfBudget
from sbviz.core.errors import InputError, TooLargeError
from sbviz.core.events import Entry
from sbviz.core.integers import Vector, dot, exact_integer, exact_integers
from sbviz.core.run import Run
from sbviz.core.sums import WordArithmetic
from sbviz.solvers.ess.shaped_classes import ShapedHalves, require_listable

MAX_LISTED = 200_000
_MAX_MODULUS = 2**48
_MEMORY_LIMIT = 2 * 10**8


@dataclass(frozen=True)
class Bucket:
    total: int
    left: Vector
    right: Vector
    """Indices into the two lists."""


@dataclass(frozen=True)
class FilteredLists:
    left: tuple[Entry, ...]
    right: tuple[Entry, ...]
    """In increasing order of total. When a and b have one shape, `right` is `left`."""
    buckets: tuple[Bucket, ...]
    """The totals that some a and some b ≠ a share."""


def filtered_lists(
    x: Iterable[int], ones: int | tuple[int, int], twos: int, prime: int = 1, residue: int = 0
) -> FilteredLists:
    """The vectors with these 1s and 2s and v·x ≡ residue. `ones` may differ for a and b; prime 1 keeps all.

    >>> lists = filtered_lists([1, 2, 3], ones=1, twos=1, prime=5, residue=0)
    >>> [entry.vector for entry in lists.left], lists.buckets
    ([(1, 2, 0), (2, 0, 1)], (Bucket(total=5, left=(0, 1), right=(0, 1)),))
    """
    numbers = exact_integers(x, "x")
    counts = exact_integers(ones if isinstance(ones, tuple | list) else (ones, ones), "ones")
    twos, prime = exact_integer(twos, "twos"), exact_integer(prime, "prime")
    if len(counts) != 2 or min(*counts, twos) < 0 or max(counts) + twos > len(numbers):
        raise InputError(
            f"Vectors of length {len(numbers)} cannot hold {ones} ones and {twos} twos. Use counts that fit."
        )
    if not 1 <= prime <= _MAX_MODULUS:
        raise InputError("The prime is out of range. Use one up to 2⁴⁸, or 1 for no filter.")
    residue = exact_integer(residue, "residue") % prime
    lists = [
        _listed(numbers, Shape(len(numbers), count, twos), prime, residue) for count in dict.fromkeys(counts)
    ]
    left, right = _by_total(lists[0]), _by_total(lists[-1])
    buckets = tuple(
        Bucket(total, tuple(members), tuple(right[total]))
        for total, members in left.items()
        if total in right and (len(lists) > 1 or len(members) > 1)
    )
    return FilteredLists(lists[0], lists[-1], buckets)


def _listed(x: Vector, shape: Shape, prime: int, residue: int) -> tuple[Entry, ...]:
    try:
        require_listable(shape.n)
        halves = ShapedHalves(shape, Run(budget=Budget(memory_limit=_MEMORY_LIMIT)))
        found = halves.residue_class(x, prime, residue, WordArithmetic(prime), MAX_LISTED)
    except OutOfBudget as stop:
        raise TooLargeError(f"{stop} Use fewer numbers or fewer twos.") from None
    if found is None:
        raise TooLargeError(
            f"The class has over {MAX_LISTED:,} vectors. Use a larger prime or fewer numbers."
        )
    vectors = map(found.vector, range(len(found)))
    return tuple(Entry(vector, total) for total, vector in sorted((dot(v, x), v) for v in vectors))


def _by_total(entries: tuple[Entry, ...]) -> dict[int, list[int]]:
    indices = defaultdict(list)
    for i, entry in enumerate(entries):
        indices[entry.total].append(i)
    return indices
