"""The cost of the methods that open residue classes, and of `brute`.

The sweeps are priced without their limits on memory, so that the model holds at any n.
"""

import math
from dataclasses import dataclass
from decimal import Decimal

from sbviz.analysis.costs.case import Case, Search, class_chance, in_turn, one_of, primes_drawn
from sbviz.analysis.costs.random_splits import sampled_rounds
from sbviz.analysis.plans.branches import Flow
from sbviz.analysis.plans.sweep_sizes import (
    CLASSES_PER_PRIME,
    GOOD_SHARE,
    MAX_UNSLICED,
    SweepSize,
    mitm_p_max,
)
from sbviz.core.profile import Profile


@dataclass(frozen=True)
class Lists:
    """One list whose entries subtract to a solution, or two whose entries add up to one."""

    sizes: tuple[int, ...]
    sums: int
    """At how many different sums c or −c shows. They come in mirror twins."""

    @classmethod
    def of(cls, flow: Flow, n: int, pairs: int) -> "Lists":
        if flow.factoring is None:
            return cls((flow.ambient_size(n),), pairs)
        first, second = len(flow.factoring.first), len(flow.factoring.second)
        half, rest = n // 2, n - n // 2
        return cls((first**half * second**rest, second**half * first**rest), 2 * pairs)

    def set_up(self, visits: int) -> int:
        """Each list's inner and outer parts, cut for about `visits` classes."""
        inner = [min(size, math.isqrt(size * visits)) for size in self.sizes]
        return sum(part + size // part for part, size in zip(inner, self.sizes, strict=True))

    def swept(self, prime: int, visits: int) -> Search:
        """Classes in random order up to the first with a solution. A class stands for its mirror too."""
        classes = prime if prime == 2 else (prime + 1) // 2
        opened = Decimal(classes)
        if self.sums:
            opened = min(opened, _tries_to_hit((self.sums + 1) // 2, classes))
        return Search(self.set_up(visits) + opened * sum(self.sizes) / prime, float(self.sums > 0))


def _tries_to_hit(needles: int, classes: int) -> Decimal:
    """Without repeats: about classes / (needles + 1) + 1/2, and never under 1."""
    if classes > 1000 * (needles + 1):
        return Decimal(classes) / (needles + 1)
    return 1 / Decimal(-math.expm1(-min(needles + 1, 64 * classes) / classes))


def brute(case: Case) -> Decimal:
    """In lexicographic order, it meets whichever of ±c has a negative first nonzero."""
    values, n = case.profile.values, case.n
    if not case.solvable:
        return Decimal(len(values)) ** n
    rank = {z: k for k, z in enumerate(values)}
    support, zeros = n - case.profile[0], case.profile[0]
    leading = sum(count * rank[-abs(z)] for z, count in case.profile.items() if z) / support
    share, all_zeros = 0.0, 1.0
    for position in range(min(n, 40)):
        zero = max(0, zeros - position) / (n - position)
        digit = all_zeros * (1 - zero) * leading + (1 - all_zeros * (1 - zero)) * (len(values) - 1) / 2
        share += digit / len(values) ** (position + 1)
        all_zeros *= zero
    return Decimal(share) * Decimal(len(values)) ** n + 1


def mitm(case: Case) -> Decimal:
    """About |C|^(n/2) / 2: two half lists, halved by c ↔ −c and again by stopping at the first match."""
    size = len(case.coefficients)
    left, right = size ** (case.n // 2), size ** (case.n - case.n // 2)
    if right <= MAX_UNSLICED:
        return Decimal(left + right)
    p_max = mitm_p_max(right, case.memory_limit)
    lists = Lists((left, right), 2 * case.solvable)
    return one_of(lists.swept(prime, p_max) for prime in primes_drawn(p_max)).work


def representation(case: Case) -> Decimal:
    """About (d+1)ⁿ / (number of pairs)."""
    case.require(case.coefficients.is_interval, "Method representation", "a set like [−2:2]")
    return _classes(case, Flow.of(case.coefficients)).work


def shifting(case: Case) -> Decimal:
    """About (|C1|·|C2|)^(n/2) / (number of pairs), after a short look for plentiful solutions."""
    flow = Flow.of(case.coefficients)
    case.require(flow.factoring is not None, "Method shifting", "[±d] with d > 2")
    samples = max(1, min(math.isqrt(Lists.of(flow, case.n, 0).sizes[0]) // 8, 2**19 // case.n))
    plenty = max(1, len(case.coefficients) ** case.n // samples**2)
    searches = [sampled_rounds(case, plenty), _classes(case, flow)]
    if case.told:
        searches.append(sampled_rounds(case, math.isqrt(flow.pairs(case.profile))))
    return in_turn(searches).work


def _classes(case: Case, flow: Flow) -> Search:
    pairs = case.profile.pair_count(flow.ways)
    lists = Lists.of(flow, case.n, pairs * case.solvable)
    if case.told:
        return random_classes(case, lists, pairs)
    size = SweepSize.of(lists.sizes, Profile.balanced(case.n, case.coefficients).pair_count(flow.ways))
    return one_of(lists.swept(prime, size.visits) for prime in primes_drawn(size.p_max))


def random_classes(case: Case, lists: Lists, p_max: int) -> Search:
    """The paper's rounds: a few random classes of each prime, or all of them where they are few."""
    rounds = case.rounds(GOOD_SHARE)

    def with_prime(prime: int) -> Search:
        if (prime + 1) // 2 <= rounds:
            return Search(lists.swept(prime, CLASSES_PER_PRIME).work, 1.0)
        one_class = Search(Decimal(sum(lists.sizes)) / prime, class_chance(lists.sums, prime))
        return in_turn([Search(Decimal(lists.set_up(CLASSES_PER_PRIME))), *[one_class] * CLASSES_PER_PRIME])

    searched = one_of(map(with_prime, primes_drawn(p_max))).repeated(-(-rounds // CLASSES_PER_PRIME))
    return searched if lists.sums else Search(searched.work)
