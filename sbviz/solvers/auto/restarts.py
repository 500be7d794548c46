"""Searches that cannot pause and whose cost is uncertain. Each is cut off, and begun again with more."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from sbviz.core.instance import Instance
from sbviz.core.result import Result
from sbviz.core.run import Run
from sbviz.kernels.reachable import expected_solutions
from sbviz.solvers.auto.attempts import FIRST_TURN, OUTSIDER, Attempt, Spent, on_trial, outsiders_place
from sbviz.solvers.auto.costs import do_sums_repeat, few_sums_cost, listed_sum_cost
from sbviz.solvers.auto.mitm_turns import mitm_turns
from sbviz.solvers.dp import dp_on_few_sums
from sbviz.solvers.methods import method_named
from sbviz.solvers.mitm import halves, slices
from sbviz.solvers.sampling import sample_for_solutions
from sbviz.solvers.unbalanced import solve_unbalanced

WHY_FEW_SUMS = "If few sums can still reach the target, they can all be followed."
WHY_SAMPLE = "The full search does not fit in memory, but a sample may hold a solution."
_GROWTH = 4
# For a method whose likelier cases a cheaper attempt has covered.
_FAR_OUTSIDER = 30
# In list entries.
_FIRST_SAMPLING_TURN = 2**23
_LONGEST_TURN = 2**29
_SPLIT_PRICE = 20
_CLASS_PRICE = 12
_QUICK_SET_UP = 2**27
_PLENTY = 32
_MOST_SUMS = 2**18
_SAMPLED_VALUES = 2**20


@dataclass(frozen=True)
class _LongShot:
    method: str
    why: str
    start: Callable[[int], Result | None]
    """Is told how much work it may do."""
    price: int
    """As many entries as take the time of one unit of its work."""
    longest: float = math.inf
    odds: int = OUTSIDER

    def turn(self, run: Run, entries: int, place: int | None = None) -> Attempt | None:
        """With a `place`, this one turn comes out of order."""

        def take() -> Result | Attempt | None:
            work = entries // self.price
            try:
                # The others note rounds, and a round that is cut off would stay open.
                return on_trial(partial(self.start, work), run, work, is_traced=self.method == "dp")
            except Spent:
                return self.turn(run, _GROWTH * entries)

        if place is None and entries >= self.longest:
            return None
        return Attempt(self.method, self.why, place or outsiders_place(entries, self.odds), take)


def long_shots(instance: Instance, run: Run, full_search: int) -> Iterator[Attempt | None]:
    """Methods that win on inputs with a structure that no estimate sees."""
    longest = min(full_search // 8, _LONGEST_TURN)
    yield Attempt("dp", WHY_FEW_SUMS, 2 * FIRST_TURN, partial(_first_turn_of_dp, instance, run))
    if instance.target == 0:
        why = "If a solution is very unbalanced, the half lists of its profile are short."
        shot = _LongShot(
            "unbalanced", why, lambda _: solve_unbalanced(instance, run), _SPLIT_PRICE, longest, _FAR_OUTSIDER
        )
        yield shot.turn(run, FIRST_TURN)
    if full_search <= _QUICK_SET_UP and expected_solutions(instance) >= _PLENTY:
        yield _turn_among_plenty(instance, run)
    if (layout := slices(halves(instance), run)).fits(run):
        yield mitm_turns(instance, run, layout, full_search)
    elif instance.target == 0:
        shot = _LongShot("sampling", WHY_SAMPLE, lambda _: sample(instance, run), instance.n)
        yield shot.turn(run, _FIRST_SAMPLING_TURN)


def doubted(attempt: Attempt, run: Run) -> Attempt:
    """Once `attempt` is well past its estimate, it goes back in the queue at a higher one."""
    allowed = max(_GROWTH * attempt.cost // 2, FIRST_TURN // 4)

    def take() -> Result | Attempt | None:
        try:
            return on_trial(attempt.start, run, allowed, is_traced=True)
        except Spent:
            return doubted(replace(attempt, cost=2 * allowed), run)

    # Small searches have small classes, whose entries cost several times the usual.
    return replace(attempt, start=take, cost=min(_GROWTH * attempt.cost, attempt.cost + 4 * FIRST_TURN))


def sample(instance: Instance, run: Run) -> Result | None:
    samples = max(1, min(_SAMPLED_VALUES // instance.n, run.budget.memory_limit // 1000))
    vectors = len(instance.coefficients) ** instance.n
    if (solution := sample_for_solutions(instance, run, max(1, vectors // samples**2))) is None:
        return None
    return run.solved("sampling", solution, "Solutions are so plentiful that two random halves cancel.")


def _first_turn_of_dp(instance: Instance, run: Run) -> Attempt | None:
    """Sums are few if most of them cannot reach the target, or if they repeat."""
    shot = _LongShot("dp", WHY_FEW_SUMS, partial(_follow_sums, instance, run), listed_sum_cost(instance))
    if do_sums_repeat(instance, run):
        return shot.turn(run, FIRST_TURN)
    if cost := few_sums_cost(instance, run, _MOST_SUMS):
        return replace(shot, odds=1).turn(run, max(_GROWTH * cost, 2 * FIRST_TURN), 3 * cost // 2)
    return replace(shot, odds=_FAR_OUTSIDER).turn(run, FIRST_TURN)


def _turn_among_plenty(instance: Instance, run: Run) -> Attempt | None:
    """One short turn for the paper's method whose first lists are the shortest."""
    method = method_named("hybrid" if instance.coefficients.is_interval else "shifting")
    if method.misfit(instance, run.options) is not None:
        return None
    why = "Among so many solutions, one may have a pair in the first few classes."
    shot = _LongShot(method.name, why, lambda _: method.solver(instance, run), _CLASS_PRICE, longest=0)
    return shot.turn(run, 2 * FIRST_TURN, place=2 * FIRST_TURN)


def _follow_sums(instance: Instance, run: Run, cap: int) -> Result | None:
    if (result := dp_on_few_sums(instance, run, cap)) is None and cap < _MOST_SUMS:
        raise Spent
    return result
