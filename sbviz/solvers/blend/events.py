"""What `blend` adds to a trace."""

from dataclasses import dataclass

from sbviz.analysis.plans.blend_plan import Round
from sbviz.core.events import Event
from sbviz.core.integers import Vector


@dataclass(frozen=True)
class PartsChosen(Event):
    planned: Round
    shared: Vector
    left: Vector
    right: Vector
    """Positions, counted from 0."""


@dataclass(frozen=True)
class ClassesOpened(Event):
    prime: int
    residues: Vector
    """In the order of opening. The lists that follow are those of the last."""
    list_size: int
