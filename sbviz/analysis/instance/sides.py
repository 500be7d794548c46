"""A vector read as a list of items on each side of a scale."""

from dataclasses import dataclass

from sbviz.core.instance import Instance
from sbviz.core.integers import Vector


@dataclass(frozen=True)
class Side:
    title: str
    positions: Vector
    total: int
    """Each number counts as many times as the size of its coefficient."""


def sides_of(instance: Instance, vector: Vector) -> list[Side]:
    """The positive side, and the negative one if C has any. Items with coefficient 0 are on neither.

    >>> [(side.title, side.total) for side in sides_of(Instance.of([3, 5, 11], [-1, 0, 1, 2]), (2, 1, -1))]
    [('Left', 11), ('Right', 11)]
    """
    titles = {1: "Left", -1: "Right"} if instance.coefficients.values[0] < 0 else {1: "Chosen"}
    sides = []
    for sign, title in titles.items():
        positions = tuple(i for i, z in enumerate(vector) if z * sign > 0)
        sides.append(Side(title, positions, sum(abs(vector[i]) * instance.x[i] for i in positions)))
    return sides
