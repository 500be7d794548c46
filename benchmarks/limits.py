"""The largest n that fits, and overruns of the time limit. Run with `python -m benchmarks.limits`."""

from collections.abc import Callable
from itertools import count

from benchmarks.timing import ESS, PARTITION, SIZES, print_table, show_time, timed_solve, warm_up
from sbviz.analysis.plans.weights import Weights
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.instance import Instance
from sbviz.core.profile import Profile
from sbviz.core.run import Options, Run
from sbviz.inputs.generators import uniform
from sbviz.inputs.limits import MAX_BITS
from sbviz.kernels.rounds import sweep_layout
from sbviz.solvers.methods import METHOD_NAMES, method_named
from sbviz.solvers.mitm import halves, slices
from sbviz.solvers.representation import ambient_set
from sbviz.solvers.shifting import shifted_lists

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


def _mitm_fits(instance: Instance) -> bool:
    return slices(halves(instance), Run()).fits(Run())


def _sweep_fits(instance: Instance) -> bool:
    weights = Weights.of(coefficients := instance.coefficients)
    lists = ambient_set(instance) if 0 in coefficients else shifted_lists(instance, weights.factoring)
    return sweep_layout(lists, weights.pair_count(Profile.balanced(instance.n, coefficients)), Run()).fits(
        Run()
    )


def _largest_n(coefficients: CoefficientSet, fits: Callable[[Instance], bool]) -> str:
    return str(next(n for n in count(10) if not fits(uniform(n + 1, coefficients, 0).instance)))


def _overrun_row() -> list[str]:
    instances = [uniform(n, coefficients, 0, bits).instance for coefficients, n, bits in _SIZES]
    overruns = [
        (timed_solve(instance, name, 0, limit)[0] - limit, name)
        for name in METHOD_NAMES
        for instance in instances
        if method_named(name).misfit(instance, Options()) is None
        for limit in TIME_LIMITS
    ]
    worst, name = max(overruns)
    of_auto = max(seconds for seconds, each in overruns if each == "auto")
    return [str(len(overruns)), show_time(max(of_auto, 0)), f"{show_time(max(worst, 0))}, by `{name}`"]


def main() -> None:
    warm_up()
    sets = [coefficients for coefficients, _ in SIZES]
    print_table(
        "Largest n",
        ["Method", *(each.label for each in (PARTITION, *sets))],
        [
            ["`mitm`", *(_largest_n(each, _mitm_fits) for each in (PARTITION, *sets))],
            ["`representation` or `shifting`", "", *(_largest_n(each, _sweep_fits) for each in sets)],
        ],
    )
    print_table("Time limits", ["Runs", "Worst overrun of `auto`", "Of any method"], [_overrun_row()])


if __name__ == "__main__":
    main()
