"""The cost of `unbalanced` and `sampling`, which split the positions at random until a split fits."""

import math
from decimal import Decimal

from sbviz.analysis.costs.case import Case, Search, any_of, in_turn
from sbviz.analysis.costs.profile_sums import failed_profiles
from sbviz.analysis.plans.branches import Flow
from sbviz.analysis.plans.splits import ProfileSplit


def unbalanced(case: Case) -> Decimal:
    """Not told the profile, it first runs every profile with fewer vectors to the end."""
    return (own_profile(case) if case.told else every_profile(case, None)).work


def every_profile(case: Case, flow: Flow | None) -> Search:
    """Those that `flow` gives to `unbalanced`, or without one all of them, fewest vectors first."""
    everything = failed_profiles(case, flow)
    if not case.solvable or (flow is not None and flow.branch(case.profile) != "unbalanced"):
        return Search(everything)
    earlier, own = failed_profiles(case, flow, before=case.profile), own_profile(case)
    return in_turn([Search(earlier), own, Search(max(Decimal(0), everything - earlier - own.work))])


def own_profile(case: Case) -> Search:
    split = ProfileSplit.of(case.profile)
    chance = float(split.chance)
    # If c and −c share a profile, they fit different splits unless each half is its own mirror image.
    is_doubled = case.profile == case.profile.mirrored and split.left != split.left.mirrored
    one_round = Search(Decimal(sum(split.sizes)), case.solvable * min(1, chance * (1 + is_doubled)))
    return one_round.repeated(case.rounds(chance))


def sampling(case: Case) -> Decimal:
    """One round for each guess of the number of solutions, from |C|ⁿ / 4 down, and then a full search."""
    vectors = len(case.coefficients) ** case.n
    guesses = [count for shift in range(2, vectors.bit_length(), 2) if (count := vectors >> shift) > 1]
    return in_turn([*(_sampled_round(case, count) for count in guesses[-40:]), sampled_rounds(case, 1)]).work


def sampled_rounds(case: Case, solution_count: int) -> Search:
    # A fit to the chance that `sampling` counts on: (1 − 1/e)², less what uneven splits cost.
    planned_chance = 0.4 / math.sqrt(1 + math.log2(solution_count) / 5.5)
    return _sampled_round(case, solution_count).repeated(case.rounds(planned_chance))


def _sampled_round(case: Case, solution_count: int) -> Search:
    size = len(case.coefficients)
    halves = (size ** (case.n // 2), size ** (case.n - case.n // 2))
    samples = [math.isqrt((half**2 - 1) // solution_count) + 1 for half in halves]
    holds_c = math.prod(-math.expm1(-drawn / half) for drawn, half in zip(samples, halves, strict=True))
    return Search(Decimal(sum(samples)), any_of(2 * case.solvable, holds_c))
