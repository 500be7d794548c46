"""What a cost is asked for, and the arithmetic of retries.

Costs are `Decimal`s, since a float ends at 10³⁰⁸ and these lists do not.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import MethodError
from sbviz.core.primes import is_prime
from sbviz.core.profile import Profile

_LISTED_PRIMES_BELOW = 128
_SAMPLED_PRIMES = 8


@dataclass(frozen=True)
class Case:
    profile: Profile
    told: bool
    """Whether the solver is given the profile."""
    solvable: bool
    """Without a solution, the profile gives only n and C."""
    worst_input: bool
    """For `ess` and `paper`: only pairs of the kind that the paper's proofs count on help, and every
    vector of a class needs its certificates."""
    failure_probability: float
    memory_limit: int
    """It sets the size of `mitm`'s slices."""

    @property
    def n(self) -> int:
        return self.profile.n

    @property
    def coefficients(self) -> CoefficientSet:
        return CoefficientSet(self.profile.values)

    def rounds(self, chance: float) -> int:
        """How many rounds a solver plans, if it counts on this chance for each."""
        return 1 if chance >= 1 else math.ceil(math.log(self.failure_probability) / math.log1p(-chance))

    def require(self, fits: bool, who: str, wanted: str) -> None:
        if not fits:
            raise MethodError(f"{who} needs {wanted}, and C is {self.coefficients.label}.")


@dataclass(frozen=True)
class Search:
    """Part of a run: its expected work, and the chance that it ends the run."""

    work: Decimal
    chance: float = 0.0

    def repeated(self, rounds: int) -> "Search":
        """Until it succeeds, and `rounds` times at most.

        >>> Search(Decimal(8), 0.5).repeated(2).chance, round(Search(Decimal(8), 0.5).repeated(2).work)
        (0.75, 12)
        """
        chance = any_of(rounds, self.chance)
        return Search(self.work * Decimal(chance / self.chance if self.chance else rounds), chance)


def in_turn(searches: Iterable[Search]) -> Search:
    """Each one runs only if those before it failed."""
    work, reached = Decimal(0), Decimal(1)
    for search in searches:
        work += reached * search.work
        if not (reached := reached * Decimal(1 - search.chance)):
            break
    return Search(work, float(1 - reached))


def one_of(searches: Iterable[Search]) -> Search:
    """One of them, drawn evenly."""
    drawn = list(searches)
    work = sum((search.work for search in drawn), Decimal(0))
    return Search(work / len(drawn), sum(search.chance for search in drawn) / len(drawn))


def any_of(tries: int, chance: float) -> float:
    return 1.0 if chance >= 1 else -math.expm1(tries * math.log1p(-chance))


def class_chance(sums: int, classes: int) -> float:
    """That one given class holds at least one of so many evenly spread sums."""
    if classes < 2**30:
        return any_of(min(sums, 64 * classes), 1 / classes) if sums else 0.0
    return -math.expm1(-min(sums, 64 * classes) / classes)


def primes_drawn(p_max: int) -> list[int]:
    """The primes in [p_max, 2·p_max], or where they are many, evenly spaced numbers that stand for them."""
    if p_max < _LISTED_PRIMES_BELOW:
        return [number for number in range(p_max, 2 * p_max + 1) if is_prime(number)]
    return [p_max + p_max * (2 * i + 1) // (2 * _SAMPLED_PRIMES) for i in range(_SAMPLED_PRIMES)]
