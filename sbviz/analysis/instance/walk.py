"""The two-pointer walk over the sorted lists that a solver recorded."""

from dataclasses import dataclass
from enum import Enum, auto

from sbviz.core.events import ListView


class Outcome(Enum):
    TOO_LOW = auto()
    TOO_HIGH = auto()
    ZERO_VECTOR = auto()
    MATCH = auto()


@dataclass(frozen=True)
class Comparison:
    left: int
    right: int
    """Indices into the two lists."""
    total: int
    outcome: Outcome


def pointer_walk(left: ListView, right: ListView, target: int) -> tuple[Comparison, ...]:
    """Start at the smallest left and largest right total; stop at the first match or when a list ends."""
    walk = []
    i, j = 0, len(right.entries) - 1
    while i < len(left.entries) and j >= 0:
        a, b = left.entries[i], right.entries[j]
        total = a.total + b.total
        if total != target:
            outcome = Outcome.TOO_LOW if total < target else Outcome.TOO_HIGH
        else:
            outcome = Outcome.MATCH if target or any(a.vector + b.vector) else Outcome.ZERO_VECTOR
        walk.append(Comparison(i, j, total, outcome))
        if outcome is Outcome.MATCH:
            break
        # The zero half may still match another half with the same total, on either side.
        left_repeats = i + 1 < len(left.entries) and left.entries[i + 1].total == a.total
        if outcome is Outcome.TOO_LOW or (outcome is Outcome.ZERO_VECTOR and left_repeats):
            i += 1
        else:
            j -= 1
    return tuple(walk)
