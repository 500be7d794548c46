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
    """List entries generated: the cost measure that every method shares."""
    reason: str = ""
    """One or two plain sentences: the proof, the limit that was hit, or why this method was chosen."""
    work_by_stage: Mapping[str, int] = field(default_factory=dict, hash=False)
    branch: str | None = None
    """For `paper`, the algorithm inside it that found the solution."""
