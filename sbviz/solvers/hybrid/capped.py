"""The branch for light solutions: meet-in-the-middle on a random split, with a cap on each half's weight."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from functools import partial

import numpy as np

from sbviz.core.events import ListsBuilt, Matched, SplitChosen
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector
from sbviz.core.primes import random_prime
from sbviz.core.run import Run
from sbviz.core.sums import Keys
from sbviz.kernels.buckets import Moduli
from sbviz.kernels.capped_lists import CappedBuckets, CappedClass, CappedListing, LightVectors
from sbviz.kernels.listing import Pairing
from sbviz.kernels.matching import matching_keys, places_of
from sbviz.kernels.sweep import first_match, word_arithmetic
from sbviz.kernels.threads import overlapped
from sbviz.solvers.hybrid.sizing import CappedLayout

ROUND = "capped"
_STAGE = "capped lists"
_SIGNS = (1, -1)
_THREADED_SLICE = 2**14


def capped_round(instance: Instance, run: Run, layout: CappedLayout) -> Vector | None:
    """Finds a solution if the split leaves both of its halves at or under the cap."""
    run.start_round(ROUND)
    order = run.draws("hybrid split").shuffled(range(instance.n))
    split = [tuple(sorted(half)) for half in (order[: instance.n // 2], order[instance.n // 2 :])]
    run.note(lambda: SplitChosen(*split))
    left, right = (_listing(instance, run, layout, *half) for half in zip(split, layout.cuts, strict=True))
    if layout.bound is None:
        match = _match_whole_lists(instance, run, (left, right))
    else:
        match = _match_slices(instance, run, (left, right), layout.bound, layout.largest_slice)
    kept = [] if match is None else [match.left, match.right]
    run.note(lambda: ListsBuilt(left.whole_view(kept[:1]), right.whole_view(kept[1:])))
    if match is None:
        run.fail_round("No two listed halves make a solution.")
        return None
    run.note(lambda: match)
    return match.solution


def _listing(
    instance: Instance, run: Run, layout: CappedLayout, positions: Vector, cut: int
) -> CappedListing:
    weights, cap, tick = layout.weights, layout.planned.cap, partial(run.spend, "partial sums")
    outer, inner = (LightVectors.of(weights, length, cap, tick) for length in (cut, len(positions) - cut))
    numbers = tuple(instance.x[i] for i in positions)
    return CappedListing(positions, numbers, (weights.values,) * len(positions), cap, outer, inner)


def _match_whole_lists(instance: Instance, run: Run, lists: Sequence[CappedListing]) -> Matched | None:
    pairing, tick = Pairing(instance, *lists), partial(run.spend, _STAGE)
    arithmetic = word_arithmetic(pairing, run)
    # Cut at 0, a list is its inner part.
    words = [lists[k].part_sums(sign, arithmetic, tick)[1] for k, sign in enumerate(_SIGNS)]
    run.spend(_STAGE, sum(map(len, words)))
    return first_match(pairing, run, words, [np.arange(listing.size) for listing in lists])


def _match_slices(
    instance: Instance, run: Run, lists: Sequence[CappedListing], bound: int, largest: int
) -> Matched | None:
    """Sums that cancel have residues that do, so each slice is matched by itself."""
    pairing, draws = Pairing(instance, *lists), run.draws("hybrid slices")
    prime, tick = random_prime(bound, draws), partial(run.spend, "partial sums")
    moduli = Moduli(prime, 2 * random_prime(2**29, draws), word_arithmetic(pairing, run))
    sides = [CappedBuckets(lists[k], sign, moduli, tick) for k, sign in enumerate(_SIGNS)]
    run.spend("partial sums", sum(len(listing.outer) + len(listing.inner) for listing in lists))

    def opened() -> Iterator[list[CappedClass]]:
        # −c weighs what c does and lies in slice −r, so half of the slices are enough.
        for residue in map(int, draws.permutation(prime // 2 + 1)):
            yield [side.keys(residue, largest) for side in sides]
            run.spend(_STAGE)

    threads = run.threads if lists[1].size // prime >= _THREADED_SLICE else 1
    with closing(overlapped(_shared_keys, opened(), threads)) as classes:
        for pair, keys in classes:
            run.spend(_STAGE, sum(len(side.keys) for side in pair))
            if len(keys):
                members = (sides[k].members(pair[k], places_of(keys + k, pair[k].keys)) for k in (0, 1))
                indices, words = zip(*members, strict=True)
                if (match := first_match(pairing, run, words, indices)) is not None:
                    return match
    return None


def _shared_keys(pair: list[CappedClass]) -> Keys:
    return matching_keys([side.keys for side in pair])
