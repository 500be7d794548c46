"""Listing the solutions of a small instance, for pages that let one choose among them."""

from dataclasses import dataclass
from itertools import islice

from sbviz.analysis.instance.vectors import VectorSet
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector
from sbviz.core.lazy import cached_property
from sbviz.core.profile import Profile
from sbviz.core.sums import product_vector

_MAX_HALF_LIST = 20_000
_MAX_LISTED = 400


def can_list_solutions(instance: Instance) -> bool:
    half = -(-instance.n // 2)
    return half < 64 and len(instance.coefficients) ** half <= _MAX_HALF_LIST


def leading_positive(instance: Instance, solution: Vector) -> Vector:
    """Of c and −c, where both are solutions, the one that starts with a positive entry."""
    mirrored = tuple(-z for z in solution)
    return max(solution, mirrored) if instance.is_solution(mirrored) else solution


@dataclass(frozen=True)
class Solutions:
    """
    >>> solutions = Solutions(Instance.of([3, 5, 8], [-1, 0, 1]))
    >>> solutions.count, solutions.listed
    (2, ((1, 1, -1),))
    """

    instance: Instance

    @cached_property
    def _found(self) -> tuple[int, tuple[Vector, ...]]:
        instance, half = self.instance, self.instance.n // 2
        choices = (instance.coefficients.values,) * instance.n
        left_sums = VectorSet(choices[:half]).sums(instance.x[:half]) if half else [0]
        right_at: dict[int, list[int]] = {}
        for index, total in enumerate(VectorSet(choices[half:]).sums(instance.x[half:])):
            right_at.setdefault(instance.target - total, []).append(index)
        count = sum(len(right_at.get(total, ())) for total in left_sums)
        vectors = (
            product_vector(left, choices[:half]) + product_vector(right, choices[half:])
            for left, total in enumerate(left_sums)
            for right in right_at.get(total, ())
        )
        listed = {
            leading_positive(instance, c) for c in islice(vectors, _MAX_LISTED) if instance.is_solution(c)
        }
        has_zero_vector = instance.target == 0 and 0 in instance.coefficients
        return count - has_zero_vector, tuple(sorted(listed, key=self._unevenness))

    def _unevenness(self, solution: Vector) -> tuple[int, Vector]:
        return -Profile.of_vector(solution, self.instance.coefficients).vector_count, solution

    @property
    def count(self) -> int:
        """Exact, with c and −c counted apart."""
        return self._found[0]

    @property
    def listed(self) -> tuple[Vector, ...]:
        """Up to a few hundred, one of each ±c, the most balanced first."""
        return self._found[1]
