"""Sums over every profile: one by one where they are few, and otherwise over a grid of their totals.

Coefficients with equally many representations form a group. The balanced algorithm sees only the groups'
totals, so `unbalanced` takes a profile once it shares those totals unevenly enough.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import combinations_with_replacement, pairwise

import numpy as np
from numpy.typing import NDArray

from sbviz.analysis.costs.case import Case
from sbviz.analysis.plans.branches import Flow
from sbviz.analysis.plans.splits import ProfileSplit
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import TooLargeError
from sbviz.core.profile import Profile

Reals = NDArray[np.float64]

_MAX_LISTED = 5_000
# Counts this small make no bell curve, so more of such profiles are listed.
_SMALL_COUNT, _MAX_LISTED_SMALL = 5, 60_000
_MAX_CELLS = 2_000_000
# A search with 2²⁴ times the pairs of the dearest one adds nothing that shows.
_DEAREST_SEARCHES = 24
_CURVE_POINTS = 120
# The bell round a count c has variance 2c, and a little more where c is small.
_VARIANCE_OFFSET = 0.1


def failed_profiles(case: Case, flow: Flow | None, before: Profile | None = None) -> Decimal:
    """What `unbalanced` spends in vain on the profiles that `flow` gives it, or on those tried `before`."""
    if not _are_few(case.n, case.coefficients):
        grid = _Grid.of(case.n, case.coefficients, flow)
        return grid.lists_over_chance(before) * Decimal(-math.log(case.failure_probability))
    last = None if before is None else _place_in_line(min(before, before.mirrored, key=_place_in_line))
    splits = (
        ProfileSplit.of(profile)
        for profile in _listed(case.n, case.coefficients, flow)[0]
        if last is None or _place_in_line(profile) < last
    )
    return Decimal(sum(sum(split.sizes) * case.rounds(float(split.chance)) for split in splits))


def balanced_profiles(flow: Flow, n: int) -> list[Profile]:
    """Those that `flow` keeps from `unbalanced`. Where they are many, a few with the fewest pairs."""
    if _are_few(n, flow.coefficients):
        return _listed(n, flow.coefficients, flow)[1]
    return _Grid.of(n, flow.coefficients, flow).with_fewest_pairs()


def groups_of(coefficients: CoefficientSet, flow: Flow | None) -> list[list[int]]:
    alike = defaultdict(list)
    for z in coefficients:
        alike[None if flow is None else (flow.ways[z], flow.ways[-z])].append(z)
    return list(alike.values())


def evenly_shared(coefficients: CoefficientSet, groups: list[list[int]], totals: Sequence[int]) -> Profile:
    counts = {
        z: (total + rank) // len(group)
        for group, total in zip(groups, totals, strict=True)
        for rank, z in enumerate(group)
    }
    return Profile.of_counts(counts, coefficients)


def _are_few(n: int, coefficients: CoefficientSet) -> bool:
    most = _MAX_LISTED_SMALL if n <= _SMALL_COUNT * len(coefficients) else _MAX_LISTED
    return math.comb(n + len(coefficients) - 1, n) <= most


def _place_in_line(profile: Profile) -> tuple[int, list[int], tuple[int, ...]]:
    return profile.vector_count, sorted(profile.counts), profile.counts


@lru_cache(maxsize=16)
def _listed(n: int, coefficients: CoefficientSet, flow: Flow | None) -> tuple[list[Profile], list[Profile]]:
    """The lopsided profiles and the balanced ones. Each stands for its mirror image too."""
    lopsided: list[Profile] = []
    balanced: list[Profile] = []
    for cuts in combinations_with_replacement(range(n + 1), len(coefficients) - 1):
        counts = tuple(stop - start for start, stop in pairwise((0, *cuts, n)))
        if counts <= counts[::-1] and (profile := Profile(coefficients.values, counts))[0] < n:
            (lopsided if flow is None or flow.branch(profile) == "unbalanced" else balanced).append(profile)
    return lopsided, balanced


@dataclass(frozen=True, eq=False)
class _Grid:
    n: int
    coefficients: CoefficientSet
    flow: Flow | None
    groups: list[list[int]]
    totals: NDArray[np.int64]
    """A row for each group, and a column for each cell."""
    cell_size: int
    """How many choices of totals a cell stands for."""

    @staticmethod
    @lru_cache(maxsize=2)
    def of(n: int, coefficients: CoefficientSet, flow: Flow | None) -> "_Grid":
        if flow is not None and flow.rival(Profile.balanced(n, coefficients)) is None:
            flow = None
        groups = groups_of(coefficients, flow)
        # The border between the branches is sharp in one direction only, and about √n wide in the others.
        steps = [1, *[max(1, math.isqrt(n) // 3)] * len(groups)][: len(groups) - 1]
        if math.prod(n // step + 1 for step in steps) > _MAX_CELLS:
            raise TooLargeError(f"{coefficients.label} has too many profiles at n = {n}. Use a smaller n.")
        free = np.indices([n // step + 1 for step in steps]).reshape(len(steps), -1 if steps else 1)
        free = free * np.array(steps, dtype=np.int64)[:, None]
        totals = np.vstack([free, n - free.sum(axis=0)])
        return _Grid(n, coefficients, flow, groups, totals[:, totals[-1] >= 0], math.prod(steps))

    def lists_over_chance(self, before: Profile | None) -> Decimal:
        """Σ (both half lists) / (the chance that a split fits), over the profiles that `unbalanced` runs.

        A term is about 2·n!/(n/2)! · ∏ (π(z)/2)!/π(z)!. Within the groups that is a bell curve, under which
        the entropy that a profile lacks, in nats, follows a χ² law.
        """
        ceiling = self._lopsided_below()
        if before is not None:
            ceiling = np.minimum(ceiling, before.entropy)
        lacking = np.maximum(0, self._most_entropy() - ceiling) * self.n * math.log(2)
        logs = sum(self._log_bell(len(group))[totals] for group, totals in self._rows()) + np.zeros(1)
        with np.errstate(divide="ignore"):
            logs = logs + np.log(_chi_squared_tail(lacking, len(self.coefficients) - len(self.groups)))
        # The two lists and the mirror images, which are skipped, cancel.
        scale = math.lgamma(self.n + 1) - math.lgamma(self.n / 2 + 1) + math.log(self.cell_size)
        if self.n % 2:
            # One list is then |C| times the other.
            scale += math.log(math.cosh(math.log(len(self.coefficients)) / 2))
        return Decimal(float(np.logaddexp.reduce(logs)) + scale).exp()

    def with_fewest_pairs(self) -> list[Profile]:
        if self.flow is None:
            return []
        cells = np.flatnonzero(self._most_entropy() > self._lopsided_below())
        bits = self._pair_bits()[cells] * self.n
        order = np.argsort(bits, kind="stable")
        firsts = order[np.unique(bits[order].astype(int), return_index=True)[1]]
        dearest = self.totals[:, cells[firsts[:_DEAREST_SEARCHES]]].T.tolist()
        profiles = (evenly_shared(self.coefficients, self.groups, totals) for totals in dearest)
        return [profile for profile in profiles if self.flow.branch(profile) != "unbalanced"]

    def _rows(self) -> list[tuple[list[int], NDArray[np.int64]]]:
        return list(zip(self.groups, self.totals, strict=True))

    def _most_entropy(self) -> Reals:
        shares = np.maximum(self.totals / self.n, 1e-300)
        sizes = np.array([[len(group)] for group in self.groups])
        entropy: Reals = (shares * np.log2(sizes / shares)).sum(axis=0)
        return entropy

    def _pair_bits(self) -> Reals:
        assert self.flow is not None
        ways = [[self.flow.ways[sign * group[0]] for group in self.groups] for sign in (1, -1)]
        bits: Reals = (np.log2(ways) @ self.totals).max(axis=0) / self.n
        return bits

    def _lopsided_below(self) -> Reals:
        """For each cell, the entropy up to which `unbalanced` is the cheaper."""
        if self.flow is None:
            return np.full(self.totals.shape[1], np.inf)
        ceiling = 2 * np.interp(self._pair_bits(), *_rival_exponents(self.flow))
        zeros = sum(totals for group, totals in self._rows() if 0 in group)
        return np.where(2 * zeros >= self.n, np.inf, ceiling)

    def _log_bell(self, size: int) -> Reals:
        """For each total of a group: log of ∏ (π(z)/2)!/π(z)!, summed over the ways to share it."""
        each = np.arange(self.n + 1) / size
        peak = np.array([math.lgamma(count / 2 + 1) - math.lgamma(count + 1) for count in each.tolist()])
        width = (size - 1) / 2 * np.log(4 * math.pi * (each + _VARIANCE_OFFSET)) - math.log(size) / 2
        logs: Reals = size * peak + width
        return logs


@lru_cache(maxsize=16)
def _rival_exponents(flow: Flow) -> tuple[list[float], list[float]]:
    """Bits of pairs for each position, and the balanced algorithm's exponent there."""
    fewest, *_, most = sorted(flow.coefficients, key=lambda z: max(flow.ways[z], flow.ways[-z]))
    path = [
        Profile.of_counts({most: count, fewest: _CURVE_POINTS - count}, flow.coefficients)
        for count in range(_CURVE_POINTS + 1)
    ]
    return [math.log2(flow.pairs(p)) / p.n for p in path], [flow.costs(p)[1] or math.inf for p in path]


def _chi_squared_tail(values: Reals, freedom: int) -> Reals:
    """
    >>> round(float(_chi_squared_tail(np.array([7.815]), 3)[0]), 3)
    0.05
    """
    half = values / 2
    tail = np.vectorize(math.erfc)(np.sqrt(half)) if freedom % 2 else np.zeros_like(half)
    for twice in range(freedom % 2, freedom, 2):
        tail = tail + half ** (twice / 2) * np.exp(-half) / math.gamma(twice / 2 + 1)
    return np.where(values > 0, tail, 1.0)
