"""The cost of `blend`, which splits the positions in three. It plans from these same counts."""

from decimal import Decimal

from sbviz.analysis.costs.case import Case, Search, in_turn
from sbviz.analysis.plans.blend_plan import MAX_N, guesses
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError


def blend(case: Case) -> Decimal:
    """The rounds of a wrong guess count with their chance of finding the solution all the same."""
    case.require(case.coefficients == CoefficientSet.interval(1), "Method blend", "C = [−1:1]")
    if case.n > MAX_N:
        raise InputError(f"n is {case.n}. Method blend and its cost model take at most {MAX_N} numbers.")
    zeros, searches = case.profile[0] if case.solvable else None, []
    for guess in guesses(case.n, zeros if case.told else None, case.failure_probability):
        work, chance = guess.round.outcome(zeros, lambda shared: 2**shared)
        searches.append(Search(Decimal(work), chance).repeated(guess.repeats))
    return in_turn(searches).work
