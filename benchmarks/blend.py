"""The work of `blend` against `hybrid`'s, both told the profile. Run with `python -m benchmarks.blend`."""

import time
from collections.abc import Iterator

from benchmarks.timing import ESS, print_table, size_label
from sbviz import solve
from sbviz.analysis.costs import expected_work
from sbviz.analysis.plans.profiles import profile_with
from sbviz.core.profile import Profile
from sbviz.experiments.estimates import Estimate
from sbviz.inputs.generators import planted

N = 32
SEEDS = 200
CANDIDATES = 2
"""How many of the counts of zeros that the model calls hardest are measured."""
# Long enough that no instance has a solution by chance.
BITS = 100
# A run that gave up early would seem cheaper than it is.
NEVER = 1e-9


def mean_work(method: str, profile: Profile) -> Estimate:
    works = []
    for seed in range(SEEDS):
        x = planted(N, ESS, seed, BITS, profile).instance.x
        result = solve(x, ESS, method, seed=seed, profile=profile, failure_probability=NEVER)
        if result.solution is None:
            raise RuntimeError(f"{method} missed a planted solution: {result.reason}")
        works.append(result.work)
    return Estimate.mean_of(works)


def _rows(method: str, means: list[Estimate]) -> Iterator[list[str]]:
    profiles = (profile_with(zeros, N, ESS) for zeros in range(N - 1))
    predicted = {each: expected_work(method, each, told=True, failure_probability=NEVER) for each in profiles}
    for profile in sorted(predicted, key=lambda each: -predicted[each])[:CANDIDATES]:
        started = time.process_time()
        means.append(mean := mean_work(method, profile))
        yield [
            str(profile[0]),
            f"{mean.value / 1e6:.1f} ± {mean.margin / 1e6:.1f}",
            f"{predicted[profile] / 1e6:.1f}",
            f"{(time.process_time() - started) / SEEDS:.2f} s",
        ]


def main() -> None:
    means: dict[str, list[Estimate]] = {"blend": [], "hybrid": []}
    for method, measured in means.items():
        print_table(
            f"Mean work of `{method}` at {size_label(ESS, N)}, in millions, on {SEEDS} seeds",
            ["Zeros", "Measured", "Predicted", "CPU time of a run"],
            _rows(method, measured),
        )
    ours, theirs = (max(measured, key=lambda mean: mean.value) for measured in means.values())
    print(f"\nEach at its hardest, `blend` does {ours.over(theirs).label} of `hybrid`'s work.")


if __name__ == "__main__":
    main()
