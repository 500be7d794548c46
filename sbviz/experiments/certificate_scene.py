"""One class of `ess` that is known to hold a good pair, searched by the real certificate algorithm.

The known solution only chooses which class to open. The search is given the class and nothing else.
"""

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from sbviz.analysis.instance.pairs import GoodPairs
from sbviz.analysis.plans.certificates import all_pairs_compatible, is_compatible, plan_certificates
from sbviz.analysis.plans.good_pair_shapes import Shape
from sbviz.core.draws import Draws
from sbviz.core.errors import InputError, TooLargeError
from sbviz.core.events import Entry
from sbviz.core.integers import Vector, counted, show_count
from sbviz.core.primes import random_prime
from sbviz.experiments.ess_lists import FilteredLists, filtered_lists
from sbviz.solvers.compatibility import CertificateSearch, find_compatible

_MAX_CLASS = 2_500
_MAX_POSITIONS = 24
_CLASSES_TRIED = 12
_MAX_EQUAL_SUM_PAIRS = 60_000

IndexPair = tuple[int, int]


@dataclass(frozen=True)
class Case:
    """Two vectors with equal sums, and a certificate that at least one of them holds."""

    a: Entry
    b: Entry
    certificate: Vector
    a_holds: bool
    b_holds: bool

    @property
    def is_match(self) -> bool:
        return self.a_holds and self.b_holds

    @property
    def is_true_pair(self) -> bool:
        return is_compatible(self.a.vector, self.b.vector)


@dataclass(frozen=True)
class Scene:
    prime: int
    residue: int
    lists: FilteredLists
    true_pairs: tuple[IndexPair, ...]
    pseudosolutions: tuple[IndexPair, ...]
    """Within one list, each is counted once and not also in reverse."""
    search: CertificateSearch
    cases: tuple[Case, ...]
    """The match that the search found comes first."""

    @property
    def all_pairs(self) -> int:
        left, right = len(self.lists.left), len(self.lists.right)
        return left * (left - 1) // 2 if self.lists.left is self.lists.right else left * right

    def entries(self, pair: IndexPair) -> tuple[Entry, Entry]:
        return self.lists.left[pair[0]], self.lists.right[pair[1]]


def shapes_of(pairs: GoodPairs) -> tuple[Shape, Shape]:
    n, profile = pairs.instance.n, pairs.profile
    return Shape(n, profile[1] + pairs.shared_ones, pairs.twos), Shape(
        n, profile[-1] + pairs.shared_ones, pairs.twos
    )


@lru_cache(maxsize=16)
def workable_settings(pairs: GoodPairs) -> dict[int, list[int]]:
    """For each number of blocks ℓ up to 4, the sizes λ that the algorithm accepts."""
    settings: dict[int, list[int]] = {}
    for blocks in range(1, 5):
        for size in range(1, 9):
            with suppress(InputError):
                plan_certificates(*shapes_of(pairs), size, blocks)
                settings.setdefault(blocks, []).append(size)
    return settings


def require_small(pairs: GoodPairs) -> None:
    if pairs.instance.n > _MAX_POSITIONS or pairs.left.size // pairs.count > _MAX_CLASS:
        raise TooLargeError(
            f"With k = {pairs.twos} there are {counted(pairs.left.size, 'vector')} and "
            f"{counted(pairs.count, 'good pair')}, "
            f"so a class holds about {show_count(pairs.left.size // pairs.count)}. "
            f"This page lists a class whole, which it does for up to {_MAX_CLASS:,} vectors of up to "
            f"{_MAX_POSITIONS} numbers."
        )


@lru_cache(maxsize=16)
def certificate_scene(pairs: GoodPairs, seed: int, certificate_size: int, blocks: int) -> Scene:
    prime, residue, lists, true_pairs, pseudosolutions = _class_with_both(pairs, seed)
    search = find_compatible(
        [entry.vector for entry in lists.left],
        [entry.vector for entry in lists.right],
        left_keys=[entry.total for entry in lists.left],
        right_keys=[entry.total for entry in lists.right],
        seed=seed,
        certificate_size=certificate_size,
        blocks=blocks,
        failure_probability=1e-6,
    )
    if search.pair is None:
        raise InputError("No certificate drawn with this seed fits a true pair. Re-roll the seed.")
    others = [pair for pair in true_pairs if pair not in (search.pair, search.pair[::-1])]
    cases = _cases(lists, search, [search.pair, *others[:1], *pseudosolutions[:2]])
    return Scene(prime, residue, lists, true_pairs, pseudosolutions, search, cases)


@lru_cache(maxsize=16)
def _class_with_both(
    pairs: GoodPairs, seed: int
) -> tuple[int, int, FilteredLists, tuple[IndexPair, ...], tuple[IndexPair, ...]]:
    require_small(pairs)
    draws = Draws(seed, "certificate scene")
    prime = random_prime(pairs.count, draws)
    a_shape, b_shape = shapes_of(pairs)
    for _ in range(_CLASSES_TRIED):
        residue = pairs.instance.dot(pairs.firsts.at(draws.below(pairs.count))) % prime
        lists = filtered_lists(pairs.instance.x, (a_shape.ones, b_shape.ones), pairs.twos, prime, residue)
        if (
            count := sum(len(bucket.left) * len(bucket.right) for bucket in lists.buckets)
        ) > _MAX_EQUAL_SUM_PAIRS:
            raise TooLargeError(
                f"These numbers are so alike that one class has {count:,} pairs with equal sums: "
                "too many to draw."
            )
        true_pairs, pseudosolutions = _sorted_out(lists)
        if pseudosolutions:
            return prime, residue, lists, true_pairs, pseudosolutions
    raise InputError(
        f"With k = {pairs.twos}, every equal sum in the classes tried is a true pair, so certificates have "
        "nothing to reject. Pseudosolutions need many numbers, each a little below 3ⁿ."
    )


def _sorted_out(lists: FilteredLists) -> tuple[tuple[IndexPair, ...], tuple[IndexPair, ...]]:
    """By the all-pairs check, which is here only to compare the certificates with."""
    left, right = lists.left, lists.right
    compatible, _ = all_pairs_compatible(
        [e.vector for e in left], [e.vector for e in right], [e.total for e in left], [e.total for e in right]
    )
    equal = [
        (i, j)
        for bucket in lists.buckets
        for i in bucket.left
        for j in bucket.right
        if left is not right or i < j
    ]
    true_pairs = set(compatible)
    return tuple(pair for pair in equal if pair in true_pairs), tuple(
        pair for pair in equal if pair not in true_pairs
    )


def _cases(lists: FilteredLists, search: CertificateSearch, chosen: list[IndexPair]) -> tuple[Case, ...]:
    cases = []
    for i, j in chosen:
        a, b = lists.left[i], lists.right[j]
        of_a, of_b = set(search.held_by_left(i)), set(search.held_by_right(j))
        shared = sorted(of_a & of_b, key=lambda certificate: (certificate != search.certificate, certificate))
        certificates = shared[:2] + sorted(of_a - of_b)[:1]
        if not is_compatible(a.vector, b.vector) or len(shared) < 2:
            certificates += sorted(of_b - of_a)[:1]
        cases += [
            Case(a, b, certificate, certificate in of_a, certificate in of_b) for certificate in certificates
        ]
    return tuple(cases)
