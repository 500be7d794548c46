"""What the reader returns, and the error with which it asks a question."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError
from sbviz.core.integers import Vector
from sbviz.core.result import Result


@dataclass(frozen=True)
class Reading:
    x: Vector
    target: int | None = None
    coefficients: CoefficientSet | None = None
    seed: int | None = None
    result: Result | None = None
    """From a saved file. Its solution has been checked; any other claim is the file's own."""
    view: Mapping[str, str] = field(default_factory=dict, hash=False)
    """From a saved file: the app's other link parameters."""
    notes: tuple[str, ...] = ()
    """Plain sentences on all that was skipped, scaled or interpreted. They quote the user's text."""
    scale: int = 1
    """The power of 10 by which x and the target were multiplied to make them whole."""


@dataclass(frozen=True)
class Choice:
    value: str
    label: str


class AmbiguousInputError(InputError):
    """The input has several readings. Read it again with `option` set to the value of one choice."""

    def __init__(self, cause: str, option: str, choices: Iterable[Choice]) -> None:
        self.cause = cause
        self.option = option
        self.choices = tuple(choices)
        super().__init__(f"{cause} Set {option} to one of: {', '.join(c.value for c in self.choices)}.")
