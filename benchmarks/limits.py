"""How far each method runs past its time limit. Run with `python -m benchmarks.limits`."""

from collections.abc import Iterator

from benchmarks.timing import ESS, print_table, show_time, timed_solve, warm_up
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.instance import Instance
from sbviz.core.run import Options
from sbviz.inputs.generators import uniform
from sbviz.inputs.limits import MAX_BITS
from sbviz.solvers.methods import METHOD_NAMES, method_named

TIME_LIMITS = (0.05, 0.3)
# The largest lists that fit in the default memory limit, the widest dp, and the largest input.
_SIZES = (
    (ESS, 42, 200),
    (ESS, 50, 200),
    (CoefficientSet.without_zero(3), 27, 200),
    (CoefficientSet.without_zero(3), 24, 22),
    (CoefficientSet.interval(31), 10_000, MAX_BITS),
    (CoefficientSet.without_zero(32), 10_000, MAX_BITS),
)


def _rows(instances: list[Instance]) -> Iterator[list[str]]:
    for name in METHOD_NAMES:
        fitting = [each for each in instances if method_named(name).misfit(each, Options()) is None]
        overruns = [timed_solve(each, name, 0, limit)[0] - limit for each in fitting for limit in TIME_LIMITS]
        if overruns:
            worst = max(0, *overruns)
            yield [f"`{name}`", str(len(overruns)), show_time(worst)]


def main() -> None:
    warm_up()
    instances = [uniform(n, coefficients, 0, bits).instance for coefficients, n, bits in _SIZES]
    print_table("Time limits", ["Method", "Runs", "Worst overrun"], _rows(instances))


if __name__ == "__main__":
    main()
