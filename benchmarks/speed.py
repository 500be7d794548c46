"""Speed against our own `mitm`, and against the plain baseline. Run with `python -m benchmarks.speed`."""

import time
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
GAIN_SEEDS = 200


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


def _gain_row(coefficients: CoefficientSet, n: int) -> list[str]:
    """The methods take turns on each instance, so that a busy machine slows all of them."""
    ours = "representation" if coefficients.is_interval else "shifting"
    seconds: defaultdict[str, float] = defaultdict(float)
    work: defaultdict[str, int] = defaultdict(int)
    for seed in range(GAIN_SEEDS):
        instance = planted(n, coefficients, seed, BITS).instance
        for method in ("mitm", ours, "auto"):
            started = time.process_time()
            _, result = timed_solve(instance, method, seed)
            seconds[method] += time.process_time() - started
            if result.solution is None:
                raise RuntimeError(f"{method} missed a planted solution: {result.reason}")
            work[method] += result.work
    gains = (work["mitm"] / work[ours], seconds["mitm"] / seconds[ours], seconds["mitm"] / seconds["auto"])
    mitm_time = show_time(seconds["mitm"] / GAIN_SEEDS)
    return [size_label(coefficients, n), mitm_time, f"`{ours}`", *(f"{gain:.1f}×" for gain in gains)]


def _against_baseline(size: Measured, seconds: float) -> list[str]:
    return [size.label, show_time(size.baseline), show_time(seconds), f"{size.baseline / seconds:.3g}×"]


def _long_rows(sizes: list[Measured]) -> Iterator[list[str]]:
    for size in sizes:
        for kind, seconds in (("planted", size.planted), ("no solution", size.proof)):
            times = [show_time(seconds[BITS]), show_time(seconds[LONG_BITS])]
            yield [f"{size.label}, {kind}", *times, f"{seconds[LONG_BITS] / seconds[BITS]:.2f}×"]


def _nine_digit_rows() -> Iterator[list[str]]:
    times = defaultdict(list)
    for seed in range(SEEDS):
        for label, instance in nine_digit_instances(seed).items():
            times[label].append(_seconds(instance, seed, Status.SOLVED))
    for label, seconds in times.items():
        yield [label, show_time(median(seconds)), show_time(max(seconds))]


def main() -> None:
    warm_up()
    print_table(
        "Against our tuned `mitm`",
        ["Instance", "`mitm`", "The paper's method", "Less work", "Faster", "`auto`, faster"],
        (_gain_row(coefficients, n) for coefficients, n in SIZES),
    )
    sizes = [measure(coefficients, n) for coefficients, n in SIZES]
    against = ["Instance", "Baseline", "`auto`", "Speed-up"]
    print_table(
        "Against the plain baseline", against, (_against_baseline(size, size.planted[BITS]) for size in sizes)
    )
    print_table(
        "Proving no solution",
        [*against, "Peak memory"],
        ([*_against_baseline(size, size.proof[BITS]), show_bytes(size.proof_memory)] for size in sizes),
    )
    print_table(
        f"{LONG_BITS}-bit numbers",
        ["Instance", f"{BITS} bits", f"{LONG_BITS} bits", "Slowdown"],
        _long_rows(sizes),
    )
    print_table("Many 9-digit numbers", ["Instance", "Median", "Slowest"], _nine_digit_rows())


if __name__ == "__main__":
    main()
