"""Finding equal words in one or two long lists without sorting them.

Hashing each word to a slot in a table rules out nearly every entry in a few passes. What is left is
a short list that holds every equal word, and that is cheap to sort.
"""

from collections.abc import Iterator

import numpy as np

from sbviz.core.sums import Words

# One odd multiplier for each pass, so that words which share a slot by chance part in the next.
_MULTIPLIERS = tuple(map(np.uint64, (0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0xD6E8FEB86659FD93)))
_SHORT = 2048
_MAX_SLOT_BITS = 25


def maybe_shared(left: Words, right: Words) -> tuple[Words, Words]:
    """Places in each list that include every word found in both."""
    places: tuple[Words, Words] | None = None
    for multiplier in _MULTIPLIERS:
        bits = min((8 * len(left)).bit_length() + 1, _MAX_SLOT_BITS)
        left_slots, right_slots = _slots(left, multiplier, bits), _slots(right, multiplier, bits)
        marks = np.zeros(1 << bits, dtype=np.bool_)
        marks[left_slots] = True
        in_right = marks.take(right_slots).nonzero()[0]
        marks[right_slots.take(in_right)] = False
        in_left = (~marks.take(left_slots)).nonzero()[0]
        places = (in_left, in_right) if places is None else (places[0][in_left], places[1][in_right])
        if len(in_left) <= _SHORT or 2 * len(in_left) > len(left):
            break
        left, right = left.take(in_left), right.take(in_right)
    assert places is not None
    return places


def maybe_repeated(words: Words) -> Words:
    """Places that include every word found twice."""
    # Sorting 32-bit hashes is twice as fast as sorting the words.
    hashes = _slots(words, _MULTIPLIERS[0], 32).astype(np.uint32)
    hashes.sort()
    twice = hashes[1:][hashes[1:] == hashes[:-1]]
    if not len(twice):
        return np.zeros(0, dtype=np.int64)
    bits = min((1024 * len(twice)).bit_length(), _MAX_SLOT_BITS)
    marks = np.zeros(1 << bits, dtype=np.bool_)
    marks[twice >> np.uint32(32 - bits)] = True
    return marks.take(_slots(words, _MULTIPLIERS[0], bits)).nonzero()[0]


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


def _slots(words: Words, multiplier: np.uint64, bits: int) -> Words:
    slots = words.view(np.uint64) * multiplier
    slots >>= np.uint64(64 - bits)
    return slots.view(np.int64)


def _distinct(ordered: Words) -> Words:
    fresh = np.ones(len(ordered), dtype=np.bool_)
    fresh[1:] = ordered[1:] != ordered[:-1]
    return ordered[fresh]
