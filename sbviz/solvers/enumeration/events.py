"""What a run of `enumeration` records."""

from dataclasses import dataclass

from sbviz.core.events import Event
from sbviz.core.integers import Vector


@dataclass(frozen=True)
class LatticeReduced(Event):
    rows: tuple[Vector, ...]
    """The basis: steps that lead from one candidate's digits to another's."""
    numbers: Vector
    """What each digit multiplies: x, scaled, with one copy for each gap where C has wide gaps."""
    passes: int
    """Of the reduction that goes beyond LLL."""


@dataclass(frozen=True)
class TreeWalked(Event):
    """Up to the first solution, if there is one."""

    tried: Vector
    """The nodes of each level."""
    kept: Vector
    """Those of them that were not cut."""
