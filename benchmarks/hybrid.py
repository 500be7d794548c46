"""The work of `hybrid` against `mitm`'s on the same instances. Run with `python -m benchmarks.hybrid`."""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import combinations_with_replacement
from statistics import fmean, stdev

from benchmarks.timing import ESS, print_table, size_label, warm_up
from sbviz import solve
from sbviz.analysis.plans.hybrid_plan import Plan
from sbviz.analysis.plans.weights import Weights
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.integers import Vector
from sbviz.core.profile import Profile
from sbviz.core.result import Result
from sbviz.inputs.generators import planted

SEEDS = 400
CANDIDATES = 4
"""How many of the profiles that the exact counts call hardest are measured."""
# Long enough that no instance has a solution by chance.
BITS = 100
TIMED_N = 32
TIMED_SEEDS = 12


@dataclass(frozen=True)
class Size:
    coefficients: CoefficientSet
    balanced: Vector
    """The counts of a balanced profile. Each is n / |C|, rounded up or down."""

    @property
    def n(self) -> int:
        return sum(self.balanced)


SIZES = (
    Size(ESS, (8, 9, 9)),
    Size(CoefficientSet.interval(2), (3, 3, 4, 4, 4)),
    Size(CoefficientSet.without_zero(3), (3, 2, 3, 3, 3, 2)),
)


@dataclass(frozen=True)
class Ratio:
    plan: Plan
    is_told: bool
    measured: float
    standard_error: float

    @property
    def predicted(self) -> float:
        return expected_work(self.plan, self.is_told) / self.plan.mitm_work


def expected_work(plan: Plan, is_told: bool) -> int:
    return plan.told_work if is_told else plan.untold_work


def distinct_profiles(coefficients: CoefficientSet, n: int) -> Iterator[Profile]:
    """One for each way to share n among the weights, since `hybrid` sees no more of a profile than that."""
    weights = Weights.of(coefficients)
    for shares in combinations_with_replacement(sorted(set(weights.each)), n):
        counts: dict[int, int] = {}
        for weight in set(shares):
            alike = [z for z, each in zip(weights.values, weights.each, strict=True) if each == weight]
            even, spare = divmod(shares.count(weight), len(alike))
            counts |= {z: even + (rank < spare) for rank, z in enumerate(alike)}
        profile = Profile.of_counts(counts, coefficients)
        # Positive numbers balance only with coefficients of both signs.
        if any(profile[z] for z in coefficients if z < 0) and any(profile[z] for z in coefficients if z > 0):
            yield profile


def hardest(size: Size, is_told: bool) -> list[Ratio]:
    """The candidates, worst first. Taking the worst of several noisy means errs against `hybrid`."""
    plans = map(Plan.of, distinct_profiles(size.coefficients, size.n))
    candidates = sorted(plans, key=lambda plan: -expected_work(plan, is_told))[:CANDIDATES]
    return sorted((ratio(plan, is_told) for plan in candidates), key=lambda found: -found.measured)


def ratio(plan: Plan, is_told: bool) -> Ratio:
    ours, theirs = _works("hybrid", plan.profile, is_told), _works("mitm", plan.profile, False)
    measured = fmean(ours) / fmean(theirs)
    spread = stdev(a - measured * b for a, b in zip(ours, theirs, strict=True))
    return Ratio(plan, is_told, measured, spread / fmean(theirs) / math.sqrt(SEEDS))


@cache
def _works(method: str, profile: Profile, is_told: bool) -> list[int]:
    return [_solver(method, profile, is_told, seed)().work for seed in range(SEEDS)]


def _solver(method: str, profile: Profile, is_told: bool, seed: int) -> Callable[[], Result]:
    coefficients = CoefficientSet(profile.values)
    x = planted(profile.n, coefficients, seed, BITS, profile).instance.x

    def solved() -> Result:
        result = solve(x, coefficients, method, seed=seed, profile=profile if is_told else None)
        if result.solution is None:
            raise RuntimeError(f"{method} missed a planted solution: {result.reason}")
        return result

    return solved


def _describe(profile: Profile) -> str:
    sizes = sorted({abs(z) for z in profile.values})
    return ", ".join(f"{profile[z] + profile[-z]} of ±{z}" if z else f"{profile[0]} of 0" for z in sizes)


def _work_rows() -> Iterator[list[str]]:
    for size in SIZES:
        balanced = Plan.of(Profile(size.coefficients.values, size.balanced))
        questions: tuple[tuple[str, list[Ratio]], ...] = (
            ("Hardest, told", hardest(size, True)),
            ("Hardest, not told", hardest(size, False)),
            ("Balanced, not told", [ratio(balanced, False)]),
        )
        for question, (worst, *others) in questions:
            yield [
                size_label(size.coefficients, size.n),
                question,
                _describe(worst.plan.profile),
                f"{worst.measured:.2f} ± {worst.standard_error:.2f}",
                f"{worst.predicted:.2f}",
                ", ".join(f"{other.measured:.2f}" for other in others),
            ]


def _nanoseconds_per_entry(profile: Profile, is_told: bool) -> list[float]:
    """For `hybrid` and for `mitm`, which take turns so that a busy machine slows both."""
    seconds, entries = [0.0, 0.0], [0, 0]
    for seed in range(TIMED_SEEDS):
        for k, method in enumerate(("hybrid", "mitm")):
            solved, started = _solver(method, profile, is_told, seed), time.process_time()
            entries[k] += solved().work
            seconds[k] += time.process_time() - started
    return [1e9 * spent / work for spent, work in zip(seconds, entries, strict=True)]


def _time_rows() -> Iterator[list[str]]:
    plans = [Plan.of(profile) for profile in distinct_profiles(ESS, TIMED_N)]
    capped = max((plan for plan in plans if not plan.prefers_sweep), key=lambda plan: plan.told_work)
    swept = max((plan for plan in plans if plan.prefers_sweep), key=lambda plan: plan.told_work)
    for question, plan, is_told in (
        ("Told: capped lists", capped, True),
        ("Told: the sweep", swept, True),
        ("Not told: hardest", max(plans, key=lambda plan: plan.untold_work), False),
        ("Not told: balanced", Plan.of(Profile.balanced(TIMED_N, ESS)), False),
    ):
        ours, theirs = _nanoseconds_per_entry(plan.profile, is_told)
        yield [
            question,
            _describe(plan.profile),
            f"{ours:.1f} ns",
            f"{theirs:.1f} ns",
            f"{ours / theirs:.2f}",
        ]


def main() -> None:
    warm_up()
    print_table(
        f"Mean work of `hybrid` over that of `mitm`, on {SEEDS} seeds",
        ["Size", "Profile", "Counts", "Measured", "Predicted", "The other three"],
        _work_rows(),
    )
    print_table(
        f"CPU time for each entry at {size_label(ESS, TIMED_N)}",
        ["Run", "Counts", "`hybrid`", "`mitm`", "Ratio"],
        _time_rows(),
    )


if __name__ == "__main__":
    main()
