"""What `ess` notes in a round, besides the shared events."""

from dataclasses import dataclass

import numpy as np

from sbviz.core.events import Event
from sbviz.core.integers import Vector, dot
from sbviz.solvers.compatibility.certify import Certifier
from sbviz.solvers.compatibility.families import Marked, masked_vector

_SHOWN_BUCKETS = 16
_SHOWN_MEMBERS = 8


@dataclass(frozen=True)
class SignsDrawn(Event):
    """For the rest of the round every total is taken against `signed`, and c = signs · (a − b)."""

    signs: Vector
    signed: Vector


@dataclass(frozen=True)
class ShapeChosen(Event):
    ones_in_a: int
    ones_in_b: int
    twos: int
    good_pairs: int


@dataclass(frozen=True)
class BucketView:
    total: int
    sizes: tuple[int, int]
    left: tuple[Vector, ...]
    right: tuple[Vector, ...]
    """A few members on each list, which are one list when a and b have the same shape."""


@dataclass(frozen=True)
class BucketsFormed(Event):
    """Only buckets with two different vectors count. Those shown include the match's."""

    bucket_count: int
    shown: tuple[BucketView, ...]

    @classmethod
    def of(cls, signed: Vector, left: Marked, right: Marked, pair: tuple[int, int] | None) -> "BucketsFormed":
        count = int(left.buckets[-1]) + 1 if len(left) else 0
        matched = [] if pair is None else [int(left.buckets[pair[0]])]
        views = []
        for bucket in list(dict.fromkeys([*matched, *range(min(count, _SHOWN_BUCKETS))]))[:_SHOWN_BUCKETS]:
            spans = [range(*np.searchsorted(side.buckets, (bucket, bucket + 1))) for side in (left, right)]
            ours, theirs = (
                _members(side, span, None if pair is None else pair[k], len(signed))
                for k, (side, span) in enumerate(zip((left, right), spans, strict=True))
            )
            views.append(BucketView(dot(ours[0], signed), (len(spans[0]), len(spans[1])), ours, theirs))
        return cls(count, tuple(sorted(views, key=lambda view: view.total)))


@dataclass(frozen=True)
class CertificatesSearched(Event):
    """The blocks, family sizes and match are those of the last attempt; the counts cover all attempts."""

    blocks: tuple[Vector, ...]
    certificate_size: int
    family_sizes: Vector
    cap: int
    attempts: int
    checks: int
    insertions: int
    lookups: int
    match: tuple[tuple[Vector, Vector], ...] | None
    """The (L, R) of each block that both vectors hold."""

    @classmethod
    def of(cls, search: Certifier) -> "CertificatesSearched":
        families, shared = search.families, search.certificate
        return cls(
            tuple(family.positions for family in families),
            search.plan.certificate_size,
            tuple(map(len, families)),
            search.plan.cap,
            search.attempts,
            search.checks,
            search.insertions,
            search.lookups,
            None if shared is None else tuple(f[q] for f, q in zip(families, shared, strict=True)),
        )


def _members(side: Marked, span: range, matched: int | None, n: int) -> tuple[Vector, ...]:
    shown = list(span[:_SHOWN_MEMBERS])
    if matched is not None and matched in span and matched not in shown:
        shown[-1] = matched
    return tuple(masked_vector(side.nonzeros[i], side.twos[i], n) for i in shown)
