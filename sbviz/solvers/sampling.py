"""The many-solutions lemma: with K solutions, half lists √K times shorter still hold one."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sbviz.core.draws import Draws
from sbviz.core.events import Event
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, show_count
from sbviz.core.result import Result
from sbviz.core.run import Options, Run
from sbviz.core.sums import Words
from sbviz.kernels.repetition import gave_up, rounds_needed
from sbviz.kernels.split_round import BYTES_PER_ENTRY, HalfList, Terms, equal_words, finish_round, row_sums
from sbviz.solvers.methods import Method, needs_target_zero

_PIECE_CELLS = 2**13


@dataclass(frozen=True)
class SolutionsAssumed(Event):
    solution_count: int
    sample_sizes: tuple[int, int]
    """How many vectors are drawn for each half, with replacement."""
    planned_rounds: int


def solve_by_sampling(instance: Instance, run: Run) -> Result:
    count = run.options.solution_count
    solution = _guess_the_count(instance, run) if count is None else None
    solution = solution or sample_for_solutions(instance, run, count or 1)
    if solution is not None:
        return run.solved("sampling", solution, "Two randomly drawn halves cancel.")
    failure = run.options.failure_probability
    if count is None or count == 1:
        return run.not_found("sampling", gave_up("Sampling", failure, is_proved=True))
    sought = f"every solution, if there are {show_count(count)} or more,"
    return run.not_found("sampling", gave_up("Sampling", failure, sought))


def sample_for_solutions(instance: Instance, run: Run, solution_count: int) -> Vector | None:
    """Find one of at least `solution_count` solutions. For 2 or more, the rounds needed are an estimate."""
    chance = _round_chance(solution_count, instance)
    rounds = rounds_needed(chance, run.options.failure_probability)
    return _sample(instance, run, Terms.of(instance, run), solution_count, rounds)


def _guess_the_count(instance: Instance, run: Run) -> Vector | None:
    """One round for each guess. The lists double each time, so the last guess outweighs the others."""
    terms = Terms.of(instance, run)
    guess = len(instance.coefficients) ** instance.n
    while (guess := guess // 4) > 1:
        if solution := _sample(instance, run, terms, guess, rounds=1):
            return solution
    return None


def _sample(instance: Instance, run: Run, terms: Terms, solution_count: int, rounds: int) -> Vector | None:
    half = instance.n // 2
    sizes = (
        _sample_size(len(instance.coefficients) ** half, solution_count),
        _sample_size(len(instance.coefficients) ** (instance.n - half), solution_count),
    )
    run.budget.require_memory(BYTES_PER_ENTRY * sum(sizes), "The sampled lists")
    for _ in range(rounds):
        run.start_round("sampling")
        run.note(lambda: SolutionsAssumed(solution_count, sizes, rounds))
        # A fixed split would almost always miss solutions that share one half.
        order = run.draws("sampling split").permutation(instance.n)
        left, sums = _draw_list(instance, run, terms, np.sort(order[:half]), sizes[0])
        right, wanted = _draw_list(instance, run, terms.negated, np.sort(order[half:]), sizes[1])
        if solution := finish_round(instance, run, left, right, equal_words(sums, wanted, run)):
            return solution
    return None


def _sample_size(vectors: int, solution_count: int) -> int:
    """⌈vectors / √K⌉"""
    return math.isqrt((vectors**2 - 1) // solution_count) + 1


def _round_chance(solution_count: int, instance: Instance) -> float:
    """A round's chance when the solutions differ in as few positions as their number allows.

    The sample then needs those positions to be split nearly evenly. The lemma gives no constant, and
    this is the hardest arrangement known to us, not a proved worst case.
    """
    choices = max(2, len(instance.coefficients))
    bits = min(math.log2(solution_count), instance.n * math.log2(choices))
    free = max(1, math.ceil(bits / math.log2(choices) - 1e-9))

    def holds_a_half(positions: int) -> float:
        return -math.expm1(-(2 ** (bits * (positions / free - 0.5))))

    near_even = range(max(0, free // 2 - 4), min(free, free // 2 + 5) + 1)
    return sum(math.comb(free, j) / (1 << free) * holds_a_half(j) * holds_a_half(free - j) for j in near_even)


def _draw_list(
    instance: Instance, run: Run, terms: Terms, positions: NDArray[np.int64], size: int
) -> tuple[HalfList, Words]:
    """Each piece of the list has its own stream, so that a vector is redrawn rather than stored."""
    seed = run.draws("sampling lists").bits(64)
    values = instance.coefficients.values
    rows = max(1, _PIECE_CELLS // max(1, len(positions)))

    def digits(start: int, count: int) -> NDArray[np.int64]:
        return Draws(seed, f"rows from {start}").array_below(len(values), (count, len(positions)))

    def vector_at(index: int) -> Vector:
        return tuple(values[k] for k in digits(index - index % rows, index % rows + 1)[-1].tolist())

    sums = np.empty(size, dtype=np.int64)
    for start in range(0, size, rows):
        count = min(rows, size - start)
        sums[start : start + count] = row_sums(terms.table[positions, digits(start, count)], terms.arithmetic)
        run.spend("sampled lists", count)
    return HalfList(positions, size, vector_at), sums


def _misfit(instance: Instance, options: Options) -> str | None:
    return needs_target_zero("sampling", instance)


METHOD = Method(
    "sampling",
    "Meet-in-the-middle on random samples of the half lists: quick when solutions are plentiful.",
    solve_by_sampling,
    _misfit,
)
