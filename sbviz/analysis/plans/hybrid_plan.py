"""What `hybrid` plans, and the work that it expects, at any n.

Work is in list entries, set-up included, as whole numbers of any size. It is the mean for a solution that
is unique up to sign and whose pair sums spread evenly over the classes, under the default memory limit.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

from sbviz.analysis.plans.sweep_sizes import MAX_UNSLICED, SweepSize, mean_prime, mitm_p_max
from sbviz.analysis.plans.weights import Weights
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.primes import is_prime
from sbviz.core.profile import Profile

# Shorter slices would spend more time in Python than on their entries.
_LEAST_SLICE = 2**14
_LISTED_PRIMES = 32


def slice_bound(size: int, mitm_bound: int) -> int:
    """A capped list is sliced by a prime from this to twice this.

    It gets as many slices as `mitm` would use, so that the two differ by the cap and not by tuning.
    """
    return max(2, min(mitm_bound, size // _LEAST_SLICE))


@dataclass(frozen=True)
class CappedRound:
    """Meet-in-the-middle on one random split, with only the halves that weigh at most `cap`."""

    cap: int
    sizes: tuple[int, int]
    full_sizes: tuple[int, int]
    """Without a cap: the lists of `mitm`."""

    @classmethod
    def of(cls, weights: Weights, n: int, cap: int) -> "CappedRound":
        left, right = weights.vectors(n // 2), weights.vectors(n - n // 2)
        return cls(cap, (left.at_most(cap), right.at_most(cap)), (left.totals[-1], right.totals[-1]))

    @property
    def is_uncapped(self) -> bool:
        return self.sizes == self.full_sizes

    @property
    def sweep_turn(self) -> int:
        """The sweep's work before this round: half of the round's, and so a third of the two together."""
        return self.work(is_found=False) // 2

    def work(self, is_found: bool) -> int:
        """Slices r and −r mirror each other, so half are opened; a match ends the round halfway through."""
        entries, longer = sum(self.sizes), self.sizes[1]
        if longer <= MAX_UNSLICED:
            return entries
        bound = slice_bound(longer, mitm_p_max(self.full_sizes[1]))
        primes = [*filter(is_prime, range(bound, 2 * bound + 1))] if bound < _LISTED_PRIMES else [bound]
        total = 0
        for prime in primes:
            slices = prime // 2 + 1
            total += entries * (slices + 1 if is_found else 2 * slices) // (2 * prime)
        return total // len(primes) + sum(math.isqrt(size * bound) for size in self.sizes)


def doubling_rounds(weights: Weights, n: int) -> list[CappedRound]:
    """The rounds when no profile is given. Each list is at least twice the one before; the last is whole.

    >>> [planned.sizes for planned in doubling_rounds(Weights.of(CoefficientSet.interval(1)), 12)]
    [(64, 64), (256, 256), (729, 729)]
    """
    longer = weights.vectors(n - n // 2)
    caps, room = [], longer.totals[-1]
    for cap, size in zip(reversed(longer.weights), reversed(longer.totals), strict=True):
        if size <= room:
            caps.append(cap)
            room = size // 2
    return [CappedRound.of(weights, n, cap) for cap in reversed(caps)]


@dataclass(frozen=True)
class SweepCost:
    """The class sweep of `representation` or `shifting`, with a prime near the root of a list's size."""

    set_up: int
    class_size: int
    classes: int
    """Each stands for its mirror image too."""
    good_classes: Fraction
    """How many of them hold a pair of the solution."""

    @classmethod
    def of(cls, weights: Weights, profile: Profile) -> "SweepCost":
        n, factoring, pairs = profile.n, weights.factoring, weights.pair_count(profile)
        first, second = len(factoring.first), len(factoring.second)
        if 0 in weights.values:
            # One list, in which the mirror image of a pair is a pair of the same solution.
            sizes, needles = [first**n], (pairs + 1) // 2
        else:
            sizes = [first**k * second ** (n - k) for k in (n // 2, n - n // 2)]
            needles = pairs
        # Every profile is priced with classes of the root's size. The choice of branch, and so the replay,
        # rests on that.
        prime = int(mean_prime(sizes, math.isqrt(max(sizes))))
        visits = SweepSize.around(prime, sizes, pairs).visits
        set_up = sum(math.isqrt(entries * visits) + math.isqrt(entries // visits) for entries in sizes)
        classes = prime // 2 + 1
        good = max(Fraction(1), _tries(Fraction(1, classes), needles))
        return cls(set_up, sum(sizes) // prime, classes, good)

    @property
    def work(self) -> int:
        return self.set_up + round(self.class_size * (self.classes + 1) / (self.good_classes + 1))


@dataclass(frozen=True)
class Plan:
    """The two branches for one profile.

    >>> plan = Plan.of(Profile((-1, 0, 1), (10, 6, 10)))
    >>> plan.best_round.sizes, round(float(plan.fit_chance), 2), plan.prefers_sweep
    ((880128, 880128), 0.84, False)
    """

    profile: Profile
    weights: Weights
    sweep: SweepCost
    best_round: CappedRound
    """With the cap that needs the least work, retries included. It may be no cap at all."""
    capped_work: int
    """Of repeating `best_round` until a split fits."""

    @classmethod
    def of(cls, profile: Profile) -> "Plan":
        n, weights = profile.n, Weights.of(CoefficientSet(profile.values))
        splits = math.comb(n, n // 2)
        best: tuple[int, CappedRound] | None = None
        for cap in weights.vectors(n - n // 2).weights:
            if fitting := weights.fitting_splits(profile, cap):
                planned = CappedRound.of(weights, n, cap)
                work = planned.work(is_found=False) * (splits - fitting) // fitting + planned.work(True)
                best = (work, planned) if best is None or work < best[0] else best
                if fitting == splits:
                    break
        assert best is not None
        return cls(profile, weights, SweepCost.of(weights, profile), best[1], best[0])

    @property
    def fit_chance(self) -> Fraction:
        return self.weights.fit_chance(self.profile, self.best_round.cap)

    @property
    def sweep_work(self) -> int:
        return self.sweep.work

    @property
    def prefers_sweep(self) -> bool:
        return self.sweep_work < self.capped_work

    @property
    def told_work(self) -> int:
        """Of `hybrid` with this profile given."""
        return min(self.sweep_work, self.capped_work)

    @property
    def mitm_work(self) -> int:
        """Of a round with no cap, which is `mitm`."""
        n = self.profile.n
        return CappedRound.of(self.weights, n, n * max(self.weights.each)).work(is_found=True)

    @property
    def untold_work(self) -> int:
        """Of `hybrid` on a solution with this profile, when no profile is given."""
        sweep, hit = self.sweep, self.sweep.good_classes / self.sweep.classes
        work, going, allowance, opened = 0, 1.0, 0, 0
        for planned in doubling_rounds(self.weights, self.profile.n):
            allowance += planned.sweep_turn
            if (turn := (allowance - sweep.set_up) // sweep.class_size - opened) > 0:
                tries = _tries(hit, turn)
                work += round(Fraction(going) * (tries * sweep.class_size + (0 if opened else sweep.set_up)))
                going *= max(0.0, 1 - float(tries * hit))
                opened += turn
            fit = self.weights.fit_chance(self.profile, planned.cap)
            work += round(Fraction(going) * (fit * planned.work(True) + (1 - fit) * planned.work(False)))
            if not (going := going * float(1 - fit)):
                break
        return work


def _tries(chance: Fraction, most: int) -> Fraction:
    """The mean number of tries up to the first success, or to `most`: (1 − (1 − chance)^most) / chance."""
    if chance >= 1:
        return Fraction(1)
    # The two can each be far outside the range of a float, so only their product is made one.
    mean = float(min(chance * most, Fraction(1000)))
    if mean < 1e-9:
        return Fraction(most)
    rate = -math.log1p(-float(chance)) / float(chance) if chance > 1e-9 else 1.0
    return Fraction(-math.expm1(-mean * rate)) / chance
