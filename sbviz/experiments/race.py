"""Running methods against one another on the same instances, and the slope that theory expects."""

import math
import statistics
import time
import tracemalloc
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from sbviz.analysis.branches import Flow
from sbviz.analysis.optima import worst_case
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.draws import Draws
from sbviz.core.instance import Instance
from sbviz.core.profile import Profile
from sbviz.core.result import Result, Status
from sbviz.core.run import Options
from sbviz.inputs.generators import planted, unsolvable
from sbviz.solvers.dispatch import solve
from sbviz.solvers.methods import METHOD_NAMES, method_named

KINDS = ("balanced", "worst", "unsolvable")
SECONDS_PER_RUN = 1.5
INSTANCES_PER_SIZE = 7
FITTED_SIZES = 5
_MEMORY_LIMIT = 300 * 10**6


@dataclass(frozen=True)
class Race:
    coefficients: CoefficientSet
    kind: str
    methods: tuple[str, ...]
    largest_n: int
    seed: int = 0

    @property
    def sizes(self) -> range:
        """Steps of |C| would keep a profile perfectly even, but give too few points for the larger sets."""
        step = 3 if len(self.coefficients) == 3 else 2
        return range(self.largest_n, 5, -step)[:7][::-1]


@dataclass(frozen=True)
class Lap:
    """One method at one size: medians over the instances."""

    method: str
    n: int
    work: int
    seconds: float
    peak_bytes: int | None
    answered: int


@dataclass(frozen=True)
class Standings:
    race: Race
    laps: tuple[Lap, ...] = ()
    retired: tuple[tuple[str, int], ...] = ()
    """Each method that met a limit, and the n at which it did."""

    def of(self, method: str) -> list[Lap]:
        return [lap for lap in self.laps if lap.method == method]

    def fitted_slope(self, method: str) -> float | None:
        """Of log2(work) against n, over the largest sizes: at small ones, set-up costs bend the line."""
        laps = self.of(method)[-FITTED_SIZES:]
        if len(laps) < 3:
            return None
        return statistics.linear_regression(
            [lap.n for lap in laps], [math.log2(max(lap.work, 1)) for lap in laps]
        ).slope


def contenders(coefficients: CoefficientSet) -> list[str]:
    probe = Instance.of(range(1, 13), coefficients)
    return [
        name for name in METHOD_NAMES if name != "dp" and method_named(name).misfit(probe, Options()) is None
    ]


def run_race(race: Race, report: Callable[[Standings], None] | None = None) -> Standings:
    standings = Standings(race)
    for standings in _progress(race):
        if report is not None:
            report(standings)
    return standings


def _progress(race: Race) -> Iterator[Standings]:
    laps: list[Lap] = []
    retired: dict[str, int] = {}
    for method in race.methods:
        # Imports and first-call set-up are not part of the race.
        _run(_instances(race, 6)[0], method, 0)
    for n in race.sizes:
        instances = _instances(race, n)
        for method in race.methods:
            if method in retired:
                continue
            if (lap := _lap(method, instances, race.seed)) is None:
                retired[method] = n
            else:
                laps.append(lap)
            yield Standings(race, tuple(laps), tuple(retired.items()))


def _instances(race: Race, n: int) -> list[Instance]:
    draws = Draws(race.seed, f"race at {n}")
    generate = unsolvable if race.kind == "unsolvable" else partial(planted, profile=race_profile(race, n))
    return [generate(n, race.coefficients, draws.bits(32)).instance for _ in range(INSTANCES_PER_SIZE)]


def race_profile(race: Race, n: int) -> Profile:
    if race.kind != "worst":
        return Profile.balanced(n, race.coefficients)
    exact = [share * n for share in worst_case(race.coefficients).shares]
    rounded_up = sorted(range(len(exact)), key=lambda i: -(exact[i] % 1))[: n - sum(map(int, exact))]
    return Profile(
        race.coefficients.values, tuple(int(count) + (i in rounded_up) for i, count in enumerate(exact))
    )


def _run(
    instance: Instance, method: str, seed: int, seconds: float = SECONDS_PER_RUN
) -> tuple[Result, float]:
    started = time.perf_counter()
    result = solve(instance.x, instance.coefficients, method, 0, seed, seconds, memory_limit=_MEMORY_LIMIT)
    return result, time.perf_counter() - started


def _lap(method: str, instances: list[Instance], seed: int) -> Lap | None:
    """`None` once a run meets a limit: a median without that run would flatter the method."""
    runs = []
    for instance in instances:
        result, seconds = _run(instance, method, seed)
        if result.status == Status.NOT_FOUND and (
            seconds >= SECONDS_PER_RUN or "memory limit" in result.reason
        ):
            return None
        runs.append((result, seconds, instance))
    middle, _, instance = sorted(runs, key=lambda run: run[0].work)[len(runs) // 2]
    return Lap(
        method,
        instance.n,
        middle.work,
        statistics.median(seconds for _, seconds, _ in runs),
        # fpylll works in a process of its own, where this cannot look.
        None if middle.method == "lattice" else _peak_bytes(instance, method, seed),
        sum(result.status != Status.NOT_FOUND for result, _, _ in runs),
    )


def _peak_bytes(instance: Instance, method: str, seed: int) -> int:
    """From a second run, because watching allocations slows the first."""
    tracemalloc.start()
    try:
        _run(instance, method, seed, 4 * SECONDS_PER_RUN)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def theory_slope(race: Race, method: str) -> float | None:
    """The exponent for this kind of instance, without polynomial factors, where theory gives one."""
    bits = math.log2(len(race.coefficients))
    if method in ("brute", "mitm", "sampling"):
        return bits if method == "brute" else bits / 2
    flow = Flow.of(race.coefficients)
    long_n = 2_100
    profile = race_profile(race, long_n)
    if method in ("representation", "shifting"):
        pairs = 1 if race.kind == "unsolvable" else flow.pairs(profile)
        return (math.log2(flow.ambient_size(long_n)) - math.log2(pairs)) / long_n
    unbalanced, balanced = flow.costs(profile)
    if method == "paper":
        # It tries the lopsided profiles first, so it always pays for those up to the worst one.
        return worst_case(race.coefficients).exponent
    return {"unbalanced": unbalanced, "ess": None if race.kind == "unsolvable" else balanced}.get(method)
