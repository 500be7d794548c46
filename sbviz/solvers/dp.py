"""Dynamic programming over the reachable sums: quick when they are small or few."""

import math
from dataclasses import dataclass
from functools import partial

from sbviz.core.budget import show_bytes
from sbviz.core.events import Event
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, counted
from sbviz.core.result import Result
from sbviz.core.run import Run
from sbviz.kernels.reachable import Reachable, SumBits, SumList, TooManySums, sum_range, sum_step
from sbviz.solvers.methods import Method

NAME = "dp"
_STAGE = "reachable sums"
# Past these sizes, one operation on a set of sums could overrun the time limit.
_MAX_BITS = 2**29
_MAX_LISTED = 2**18
_BITS_PER_LISTED_SUM = 3000


@dataclass(frozen=True)
class SumsReached(Event):
    """`counts[i]` sums were kept after the numbers at `order[: i + 1]`."""

    order: Vector
    counts: Vector


def dp(instance: Instance, run: Run) -> Result:
    """Work n times the number of reachable sums, in memory for about 2√n sets of them."""
    width = bit_width(instance, run)
    if width is not None and width < _BITS_PER_LISTED_SUM * len(instance.coefficients) ** instance.n:
        # Small numbers first keep the early sets short.
        return _search(instance, run, SumBits.start(instance, _first_sums(instance)), largest_first=False)
    return dp_on_few_sums(instance, run, _MAX_LISTED) or run.not_found(
        NAME,
        f"The numbers reach more sums than dp can hold (the memory limit is "
        f"{show_bytes(run.budget.memory_limit)}). Use mitm or auto.",
    )


def dp_on_few_sums(instance: Instance, run: Run, cap: int) -> Result | None:
    """`None` as soon as more than `cap` sums can still lead to the target, or more than memory holds."""
    low, high = sum_range(instance)
    sum_bytes = 64 + max(-low, high).bit_length() // 7
    cap = min(cap, _MAX_LISTED, run.budget.memory_limit // (sum_bytes * _sets_held(instance.n)))
    try:
        # Large numbers first leave the least room to get back to the target, which prunes the most.
        return _search(instance, run, SumList.start(instance, _first_sums(instance), cap), largest_first=True)
    except TooManySums:
        return None


def dp_up_to_target(instance: Instance, run: Run, width: int) -> Result:
    """Keeps only the `width` least sums. The zero vector must not be one that hits the target."""
    sums = SumBits.start(instance, _first_sums(instance)).up_to(width)
    return _search(instance, run, sums, largest_first=False)


def bits_up_to_target(instance: Instance, run: Run) -> int | None:
    """How many bits hold the sums from the least to the target, or `None` if that is too many."""
    width = max(instance.target - sum_range(instance)[0], 0) // (sum_step(instance) or 1) + 1
    return width if _has_room(instance, run, width) else None


def bit_width(instance: Instance, run: Run) -> int | None:
    """How many bits hold every reachable sum, or `None` if that is too many."""
    low, high = sum_range(instance)
    width = (high - low) // (sum_step(instance) or 1) + 1
    return width if _has_room(instance, run, width) else None


def _has_room(instance: Instance, run: Run, width: int) -> bool:
    return width <= _MAX_BITS and run.budget.fits(width // 7 * _sets_held(instance.n))


def _search(instance: Instance, run: Run, sums: Reachable, largest_first: bool) -> Result:
    order = sorted(range(instance.n), key=lambda i: abs(instance.x[i]), reverse=largest_first)
    stride = math.isqrt(instance.n)
    saved: list[Reachable] = []
    counts: list[int] = []
    for done, position in enumerate(order):
        if done % stride == 0:
            saved.append(sums)
        sums = _extended(instance, run, sums, position)
        counts.append(len(sums))
        run.fraction = (done + 1) / instance.n
        run.spend(_STAGE, counts[-1])
        if 0 in instance.coefficients and instance.target in sums:
            break  # The remaining numbers take 0.
    run.note(lambda: SumsReached(tuple(order[: len(counts)]), tuple(counts)))
    if instance.target not in sums:
        which = "a nonzero vector reaches" if _excludes_zero(instance) else "the numbers reach"
        return run.no_solution(NAME, f"The target is not among the sums that {which}.")
    solution = _walk_back(instance, run, order[: len(counts)], saved, stride)
    steps = counted(len(counts), "number")
    return run.solved(NAME, solution, f"The target is among the sums reached with {steps}.")


def _walk_back(instance: Instance, run: Run, order: list[int], saved: list[Reachable], stride: int) -> Vector:
    """Undo one number at a time. The sets between two saved ones are computed again."""
    solution, total = [0] * instance.n, instance.target
    for start in reversed(range(0, len(order), stride)):
        positions, before = order[start : start + stride], [saved.pop()]
        for position in positions[:-1]:
            before.append(_extended(instance, run, before[-1], position))
            run.spend("walking back", len(before[-1]))
        for position in reversed(positions):
            sums, number = before.pop(), instance.x[position]
            for z in instance.coefficients:
                run.spend(_STAGE)
                if _excludes_zero(instance) and z and z * number == total:
                    solution[position] = z
                    return tuple(solution)
                if total - z * number in sums:
                    solution[position], total = z, total - z * number
                    break
    return tuple(solution)


def _extended(instance: Instance, run: Run, sums: Reachable, position: int) -> Reachable:
    """Where the zero vector does not count, sets hold only nonzero vectors, and one may begin here."""
    fresh = [z for z in instance.coefficients if z] if _excludes_zero(instance) else []
    return sums.extended(instance.x[position], fresh, partial(run.spend, _STAGE))


def _excludes_zero(instance: Instance) -> bool:
    return instance.target == 0 and 0 in instance.coefficients


def _first_sums(instance: Instance) -> list[int]:
    return [] if _excludes_zero(instance) else [0]


def _sets_held(n: int) -> int:
    return 2 * math.isqrt(n) + 6


METHOD = Method(NAME, "Tracks every reachable sum: quick when the numbers are small.", dp)
