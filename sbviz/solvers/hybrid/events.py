"""What `hybrid` adds to a trace."""

from dataclasses import dataclass

from sbviz.analysis.plans.hybrid_plan import CappedRound, Plan
from sbviz.analysis.plans.weights import Weights
from sbviz.core.events import Event
from sbviz.core.profile import Profile


@dataclass(frozen=True)
class WeightsGiven(Event):
    weights: Weights


@dataclass(frozen=True)
class BranchesCompared(Event):
    plan: Plan
    sweep_has_room: bool


@dataclass(frozen=True)
class ProfileDropped(Event):
    """The given profile led to nothing, so the run goes on as if it had none."""

    profile: Profile


@dataclass(frozen=True)
class CapChosen(Event):
    weights: Weights
    planned: CappedRound


@dataclass(frozen=True)
class SweepResumed(Event):
    classes: int
    """The most that this turn opens."""
