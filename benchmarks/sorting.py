"""The class sweep where NumPy's AVX-512 sort is slow. Run with `python -m benchmarks.sorting`."""

import multiprocessing
import os
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import nullcontext
from unittest.mock import patch

from benchmarks.timing import ESS, print_table, size_label
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.run import Run
from sbviz.inputs.generators import planted
from sbviz.kernels import matching
from sbviz.solvers.dispatch import run_method

RUNS = (
    ("mitm", ESS, 32),
    ("mitm", ESS, 36),
    ("mitm", CoefficientSet.interval(2), 22),
    ("representation", ESS, 36),
    ("shifting", CoefficientSet.without_zero(3), 20),
    ("hybrid", ESS, 32),
)
# Each with its environment, and whether the ways round the sort may be used.
SETTINGS = {
    "Sorting only": ({}, False),
    "As shipped": ({}, True),
    "AVX-512 off": ({"NPY_DISABLE_CPU_FEATURES": "X86_V4 AVX512_ICL AVX512_SPR"}, False),
}
ROUNDS = 5


def _nanoseconds_per_entry(may_sieve: bool) -> list[float]:
    times = []
    with nullcontext() if may_sieve else patch.object(matching, "sieving_pays", lambda _: False):
        for method, coefficients, n in RUNS:
            instance, started = planted(n, coefficients, 0, 64).instance, time.perf_counter()
            work = run_method(method, instance, Run()).work
            times.append((time.perf_counter() - started) * 1e9 / work)
    return times


def _in_new_process(environment: dict[str, str], may_sieve: bool) -> list[float]:
    """NumPy chooses its instructions once, when it is imported."""
    with (
        patch.dict(os.environ, environment),
        ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool,
    ):
        return pool.submit(_nanoseconds_per_entry, may_sieve).result()


def main() -> None:
    rounds = [[_in_new_process(*setting) for setting in SETTINGS.values()] for _ in range(ROUNDS)]
    columns = [map(min, zip(*times, strict=True)) for times in zip(*rounds, strict=True)]
    rows = [
        [f"`{method}`, {size_label(coefficients, n)}", *(f"{each:.1f} ns" for each in times)]
        for (method, coefficients, n), *times in zip(RUNS, *columns, strict=True)
    ]
    print_table("Time for each entry", ["Run", *SETTINGS], rows)


if __name__ == "__main__":
    main()
