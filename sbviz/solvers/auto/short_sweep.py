"""The class sweep as `auto` uses it: long enough for a balanced solution, and then given up."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from sbviz.analysis.asymptotics.factorings import best_factoring, ranked_factorings
from sbviz.core.coefficients import CoefficientSet, Factoring
from sbviz.core.instance import Instance
from sbviz.core.profile import Profile
from sbviz.core.result import Result
from sbviz.core.run import Run
from sbviz.kernels.listing import Pairing, is_mirrored
from sbviz.kernels.rounds import sweep_layout, sweep_some_classes
from sbviz.solvers import representation, shifting
from sbviz.solvers.auto.reduction import is_searchable

_PATIENCE = 4
_SET_UP_COST = 8
_MAX_FACTORED_RADIUS = 2**32
# Past this d, adding 0 to [±d] gains nothing over its own best factoring.
_MAX_WIDENED_RADIUS = 4


@dataclass(frozen=True)
class ShortSweep:
    lists: Pairing
    pairs: int
    """How many pairs a balanced solution has in the lists."""
    factoring: Factoring | None = None

    @property
    def method(self) -> str:
        return representation.NAME if self.factoring is None else shifting.NAME

    @property
    def why(self) -> str:
        why = "A balanced solution has so many representations that a few residue classes should hold one."
        if self.factoring is None or not self.factoring.stray(self.lists.instance.coefficients):
            return why
        return f"{why} A factoring that also makes 0 gives more of them; matches with a 0 are turned down."

    @property
    def cost(self) -> int:
        return self._expected_work + _SET_UP_COST * sum(math.isqrt(side.size) for side in self.lists.lists)

    @property
    def _expected_work(self) -> int:
        return sum(side.size for side in self.lists.lists) // self.pairs

    def start(self, run: Run) -> Result | None:
        if self.factoring is not None:
            shifting.note_factoring(run, self.factoring, self.lists)
        layout = sweep_layout(self.lists, self.pairs, run)
        solution = sweep_some_classes(layout, run, self.method, _PATIENCE * self._expected_work)
        how = representation.HOW_SOLVED if self.factoring is None else shifting.HOW_SOLVED
        return None if solution is None else run.solved(self.method, solution, how)


def plan_sweep(instance: Instance, run: Run) -> ShortSweep | None:
    """The cheapest sweep that suits C and fits in memory."""
    sweeps = sorted(_sweeps(instance), key=lambda sweep: sweep.cost)
    return next((sweep for sweep in sweeps if sweep_layout(sweep.lists, sweep.pairs, run).fits(run)), None)


def _sweeps(instance: Instance) -> Iterator[ShortSweep]:
    coefficients = instance.coefficients
    if not is_searchable(instance.n, len(coefficients)) or coefficients.radius > _MAX_FACTORED_RADIUS:
        return
    balanced = Profile.balanced(instance.n, coefficients)
    if coefficients.is_interval and instance.target == 0:
        yield ShortSweep(representation.ambient_set(instance), representation.pair_count(balanced))
        return
    twins = 2 if is_mirrored(instance) else 1
    for factoring in _factorings(coefficients):
        pairs = twins * shifting.pair_count(balanced, factoring)
        yield ShortSweep(shifting.shifted_lists(instance, factoring), pairs, factoring)


def _factorings(coefficients: CoefficientSet) -> Iterator[Factoring]:
    """The best factoring of C, and for a small [±d] also those of [−d:d].

    The wider ones lose the paper's guarantee, since a match may hold a 0, but this attempt needs none.
    """
    if (best := best_factoring(coefficients)) is not None:
        yield best
    if coefficients.is_without_zero and 2 < (d := coefficients.radius) <= _MAX_WIDENED_RADIUS:
        # With more ways to make 0, the zero vector's own pairs would swamp the classes.
        wider = [
            rated for rated in ranked_factorings(CoefficientSet.interval(d)) if rated.multiplicities[d] <= 2
        ]
        # Of two that tie, the one with more even factors splits into more even parts.
        wider.sort(key=lambda rated: (-rated.gamma, -len(rated.factoring.first)))
        yield from (rated.factoring for rated in wider[:3])
