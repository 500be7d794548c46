"""The branch for heavy solutions: the sweep of `representation` or `shifting`, a few classes at a time."""

from collections.abc import Iterator
from itertools import islice

from sbviz.analysis.plans.weights import Weights
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector
from sbviz.core.profile import Profile
from sbviz.core.run import Run
from sbviz.kernels.layout import Layout
from sbviz.kernels.rounds import sweep_layout
from sbviz.kernels.sweep import Sweep
from sbviz.solvers.hybrid.events import SweepResumed
from sbviz.solvers.hybrid.sizing import spreading_bound
from sbviz.solvers.representation import ambient_set
from sbviz.solvers.shifting import shifted_lists

ROUND = "sweep"


class SweepInTurns:
    """Each turn goes on where the last one stopped. Nothing is built until the turns pay for it."""

    def __init__(self, instance: Instance, run: Run, weights: Weights) -> None:
        coefficients = instance.coefficients
        lists = ambient_set(instance) if 0 in coefficients else shifted_lists(instance, weights.factoring)
        pairs = weights.pair_count(run.options.profile or Profile.balanced(instance.n, coefficients))
        self._run, self._layout = run, sweep_layout(lists, pairs, run)
        if (p_max := spreading_bound(instance.x, self._layout.p_max)) > self._layout.p_max:
            self._layout = Layout.of(lists, p_max, p_max // pairs + 1, run.budget.memory_limit)
        self._entries = sum(listing.size for listing in lists.lists)
        self._credit = -sum(self._layout.outer_sizes + self._layout.inner_sizes)
        self._sweep: Sweep | None = None
        self._residues: Iterator[int] = iter(())
        self._unopened = 0

    @property
    def has_room(self) -> bool:
        return self._layout.fits(self._run)

    def advance(self, work: int) -> Vector | None:
        """Open as many classes as `work` more entries pay for."""
        self._credit += work
        if self._sweep is None:
            if self._credit < self._entries // self._layout.p_max or not self.has_room:
                return None
            self._sweep = Sweep(self._layout, self._run, ROUND)
            self._residues, self._unopened = self._sweep.every_class(), self._sweep.class_count
        class_size = self._entries // self._sweep.prime + 1
        if (count := min(self._credit // class_size, self._unopened)) <= 0:
            return None
        self._unopened -= count
        self._run.note(lambda: SweepResumed(count))
        before = self._run.work
        solution = self._sweep.search(islice(self._residues, count))
        self._credit -= self._run.work - before
        return solution
