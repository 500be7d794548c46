"""The Compatibility algorithm: find a ≠ b with no 0 facing a 2, through a certificate that both hold."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from sbviz.analysis.plans.certificates import CertificatePlan
from sbviz.core.integers import Vector
from sbviz.core.run import Run
from sbviz.core.sums import Words
from sbviz.kernels.repetition import rounds_needed
from sbviz.solvers.compatibility.families import Family, Marked, draw_families, held_certificates

_STAGE = "certificates"
_CHECKS_STAGE = "certificate checks"
_PIECE_CERTIFICATES = 2**16
_PIECE_CHECKS = 2**22
_TABLE_ENTRIES = 2**19
_BYTES_PER_CANDIDATE = 40


@dataclass
class Certifier:
    """One search, with its counts of work. `families` are those of the latest attempt."""

    plan: CertificatePlan
    run: Run
    families: tuple[Family, ...] = ()
    certificate: Vector | None = None
    """For each block, the index in its family of the (L, R) that the pair shares."""
    attempts: int = 0
    checks: int = 0
    insertions: int = 0
    lookups: int = 0

    def search(self, left: Marked, right: Marked, failure_probability: float) -> tuple[int, int] | None:
        """The indices of a compatible pair from one bucket. Each list is distinct and in bucket order."""
        for _ in range(rounds_needed(self.plan.chance, failure_probability) if len(left) else 1):
            self.attempts += 1
            self.families = draw_families(self.plan, self.run.draws("certificates"))
            self.run.spend(_STAGE, sum(map(len, self.families)))
            for ours, theirs in self._whole_buckets(left, right):
                candidates = _Candidates(left, right, self.run)
                for holders, keys in self._held(left, ours, is_left=True):
                    self.insertions += len(keys)
                    candidates.add(keys, holders)
                for holders, keys in self._held(right, theirs, is_left=False):
                    found = candidates.first_shared(keys, holders)
                    self.lookups += len(keys) if found is None else found[0] + 1
                    if found is not None:
                        self.certificate = self.digits(int(keys[found[0]]))
                        return found[1], int(holders[found[0]])
        return None

    def digits(self, key: int) -> Vector:
        sizes = [len(family) for family in self.families]
        return tuple(map(int, np.unravel_index(key % math.prod(sizes), sizes)))

    def _held(self, vectors: Marked, span: range, is_left: bool) -> Iterator[tuple[Words, Words]]:
        """Holders and keys, a piece at a time. A key is a bucket and a certificate in one word."""
        certificate_count = math.prod(map(len, self.families))
        step = max(1, min(self._vectors_per_piece, _PIECE_CHECKS // max(map(len, self.families))))
        for start in span[::step]:
            piece = vectors[start : min(start + step, span.stop)]
            holders, certificates, checks = held_certificates(self.families, piece, is_left, self.plan.cap)
            self.checks += checks
            self.run.spend(_CHECKS_STAGE, checks)
            self.run.spend(_STAGE, len(holders))
            buckets = piece.buckets[holders] - vectors.buckets[span.start]
            yield holders + start, buckets * certificate_count + certificates

    def _whole_buckets(self, left: Marked, right: Marked) -> Iterator[tuple[range, range]]:
        """The same few buckets of both lists. Every bucket must appear in both."""
        start = other_start = 0
        while start < len(left):
            last = left.buckets[min(start + self._vectors_per_piece, len(left)) - 1]
            stop, other_stop = (int(np.searchsorted(side.buckets, last, "right")) for side in (left, right))
            yield range(start, stop), range(other_start, other_stop)
            start, other_start = stop, other_stop

    @property
    def _vectors_per_piece(self) -> int:
        return math.ceil(_PIECE_CERTIFICATES / max(4, self.plan.held))


@dataclass
class _Candidates:
    """The certificates that the left vectors hold, in sorted tables short enough to sort between checks."""

    left: Marked
    right: Marked
    run: Run
    tables: list[tuple[Words, Words]] = field(default_factory=list)
    unsorted: list[tuple[Words, Words]] = field(default_factory=list)

    def add(self, keys: Words, holders: Words) -> None:
        self.unsorted.append((keys, holders))
        waiting = sum(len(keys) for keys, _ in self.unsorted)
        stored = waiting + sum(len(keys) for keys, _ in self.tables)
        self.run.budget.require_memory(_BYTES_PER_CANDIDATE * stored, "The candidate certificates")
        if waiting >= _TABLE_ENTRIES:
            self._sort()

    def first_shared(self, keys: Words, holders: Words) -> tuple[int, int] | None:
        """The place of a key that a different left vector holds too, and that vector."""
        self._sort()
        for known, owners in self.tables:
            first = np.searchsorted(known, keys)
            # Every vector certifies itself, so look at two holders: at most one of them is b.
            places = np.minimum(first[:, None] + (0, 1), len(known) - 1)
            rows, columns = np.nonzero(known[places] == keys[:, None])
            partners = owners[places[rows, columns]]
            a, b = self.left[partners], self.right[holders[rows]]
            differing = np.flatnonzero((a.nonzeros != b.nonzeros) | (a.twos != b.twos))
            if len(differing):
                return int(rows[differing[0]]), int(partners[differing[0]])
            self.run.spend(_STAGE)
        return None

    def _sort(self) -> None:
        if any(len(keys) for keys, _ in self.unsorted):
            keys, holders = map(np.concatenate, zip(*self.unsorted, strict=True))
            order = np.argsort(keys, kind="stable")
            self.tables.append((keys[order], holders[order]))
        self.unsorted = []
