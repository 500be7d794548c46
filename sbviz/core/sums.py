"""Dot products of any size, held in 64-bit words."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sbviz.core.draws import Draws
from sbviz.core.primes import random_prime

Words = NDArray[np.int64]
Keys = NDArray[np.uint32]
"""Sums modulo a number of at most 2³¹. Half as wide as words, they sort twice as fast."""

# Two words below this add without overflow.
_WORD_LIMIT = 2**62


@dataclass(frozen=True)
class WordArithmetic:
    """Exact where every sum provably fits in a word, and otherwise modulo a random prime near 2⁶¹.

    Equal sums always give equal words, so a search that finds no equal words is a proof. Equal words
    are only a candidate, to be checked in Python integers. Wrapping modulo 2⁶⁴ would keep the first
    property, but multiples of 2⁶⁴ would make everything a candidate.
    """

    modulus: int | None

    @classmethod
    def covering(cls, x: Sequence[int], radius: int, target: int, draws: Draws) -> "WordArithmetic":
        """For sums v·x with every |vᵢ| ≤ radius, and their distance from the target."""
        if sum(map(abs, x)) * radius + abs(target) < _WORD_LIMIT:
            return cls(None)
        return cls(random_prime(2**60, draws))

    def word(self, value: int) -> int:
        return value if self.modulus is None else value % self.modulus

    def words(self, values: Sequence[int]) -> Words:
        return np.array([self.word(value) for value in values], dtype=np.int64)

    def add(self, first: Words, second: Words | int) -> Words:
        total = first + second
        if self.modulus is not None:
            # Unsigned, total − modulus wraps to a huge value exactly when no reduction is due.
            unsigned = total.view(np.uint64)
            np.minimum(unsigned, unsigned - np.uint64(self.modulus), out=unsigned)
        return total

    def negate(self, words: Words) -> Words:
        return -words if self.modulus is None else np.where(words == 0, 0, self.modulus - words)

    def product_sums(self, x: Sequence[int], choices: Sequence[Sequence[int]], offset: int = 0) -> Words:
        """offset + v·x for every v with vᵢ in choices[i], in the order that `product_vector` decodes.

        >>> WordArithmetic(None).product_sums([10, 1], [(0, 1), (-1, 0, 1)]).tolist()
        [-1, 0, 1, 9, 10, 11]
        """
        sums = self.words([offset])
        for number, values in zip(reversed(x), reversed(choices), strict=True):
            terms = self.words([value * number for value in values])
            sums = self.add(terms[:, None], sums[None, :]).ravel()
        return sums


def reduce_keys(keys: Keys, modulus: int) -> None:
    """Bring sums of two keys back below the modulus, in place."""
    np.minimum(keys, keys - np.uint32(modulus), out=keys)


def product_keys(x: Sequence[int], choices: Sequence[Sequence[int]], offset: int, modulus: int) -> Keys:
    """`WordArithmetic.product_sums`, as keys.

    >>> product_keys([10, 1], [(0, 1), (-1, 0, 1)], 0, 7).tolist()
    [6, 0, 1, 2, 3, 4]
    """
    keys = np.array([offset % modulus], dtype=np.uint32)
    for number, values in zip(reversed(x), reversed(choices), strict=True):
        short = number % modulus
        terms = np.array([value * short % modulus for value in values], dtype=np.uint32)
        keys = (terms[:, None] + keys).ravel()
        reduce_keys(keys, modulus)
    return keys


def product_vector(index: int, choices: Sequence[Sequence[int]]) -> tuple[int, ...]:
    """The vector at `index` in lexicographic order.

    >>> product_vector(3, [(0, 1), (-1, 0, 1)])
    (1, -1)
    """
    vector = []
    for values in reversed(choices):
        index, digit = divmod(int(index), len(values))
        vector.append(values[digit])
    return tuple(reversed(vector))
