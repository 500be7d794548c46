"""What knowing the profile saves meet-in-the-middle."""

from collections.abc import Iterator
from itertools import islice

from sbviz.analysis.instance.vectors import spread
from sbviz.analysis.plans.splits import ProfileSplit
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.integers import Vector
from sbviz.core.profile import Profile

_MAX_SHAPES = 3_000


def half_list_size(profile: Profile) -> int:
    """
    >>> half_list_size(Profile((-1, 0, 1), (2, 2, 2)))
    6
    """
    return max(ProfileSplit.of(profile).sizes)


def full_half_list_size(n: int, coefficients: CoefficientSet) -> int:
    return int(len(coefficients) ** -(-n // 2))


def profile_shapes(n: int, coefficients: CoefficientSet, limit: int) -> tuple[list[Profile], bool]:
    """One profile for each way to divide n among the coefficients, and whether that is all of them.

    Past `limit` it is a ladder from one coefficient only to perfectly even, or a scattering.
    """
    size = len(coefficients)
    shapes = list(islice(_partitions(n, size, n), _MAX_SHAPES + 1))
    is_complete = len(shapes) <= limit
    if len(shapes) > _MAX_SHAPES:
        shapes = [(top, *_even(n - top, size - 1)) for top in range(n, -(-n // size) - 1, -1)]
    kept = sorted({0, len(shapes) - 1, *spread(len(shapes), limit)})
    by_size = sorted(coefficients, key=lambda z: (abs(z), -z))
    profiles = [Profile.of_counts(dict(zip(by_size, shapes[i], strict=False)), coefficients) for i in kept]
    return profiles, is_complete


def _partitions(total: int, parts: int, largest: int) -> Iterator[Vector]:
    if total == 0:
        yield ()
        return
    for first in range(min(total, largest), -(-total // parts) - 1, -1):
        for rest in _partitions(total - first, parts - 1, first):
            yield (first, *rest)


def _even(total: int, parts: int) -> Vector:
    return tuple(total // parts + (i < total % parts) for i in range(parts))


def rescaled(profile: Profile, n: int) -> Profile:
    """The same shares on n positions, as nearly as whole counts allow.

    >>> rescaled(Profile((-1, 0, 1), (1, 4, 1)), 20).counts
    (4, 13, 3)
    """
    whole, rest = zip(*(divmod(count * n, profile.n) for count in profile.counts), strict=True)
    rounded_up = sorted(range(len(rest)), key=lambda i: -rest[i])[: n - sum(whole)]
    return Profile(profile.values, tuple(count + (i in rounded_up) for i, count in enumerate(whole)))


def pivot_values(coefficients: CoefficientSet) -> Vector:
    """The coefficients whose count a picture varies: 0, or else the ±2 that give [±d] its pairs."""
    if coefficients.is_without_zero and coefficients.radius > 2:
        return (-2, 2)
    return (min(coefficients, key=lambda z: (abs(z), -z)),)


def profile_with(count: int, n: int, coefficients: CoefficientSet) -> Profile:
    """`count` positions hold a pivot value, and the others are shared evenly.

    >>> profile_with(2, 12, CoefficientSet.interval(1)).counts
    (5, 2, 5)
    """
    pivots = pivot_values(coefficients)
    others = sorted(set(coefficients) - set(pivots), key=lambda z: (abs(z), -z))
    if not others:
        return Profile.balanced(n, coefficients)
    counts = (*_even(count, len(pivots)), *_even(n - count, len(others)))
    return Profile.of_counts(dict(zip((*pivots, *others), counts, strict=True)), coefficients)
