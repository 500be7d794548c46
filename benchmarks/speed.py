"""`auto` against the plain baseline. Run with `python -m benchmarks.speed`."""

import tracemalloc
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import median

from benchmarks.baseline import has_solution
from benchmarks.timing import (
    BITS,
    SIZES,
    nine_digit_instances,
    print_table,
    show_time,
    size_label,
    timed,
    timed_solve,
    verdict,
    warm_up,
)
from sbviz.core.budget import show_bytes
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.instance import Instance
from sbviz.core.result import Status
from sbviz.inputs.generators import planted, unsolvable

SEEDS = 21
PASSES = 3
LONG_BITS = 200
PLANTED_TARGETS = (150, 150, 50)
PROOF_TARGET = 6
PROOF_MEMORY = 500 * 10**6
LONG_TARGET = 2


@dataclass(frozen=True)
class Measured:
    label: str
    baseline: float
    planted: dict[int, float]
    proof: dict[int, float]
    """Seconds, by the numbers' length in bits."""
    proof_memory: int


def measure(coefficients: CoefficientSet, n: int) -> Measured:
    """Every run is timed once in each pass, and its fastest time counts, for the baseline as for `auto`."""
    baseline = []
    solving, proving = defaultdict(list), defaultdict(list)
    for _ in range(PASSES):
        baseline.append(_baseline_seconds(planted(n, coefficients, 0, BITS).instance))
        for bits in (BITS, LONG_BITS):
            for seed in range(SEEDS):
                instance = planted(n, coefficients, seed, bits).instance
                solving[bits, seed].append(_seconds(instance, seed, Status.SOLVED))
            instance = unsolvable(n, coefficients, 0, bits).instance
            proving[bits].append(_seconds(instance, 0, Status.NO_SOLUTION))
    return Measured(
        size_label(coefficients, n),
        min(baseline),
        {bits: median(min(solving[bits, seed]) for seed in range(SEEDS)) for bits in proving},
        {bits: min(times) for bits, times in proving.items()},
        _peak_memory(unsolvable(n, coefficients, 0, BITS).instance),
    )


def _baseline_seconds(instance: Instance) -> float:
    seconds, is_solvable = timed(lambda: has_solution(instance))
    if not is_solvable:
        raise RuntimeError("The baseline missed a planted solution.")
    return seconds


def _seconds(instance: Instance, seed: int, expected: Status) -> float:
    seconds, result = timed_solve(instance, seed=seed)
    if result.status != expected:
        raise RuntimeError(f"auto answered {result.status} and not {expected}: {result.reason}")
    return seconds


def _peak_memory(instance: Instance) -> int:
    tracemalloc.start()
    try:
        timed_solve(instance)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def _against_baseline(size: Measured, seconds: float, target: int) -> list[str]:
    ratio = size.baseline / seconds
    return [size.label, show_time(size.baseline), show_time(seconds), f"{ratio:.3g}×", f"{target}×"]


def _planted_rows(sizes: list[Measured]) -> Iterator[list[str]]:
    for size, target in zip(sizes, PLANTED_TARGETS, strict=True):
        seconds = size.planted[BITS]
        yield [*_against_baseline(size, seconds, target), verdict(size.baseline >= target * seconds)]


def _proof_rows(sizes: list[Measured]) -> Iterator[list[str]]:
    for size in sizes:
        seconds = size.proof[BITS]
        is_met = size.baseline >= PROOF_TARGET * seconds and size.proof_memory < PROOF_MEMORY
        memory = [show_bytes(size.proof_memory), f"under {show_bytes(PROOF_MEMORY)}"]
        yield [*_against_baseline(size, seconds, PROOF_TARGET), *memory, verdict(is_met)]


def _long_rows(sizes: list[Measured]) -> Iterator[list[str]]:
    for size in sizes:
        for kind, seconds in (("planted", size.planted), ("no solution", size.proof)):
            ratio = seconds[LONG_BITS] / seconds[BITS]
            times = [show_time(seconds[BITS]), show_time(seconds[LONG_BITS])]
            target = f"at most {LONG_TARGET}×"
            yield [f"{size.label}, {kind}", *times, f"{ratio:.2f}×", target, verdict(ratio <= LONG_TARGET)]


def _nine_digit_rows(limit: float) -> Iterator[list[str]]:
    times = defaultdict(list)
    for seed in range(SEEDS):
        for label, instance in nine_digit_instances(seed).items():
            times[label].append(_seconds(instance, seed, Status.SOLVED))
    for label, seconds in times.items():
        shown = [show_time(median(seconds)), show_time(max(seconds)), f"under {show_time(limit)}"]
        yield [label, *shown, verdict(max(seconds) < limit)]


def main() -> None:
    warm_up()
    sizes = [measure(coefficients, n) for coefficients, n in SIZES]
    against = ["Instance", "Baseline", "`auto`", "Speed-up", "Target"]
    print_table("Planted balanced solution", [*against, "Result"], _planted_rows(sizes))
    print_table("Proving no solution", [*against, "Peak memory", "Target", "Result"], _proof_rows(sizes))
    print_table(
        f"{LONG_BITS}-bit numbers",
        ["Instance", f"{BITS} bits", f"{LONG_BITS} bits", "Slowdown", "Target", "Result"],
        _long_rows(sizes),
    )
    print_table(
        "Many 9-digit numbers",
        ["Instance", "Median", "Slowest", "Target", "Result"],
        _nine_digit_rows(sizes[0].baseline / 4),
    )


if __name__ == "__main__":
    main()
