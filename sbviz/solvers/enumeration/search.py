"""One instance's lattice, tree and walk, for a caller that wants one solution or all of them."""

import math
from collections.abc import Iterator

from sbviz.core.budget import OutOfBudget
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, counted
from sbviz.core.run import Run
from sbviz.solvers.enumeration.box import Box, digit_count
from sbviz.solvers.enumeration.coset import STAGE, heights, reduced_coset
from sbviz.solvers.enumeration.events import LatticeReduced, TreeWalked
from sbviz.solvers.enumeration.strengthening import expected_nodes, strengthened
from sbviz.solvers.enumeration.tree import Tree
from sbviz.solvers.enumeration.walk import Walk, basis_memory

# Past this dimension, one call of LLL could overrun the time limit.
MAX_DIGITS = 128


class OutOfReach(OutOfBudget):
    """No complete search can be promised."""


class Search:
    """Reduces the lattice at once. `sought` is how many solutions are expected, if one is enough."""

    def __init__(self, instance: Instance, run: Run, sought: int = 1, effort: float = math.inf) -> None:
        if (digits := digit_count(instance)) > MAX_DIGITS:
            raise OutOfReach(
                f"Enumeration takes at most {MAX_DIGITS} unknowns, and this has {digits:,}. Use auto."
            )
        run.budget.require_memory(basis_memory(digits), "The lattice")
        self._box, self._run = Box.of(instance), run
        self._walk: Walk | None = None
        self.expected_nodes = 0
        if not self._box.is_divisible:
            return
        coset = reduced_coset(self._box, run)
        self._coset, passes = strengthened(coset, self._box, run, max(sought, 1), effort)
        rows, numbers = tuple(map(tuple, self._coset.rows)), self._box.numbers
        self.expected_nodes = nodes = expected_nodes(heights(self._coset.rows), self._box)
        run.note(lambda: LatticeReduced(rows, numbers, passes, nodes))

    @property
    def nodes(self) -> int:
        return sum(self._walk.tried) if self._walk else 0

    @property
    def proof(self) -> str:
        """Why there is no other solution, once `batches` has ended."""
        if self._walk is None:
            return "No integer coefficients in step with C reach the target, however large."
        return (
            "Every solution is a point of one lattice, and a complete search of "
            f"{counted(self.nodes, 'node')}, with a proved allowance for rounding, met none."
        )

    def batches(self) -> Iterator[list[Vector]]:
        """Every solution once. Most batches are empty: each is a moment at which to pause."""
        if not self._box.is_divisible:
            return
        if not self._coset.is_whole(self._box):
            raise RuntimeError("Reduction changed the lattice. This is a bug in sbviz.")
        self._run.spend(STAGE)
        if (tree := Tree.of(self._coset, self._box)) is None:
            raise OutOfReach("Rounding errors on this lattice cannot be bounded. Use mitm or dp.")
        self._walk = Walk(tree, self._run)
        for leaves in self._walk.leaves():
            yield [] if leaves is None else self._box.solutions_among(tree.digits(leaves))

    def note_tree(self) -> None:
        if (walk := self._walk) is not None:
            tried, kept = tuple(walk.tried), tuple(walk.kept)
            self._run.note(lambda: TreeWalked(tried, kept))


class Solutions:
    """Every solution, once each and in no set order. c and −c are two. A limit ends the loop quietly.

    >>> solutions = Solutions(Instance.of([47, 57, 6, 14, 60, 55], [-1, 0, 1]), Run())
    >>> sorted(solutions), solutions.is_complete
    ([(-1, 0, 1, -1, 0, 1), (1, 0, -1, 1, 0, -1)], True)
    """

    def __init__(self, instance: Instance, run: Run) -> None:
        self._instance, self._run = instance, run
        self.is_complete = False
        """True once the loop has ended with a proof that no solution is missing."""
        self.reason = ""
        """The limit that ended the loop, if one did."""

    def __iter__(self) -> Iterator[Vector]:
        self.is_complete, self.reason = False, ""
        try:
            for batch in Search(self._instance, self._run).batches():
                yield from batch
        except OutOfBudget as stop:
            self.reason = str(stop)
        else:
            self.is_complete = True
