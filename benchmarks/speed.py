"""Speed against our own `mitm`, and against the plain baseline. Run with `python -m benchmarks.speed`."""

import time
import tracemalloc
from collections import defaultdict
from collections.abc import Iterator
from statistics import fmean, median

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
from sbviz.experiments.estimates import Estimate
from sbviz.inputs.generators import planted, unsolvable

SEEDS = 21
LONG_BITS = 200
GAIN_SEEDS = 200
GAIN_SECONDS = 60
"""For each size. A slow machine takes fewer instances, and shows wider errors."""


def _gain_row(coefficients: CoefficientSet, n: int) -> list[str]:
    """The methods take turns on each instance, so that a slow spell of the machine hits all of them."""
    ours = "representation" if coefficients.is_interval else "shifting"
    nanoseconds, work = defaultdict(list), defaultdict(list)
    deadline = time.monotonic() + GAIN_SECONDS
    for seed in range(GAIN_SEEDS):
        instance = planted(n, coefficients, seed, BITS).instance
        for method in ("mitm", ours, "auto"):
            started = time.process_time_ns()
            _, result = timed_solve(instance, method, seed)
            nanoseconds[method].append(time.process_time_ns() - started)
            if result.solution is None:
                raise RuntimeError(f"{method} missed a planted solution: {result.reason}")
            work[method].append(result.work)
        if time.monotonic() > deadline:
            break
    gains = (
        Estimate.mean_of(costs["mitm"]).over(Estimate.mean_of(costs[method]))
        for costs, method in ((work, ours), (nanoseconds, ours), (nanoseconds, "auto"))
    )
    return [
        size_label(coefficients, n),
        str(len(work[ours])),
        show_time(fmean(nanoseconds["mitm"]) / 1e9),
        f"`{ours}`",
        *(f"{gain.value:.1f}× ± {gain.margin:.1f}" for gain in gains),
    ]


def _baseline_row(coefficients: CoefficientSet, n: int) -> list[str]:
    instance = planted(n, coefficients, 0, BITS).instance
    # The first run pays for fresh memory, which can double its time.
    baseline, is_solvable = min(timed(lambda: has_solution(instance)) for _ in range(3))
    if not is_solvable:
        raise RuntimeError("The baseline missed a planted solution.")
    short, long = (
        [
            median(
                _seconds(make(n, coefficients, seed, bits).instance, seed, answer) for seed in range(SEEDS)
            )
            for make, answer in ((planted, Status.SOLVED), (unsolvable, Status.NO_SOLUTION))
        ]
        for bits in (BITS, LONG_BITS)
    )
    return [
        size_label(coefficients, n),
        show_time(baseline),
        *(f"{show_time(seconds)} ({baseline / seconds:,.0f}×)" for seconds in short),
        ", ".join(map(show_time, long)),
        show_bytes(_peak_memory(unsolvable(n, coefficients, 0, BITS).instance)),
    ]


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
        "The paper's gain",
        ["Instance", "Runs", "`mitm`", "The paper's method", "Less work", "Faster", "`auto`, faster"],
        (_gain_row(*size) for size in SIZES),
    )
    print_table(
        "`auto` against the plain baseline",
        ["Instance", "Baseline", "Planted", "No solution", f"Both at {LONG_BITS} bits", "Peak memory"],
        (_baseline_row(*size) for size in SIZES),
    )
    print_table("Many 9-digit numbers", ["Instance", "Median", "Slowest"], _nine_digit_rows())


if __name__ == "__main__":
    main()
