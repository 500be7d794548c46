"""One instance's lattice, tree and walk, for a caller that wants one solution or all of them."""

from collections.abc import Generator, Iterator

from sbviz.core.budget import OutOfBudget
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, counted
from sbviz.core.run import Run
from sbviz.solvers.enumeration.box import Box, digit_count
from sbviz.solvers.enumeration.coset import STAGE, Coset, finer_cosets, heights
from sbviz.solvers.enumeration.events import LatticeReduced, TreeWalked
from sbviz.solvers.enumeration.strengthening import expected_nodes, pass_cost, stronger_cosets
from sbviz.solvers.enumeration.tree import Tree
from sbviz.solvers.enumeration.walk import Walk, basis_memory

# Past this dimension, one call of LLL could overrun the time limit.
MAX_DIGITS = 128
# In nodes that take the same time.
_BATCH_COST = 600
_LEAF_COST = 4
_SPARE_FACTOR = 2**10


class OutOfReach(OutOfBudget):
    """No complete search can be promised."""


class Search:
    """`sought` is how many solutions are expected, if one of them is enough."""

    def __init__(self, instance: Instance, run: Run, sought: int = 1) -> None:
        if (digits := digit_count(instance)) > MAX_DIGITS:
            raise OutOfReach(
                f"Enumeration takes at most {MAX_DIGITS} unknowns, and this has {digits:,}. Use auto."
            )
        run.budget.require_memory(basis_memory(digits), "The lattice")
        self._box, self._run, self._sought = Box.of(instance), run, max(sought, 1)
        self._walk: Walk | None = None
        self._overhead = 0
        self.expected_nodes = 0
        """Up to the first solution, as the best basis so far suggests. 0 until LLL has ended."""

    @property
    def nodes(self) -> int:
        return sum(self._walk.tried) if self._walk else 0

    @property
    def effort(self) -> int:
        """The nodes so far, and as many more as would take the time of everything else."""
        return self.nodes + self._overhead

    @property
    def proof(self) -> str:
        """Why there is no solution, if `batches` has ended without one."""
        if self._walk is None:
            return "Any two sums differ by a multiple of one step, and the target is out of step with them."
        return (
            "Every solution is a point of one lattice, and a complete search of "
            f"{counted(self.nodes, 'node')}, with a proved allowance for rounding, met none."
        )

    def batches(self) -> Iterator[list[Vector]]:
        """Every solution once. Most batches are empty: each is a moment at which to pause."""
        box = self._box
        if not box.is_divisible:
            return
        coset = yield from self._reduce()
        if not coset.is_whole(box):
            raise RuntimeError("Reduction changed the lattice. This is a bug in sbviz.")
        self._run.spend(STAGE)
        if (tree := Tree.of(coset, box)) is None:
            raise OutOfReach("Rounding errors on this lattice cannot be bounded. Use mitm or dp.")
        self._walk = Walk(tree, self._run)
        for leaves in self._walk.leaves():
            self._overhead += _BATCH_COST + (0 if leaves is None else _LEAF_COST * len(leaves))
            yield [] if leaves is None else box.solutions_among(tree.digits(leaves))

    def _reduce(self) -> Generator[list[Vector], None, Coset]:
        box, passes = self._box, 0
        for coset in finer_cosets(box, self._run):
            self._overhead += pass_cost(box.size) * (coset.modulus > 1)
            if _is_thin_enough(coset, box):
                break
            yield []
        self._estimate(coset)
        yield []
        for stronger in stronger_cosets(coset, box, self._run, self._sought):
            coset, passes = stronger, passes + 1
            self._overhead += pass_cost(box.size)
            self._estimate(coset)
            yield []
        self._run.note(lambda: LatticeReduced(tuple(map(tuple, coset.rows)), box.numbers, passes))
        return coset

    def _estimate(self, coset: Coset) -> None:
        self.expected_nodes = expected_nodes(heights(coset.rows), self._box) // self._sought + 1

    def note_tree(self) -> None:
        if (walk := self._walk) is not None:
            tried, kept = tuple(walk.tried), tuple(walk.kept)
            self._run.note(lambda: TreeWalked(tried, kept))


def _is_thin_enough(coset: Coset, box: Box) -> bool:
    """Whether false leaves are unlikely, and walking the tree costs less than one more prime would."""
    if coset.modulus < _SPARE_FACTOR * (box.span + 1) ** box.size:
        return False
    return 4 * expected_nodes(heights(coset.rows), box) < pass_cost(box.size)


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
