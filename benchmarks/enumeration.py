"""`auto` against `mitm` on hard random instances. Run with `python -m benchmarks.enumeration`."""

import os
import time
from collections.abc import Iterator
from statistics import median

from benchmarks.timing import ESS, print_table, show_time, size_label, timed_solve
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.draws import Draws
from sbviz.core.instance import Instance
from sbviz.core.result import Status

SUBSET, TWO = CoefficientSet.of((0, 1)), CoefficientSet.interval(2)
AGAINST_MITM = ((ESS, 36, 61), (TWO, 22, 54), (SUBSET, 56, 60))
BEYOND_MITM = ((ESS, 44, 74), (TWO, 32, 79))
PLANTED = (SUBSET, 64, 128)
INSTANCES = 7
ROUNDS = 3

Size = tuple[CoefficientSet, int, int]
Times = tuple[float, float]
"""Seconds on the clock, and seconds of processor time."""


def _drawn(size: Size, seed: int, is_planted: bool) -> Instance:
    """Uniform numbers. Subset Sum's target is near half their sum, which is the hardest."""
    coefficients, n, bits = size
    draws = Draws(seed, "hard instances")
    x = [1 + draws.bits(bits) for _ in range(n)]
    if is_planted:
        return Instance.of(draws.shuffled(x), coefficients, sum(x[: n // 2]))
    return Instance.of(x, coefficients, sum(x) // 2 + draws.bits(bits - 2) if coefficients == SUBSET else 0)


def _times(instance: Instance, method: str) -> Times:
    started = time.process_time()
    seconds, result = timed_solve(instance, method)
    if method == "mitm" and result.status != Status.NO_SOLUTION:
        raise RuntimeError("auto and mitm disagree.")
    return seconds, time.process_time() - started


def _instances(size: Size, is_planted: bool = False) -> list[Instance]:
    """The first draws with the answer wanted. A few draws have a solution by chance."""
    kept: list[Instance] = []
    for seed in range(4 * INSTANCES):
        status = timed_solve(instance := _drawn(size, seed, is_planted))[1].status
        if status == Status.NOT_FOUND or (is_planted and status != Status.SOLVED):
            raise RuntimeError(f"auto answered {status} at seed {seed}.")
        kept += [instance] * (is_planted or status == Status.NO_SOLUTION)
        if len(kept) == INSTANCES:
            return kept
    raise RuntimeError("Too many draws have a solution.")


def _fastest(runs: list[tuple[Instance, str]]) -> list[Times]:
    """The runs take turns, so that a slow spell of the machine hits all alike."""
    rounds = [[_times(*run) for run in runs] for _ in range(ROUNDS)]
    return [min(times) for times in zip(*rounds, strict=True)]


def _label(size: Size, answer: str) -> str:
    return f"{size_label(*size[:2])}, {size[2]} bits, {answer}"


def _cells(runs: list[Times], mitm: Times) -> list[str]:
    clock, processor = zip(*runs, strict=True)
    gains = (mitm[0] / median(clock), mitm[0] / max(clock), mitm[1] / median(processor))
    return [show_time(mitm[0]), show_time(median(clock)), *(f"{gain:.3g}×" for gain in gains)]


def _rows(yardsticks: list[Times]) -> Iterator[list[str]]:
    for size in AGAINST_MITM:
        instances = _instances(size)
        mitm, *runs = _fastest([(instances[0], "mitm"), *((each, "auto") for each in instances)])
        yardsticks.append(mitm)
        yield [_label(size, "no solution"), *_cells(runs, mitm)]


def _row_beyond(size: Size, is_planted: bool, yardstick: Times) -> list[str]:
    runs = _fastest([(each, "auto") for each in _instances(size, is_planted)])
    return [_label(size, "planted" if is_planted else "no solution"), *_cells(runs, yardstick)]


def main() -> None:
    timed_solve(_drawn((ESS, 30, 54), 0, False))
    columns = ["`auto`", "Faster", "Slowest draw", "In processor time"]
    yardsticks: list[Times] = []
    print_table("Hard instances", ["Instance", "`mitm`", *columns], _rows(yardsticks))
    rows = [_row_beyond(size, size == PLANTED, yardsticks[0]) for size in (*BEYOND_MITM, PLANTED)]
    print_table("Beyond `mitm`", ["Instance", "`mitm` on the first row", *columns], rows)
    if hasattr(os, "getloadavg"):
        print(f"\nLoad average: {os.getloadavg()[0]:.1f}")


if __name__ == "__main__":
    main()
