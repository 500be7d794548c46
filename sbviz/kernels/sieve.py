"""Dropping keys that can have no match, by table look-ups, where sorting them all would be slow.

On AMD Zen 4, the AVX-512 instructions that NumPy sorts with make it about five times slower. NumPy can
only be told to avoid them for the whole process, which a library must not do.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from sbviz.core.sums import Keys

_MARKS_PER_KEY = 8
_SLOTS_PER_KEY = 3
_ROUNDS = 2


def sieved(lists: Sequence[Keys]) -> list[Keys]:
    """Short lists that keep every key found twice in the only list, or with its twin in the other."""
    if len(lists) == 1:
        (keys,) = lists
        for turn in range(_ROUNDS):
            keys = _sharing_a_slot(keys, shift=12 * turn)
        return [keys]
    left, right = lists
    for turn in range(_ROUNDS):
        # Twins differ only in their lowest bit.
        right = _marked_by(left, right, shift=1 + 12 * turn)
        left = _marked_by(right, left, shift=7 + 12 * turn)
    return [left, right]


def _marked_by(marking: Keys, keys: Keys, shift: int) -> Keys:
    marks = np.zeros(_table_size(_MARKS_PER_KEY * len(marking)), dtype=np.bool_)
    marks[_slots(marking, shift, len(marks))] = True
    return keys.take(marks.take(_slots(keys, shift, len(marks))).nonzero()[0])


def _sharing_a_slot(keys: Keys, shift: int) -> Keys:
    counts = np.zeros(_table_size(_SLOTS_PER_KEY * len(keys)), dtype=np.uint8)
    slots = _slots(keys, shift, len(counts))
    np.add.at(counts, slots, np.uint8(1))
    kept = (counts.take(slots) != 1).nonzero()[0]
    # A count of 257 wraps round to 1, and then more keys are dropped than there are such slots.
    has_wrapped = len(keys) - len(kept) != np.count_nonzero(counts == 1)
    return keys if has_wrapped else keys.take(kept)


def _slots(keys: Keys, shift: int, size: int) -> NDArray[np.intp]:
    return (keys >> shift & size - 1).astype(np.intp)


def _table_size(least: int) -> int:
    return 1 << least.bit_length()
