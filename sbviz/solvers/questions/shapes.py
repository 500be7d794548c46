"""Sets of vectors that fix how many positions take a value of each kind, such as "3 positive, 197 zero"."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sbviz.core.instance import Instance
from sbviz.core.integers import Vector
from sbviz.core.question import Items

Shape = tuple[tuple[Vector, int], ...]
"""Each kind's values and its count, which is not 0. Every value of a kind is below those of the next."""

_TABLE_CELLS = 2**14


class Table(NamedTuple):
    """Every vector of a shape, by where it differs from the filler. A digit is a place in C."""

    filler: int
    places: NDArray[np.intp]
    digits: NDArray[np.uint8]


def shapes_of(instance: Instance, items: Items | None, nonzero: int | None = None) -> list[Shape]:
    """Disjoint shapes that hold the vectors which `items` admits and which have `nonzero` such entries.

    >>> shapes_of(Instance.of([3, 5, 8], [-1, 0, 1]), Items(1, 1))
    [(((-1, 0), 2), ((1,), 1))]
    """
    n, values = instance.n, instance.coefficients.values
    if items is None and nonzero is None:
        return [((values, n),)]
    negative, zero = tuple(z for z in values if z < 0), (0,) * (0 in values)
    positive = tuple(z for z in values if z > 0)
    least, most = (0, n) if items is None else (items.least, min(items.most, n))
    if nonzero is None:
        shapes: list[Shape] = [((negative + zero, n - k), (positive, k)) for k in range(least, most + 1)]
    else:
        counts = range(max(least, 0 if negative else nonzero), min(most, nonzero) + 1)
        shapes = [((negative, nonzero - k), (zero, n - nonzero), (positive, k)) for k in counts]
    return [shape for shape in map(_trimmed, shapes) if all(kind for kind, _ in shape)]


def length(shape: Shape) -> int:
    return sum(count for _, count in shape)


@lru_cache(maxsize=4096)
def size(shape: Shape) -> int:
    vectors, free = 1, length(shape)
    for values, count in shape:
        vectors *= math.comb(free, count) * len(values) ** count
        free -= count
    return vectors


def bits(shape: Shape) -> float:
    """log₂ of the size, which is far quicker to find for a long shape."""
    kinds = sum(count * math.log(len(values)) - math.lgamma(count + 1) for values, count in shape)
    return (math.lgamma(length(shape) + 1) + kinds) / math.log(2)


def total_bits(shapes: Sequence[Shape]) -> float:
    each = [bits(shape) for shape in shapes] or [0.0]
    most = max(each)
    return most + math.log2(sum(2 ** (value - most) for value in each))


def halvings(shape: Shape) -> Iterator[tuple[Shape, Shape]]:
    """Each way to share the counts between the first half of the positions and the second."""
    for shares in _shares([count for _, count in shape], length(shape) // 2):
        kinds = list(zip(shape, shares, strict=True))
        yield (
            tuple((values, share) for (values, _), share in kinds if share),
            tuple((values, count - share) for (values, count), share in kinds if count > share),
        )


@lru_cache(maxsize=512)
def table_of(shape: Shape, coefficients: Vector) -> Table | None:
    """`None` for a shape that is better listed by its halves."""
    filler = max((kind for kind in shape if len(kind[0]) == 1), key=lambda kind: kind[1], default=None)
    others = tuple((tuple(map(coefficients.index, kind[0])), kind[1]) for kind in shape if kind is not filler)
    width = length(others)
    if width > 1 and size(shape) * width > _TABLE_CELLS:
        return None
    places, digits = zip(*_placements(range(length(shape)), others), strict=True)
    digit = 0 if filler is None else coefficients.index(filler[0][0])
    return Table(digit, np.array(places, dtype=np.intp), np.array(digits, dtype=np.uint8))


def _trimmed(shape: Shape) -> Shape:
    return tuple(kind for kind in shape if kind[1])


def _shares(counts: Sequence[int], total: int) -> Iterator[Vector]:
    if len(counts) == 1:
        yield (total,)
        return
    for first in range(max(0, total - sum(counts[1:])), min(counts[0], total) + 1):
        yield from ((first, *rest) for rest in _shares(counts[1:], total - first))


def _placements(free: Sequence[int], kinds: Shape) -> Iterator[tuple[Vector, Vector]]:
    if not kinds:
        yield (), ()
        return
    (values, count), later = kinds[0], kinds[1:]
    for places in combinations(free, count):
        left = [place for place in free if place not in places] if later else []
        for more_places, more_values in _placements(left, later):
            for chosen in product(values, repeat=count):
                yield places + more_places, chosen + more_values
