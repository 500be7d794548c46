"""What a solver returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from sbviz.core.integers import Vector


class Status(StrEnum):
    SOLVED = "solved"
    NO_SOLUTION = "no_solution"
    """Proved."""
    NOT_FOUND = "not_found"
    """Gave up: a solution may still exist."""


@dataclass(frozen=True)
class Result:
    status: Status
    solution: Vector | None
    method: str
    """The method that answered."""
    work: int
    """List and table entries generated, plus certificate checks: the cost measure that every method shares.

    An entry counts each time it is built. Sorting it and looking it up come with it, in every method.
    """
    reason: str = ""
    """One or two plain sentences: the proof, the limit that was hit, or why this method was chosen."""
    work_by_stage: Mapping[str, int] = field(default_factory=dict, hash=False)
    branch: str | None = None
    """For `paper`, the algorithm inside it that found the solution."""
    twos: int | None = field(default=None, compare=False)
    """k in the round of `ess` that found the solution, also inside `paper`. At 0 it needed no certificate."""
    # The answers to a `Question`. Each is `None` unless it was asked for.
    count: int | None = None
    count_is_exact: bool | None = None
    """If not, a limit ended the count, and there are at least `count` solutions."""
    solutions: tuple[Vector, ...] | None = field(default=None, repr=False)
    complete: bool | None = None
    """Whether `solutions` holds every solution. Where only the count was asked for, whether it is exact."""
    closest: Vector | None = None
    difference: int | None = None
    """closest·x − target."""
    optimal: bool | None = None
    """Whether it is proved that no solution has fewer items, or that no vector is closer."""
