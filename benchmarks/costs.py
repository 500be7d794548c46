"""The cost model against measured means. Run with `python -m benchmarks.costs`."""

from benchmarks.timing import ESS, print_table, size_label
from sbviz import solve
from sbviz.analysis.costs import expected_work
from sbviz.analysis.costs.forecast import outlook
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.profile import Profile
from sbviz.experiments.estimates import Estimate
from sbviz.inputs.generators import planted

TWO, THREE = CoefficientSet.interval(2), CoefficientSet.without_zero(3)
# Long enough that no instance has a solution by chance.
BITS = 100
# Each method, its sizes, and its number of seeds: the work of some hardly varies.
CASES = (
    ("brute", ((ESS, 12), (TWO, 8), (THREE, 7)), 400),
    ("mitm", ((ESS, 26), (TWO, 17), (THREE, 14)), 400),
    ("sampling", ((ESS, 18), (TWO, 12), (THREE, 11)), 400),
    ("unbalanced", ((ESS, 18), (TWO, 11), (THREE, 9)), 8),
    ("representation", ((ESS, 27), (TWO, 18)), 400),
    ("shifting", ((THREE, 15),), 400),
    ("ess", ((ESS, 15),), 400),
    ("paper", ((ESS, 18), (TWO, 11), (THREE, 9)), 8),
    ("hybrid", ((ESS, 26), (TWO, 18), (THREE, 14)), 400),
)
_TAKE_A_PROFILE = ("unbalanced", "representation", "shifting", "ess", "paper", "hybrid")
_TOLD_SEEDS = 400


def accuracy(method: str, profile: Profile, is_told: bool, seeds: int) -> str:
    coefficients, given = CoefficientSet(profile.values), profile if is_told else None
    instances = (planted(profile.n, coefficients, seed, BITS, profile).instance for seed in range(seeds))
    works = [
        solve(each.x, coefficients, method, seed=seed, profile=given).work
        for seed, each in enumerate(instances)
    ]
    ratio = Estimate(expected_work(method, profile, told=is_told), 0).over(Estimate.mean_of(works))
    return ratio.label


def _row(method: str, coefficients: CoefficientSet, n: int, seeds: int) -> list[str]:
    profile = Profile.balanced(n, coefficients)
    told = accuracy(method, profile, True, _TOLD_SEEDS) if method in _TAKE_A_PROFILE else ""
    return [f"`{method}`", size_label(coefficients, n), accuracy(method, profile, False, seeds), told]


def main() -> None:
    print_table(
        "Predicted work over the measured mean",
        ["Method", "Size", "Not told", "Told the profile"],
        (_row(method, *size, seeds) for method, sizes, seeds in CASES for size in sizes),
    )
    outlooks = map(outlook, (ESS, TWO, THREE))
    print_table(
        "The n from which less work than `mitm`'s is predicted",
        ["C", "`hybrid`", "`paper`", "The 2s pay from"],
        (
            [each.coefficients.label, *(f"{n:,}" if n else "" for n in crossings)]
            for each in outlooks
            for crossings in [(each.merged.break_even, each.printed.break_even, each.twos_pay_from)]
        ),
    )


if __name__ == "__main__":
    main()
