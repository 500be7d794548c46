"""Vectors that differ from a constant one in a few positions, met in the middle of those positions.

Unlike a random split of all positions, this needs no retries: the changes can always be cut into an
earlier and a later half.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sbviz.core.instance import Instance
from sbviz.core.integers import Vector
from sbviz.core.run import Run
from sbviz.core.sums import WordArithmetic, Words

STAGE = "lists of changes"
BYTES_PER_ENTRY = 144

Places = NDArray[np.intp]


def list_size(instance: Instance, most: int) -> int:
    """The ways to change at most `most` positions."""
    others = len(instance.coefficients) - 1
    return sum(math.comb(instance.n, count) * int(others**count) for count in range(most + 1))


@dataclass(frozen=True)
class _Layer:
    """Lists one change more than the layer before. Entry 0, which changes nothing, is left out."""

    parents: Places
    """Each entry without its last change, as a place in the list before."""
    changes: Places
    """The last change: its position times the number of other coefficients, plus which of them it takes."""


class ChangeLists:
    """Every way to change at most `most` positions, in order of the last one changed."""

    def __init__(self, instance: Instance, run: Run, most: int) -> None:
        self._instance, self._run = instance, run
        # A change is up to twice the radius, and the constant vector's own sum is part of the goal.
        radius = 3 * instance.coefficients.radius
        self._arithmetic = WordArithmetic.covering(instance.x, radius, instance.target, run.draws(STAGE))
        positions = np.arange(instance.n).repeat(len(instance.coefficients) - 1)
        self._firsts, self._lasts = np.array([instance.n]), np.array([-1])
        self._layers: list[_Layer] = []
        for _ in range(most):
            counts = self._lasts.searchsorted(positions)
            changes = np.arange(len(positions)).repeat(counts)
            parents = np.arange(len(changes)) - (counts.cumsum() - counts).repeat(counts)
            lasts = positions.repeat(counts)
            self._firsts = np.append(instance.n, np.minimum(self._firsts.take(parents), lasts))
            self._lasts = np.append(-1, lasts)
            self._layers.append(_Layer(parents, changes))
            run.spend(STAGE)

    def solution_near(self, constant: int) -> Vector | None:
        """One with at most 2·`most` other coefficients. A false match of words can hide it: no proof."""
        instance, arithmetic = self._instance, self._arithmetic
        others = [z for z in instance.coefficients if z != constant]
        numbers = map(arithmetic.word, instance.x)
        terms = arithmetic.words([(z - constant) * number for number in numbers for z in others])
        sums = arithmetic.words([0])
        for layer in self._layers:
            sums = np.append(0, arithmetic.add(sums.take(layer.parents), terms.take(layer.changes)))
        self._run.spend(STAGE, len(sums))
        for pair in self._matches(sums, arithmetic.word(instance.target - constant * sum(instance.x))):
            vector = [constant] * instance.n
            for change in (change for entry in pair for change in self._changes_of(entry)):
                vector[change // len(others)] = others[change % len(others)]
            if instance.is_solution(solution := tuple(vector)):
                return solution
            self._run.spend(STAGE)
        return None

    def _matches(self, sums: Words, goal: int) -> Iterator[tuple[int, int]]:
        """For each entry, the partner that ends soonest, if it ends before the entry begins."""
        order = sums.argsort()
        ordered = sums.take(order)
        self._run.spend(STAGE)
        starts = np.append(0, np.flatnonzero(ordered[1:] != ordered[:-1]) + 1)
        distinct = ordered.take(starts)
        needed = self._arithmetic.add(self._arithmetic.negate(ordered), goal)
        places = distinct.searchsorted(needed)
        hits = np.flatnonzero(distinct.take(places, mode="clip") == needed)
        earlier, later = np.minimum.reduceat(order, starts).take(places.take(hits)), order.take(hits)
        fit = self._lasts.take(earlier) < self._firsts.take(later)
        return zip(map(int, earlier[fit]), map(int, later[fit]), strict=True)

    def _changes_of(self, entry: int) -> Iterator[int]:
        for layer in reversed(self._layers):
            if entry:
                yield int(layer.changes[entry - 1])
                entry = int(layer.parents[entry - 1])
