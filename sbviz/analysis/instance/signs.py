"""How Equal Subset Sum is prepared: take a solution of minimal support, and flip signs (section 7.1)."""

from sbviz.analysis.instance.solutions import Solutions
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector


def by_support(instance: Instance) -> list[Vector]:
    """Return one of each ±c of a small instance, with the solution of minimal support first."""
    return sorted(Solutions(instance).listed, key=lambda solution: -solution.count(0))


def with_flips(vector: Vector, flipped: Vector) -> Vector:
    """Return the numbers or the solution, negated at the positions `flipped`, which count from 0.

    >>> with_flips((3, 5, 8), (1,)), with_flips((1, 1, -1), (1,))
    ((3, -5, 8), (1, -1, -1))
    """
    return tuple(-value if position in flipped else value for position, value in enumerate(vector))
