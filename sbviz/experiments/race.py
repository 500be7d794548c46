"""Running methods against one another on the same instances, and the slope that theory expects."""

import math
import statistics
import time
import tracemalloc
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from sbviz.analysis.asymptotics.optima import worst_case
from sbviz.analysis.costs import MODELLED, expected_work
from sbviz.analysis.plans.branches import Flow
from sbviz.analysis.plans.sweep_sizes import MAX_UNSLICED
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.draws import Draws
from sbviz.core.instance import Instance
from sbviz.core.profile import Profile
from sbviz.core.result import Result, Status
from sbviz.core.run import Options
from sbviz.experiments.estimates import Estimate, slope
from sbviz.inputs.generators import planted, unsolvable
from sbviz.solvers.dispatch import solve
from sbviz.solvers.methods import METHOD_NAMES, method_named

KINDS = ("balanced", "worst", "unsolvable")
SECONDS_PER_RUN = 1.5
INSTANCES_PER_SIZE = 7
"""The fewest. The class sweeps get more, since they are quick and their work varies widely."""
MOST_INSTANCES = 140
FITTED_SIZES = 6
LEAST_SLICES = 16
WIDEST_MARGIN = 0.06
"""A slope that is less certain than this is not shown."""
_MEMORY_LIMIT = 300 * 10**6
_LIMITS = ("time limit", "memory limit", "stopped", "at a time")
_SWEEPS = ("mitm", "representation", "shifting", "hybrid", "blend")
_ENTRIES_PER_LAP = 2 * 10**8
# Its stop comes evenly over the sweep, with no long tail, so fewer runs fix its mean.
_MOST_FOR_MITM = 60


@dataclass(frozen=True)
class Race:
    coefficients: CoefficientSet
    kind: str
    methods: tuple[str, ...]
    largest_n: int
    seed: int = 0

    @property
    def sizes(self) -> range:
        """Steps of |C| would keep a profile balanced, but give too few points for the larger sets."""
        step = 3 if len(self.coefficients) == 3 else 2
        sizes = range(self.largest_n, 5, -step)[:FITTED_SIZES]
        sliced = sum(map(self.is_sliced, sizes))
        return sizes[: sliced if sliced > 3 else None][::-1]

    def half_list(self, n: int) -> int:
        return int(len(self.coefficients) ** (n - n // 2))

    def is_sliced(self, n: int) -> bool:
        """Otherwise `mitm` lists its halves whole, at four times the work, which would flatten its slope."""
        return self.half_list(n) > MAX_UNSLICED

    def memory_limit(self, method: str, n: int) -> int:
        """`mitm` takes 1,000 bytes for each entry of a slice. With only a few slices it cannot stop early."""
        if method == "mitm" and self.is_sliced(n):
            return min(_MEMORY_LIMIT, 1000 * self.half_list(n) // LEAST_SLICES)
        return _MEMORY_LIMIT

    def runs(self, method: str, n: int) -> int:
        if method not in _SWEEPS or self.kind == "unsolvable":
            return INSTANCES_PER_SIZE
        affordable = _ENTRIES_PER_LAP // (self.predicted_work(method, n) or 1)
        return max(
            INSTANCES_PER_SIZE, min(affordable, _MOST_FOR_MITM if method == "mitm" else MOST_INSTANCES)
        )

    def predicted_work(self, method: str, n: int) -> int | None:
        if method not in MODELLED:
            return None
        solvable, limit = self.kind != "unsolvable", self.memory_limit(method, n)
        return expected_work(method, race_profile(self, n), solvable=solvable, memory_limit=limit)


@dataclass(frozen=True)
class Lap:
    """One method at one size: the mean work, the median time, and the memory of the median run."""

    method: str
    n: int
    work: int
    seconds: float
    peak_bytes: int | None
    answered: int
    works: tuple[int, ...] = ()
    """Of each run."""


@dataclass(frozen=True)
class Standings:
    race: Race
    laps: tuple[Lap, ...] = ()
    retired: tuple[tuple[str, int], ...] = ()
    """Each method that met a limit, and the n at which it did."""

    def of(self, method: str) -> list[Lap]:
        return [lap for lap in self.laps if lap.method == method]

    def fitted_slope(self, method: str) -> float | None:
        """Of log2(work) against n, however uncertain."""
        laps = self.of(method)[-FITTED_SIZES:]
        return None if len(laps) < 3 else slope({lap.n: Estimate(max(lap.work, 1), 0) for lap in laps}).value

    def supported_slope(self, method: str) -> Estimate | None:
        """Only once the method has run every size it can, and only if the runs pin it down."""
        laps = [lap for lap in self.of(method) if self.race.is_sliced(lap.n) and lap.work]
        if len(laps) < 3 or not (laps[-1].n == self.race.largest_n or method in dict(self.retired)):
            return None
        fitted = slope({lap.n: Estimate.mean_of(lap.works) for lap in laps})
        return fitted if fitted.margin <= WIDEST_MARGIN else None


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
        _run(race, method, _entrants(race, 6, 1)[0], SECONDS_PER_RUN)
    for n in race.sizes:
        entrants = _entrants(race, n, max((race.runs(method, n) for method in race.methods), default=0))
        for method in race.methods:
            if method in retired:
                continue
            if (lap := _lap(race, method, entrants[: race.runs(method, n)])) is None:
                retired[method] = n
            else:
                laps.append(lap)
            yield Standings(race, tuple(laps), tuple(retired.items()))


def _entrants(race: Race, n: int, count: int) -> list[tuple[Instance, int]]:
    """Instances, each with a seed of its own for the solvers."""
    draws = Draws(race.seed, f"race at {n}")
    generate = unsolvable if race.kind == "unsolvable" else partial(planted, profile=race_profile(race, n))
    seeds = [draws.bits(32) for _ in range(count)]
    return [(generate(n, race.coefficients, seed).instance, seed) for seed in seeds]


def race_profile(race: Race, n: int) -> Profile:
    if race.kind != "worst":
        return Profile.balanced(n, race.coefficients)
    exact = [share * n for share in worst_case(race.coefficients).shares]
    rounded_up = sorted(range(len(exact)), key=lambda i: -(exact[i] % 1))[: n - sum(map(int, exact))]
    return Profile(
        race.coefficients.values, tuple(int(count) + (i in rounded_up) for i, count in enumerate(exact))
    )


def _run(race: Race, method: str, entrant: tuple[Instance, int], seconds: float) -> tuple[Result, float]:
    instance, seed = entrant
    limit = race.memory_limit(method, instance.n)
    # Processor time, so that a busy server retires nobody. fpylll's process can be watched only by the clock.
    deadline, time_limit = time.process_time() + seconds, seconds if method in ("lattice", "auto") else None
    started = time.perf_counter()
    result = solve(
        instance.x,
        instance.coefficients,
        method,
        seed=seed,
        time_limit=time_limit,
        memory_limit=limit,
        should_stop=lambda: time.process_time() > deadline,
    )
    return result, time.perf_counter() - started


def _lap(race: Race, method: str, entrants: list[tuple[Instance, int]]) -> Lap | None:
    """`None` once a run meets a limit: a mean without that run would flatter the method."""
    runs = []
    for entrant in entrants:
        result, seconds = _run(race, method, entrant, SECONDS_PER_RUN)
        if result.status == Status.NOT_FOUND and any(limit in result.reason for limit in _LIMITS):
            return None
        runs.append((result, seconds, entrant))
    middle, _, entrant = sorted(runs, key=lambda run: run[0].work)[len(runs) // 2]
    works = tuple(result.work for result, _, _ in runs)
    return Lap(
        method,
        entrant[0].n,
        round(statistics.fmean(works)),
        statistics.median(seconds for _, seconds, _ in runs),
        # fpylll works in a process of its own, where this cannot look.
        None if middle.method == "lattice" else _peak_bytes(race, method, entrant),
        sum(result.status != Status.NOT_FOUND for result, _, _ in runs),
        works,
    )


def _peak_bytes(race: Race, method: str, entrant: tuple[Instance, int]) -> int:
    """From a second run, because watching allocations slows the first."""
    tracemalloc.start()
    try:
        _run(race, method, entrant, 4 * SECONDS_PER_RUN)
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
