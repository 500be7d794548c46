"""Exact list lengths of the paper's algorithms at finite n.

The lists of one round flatter the paper against meet-in-the-middle. Its rounds must be repeated, which
`with_repeats` counts, and run for many profiles, which nothing here counts.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations_with_replacement, pairwise

from sbviz.analysis.asymptotics.exponents import MAX_EPSILON
from sbviz.analysis.plans.branches import Flow
from sbviz.analysis.plans.good_pair_shapes import Guess
from sbviz.analysis.plans.splits import ProfileSplit
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError, TooLargeError
from sbviz.core.profile import Profile

MAX_N = 200
_MAX_PROFILES = 50_000


@dataclass(frozen=True)
class ListSizes:
    profile: Profile
    mitm: int
    unbalanced: int
    balanced: int | None
    """The mean class size at p = p_max, for `ess` times the certificates that a vector holds."""

    @property
    def paper(self) -> int:
        return min(self.unbalanced, self.balanced or self.unbalanced)


@lru_cache(maxsize=1024)
def worst_list_sizes(coefficients: CoefficientSet, n: int, with_repeats: bool = False) -> ListSizes:
    """The sizes at the profile where the shorter of the paper's two lists is longest.

    `with_repeats` divides each size by the chance that the random split, or the random signs, fit.

    >>> sizes = worst_list_sizes(CoefficientSet.interval(2), 20)
    >>> sizes.mitm, sizes.paper
    (9765625, 113400)
    """
    if not (coefficients.is_interval or coefficients.is_without_zero):
        raise InputError(f"The paper has no algorithm for {coefficients.label}. Choose [−d:d] or [±d].")
    if not 1 <= n <= MAX_N:
        raise InputError(f"n is {n}. Use 1 to {MAX_N}.")
    flow, mitm = Flow.of(coefficients), len(coefficients) ** (n - n // 2)
    worst = None
    for profile in _evenest_profiles(flow, n):
        balanced = _balanced_size(flow, profile, with_repeats)
        if worst is None or balanced is None or balanced > worst.paper:
            split = ProfileSplit.of(profile)
            unbalanced = math.ceil(max(split.sizes) / split.chance) if with_repeats else max(split.sizes)
            sizes = ListSizes(profile, mitm, unbalanced, balanced)
            worst = sizes if worst is None or sizes.paper > worst.paper else worst
    assert worst is not None
    return worst


def _balanced_size(flow: Flow, profile: Profile, with_repeats: bool) -> int | None:
    rival = flow.rival(profile)
    if rival == "ess":
        guesses = [Guess(profile.n, profile[0], twos) for twos in range(math.ceil(MAX_EPSILON * profile.n))]
        size = min(map(_certified_size, guesses))
        return math.ceil(size / guesses[0].sign_chance) if with_repeats else size
    return None if rival is None else -(-flow.ambient_size(profile.n) // flow.p_max(profile))


def _certified_size(guess: Guess) -> int:
    """With λ = 2k, and a family just large enough to expect one certificate for the pair."""
    (a, b), k = guess.shapes, guess.twos
    held = math.comb(guess.n - k, k) * math.comb(a.nonzeros, 2 * k)
    certifying = math.comb(a.ones, k) * math.comb(b.ones, k)
    return -(-guess.ambient_size * held // (guess.good_pairs * certifying))


def _evenest_profiles(flow: Flow, n: int) -> Iterator[Profile]:
    """Coefficients with equally many representations are alike to the balanced algorithm.

    So only their total matters to it, and sharing that total evenly is worst for `unbalanced`.
    """
    values = flow.coefficients.values
    alike = defaultdict(list)
    for k, z in enumerate(values):
        alike[flow.ways[z] if flow.factoring or flow.coefficients.is_interval else 1].append(k)
    if math.comb(n + len(alike) - 1, n) > _MAX_PROFILES:
        raise TooLargeError(f"{flow.coefficients.label} has too many profiles at n = {n}. Use a smaller n.")
    for cuts in combinations_with_replacement(range(n + 1), len(alike) - 1):
        counts = [0] * len(values)
        for places, (start, stop) in zip(alike.values(), pairwise((0, *cuts, n)), strict=True):
            for rank, k in enumerate(places):
                counts[k] = (stop - start + rank) // len(places)
        if (profile := Profile(values, tuple(counts)))[0] < n:
            yield profile
