"""Two ways to visit residue classes: all of them, or a few at random as the paper does."""

from dataclasses import dataclass
from itertools import islice

from sbviz.analysis.plans.sweep_sizes import CLASSES_PER_PRIME, GOOD_SHARE, Room, SweepSize
from sbviz.core.integers import Vector, counted
from sbviz.core.result import Result
from sbviz.core.run import Run
from sbviz.kernels.bad_primes import crowds, prime_stretch
from sbviz.kernels.layout import MAX_ARRAY, Layout
from sbviz.kernels.listing import Pairing
from sbviz.kernels.repetition import gave_up, rounds_needed
from sbviz.kernels.sweep import Sweep

_MAX_FALSE_MATCHES = 128
_PRIMES_PER_SWEEP = 3
# Smaller primes have too few residues for crowding to show.
_TELLING_PRIME = 32


@dataclass(frozen=True)
class Swept:
    solution: Vector | None
    prime: int
    is_complete: bool
    """Whether every class was searched whole, which proves that a missing solution does not exist."""

    def result(self, run: Run, method: str, how_solved: str) -> Result:
        if self.solution is not None:
            return run.solved(method, self.solution, how_solved)
        if self.is_complete:
            return run.no_solution(
                method,
                "A solution would show as a matching pair in one of the "
                f"{counted(self.prime, 'residue class', 'residue classes')}, and none of them holds one.",
            )
        return run.not_found(
            method,
            "So many sums share a residue that some classes were too large for the memory limit. "
            "If the sums repeat, use dp.",
        )


def sweep_layout(pairing: Pairing, pairs: int, run: Run) -> Layout:
    """A prime near the size of a half list, for a solution with about `pairs` representations."""
    limit = run.budget.memory_limit
    size = SweepSize.of([listing.size for listing in pairing.lists], pairs, Room(limit, MAX_ARRAY))
    return Layout.of(pairing, size.p_max, size.visits, limit)


def sweep_every_class(layout: Layout, run: Run, method: str) -> Swept:
    """Open classes in random order until one holds a solution. Larger primes follow any that crowd x."""
    swept = _sweep_a_few_primes(layout, run, method)
    if swept.solution is not None or swept.is_complete:
        return swept
    spreading = spreading_layout(layout, run)
    if spreading.p_max == layout.p_max and not crowds(swept.prime, layout.pairing.instance.x):
        return swept
    return _sweep_a_few_primes(spreading, run, method)


def spreading_layout(layout: Layout, run: Run) -> Layout:
    """`layout`, with primes large enough that few of them crowd the numbers."""
    p_max = max(layout.p_max, _TELLING_PRIME)
    p_max *= prime_stretch(layout.pairing.instance.x, p_max)
    return (
        layout if p_max == layout.p_max else Layout.of(layout.pairing, p_max, p_max, run.budget.memory_limit)
    )


def _sweep_a_few_primes(layout: Layout, run: Run, method: str) -> Swept:
    for _ in range(_PRIMES_PER_SWEEP):
        sweep = Sweep(layout, run, method)
        solution = sweep.search(sweep.every_class(), sweep.class_count)
        swept = Swept(solution, sweep.prime, not sweep.missed)
        del sweep  # Frees the lists before the next prime's are built.
        if swept.solution is not None or swept.is_complete:
            break
    return swept


def sweep_some_classes(layout: Layout, run: Run, method: str, work: int) -> Vector | None:
    """The start of a sweep, given up after about `work` entries, or at a class full of false matches."""
    sweep = Sweep(layout, run, method, _MAX_FALSE_MATCHES)
    total = sum(listing.size for listing in layout.pairing.lists)
    count = min(work * sweep.prime // total + 1, sweep.class_count)
    return sweep.search(islice(sweep.every_class(), count), count)


def open_random_classes(
    pairing: Pairing, run: Run, method: str, p_max: int, stretch: int = 1
) -> Vector | None:
    """An estimate of enough rounds for a solution with `p_max` distinct pair sums that the primes spread.

    With a `stretch`, the primes are that many times larger, and that many times more classes are opened.
    """
    rounds = stretch * rounds_needed(GOOD_SHARE, run.options.failure_probability)
    per_prime = stretch * CLASSES_PER_PRIME
    layout = Layout.of(pairing, stretch * max(p_max, 1), per_prime, run.budget.memory_limit)
    # By Markov's inequality few classes are n times their mean size.
    cap = max(pairing.instance.n, 16) * stretch * layout.class_size
    while rounds > 0:
        sweep = Sweep(layout, run, method)
        is_exhaustive = sweep.class_count <= rounds
        if is_exhaustive:
            residues = list(sweep.every_class())
        else:
            residues = [sweep.random_class() for _ in range(min(rounds, per_prime))]
        for residue in residues:
            if (solution := sweep.search_capped(residue, cap)) is not None:
                return solution
        if is_exhaustive and not sweep.missed:
            return None
        rounds -= min(len(residues), per_prime)
        del sweep
    return None


def retry_with_larger_primes(pairing: Pairing, run: Run, method: str, p_max: int) -> Vector | None:
    """`open_random_classes` once more, if its primes crowded the numbers."""
    stretch = prime_stretch(pairing.instance.x, p_max)
    return open_random_classes(pairing, run, method, p_max, stretch) if stretch > 1 else None


def missed_profile(run: Run, method: str) -> Result:
    sought = "a solution with this profile whose pairs have distinct sums"
    return run.not_found(method, gave_up("Opening random classes", run.options.failure_probability, sought))
