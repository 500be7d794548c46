"""Compatibility testing by itself, on two lists of vectors."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from sbviz.analysis.plans.certificates import plan_certificates
from sbviz.analysis.plans.good_pair_shapes import Shape
from sbviz.core.budget import Budget, OutOfBudget
from sbviz.core.errors import InputError, TooLargeError
from sbviz.core.integers import Vector, exact_integer, exact_integers, show_count
from sbviz.core.run import DEFAULT_FAILURE_PROBABILITY, Run
from sbviz.core.sums import Words
from sbviz.solvers.compatibility.certify import Certifier
from sbviz.solvers.compatibility.families import MAX_POSITIONS, Family, Marked, held_certificates

DEFAULT_WORK_LIMIT = 3_000_000
# A check is one machine operation, far cheaper than listing a certificate.
_CHECKS_PER_STEP = 100


@dataclass(frozen=True, eq=False)
class CertificateSearch:
    """How a search went. The families, and all that refers to them, are those of the final attempt."""

    pair: tuple[int, int] | None
    """An index into each list. `None` means not found, which is no proof."""
    certificate: Vector | None
    """The one that the pair shares: for each block, an index into its family."""
    families: tuple[Family, ...]
    certificate_size: int
    cap: int
    attempts: int
    checks: int
    """Tests of a block's pattern against one (L, R), made to build the auxiliary sets."""
    insertions: int
    lookups: int
    _lists: tuple[Marked, Marked] = field(repr=False)

    @property
    def total(self) -> int:
        """Checks, insertions and lookups over all attempts: the figure to set against comparing all pairs."""
        return self.checks + self.insertions + self.lookups

    @property
    def blocks(self) -> tuple[Vector, ...]:
        return tuple(family.positions for family in self.families)

    def sets(self, certificate: Vector) -> tuple[tuple[Vector, Vector], ...]:
        """The (L, R) of each block."""
        return tuple(family[q] for family, q in zip(self.families, certificate, strict=True))

    def held_by_left(self, index: int) -> list[Vector]:
        """The certificates that this left vector holds, up to the cap."""
        return self._held(self._lists[0], index, is_left=True)

    def held_by_right(self, index: int) -> list[Vector]:
        return self._held(self._lists[1], index, is_left=False)

    def _held(self, vectors: Marked, index: int, is_left: bool) -> list[Vector]:
        _, codes, _ = held_certificates(self.families, vectors[np.array([index])], is_left, self.cap)
        digits = np.unravel_index(codes, [len(family) for family in self.families])
        return sorted(map(tuple, np.transpose(digits).tolist()))


def find_compatible(
    left: Iterable[Sequence[int]],
    right: Iterable[Sequence[int]],
    *,
    left_keys: Sequence[Hashable] | None = None,
    right_keys: Sequence[Hashable] | None = None,
    seed: int = 0,
    certificate_size: int | None = None,
    blocks: int | None = None,
    failure_probability: float = DEFAULT_FAILURE_PROBABILITY,
    work_limit: int | None = DEFAULT_WORK_LIMIT,
) -> CertificateSearch:
    """Look for a in `left` and b ≠ a in `right` with every entry of a − b in [-1:1].

    The vectors of one list hold 0s, 1s and 2s in the same numbers. With keys, such as the vectors' sums,
    only vectors with equal keys are paired. A search that would pass `work_limit`, which by default is a
    fraction of a second, raises `TooLargeError`. The attempts are planned for `failure_probability`, from a
    chance per attempt that is an estimate when there are several blocks.

    >>> find_compatible([(2, 1, 0, 1)], [(0, 1, 2, 1), (2, 1, 0, 1), (1, 2, 1, 0)]).pair
    (0, 2)
    """
    (ours, a), (theirs, b) = _checked_list(left, "left"), _checked_list(right, "right")
    if a.n != b.n:
        raise InputError(f"The left vectors have {a.n} entries and the right {b.n}. Give them one length.")
    if not isinstance(failure_probability, float) or not 0 < failure_probability < 1:
        raise InputError(f"failure_probability is {failure_probability!r:.40}. Use a number between 0 and 1.")
    plan = plan_certificates(a, b, _setting(certificate_size, "certificate_size"), _setting(blocks, "blocks"))
    keys = _bucket_numbers(left_keys, right_keys, len(ours), len(theirs))
    lists = _marked(ours, keys[0]), _marked(theirs, keys[1])
    chosen = _worth_searching(ours, theirs, keys)

    limit = _setting(work_limit, "work_limit")

    def is_over_limit() -> bool:
        listed = certifier.run.work - certifier.checks
        return limit is not None and listed + certifier.checks // _CHECKS_PER_STEP > limit

    certifier: Certifier = Certifier(
        plan, Run(exact_integer(seed, "seed"), budget=Budget(should_stop=is_over_limit))
    )
    try:
        found = certifier.search(lists[0][chosen[0]], lists[1][chosen[1]], failure_probability)
    except OutOfBudget as stop:
        cause = f"The search needs over {show_count(limit)} steps." if limit and is_over_limit() else stop
        raise TooLargeError(f"{cause} Use fewer blocks, a smaller λ or shorter lists.") from None
    return CertificateSearch(
        None if found is None else (int(chosen[0][found[0]]), int(chosen[1][found[1]])),
        certifier.certificate,
        certifier.families,
        plan.certificate_size,
        plan.cap,
        certifier.attempts,
        certifier.checks,
        certifier.insertions,
        certifier.lookups,
        lists,
    )


def _setting(value: int | None, name: str) -> int | None:
    return None if value is None else exact_integer(value, name)


def _checked_list(vectors: Iterable[Sequence[int]], side: str) -> tuple[list[Vector], Shape]:
    if not isinstance(vectors, Iterable):
        raise InputError(f"The {side} list is {vectors!r:.40}. Give a list of vectors.")
    checked = [exact_integers(vector, f"{side} vector {i}") for i, vector in enumerate(vectors, 1)]
    if not checked or not checked[0]:
        raise InputError(f"The {side} list or its first vector is empty. Give at least one, with entries.")
    shape = Shape(len(checked[0]), checked[0].count(1), checked[0].count(2))
    if shape.n > MAX_POSITIONS:
        raise TooLargeError(f"The {side} vectors have {shape.n} entries. Use at most {MAX_POSITIONS}.")
    for i, vector in enumerate(checked, 1):
        if not set(vector) <= {0, 1, 2}:
            raise InputError(f"Vector {i} on the {side} has an entry outside [0:2]. Use only 0, 1 and 2.")
        if (len(vector), vector.count(1), vector.count(2)) != (shape.n, shape.ones, shape.twos):
            raise InputError(
                f"Vector {i} on the {side} differs from vector 1 in its number of 0s, 1s or 2s. "
                "Search each such shape in a call of its own."
            )
    return checked, shape


def _bucket_numbers(
    left: Sequence[Hashable] | None, right: Sequence[Hashable] | None, left_size: int, right_size: int
) -> tuple[list[int], list[int]]:
    if left is None and right is None:
        return [0] * left_size, [0] * right_size
    if left is None or right is None or (len(left), len(right)) != (left_size, right_size):
        raise InputError("The keys do not match the lists. Give one key for each vector of both, or none.")
    numbers = {key: number for number, key in enumerate(dict.fromkeys(left))}
    return [numbers[key] for key in left], [numbers.get(key, -1) for key in right]


def _marked(vectors: list[Vector], buckets: list[int]) -> Marked:
    entries = np.array(vectors)
    bits = 1 << np.arange(entries.shape[1])
    return Marked((entries > 0) @ bits, (entries == 2) @ bits, np.array(buckets))


def _worth_searching(
    left: list[Vector], right: list[Vector], buckets: tuple[list[int], list[int]]
) -> list[Words]:
    """In bucket order and without repeats, the vectors whose bucket has a pair a ≠ b."""
    sides = [
        {member: i for i, member in enumerate(zip(numbers, vectors, strict=True))}
        for numbers, vectors in zip(buckets, (left, right), strict=True)
    ]
    distinct = Counter(bucket for bucket, _ in sides[0].keys() | sides[1].keys())
    shared = {bucket for bucket in set(buckets[0]) & set(buckets[1]) if distinct[bucket] > 1}
    return [
        np.array([i for (bucket, _), i in sorted(side.items()) if bucket in shared], dtype=np.int64)
        for side in sides
    ]
