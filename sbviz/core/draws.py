"""Seeded random draws that stay the same in every release.

A link must replay the same run for ever. NumPy freezes the raw PCG64 stream but not what `Generator`
makes of it, so every draw here is built from raw words. Changing any of it changes stored links.
"""

import hashlib
from collections.abc import Iterable, Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Item = TypeVar("Item")


class Draws:
    """One stream per (seed, purpose), so that a draw for one purpose never shifts another's."""

    def __init__(self, seed: int, purpose: str) -> None:
        digest = hashlib.sha256(f"{purpose}:{seed:x}".encode()).digest()
        self._stream = np.random.PCG64(int.from_bytes(digest, "big"))

    def bits(self, count: int) -> int:
        value = 0
        for _ in range(-(-count // 64)):
            value = value << 64 | int(self._stream.random_raw())
        return value >> (-count % 64)

    def below(self, bound: int) -> int:
        """Uniform in [0, bound), for a bound of any size."""
        if bound < 1:
            raise ValueError(f"Cannot draw below {bound}.")
        while (value := self.bits((bound - 1).bit_length())) >= bound:
            pass
        return value

    def between(self, low: int, high: int) -> int:
        """Uniform in [low, high]."""
        return low + self.below(high - low + 1)

    def choice(self, items: Sequence[Item]) -> Item:
        return items[self.below(len(items))]

    def words(self, shape: int | tuple[int, ...]) -> NDArray[np.uint64]:
        return self._stream.random_raw(shape)

    def array_below(self, bound: int, shape: int | tuple[int, ...]) -> NDArray[np.int64]:
        """Uniform in [0, bound), up to a bias of bound / 2⁶⁴."""
        return (self.words(shape) % np.uint64(bound)).astype(np.int64)

    def permutation(self, size: int) -> NDArray[np.int64]:
        return np.argsort(self.words(size), kind="stable")

    def shuffled(self, items: Iterable[Item]) -> list[Item]:
        pool = list(items)
        return [pool[i] for i in self.permutation(len(pool))]
