"""The paper's two ideas, sized for real n.

A heavy solution has many pairs, so a sweep of residue classes soon meets one. A light solution has light
halves, so meet-in-the-middle finds it among the few vectors under a cap on weight.
`sbviz.analysis.plans.weights` defines weight, and `sbviz.analysis.plans.hybrid_plan` does the planning.
"""

import math
from dataclasses import replace
from fractions import Fraction
from typing import Literal

from sbviz.analysis.plans.hybrid_plan import CappedRound, Plan, doubling_rounds
from sbviz.analysis.plans.weights import Weights, show_weight
from sbviz.core.budget import OutOfBudget
from sbviz.core.errors import MethodError
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, show_count
from sbviz.core.profile import Profile
from sbviz.core.result import Result
from sbviz.core.run import Options, Run
from sbviz.kernels.layout import MAX_ARRAY
from sbviz.kernels.repetition import rounds_needed
from sbviz.solvers.hybrid.capped import capped_round
from sbviz.solvers.hybrid.events import BranchesCompared, CapChosen, ProfileDropped, WeightsGiven
from sbviz.solvers.hybrid.sizing import CappedLayout
from sbviz.solvers.hybrid.turns import SweepInTurns
from sbviz.solvers.methods import Method, needs_target_zero
from sbviz.solvers.mitm import mitm

NAME = "hybrid"
Branch = Literal["sweep", "capped"]
# An outer part and an inner part, each of the greatest length.
_LONGEST_LIST = MAX_ARRAY**2


def hybrid(instance: Instance, run: Run) -> Result:
    """A wrong profile or poor mixing costs time but never the answer: the last round has no cap."""
    weights = _weigh(instance, run)
    sweep = SweepInTurns(instance, run, weights)
    if (profile := run.options.profile) is not None:
        if result := _cheaper_branch(instance, run, profile, sweep):
            return result
        run.note(lambda: ProfileDropped(profile))
    *capped_rounds, last = doubling_rounds(weights, instance.n)
    for planned in capped_rounds:
        if solution := sweep.advance(planned.sweep_turn):
            return _swept(run, solution)
        if result := _meet_in_the_middle(instance, run, weights, planned):
            return result
    if solution := sweep.advance(last.sweep_turn):
        return _swept(run, solution)
    return _meet_without_a_cap(instance, run, weights, last)


def run_branch(branch: Branch, instance: Instance, run: Run) -> Result:
    """One branch by itself, for the profile in `run.options`, whether or not it is the cheaper one.

    It gives up once a solution with that profile would have shown, up to the run's failure probability.
    Make that tiny to measure mean work. `Plan.sweep_work` and `Plan.capped_work` predict the mean.

    >>> instance = Instance.of([47, 57, 6, 14, 60, 55], [-1, 0, 1])
    >>> told = Options(profile=Profile((-1, 0, 1), (2, 2, 2)))
    >>> run_branch("sweep", instance, Run(options=told)).branch
    'sweep'
    """
    if (misfit := _misfit(instance, run.options)) is not None:
        raise MethodError(misfit)
    if (profile := run.options.profile) is None:
        raise MethodError("A branch of hybrid runs alone only when it is given a profile.")
    try:
        weights, plan = _weigh(instance, run), Plan.of(profile)
        if branch == "sweep":
            result = _sweep_for(plan, run, SweepInTurns(instance, run, weights))
        else:
            result = _repeat_best_round(plan, instance, run)
    except OutOfBudget as stop:
        result = run.not_found(NAME, str(stop))
    result = result or run.not_found(NAME, f"The {branch} branch found nothing, or had no room in memory.")
    run.tracer.finish(result)
    return result


def _weigh(instance: Instance, run: Run) -> Weights:
    # ±d weigh nothing, so no cap makes a list shorter than this.
    if (shortest := 2 ** (instance.n // 2)) > _LONGEST_LIST:
        raise OutOfBudget(
            f"Even the shortest list would have {show_count(shortest)} entries, too many to take in slices."
        )
    weights = Weights.of(instance.coefficients)
    run.note(lambda: WeightsGiven(weights))
    return weights


def _cheaper_branch(instance: Instance, run: Run, profile: Profile, sweep: SweepInTurns) -> Result | None:
    weights = Weights.of(instance.coefficients)
    if weights.list_size(instance.n // 2, weights.total(profile) // 2) > _LONGEST_LIST:
        return None  # Neither branch has room, and at such a size even the planning is slow.
    plan = Plan.of(profile)
    run.note(lambda: BranchesCompared(plan, sweep.has_room))
    if plan.prefers_sweep and sweep.has_room:
        return _sweep_for(plan, run, sweep)
    return _repeat_best_round(plan, instance, run)


def _sweep_for(plan: Plan, run: Run, sweep: SweepInTurns) -> Result | None:
    # Past k times its mean work, a sweep has missed with probability about e⁻ᵏ.
    patience = Fraction(1 - math.log(run.options.failure_probability))
    solution = sweep.advance(math.ceil(plan.sweep_work * patience))
    return None if solution is None else _swept(run, solution)


def _repeat_best_round(plan: Plan, instance: Instance, run: Run) -> Result | None:
    if plan.best_round.is_uncapped:
        return _meet_without_a_cap(instance, run, plan.weights, plan.best_round)
    rounds = rounds_needed(float(plan.fit_chance), run.options.failure_probability)
    return _meet_in_the_middle(instance, run, plan.weights, plan.best_round, rounds)


def _meet_in_the_middle(
    instance: Instance, run: Run, weights: Weights, planned: CappedRound, rounds: int = 1
) -> Result | None:
    """Lists that have no room are skipped, since a later round or the sweep may still answer."""
    run.spend("capped lists")
    if (layout := CappedLayout.of(instance, run, weights, planned)) is None:
        return None
    run.note(lambda: CapChosen(weights, planned))
    for _ in range(rounds):
        if solution := capped_round(instance, run, layout):
            how = f"Two halves of weight {show_weight(planned.cap)} or less have sums that cancel."
            return run.solved(NAME, solution, how, "capped")
    return None


def _meet_without_a_cap(instance: Instance, run: Run, weights: Weights, planned: CappedRound) -> Result:
    run.note(lambda: CapChosen(weights, planned))
    result = mitm(instance, run)
    branch = None if result.solution is None else "mitm"
    return replace(result, method=NAME, branch=branch, reason=f"The last round had no cap. {result.reason}")


def _swept(run: Run, solution: Vector) -> Result:
    return run.solved(
        NAME, solution, "The sweep opened a class that holds one of the solution's pairs.", "sweep"
    )


def _misfit(instance: Instance, options: Options) -> str | None:
    coefficients = instance.coefficients
    if not (coefficients.is_interval or (coefficients.is_without_zero and coefficients.radius > 2)):
        return (
            f"Method {NAME} needs a set like [−2:2], or [±d] with d > 2, and C is {coefficients.label}. "
            "Use mitm or auto."
        )
    return needs_target_zero(NAME, instance)


METHOD = Method(
    NAME, "Sweeps classes for heavy solutions, and meets in the middle for light ones.", hybrid, _misfit
)
