"""The trace events that several algorithms share. An algorithm's own events live beside it."""

from dataclasses import dataclass, field

from sbviz.core.integers import Vector
from sbviz.core.profile import Profile
from sbviz.core.result import Result

MAX_VIEW_ENTRIES = 256


@dataclass(frozen=True)
class Event:
    pass


@dataclass(frozen=True)
class Entry:
    vector: Vector
    """One coefficient for each of the list's `positions`."""
    total: int
    """Its exact dot product with x at those positions."""


@dataclass(frozen=True)
class ListView:
    """A list that a solver built: all of it, or a sample of `MAX_VIEW_ENTRIES` that keeps the match."""

    positions: Vector
    size: int
    entries: tuple[Entry, ...]
    """In increasing order of total."""

    @property
    def is_sample(self) -> bool:
        return len(self.entries) < self.size


@dataclass(frozen=True)
class RoundStarted(Event):
    method: str
    number: int
    """Counts from 1 across the whole run."""


@dataclass(frozen=True)
class RoundFailed(Event):
    reason: str


@dataclass(frozen=True)
class RoundsFolded(Event):
    """Failed rounds that were counted but not recorded."""

    count: int
    methods: tuple[tuple[str, int], ...] = field(default=(), compare=False)
    """How many of them each method ran."""


@dataclass(frozen=True)
class ProfileGuessed(Event):
    profile: Profile
    planned_rounds: int


@dataclass(frozen=True)
class SplitChosen(Event):
    left: Vector
    right: Vector
    """Positions, counted from 0."""


@dataclass(frozen=True)
class PrimeChosen(Event):
    prime: int
    lower_bound: int
    """The prime was drawn from [lower_bound, 2·lower_bound]."""
    ambient_size: int


@dataclass(frozen=True)
class ClassOpened(Event):
    prime: int
    residue: int


@dataclass(frozen=True)
class ListsBuilt(Event):
    """Two lists to search for totals that add up to the target, or one to search for equal totals."""

    left: ListView
    right: ListView | None


@dataclass(frozen=True)
class Matched(Event):
    left: Entry
    right: Entry
    solution: Vector


@dataclass(frozen=True)
class Finished(Event):
    result: Result
