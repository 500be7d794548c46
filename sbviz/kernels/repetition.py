"""What the paper's repeated random rounds have in common."""

import math
from collections.abc import Callable, Sequence

from sbviz.core.events import MAX_VIEW_ENTRIES, Entry, ListView
from sbviz.core.integers import Vector, dot

# Keeps a view of long vectors quick to build, since a trace is finished after the time limit.
_VIEW_CELLS = 2**14


def rounds_needed(chance: float, failure_probability: float) -> int:
    """How many independent rounds, each succeeding with `chance`, all fail at most that often.

    >>> rounds_needed(0.5, 0.01), rounds_needed(1, 0.01)
    (7, 1)
    """
    return 1 if chance >= 1 else math.ceil(math.log(failure_probability) / math.log1p(-chance))


def gave_up(
    search: str, failure_probability: float, sought: str = "a solution", is_proved: bool = False
) -> str:
    """`is_proved` says that the chance of a round is known for every input, and not only estimated."""
    risk = (
        f"it misses {sought} with probability at most {failure_probability:g}"
        if is_proved
        else f"the chance of missing {sought} is estimated at {failure_probability:g} or less, "
        "and can be higher on structured numbers"
    )
    return f"{search} found nothing. That is no proof: {risk}."


def entry_at(x: Sequence[int], positions: Vector, vector: Vector) -> Entry:
    return Entry(vector, dot(vector, [x[i] for i in positions]))


def view_of(
    x: Sequence[int], positions: Vector, size: int, vector_at: Callable[[int], Vector], keep: Sequence[int]
) -> ListView:
    """Evenly spaced entries of a list of `size` vectors, and those at the indices `keep`."""
    room = min(MAX_VIEW_ENTRIES, max(4, _VIEW_CELLS // max(1, len(positions))))
    spaced = size if size <= room else room - len(keep)
    indices = sorted({*keep, *(i * size // spaced for i in range(spaced))})
    entries = (entry_at(x, positions, vector_at(i)) for i in indices)
    return ListView(positions, size, tuple(sorted(entries, key=lambda entry: entry.total)))
