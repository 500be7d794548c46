"""The cost of `hybrid`, which merges profiles by weight. It plans from these same counts."""

from decimal import Decimal
from functools import lru_cache

from sbviz.analysis.costs.case import Case
from sbviz.analysis.plans.hybrid_plan import Plan, doubling_rounds

_plan = lru_cache(maxsize=2048)(Plan.of)


def hybrid(case: Case) -> Decimal:
    coefficients = case.coefficients
    fits = coefficients.is_interval or (coefficients.is_without_zero and coefficients.radius > 2)
    case.require(fits, "Method hybrid", "[−d:d], or [±d] with d > 2")
    plan = _plan(case.profile)
    if case.solvable:
        return Decimal(plan.told_work if case.told else plan.untold_work)
    rounds = doubling_rounds(plan.weights, case.n)
    return Decimal(sum(planned.sweep_turn + planned.work(is_found=False) for planned in rounds))
