"""Choosing the method that answers soonest: certain shortcuts, then attempts in order of expected work."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from sbviz.core.events import Event
from sbviz.core.instance import Instance
from sbviz.core.integers import counted
from sbviz.core.result import Result, Status
from sbviz.core.run import Run
from sbviz.kernels.listing import is_mirrored
from sbviz.solvers import lattice
from sbviz.solvers.auto.differencing import difference
from sbviz.solvers.auto.reduction import Reduction, sub_instance
from sbviz.solvers.auto.short_sweep import plan_sweep
from sbviz.solvers.auto.shortcuts import shortcut
from sbviz.solvers.dp import bit_width, dp, dp_on_few_sums
from sbviz.solvers.methods import Method
from sbviz.solvers.mitm import halves, mitm, slices
from sbviz.solvers.sampling import sample_for_solutions

# Costs are in list entries, of which a core handles a few hundred million a second.
_TOO_CHEAP_TO_PLAN = 2**14
_SECONDS_OF_WORK = 2**28
_LATTICE_COST = 2**25
_LISTED_SUM_COST = 64
_BITS_PER_ENTRY = 64
_FEW_SUMS = 128
_MORE_SUMS = 2**15
_MAX_LATTICE_NUMBERS = 64
_DIFFERENCING_TRIES = 6
_SAMPLED_VALUES = 2**20


@dataclass(frozen=True)
class AttemptStarted(Event):
    """`auto` turns to this method. The attempt before it, if any, gave no answer."""

    method: str
    why: str


@dataclass(frozen=True)
class _Attempt:
    method: str
    why: str
    cost: int
    start: Callable[[], Result | None]


def auto(instance: Instance, run: Run) -> Result:
    run.note(lambda: AttemptStarted("shortcuts", "Range, parity, gcd, zeros and repeats take one pass."))
    if (result := shortcut(instance, run)) is not None:
        return result
    full_search = _mitm_cost(instance)
    if full_search > _TOO_CHEAP_TO_PLAN:
        for attempt in sorted(_attempts(instance, run, full_search), key=lambda attempt: attempt.cost):
            if attempt.cost >= full_search:
                break
            run.fraction = None
            run.note(partial(AttemptStarted, attempt.method, attempt.why))
            if (result := attempt.start()) is not None and result.status != Status.NOT_FOUND:
                return result
    run.fraction = None
    run.note(lambda: AttemptStarted("mitm", "Meet-in-the-middle finds a solution or proves there is none."))
    return mitm(instance, run)


def _mitm_cost(instance: Instance) -> int:
    return sum(listing.size for listing in halves(instance).lists) // (2 if is_mirrored(instance) else 1)


def _attempts(instance: Instance, run: Run, full_search: int) -> Iterator[_Attempt]:
    n, count = instance.n, len(instance.coefficients)
    for cap in (_FEW_SUMS, _MORE_SUMS):
        why = "If few sums can still reach the target, they can all be followed."
        cost = 0 if cap == _FEW_SUMS else cap * n * count * _LISTED_SUM_COST
        yield _Attempt("dp", why, cost, partial(dp_on_few_sums, instance, run, cap))
    if (width := bit_width(instance, run)) is not None:
        why = "The sums are small enough to track them all."
        yield _Attempt("dp", why, n * count * (width // _BITS_PER_ENTRY + 256), partial(dp, instance, run))
    if (smaller := sub_instance(instance, run)) is not None:
        why = "Solutions look so plentiful that the smallest numbers should hold one."
        yield _Attempt("sub-instance", why, smaller.cost, partial(_solve_smaller, instance, run, smaller))
    if (rest := difference(instance, run, shuffle=False)) is not None:
        why = "Solutions look plentiful, and differencing shrinks the numbers fast."
        yield _Attempt("differencing", why, rest.cost, partial(_solve_differences, instance, run, rest))
    # A sweep's entries cost more than mitm's, and mitm meets a solution halfway on average.
    if (sweep := plan_sweep(instance, run)) is not None and 4 * sweep.cost <= full_search:
        yield _Attempt(sweep.method, sweep.why, sweep.cost, partial(sweep.start, run))
    if full_search >= _SECONDS_OF_WORK and _may_try_lattice(instance, run):
        why = "The other methods would take seconds, and lattice reduction often wins on large numbers."
        start = partial(lattice.reduce_lattice, instance, run, lattice.BRIEF_TOURS)
        yield _Attempt("lattice", why, _LATTICE_COST, start)
    if instance.target == 0 and not slices(halves(instance), run).fits(run):
        why = "The full search does not fit in memory, but a sample may hold a solution."
        yield _Attempt("sampling", why, full_search - 1, partial(_sample, instance, run))


def _solve_smaller(instance: Instance, run: Run, smaller: Reduction) -> Result | None:
    if (solution := smaller.solve(instance, run)) is None:
        return None
    kept = counted(smaller.instance.n, "number")
    reason = f"Solutions are plentiful, so searching the smallest {kept}, with the rest fixed, was enough."
    return run.solved("sub-instance", solution, reason)


def _solve_differences(instance: Instance, run: Run, first: Reduction) -> Result | None:
    for tries in range(_DIFFERENCING_TRIES):
        rest = difference(instance, run, shuffle=True) if tries else first
        affordable = rest is not None and rest.cost <= max(first.cost, _TOO_CHEAP_TO_PLAN) << tries
        if rest is not None and affordable and (solution := rest.solve(instance, run)) is not None:
            reason = "Replacing the two largest numbers by their difference, again and again, led to balance."
            return run.solved("differencing", solution, reason)
    return None


def _may_try_lattice(instance: Instance, run: Run) -> bool:
    return (
        run.use_lattice
        and lattice.is_within_reach(instance, _MAX_LATTICE_NUMBERS)
        and run.budget.fits(lattice.memory_needed(instance))
        and lattice.is_installed()
    )


def _sample(instance: Instance, run: Run) -> Result | None:
    samples = max(1, min(_SAMPLED_VALUES // instance.n, run.budget.memory_limit // 1000))
    vectors = len(instance.coefficients) ** instance.n
    if (solution := sample_for_solutions(instance, run, max(1, vectors // samples**2))) is None:
        return None
    return run.solved("sampling", solution, "Solutions are so plentiful that two random halves cancel.")


METHOD = Method("auto", "Picks whatever answers soonest.", auto)
