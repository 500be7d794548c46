"""Sizing the certificate families at finite n, and the all-pairs check that they replace."""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from sbviz.analysis.plans.good_pair_shapes import Shape
from sbviz.core.errors import InputError, TooLargeError
from sbviz.core.integers import Vector, counted, show_count

MAX_BLOCK = 31
MAX_FAMILY = 2**19
MAX_HELD = 2**20
LEAST_CHANCE = 0.02
"""Settings under which an attempt succeeds less often than this are refused."""
_DEFAULT_BLOCK = 24


@dataclass(frozen=True)
class CertificatePlan:
    block_sizes: Vector
    certificate_size: int
    """λ"""
    family_sizes: Vector
    """How many (L, R) are drawn for each block. Repeats are then dropped."""
    held: float
    """About how many certificates one vector holds."""
    cap: int
    """No vector may use more certificates than this."""
    chance: float
    """That one attempt certifies a given compatible pair. With several blocks it is an estimate."""


def is_compatible(a: Sequence[int], b: Sequence[int]) -> bool:
    return all(abs(u - v) <= 1 for u, v in zip(a, b, strict=True))


def all_pairs_compatible(
    left: Sequence[Vector],
    right: Sequence[Vector],
    left_keys: Sequence[Hashable] | None = None,
    right_keys: Sequence[Hashable] | None = None,
) -> tuple[list[tuple[int, int]], int]:
    """The indices of every compatible pair a ≠ b with equal keys, and how many pairs were checked.

    >>> all_pairs_compatible([(2, 1, 0)], [(2, 1, 0), (0, 1, 2), (1, 2, 0)])
    ([(0, 2)], 2)
    """
    with_key = defaultdict(list)
    for j, key in enumerate([None] * len(right) if right_keys is None else right_keys):
        with_key[key].append(j)
    keys = [None] * len(left) if left_keys is None else left_keys
    found, checks = [], 0
    for i, (a, key) in enumerate(zip(left, keys, strict=True)):
        others = [j for j in with_key[key] if right[j] != a]
        checks += len(others)
        found += [(i, j) for j in others if is_compatible(a, right[j])]
    return found, checks


@lru_cache(maxsize=1024)
def plan_certificates(
    a: Shape, b: Shape, certificate_size: int | None = None, blocks: int | None = None
) -> CertificatePlan:
    """Size the families for lists of these shapes, or say why λ and ℓ cannot work.

    By default λ is twice the 2s in a block, as in the paper, and ℓ the least that keeps the families small.
    """
    if blocks is not None:
        return _checked_plan(a, b, certificate_size, blocks)
    fewest = -(-a.n // _DEFAULT_BLOCK)
    for count in range(fewest, min(fewest + 4, a.n + 1)):
        with suppress(InputError):
            return _checked_plan(a, b, certificate_size, count)
    return _checked_plan(a, b, certificate_size, fewest)


def _checked_plan(a: Shape, b: Shape, certificate_size: int | None, blocks: int) -> CertificatePlan:
    if not (fewest := -(-a.n // MAX_BLOCK)) <= blocks <= a.n:
        raise InputError(f"ℓ is {blocks}. For {counted(a.n, 'position')}, use {fewest} to {a.n} blocks.")
    least, most = -(-max(a.twos, b.twos) // blocks), min(a.nonzeros, b.nonzeros) // blocks
    if least > most:
        raise InputError(
            f"With {counted(blocks, 'block')}, some block has too few nonzeros. Use fewer blocks."
        )
    size = min(2 * least, most) if certificate_size is None else certificate_size
    if not least <= size <= most:
        raise InputError(
            f"λ is {size}, but in each block L must cover the 2s of a and avoid the 0s of b. "
            f"With {counted(blocks, 'block')}, use {least} to {most}."
        )
    plan = _plan(a, b, size, tuple((a.n + i) // blocks for i in range(blocks)))
    settings = f"With λ = {size} and {counted(blocks, 'block')}"
    if plan.chance < LEAST_CHANCE:
        raise InputError(f"{settings}, few random partitions leave room for a certificate. Use fewer blocks.")
    if (family := max(plan.family_sizes)) > MAX_FAMILY:
        raise TooLargeError(f"{settings}, a family needs {show_count(family)} members. Use more blocks.")
    if plan.cap > MAX_HELD or math.prod(plan.family_sizes) >= 2**40:
        raise TooLargeError(f"{settings}, each vector holds too many certificates. Use fewer blocks.")
    return plan


def _plan(a: Shape, b: Shape, size: int, block_sizes: Vector) -> CertificatePlan:
    blocks = len(block_sizes)
    certifying = _even_choices(a, b, size, blocks) * _even_choices(b, a, size, blocks)
    ratios = [min(1, certifying / math.comb(u, size) ** 2) for u in block_sizes]
    # Each block then lacks a certificate with probability 1/(3ℓ) at most.
    families = tuple(math.ceil(math.log(3 * blocks) / ratio) if ratio < 1 else 1 for ratio in ratios)
    held = [
        max(_held_in_block(shape, u, size, family) for shape in (a, b))
        for u, family in zip(block_sizes, families, strict=True)
    ]
    cap = min(math.prod(families), math.ceil(6 * blocks * math.prod(1 + count for count in held)))
    chance = math.prod(1 - (1 - ratio) ** family for ratio, family in zip(ratios, families, strict=True))
    # Exact for one block. With more, how the partition treats L and R is taken to be independent.
    chance *= _partition_chance(a, b, size, block_sizes) * _partition_chance(b, a, size, block_sizes)
    if cap < math.prod(families):
        chance *= 1 - 1 / (3 * blocks)
    return CertificatePlan(block_sizes, size, families, math.prod(held), cap, chance)


def _choices(twos: int, nonzeros: int, size: int) -> int:
    """The sets of `size` positions that cover one vector's 2s and stay on the other's nonzeros."""
    return math.comb(nonzeros - twos, size - twos) if twos <= min(size, nonzeros) else 0


def _even_choices(covered: Shape, other: Shape, size: int, blocks: int) -> int:
    """In the worst block of an even partition."""
    return _choices(-(-covered.twos // blocks), other.nonzeros // blocks, size)


def _held_in_block(shape: Shape, u: int, size: int, family: int) -> float:
    """The expected size of one auxiliary set, over the partition and the family."""
    sets = math.comb(u, size)
    held = sum(
        ways * _choices(twos, u, size) * math.comb(twos + ones, size)
        for (twos, ones), ways in _block_contents(shape.twos, shape.ones, shape.n, u).items()
    )
    return held / math.comb(shape.n, u) * min(family, sets**2) / sets**2


def _block_contents(twos: int, ones: int, n: int, u: int) -> dict[tuple[int, int], int]:
    """In how many ways u of n positions take each number of 2s and of 1s."""
    zeros = n - twos - ones
    return {
        (t, w): math.comb(twos, t) * math.comb(ones, w) * math.comb(zeros, u - t - w)
        for t in range(min(twos, u) + 1)
        for w in range(max(0, u - t - zeros), min(ones, u - t) + 1)
    }


def _partition_chance(covered: Shape, other: Shape, size: int, block_sizes: Vector) -> float:
    """What uneven partitions leave of the chance: a block with fewer choices than planned counts in part."""
    planned = _even_choices(covered, other, size, len(block_sizes))
    remaining = covered.n
    weights = {(covered.twos, other.nonzeros - covered.twos): 1.0}
    for u in block_sizes:
        following: defaultdict[tuple[int, int], float] = defaultdict(float)
        for (twos, ones), weight in weights.items():
            for (t, w), ways in _block_contents(twos, ones, remaining, u).items():
                if choices := _choices(t, t + w, size):
                    share = ways / math.comb(remaining, u)
                    following[twos - t, ones - w] += weight * share * min(1, choices / planned)
        weights, remaining = following, remaining - u
    return sum(weights.values())
