"""Visiting profiles, and listing the vectors of one profile."""

import heapq
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from sbviz.core.coefficients import CoefficientSet
from sbviz.core.integers import Vector
from sbviz.core.profile import Profile
from sbviz.core.run import Run
from sbviz.core.sums import WordArithmetic, Words
from sbviz.kernels.split_round import PIECE, row_sums


def profiles_to_try(n: int, coefficients: CoefficientSet) -> Iterator[Profile]:
    """Every profile of a nonzero vector, lazily, those with the fewest vectors first.

    Where C = −C, a profile stands for its mirror image too, since c solves exactly when −c does.

    >>> [profile.counts for profile in profiles_to_try(2, CoefficientSet.interval(1))]
    [(0, 0, 2), (0, 1, 1), (1, 0, 1)]
    """
    mirrored = coefficients.is_symmetric
    for shape in _shapes(n, len(coefficients)):
        for counts in _orderings(shape):
            profile = Profile(coefficients.values, counts)
            if profile[0] < n and not (mirrored and counts > counts[::-1]):
                yield profile


def _shapes(n: int, parts: int) -> Iterator[Vector]:
    """Counts in increasing order. Evening out two counts never lowers the number of vectors."""
    start = (0,) * (parts - 1) + (n,)
    frontier, seen = [(1, start)], {start}
    while frontier:
        vectors, shape = heapq.heappop(frontier)
        yield shape
        for small, large in ((a, b) for a in set(shape) for b in set(shape) if a + 1 < b):
            counts = list(shape)
            counts[shape.index(small)] += 1
            counts[shape.index(large)] -= 1
            if (evener := tuple(sorted(counts))) not in seen:
                seen.add(evener)
                heapq.heappush(frontier, (vectors * large // (small + 1), evener))


def _orderings(increasing: Vector) -> Iterator[Vector]:
    """Each distinct ordering once, in lexicographic order."""
    items = list(increasing)
    while True:
        yield tuple(items)
        i = next((i for i in reversed(range(len(items) - 1)) if items[i] < items[i + 1]), None)
        if i is None:
            return
        j = max(j for j in range(i + 1, len(items)) if items[j] > items[i])
        items[i], items[j] = items[j], items[i]
        items[i + 1 :] = items[:i:-1]


def profile_sums(profile: Profile, terms: Words, arithmetic: WordArithmetic, run: Run) -> Words:
    """The sum of every vector with this profile, in the order that `profile_vector` decodes.

    terms[k, i, r] is what the k-th coefficient adds at position i in round r. Each round gets a column.

    Start with the commonest coefficient everywhere, and place one other at each level. A level's lists
    are in order of the last position used, so the entries that leave room for the next are a prefix.
    """
    common = _commonest(profile)
    start = row_sums(terms[common].T, arithmetic)
    terms = arithmetic.add(terms, arithmetic.negate(terms[common]))
    slack = profile.counts[common]
    wanted = tuple(0 if k == common else count for k, count in enumerate(profile.counts))
    level = {(0,) * len(wanted): start[None, :]}
    for placed in range(sum(wanted)):
        sources: dict[Vector, list[tuple[int, Words]]] = {}
        for k in np.flatnonzero(wanted).tolist():
            for counts, sums in level.items():
                if counts[k] < wanted[k]:
                    sources.setdefault((*counts[:k], counts[k] + 1, *counts[k + 1 :]), []).append((k, sums))
        level = {
            counts: _place_one_more(shorter, terms[:, placed:], placed, slack, arithmetic, run)
            for counts, shorter in sources.items()
        }
    return level[wanted]


def _place_one_more(
    shorter: list[tuple[int, Words]],
    terms: Words,
    placed: int,
    slack: int,
    arithmetic: WordArithmetic,
    run: Run,
) -> Words:
    size = sum(len(sums) for _, sums in shorter) * (placed + 1 + slack) // (placed + 1)
    longer = np.empty((size, terms.shape[2]), dtype=np.int64)
    ways = _binomials(placed, slack)
    end = 0
    for skipped in range(slack + 1):
        for k, sums in shorter:
            prefix = sums[: len(sums) * ways[skipped] // ways[slack]]
            for start in range(0, len(prefix), PIECE):
                piece = prefix[start : start + PIECE]
                longer[end : end + len(piece)] = arithmetic.add(piece, terms[k, skipped])
                end += len(piece)
                run.spend("half lists")
    return longer


@lru_cache(maxsize=256)
def _binomials(placed: int, slack: int) -> Vector:
    """C(placed + s, s) for s from 0 to `slack`."""
    ways = [1]
    for skipped in range(1, slack + 1):
        ways.append(ways[-1] * (placed + skipped) // skipped)
    return tuple(ways)


def _commonest(profile: Profile) -> int:
    return profile.counts.index(max(profile.counts))


def profile_vector(profile: Profile, size: int, index: int) -> Vector:
    """The vector at `index` among the `size` that have this profile."""
    common, counts = _commonest(profile), list(profile.counts)
    order = [common, *(k for k, count in enumerate(counts) if count and k != common)]
    backwards = []
    for positions in range(profile.n, 0, -1):
        for k in order:
            if index < (ending_here := size * counts[k] // positions):
                break
            index -= ending_here
        backwards.append(profile.values[k])
        counts[k] -= 1
        size = ending_here
    return tuple(reversed(backwards))
