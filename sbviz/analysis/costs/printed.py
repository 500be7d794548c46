"""The cost of `paper`: every lopsided profile to the end, and only then the balanced searches."""

from collections.abc import Iterator
from decimal import Decimal

from sbviz.analysis.costs.case import Case, Search, in_turn
from sbviz.analysis.costs.equal_subset_sum import guessed_zeros
from sbviz.analysis.costs.profile_sums import balanced_profiles
from sbviz.analysis.costs.random_splits import every_profile, own_profile, sampled_rounds
from sbviz.analysis.costs.sweeps import Lists, random_classes
from sbviz.analysis.plans.branches import Flow
from sbviz.analysis.plans.good_pair_shapes import Guess
from sbviz.core.profile import Profile


def paper(case: Case) -> Decimal:
    coefficients = case.coefficients
    case.require(coefficients.is_interval or coefficients.is_without_zero, "Method paper", "[−d:d] or [±d]")
    flow = Flow.of(coefficients)
    is_lopsided = flow.branch(case.profile) == "unbalanced"
    if case.told:
        return (own_profile(case) if is_lopsided else in_turn(_balanced(case, flow, [case.profile]))).work
    profiles = balanced_profiles(flow, case.n) + [case.profile] * (not is_lopsided)
    return in_turn([every_profile(case, flow), in_turn(_balanced(case, flow, profiles))]).work


def _balanced(case: Case, flow: Flow, profiles: list[Profile]) -> Iterator[Search]:
    """One search for each number of zeros, or for each length of p_max, cheapest first."""
    searches: dict[tuple[bool, int], Profile] = {}
    # Profiles with equally many pairs have the same p_max.
    for profile in sorted({flow.pairs(p): p for p in profiles}.values(), key=flow.p_max, reverse=True):
        is_ess = flow.rival(profile) == "ess"
        searches[is_ess, profile[0] if is_ess else flow.p_max(profile).bit_length()] = profile
    pairs = flow.p_max(case.profile) if case.worst_input else flow.pairs(case.profile)
    lists = Lists.of(flow, case.n, pairs * case.solvable)
    for (is_ess, zeros), profile in sorted(searches.items(), key=lambda search: not search[0][0]):
        if is_ess:
            yield guessed_zeros(case, Guess.of(case.n, zeros))
        else:
            yield random_classes(case, lists, flow.p_max(profile))
    for profile in searches.values() if flow.factoring is not None else ():
        yield sampled_rounds(case, flow.solutions_if_poorly_mixed(profile))
