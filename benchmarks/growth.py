"""How the work of the class sweeps grows with n. Run with `python -m benchmarks.growth`."""

import math
import time
from collections.abc import Iterator
from statistics import fmean, linear_regression, median, stdev

from benchmarks.timing import ESS, print_table, show_time, timed_solve
from sbviz.core.coefficients import CoefficientSet
from sbviz.experiments.race import Race, run_race
from sbviz.inputs.generators import planted

SEEDS = 21
RACE_SEEDS = 50
# Long enough that no instance has a solution by chance.
BITS = 100
# The balanced profile's rounding repeats every |C| steps of n, so each range is a whole number of those.
CURVES = (
    ("representation", ESS, range(18, 36), 0.667),
    ("representation", CoefficientSet.interval(2), range(12, 27), 0.868),
    ("shifting", CoefficientSet.without_zero(3), range(12, 24), 1.167),
)


def slope(method: str, coefficients: CoefficientSet, sizes: range) -> float:
    """Of the least-squares line through log₂ of the mean work at each n."""
    heights = [math.log2(fmean(_work(method, coefficients, n, seed) for seed in range(SEEDS))) for n in sizes]
    return linear_regression(sizes, heights).slope


def _work(method: str, coefficients: CoefficientSet, n: int, seed: int) -> int:
    _, result = timed_solve(planted(n, coefficients, seed, BITS).instance, method, seed)
    if result.solution is None:
        raise RuntimeError(f"{method} missed a planted solution: {result.reason}")
    return result.work


def _rows() -> Iterator[list[str]]:
    for method, coefficients, sizes, theory in CURVES:
        fitted = slope(method, coefficients, sizes)
        yield [
            f"`{method}`",
            coefficients.label,
            f"{sizes[0]} to {sizes[-1]}",
            f"{fitted:.3f}",
            str(theory),
            f"{math.log2(len(coefficients)) / 2:.3f}",
        ]


def _race_row() -> list[str]:
    """The default view of `/race`, which must show the same winner whatever the seed."""
    gaps, seconds = [], []
    for seed in range(RACE_SEEDS):
        started = time.process_time()
        standings = run_race(Race(ESS, "balanced", ("mitm", "representation"), 30, seed))
        seconds.append(time.process_time() - started)
        steeper, flatter = map(standings.supported_slope, standings.race.methods)
        if steeper is None or flatter is None:
            raise RuntimeError(f"The race shows no slope at seed {seed}.")
        gaps.append(steeper.value - flatter.value)
    figures = (fmean(gaps), stdev(gaps), min(gaps))
    return [str(RACE_SEEDS), *(f"{figure:.3f}" for figure in figures), show_time(median(seconds))]


def main() -> None:
    print_table("Growth of work", ["Method", "C", "n", "Slope", "In theory", "`mitm` in theory"], _rows())
    print_table(
        "How much steeper `mitm` is than `representation` on `/race`",
        ["Seeds", "Mean", "Standard deviation", "Least", "CPU time of one race"],
        [_race_row()],
    )


if __name__ == "__main__":
    main()
