"""A Subset Balancing instance."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError
from sbviz.core.integers import Vector, dot, exact_integer, exact_integers


@dataclass(frozen=True)
class Instance:
    """Find c in Cⁿ with c·x = target. At target 0 the zero vector does not count."""

    x: Vector
    coefficients: CoefficientSet
    target: int = 0

    @classmethod
    def of(cls, x: Iterable[int], coefficients: Iterable[int], target: int = 0) -> "Instance":
        numbers = exact_integers(x, "x")
        if not numbers:
            raise InputError("x is empty. Give at least one number.")
        return cls(numbers, CoefficientSet.of(coefficients), exact_integer(target, "The target"))

    @property
    def n(self) -> int:
        return len(self.x)

    def dot(self, vector: Sequence[int]) -> int:
        return dot(vector, self.x)

    def is_solution(self, vector: Sequence[int]) -> bool:
        """The one validator, in Python integers.

        >>> instance = Instance.of([3, 5, 8], [-1, 0, 1])
        >>> instance.is_solution((1, 1, -1)), instance.is_solution((0, 0, 0))
        (True, False)
        """
        return (
            len(vector) == self.n
            and set(vector) <= set(self.coefficients)
            and self.dot(vector) == self.target
            and (self.target != 0 or any(vector))
        )
