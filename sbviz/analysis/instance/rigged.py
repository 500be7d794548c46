"""An input that an opponent builds against one known prime."""

from functools import lru_cache
from itertools import combinations

from sbviz.analysis.instance.pairs import IntervalPairs
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.draws import Draws
from sbviz.core.errors import InputError
from sbviz.core.instance import Instance

CANDIDATES = (7, 11, 13, 17, 19, 23)
_SOLUTION = (1, 0, 1, 0, -1, 0)


@lru_cache(maxsize=64)
def rigged_pairs(known: int = 7, seed: int = 0) -> IntervalPairs:
    """Return eight pairs whose sums differ, yet share one class modulo the prime `known`.

    The numbers under the solution's zeros are multiples of it. Every other candidate spreads the pairs out.
    """
    if known not in CANDIDATES:
        raise InputError(f"The known prime is {known}. Use one of {', '.join(map(str, CANDIDATES))}.")
    draws = Draws(seed, "rigged pairs")
    while True:
        first, second = draws.between(11, 49), draws.between(11, 49)
        u, v, w = (known * draws.between(2, 14) for _ in range(3))
        x = (first, u, second, v, first + second, w)
        pairs = IntervalPairs(Instance(x, CoefficientSet.interval(1)), _SOLUTION)
        sums = pair_sums(pairs)
        is_spread = all(classes_held(pairs, p) >= len(sums) - 2 for p in CANDIDATES if p != known)
        is_varied = len(set(x)) == len(x) and all(number % known for number in x[::2])
        if len(set(sums)) == len(sums) and is_spread and is_varied:
            return pairs


def pair_sums(pairs: IntervalPairs) -> list[int]:
    """Return the sum a·x of each pair, in increasing order."""
    return sorted(pairs.firsts.sums(pairs.instance.x))


def most_divided(pairs: IntervalPairs) -> tuple[int, int]:
    """Return the two pair sums that the most candidates put in one class."""
    return max(
        combinations(pair_sums(pairs), 2), key=lambda two: sum((two[1] - two[0]) % p == 0 for p in CANDIDATES)
    )


def classes_held(pairs: IntervalPairs, prime: int) -> int:
    """Return how many residue classes hold a pair."""
    return len({total % prime for total in pair_sums(pairs)})


def prime_factors(number: int) -> list[int]:
    """Return the prime factors of a small positive number, with repeats.

    >>> prime_factors(308)
    [2, 2, 7, 11]
    """
    factor = next((divisor for divisor in range(2, number + 1) if number % divisor == 0), None)
    return [factor, *prime_factors(number // factor)] if factor else []
