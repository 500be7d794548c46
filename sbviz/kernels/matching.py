"""Finding equal sums in one list or across two: first by their keys, and then by their words."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from time import perf_counter

import numpy as np

from sbviz.core.sums import Keys, Words
from sbviz.kernels.sieve import sieved

_FEW_KEYS = 24
_LEAST_SIEVED = 2**11
_TIMED_KEYS = 2**15
# Longer lists than the timed ones fall out of the cache sooner when they are sieved.
_CLEAR_GAIN = 1.5


def matching_keys(lists: Sequence[Keys]) -> Keys:
    """The keys found twice in the only list, or the even keys of the first with an odd twin in the other."""
    if len(lists[0]) >= _LEAST_SIEVED and sieving_pays(len(lists)):
        lists = sieved(lists)
    return _matches_by_sorting(lists)


def is_sort_slow(size: int) -> bool:
    """On this processor, for a list that is long enough to make it matter."""
    return size >= _LEAST_SIEVED and sieving_pays(2)


@cache
def sieving_pays(list_count: int) -> bool:
    """Timed once for each process. The matches are the same either way."""
    keys = np.random.default_rng(0).integers(
        2**31, size=(list_count, _TIMED_KEYS // list_count), dtype=np.uint32
    )
    lists = list(keys)

    def seconds(prepare: Callable[[list[Keys]], list[Keys]]) -> float:
        started = perf_counter()
        _matches_by_sorting(prepare(lists))
        return perf_counter() - started

    return _CLEAR_GAIN * min(seconds(sieved) for _ in range(3)) < min(seconds(list) for _ in range(3))


def _matches_by_sorting(lists: Sequence[Keys]) -> Keys:
    keys = np.concatenate(lists)
    keys.sort()
    lower, upper = keys[:-1], keys[1:]
    matches = (lower ^ upper) == 1 if len(lists) == 2 else lower == upper
    return lower.take(np.flatnonzero(matches))


def places_of(wanted: Keys, keys: Keys) -> Words:
    """Places in `keys` that include every one holding a wanted key."""
    if len(wanted) <= _FEW_KEYS:
        found = keys == wanted[0]
        for key in wanted[1:]:
            found |= keys == key
        return np.flatnonzero(found)
    mask = (1 << min(2048 * len(wanted), 4 * len(keys)).bit_length()) - 1
    marks = np.zeros(mask + 1, dtype=np.bool_)
    marks[wanted & mask] = True
    return np.flatnonzero(marks.take(keys & mask))


def equal_words(lists: Sequence[Words]) -> Words:
    return repeated_words(*lists) if len(lists) == 1 else shared_words(*lists)


def shared_words(left: Words, right: Words) -> Words:
    """The distinct words found in both lists, in increasing order."""
    return repeated_words(np.concatenate([_distinct(np.sort(left)), _distinct(np.sort(right))]))


def repeated_words(words: Words) -> Words:
    """The distinct words found twice or more, in increasing order."""
    ordered = np.sort(words)
    return _distinct(ordered[1:][ordered[1:] == ordered[:-1]])


def equal_places(words: Words, left: Words, right: Words | None) -> Iterator[tuple[int, int]]:
    """Each pair of places, one in each list or two in the only one, that holds one of `words`."""
    for word in words:
        firsts = np.flatnonzero(left == word)
        if right is None:
            yield from ((int(firsts[i]), int(j)) for i in range(len(firsts)) for j in firsts[i + 1 :])
        else:
            seconds = np.flatnonzero(right == word)
            yield from ((int(i), int(j)) for i in firsts for j in seconds)


def _distinct(ordered: Words) -> Words:
    fresh = np.ones(len(ordered), dtype=np.bool_)
    fresh[1:] = ordered[1:] != ordered[:-1]
    return ordered[fresh]
