"""The two branches of `hybrid`, `mitm` and on request `blend`, run at one n on solutions of every weight."""

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import Literal, get_args

from sbviz.analysis.costs import expected_work
from sbviz.analysis.costs.profile_sums import evenly_shared, groups_of
from sbviz.analysis.plans.branches import Flow
from sbviz.analysis.plans.hybrid_plan import Plan
from sbviz.analysis.plans.weights import BIT
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.draws import Draws
from sbviz.core.errors import InputError
from sbviz.core.profile import Profile
from sbviz.core.run import Options, Run
from sbviz.experiments.estimates import Estimate
from sbviz.inputs.generators import planted
from sbviz.solvers.dispatch import run_method
from sbviz.solvers.hybrid import run_branch

Runner = Literal["capped", "sweep", "mitm", "blend"]

PASSES = 8
DEAREST = 1.7
"""A branch is not run where the model expects more than this many times the work of `mitm`."""
_RUNS_PER_PASS = 4
# The verdict hangs on the few means that lie near that of `mitm`, so those get more runs.
_RUNS_WHERE_CLOSE = 14
_CLOSE = 0.5
_MITM_PLACES = 4
# `blend` runs only near the crossing, where it does this share of the work of `mitm` or more.
_BLEND_FROM = 0.25
# A branch that gave up early would seem cheaper than it is.
_NEVER = 1e-9


@dataclass(frozen=True)
class Place:
    """The hardest profile among those whose weight rounds to `bits`."""

    bits: int
    plan: Plan

    @property
    def cheaper(self) -> Runner:
        return "sweep" if self.plan.prefers_sweep else "capped"

    def predicted(self, runner: Runner) -> int:
        if runner == "mitm":
            return expected_work("mitm", self.plan.profile)
        if runner == "blend":
            return expected_work(runner, self.plan.profile, told=True, failure_probability=_NEVER)
        return self.plan.sweep_work if runner == "sweep" else self.plan.capped_work


@lru_cache(maxsize=8)
def places(coefficients: CoefficientSet, n: int) -> tuple[Place, ...]:
    """From the lightest solution to the heaviest. `hybrid` sees only the totals of a profile's groups."""
    groups, plans = groups_of(coefficients, Flow.of(coefficients)), defaultdict(list)
    for totals in product(range(n + 1), repeat=len(groups)):
        if sum(totals) == n and _can_stand_alone(profile := evenly_shared(coefficients, groups, totals)):
            plan = Plan.of(profile)
            plans[round(plan.weights.total(profile) / BIT)].append(plan)
    return tuple(Place(bits, max(plans[bits], key=lambda plan: plan.told_work)) for bits in sorted(plans))


def _can_stand_alone(profile: Profile) -> bool:
    """Positive numbers need both signs. Where c/2 or 2c solves too, the instance is an easier one."""
    used = [z for z, count in profile.items() if count]
    return min(used) < 0 < max(used) and math.gcd(*used) == 1 and 2 * max(map(abs, used)) > profile.values[-1]


@dataclass(frozen=True)
class ProfileRace:
    coefficients: CoefficientSet
    n: int
    seed: int = 0
    with_blend: bool = False

    @property
    def places(self) -> tuple[Place, ...]:
        return places(self.coefficients, self.n)

    def runs_per_pass(self, runner: Runner, place: Place) -> int:
        """`mitm` runs at a few places, and a branch where it is the cheaper one and a little beyond."""
        if runner == "blend" and not self.with_blend:
            return 0
        share = place.predicted(runner) / place.predicted("mitm")
        if runner == "blend":
            return _RUNS_PER_PASS * (share > _BLEND_FROM)
        if runner == "mitm":
            return 2 * _RUNS_PER_PASS * (place.bits % (len(self.places) // _MITM_PLACES + 1) == 1)
        if runner == place.cheaper:
            return _RUNS_WHERE_CLOSE if share > _CLOSE else _RUNS_PER_PASS
        is_near = any(near.cheaper == runner for near in self.places if abs(near.bits - place.bits) <= 2)
        return _RUNS_PER_PASS if is_near and share <= DEAREST else 0


@dataclass(frozen=True)
class Heat:
    """One runner's runs at one place."""

    runner: Runner
    bits: int
    works: tuple[int, ...]

    @property
    def mean(self) -> Estimate:
        return Estimate.mean_of(self.works)


@dataclass(frozen=True)
class ProfileStandings:
    race: ProfileRace
    heats: tuple[Heat, ...] = ()

    def of(self, runner: Runner) -> list[Heat]:
        return [heat for heat in self.heats if heat.runner == runner]

    def hardest(self) -> tuple[Place, Estimate]:
        """Where the branch that `hybrid` picks did the most work, and that as a share of `mitm`'s."""
        at = {place.bits: place for place in self.race.places}
        picked = (heat for heat in self.heats if heat.runner == at[heat.bits].cheaper)
        dearest = max(picked, key=lambda heat: heat.mean.value)
        return at[dearest.bits], dearest.mean.over(self.yardstick)

    @property
    def yardstick(self) -> Estimate:
        return Estimate.mean_of([work for heat in self.of("mitm") for work in heat.works])


def run_profile_race(
    race: ProfileRace, report: Callable[[ProfileStandings], None] | None = None
) -> ProfileStandings:
    """Every pass adds runs at every place, so the whole picture sharpens at once."""
    works: dict[tuple[Runner, int], list[int]] = defaultdict(list)
    draws, later_draws = Draws(race.seed, "profile race"), Draws(race.seed, "profile race, blend")
    for _ in range(PASSES):
        for place, runner in product(race.places, get_args(Runner)):
            for _ in range(race.runs_per_pass(runner, place)):
                seed = (later_draws if runner == "blend" else draws).bits(32)
                works[runner, place.bits].append(_work(race, runner, place, seed))
        standings = ProfileStandings(race, tuple(Heat(*key, tuple(done)) for key, done in works.items()))
        if report is not None:
            report(standings)
    return standings


def _work(race: ProfileRace, runner: Runner, place: Place, seed: int) -> int:
    profile = place.plan.profile
    instance = planted(race.n, race.coefficients, seed, profile=profile).instance
    if runner == "mitm":
        result = run_method("mitm", instance, Run(seed))
    elif runner == "blend":
        result = run_method(runner, instance, Run(seed, Options(_NEVER, profile)))
    else:
        result = run_branch(runner, instance, Run(seed, Options(_NEVER, profile)))
    if result.solution is None:
        raise InputError(f"A run at n = {race.n} ended without its solution. {result.reason}")
    return result.work
