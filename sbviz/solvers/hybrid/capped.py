"""The branch for light solutions: meet-in-the-middle on a random split, with a cap on each half's weight."""

from collections.abc import Iterator
from contextlib import closing
from functools import partial

import numpy as np

from sbviz.analysis.hybrid_plan import MAX_UNSLICED, CappedRound, slice_bound
from sbviz.analysis.weights import Weights
from sbviz.core.budget import OutOfBudget
from sbviz.core.events import ListsBuilt, Matched, SplitChosen
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, show_count
from sbviz.core.primes import random_prime
from sbviz.core.run import Run
from sbviz.core.sums import Keys
from sbviz.kernels.buckets import Moduli
from sbviz.kernels.capped_lists import CappedBuckets, CappedClass, CappedListing, LightVectors
from sbviz.kernels.layout import MAX_ARRAY
from sbviz.kernels.listing import Pairing
from sbviz.kernels.matching import matching_keys, places_of
from sbviz.kernels.sweep import first_match, word_arithmetic
from sbviz.kernels.threads import overlapped
from sbviz.solvers.mitm import halves, slices

ROUND = "capped"
_STAGE = "capped lists"
_SIGNS = (1, -1)
# Peak bytes for each entry of one list, with the slices opened ahead for a second thread.
_WHOLE_BYTES = 64
_INNER_BYTES = 72
_OUTER_BYTES = 160
_SLICE_BYTES = 64
# Building parts takes more array passes than in `mitm`, so they are shorter, to keep the time limit.
_MAX_PART = MAX_ARRAY // 2
_THREADED_SLICE = 2**14


def capped_round(instance: Instance, run: Run, weights: Weights, planned: CappedRound) -> Vector | None:
    """Finds a solution if the split leaves both of its halves at or under the cap."""
    run.start_round(ROUND)
    order = run.draws("hybrid split").shuffled(range(instance.n))
    split = SplitChosen(tuple(sorted(order[: instance.n // 2])), tuple(sorted(order[instance.n // 2 :])))
    run.note(lambda: split)
    is_short = planned.sizes[1] <= MAX_UNSLICED and run.budget.fits(_WHOLE_BYTES * sum(planned.sizes))
    search = _match_whole_lists if is_short else _match_slices
    (left, right), match = search(instance, run, weights, planned, split)
    kept = [] if match is None else [match.left, match.right]
    run.note(lambda: ListsBuilt(left.whole_view(kept[:1]), right.whole_view(kept[1:])))
    if match is None:
        run.fail_round("No two listed halves make a solution.")
        return None
    run.note(lambda: match)
    return match.solution


def _match_whole_lists(
    instance: Instance, run: Run, weights: Weights, planned: CappedRound, split: SplitChosen
) -> tuple[list[CappedListing], Matched | None]:
    # Cut at 0, a list is its inner part.
    lists = [_listing(instance, run, weights, planned.cap, half, 0) for half in (split.left, split.right)]
    pairing = Pairing(instance, *lists)
    arithmetic = word_arithmetic(pairing, run)
    indices = [np.arange(listing.size) for listing in lists]
    tick = partial(run.spend, _STAGE)
    words = [lists[k].part_sums(sign, arithmetic, tick)[1] for k, sign in enumerate(_SIGNS)]
    run.spend(_STAGE, sum(planned.sizes))
    return lists, first_match(pairing, run, words, indices)


def _match_slices(
    instance: Instance, run: Run, weights: Weights, planned: CappedRound, split: SplitChosen
) -> tuple[list[CappedListing], Matched | None]:
    """Sums that cancel have residues that do, so each slice is matched by itself."""
    size, mitm_bound = planned.sizes[1], slices(halves(instance), run).p_max
    bound_for_memory = min(mitm_bound, 8 * _SLICE_BYTES * size // run.budget.memory_limit + 1)
    bound = max(slice_bound(size, mitm_bound), bound_for_memory)
    cuts, most = _layout(run, weights, planned, split, bound)
    draws, tick = run.draws("hybrid slices"), partial(run.spend, "partial sums")
    lists = [
        _listing(instance, run, weights, planned.cap, half, cut)
        for half, cut in zip((split.left, split.right), cuts, strict=True)
    ]
    pairing, prime = Pairing(instance, *lists), random_prime(bound, draws)
    moduli = Moduli(prime, 2 * random_prime(2**29, draws), word_arithmetic(pairing, run))
    sides = [CappedBuckets(lists[k], sign, moduli, tick) for k, sign in enumerate(_SIGNS)]
    run.spend("partial sums", sum(len(listing.outer) + len(listing.inner) for listing in lists))

    def opened() -> Iterator[list[CappedClass]]:
        # −c weighs what c does and lies in slice −r, so half of the slices are enough.
        for residue in map(int, draws.permutation(prime // 2 + 1)):
            yield [side.keys(residue, most) for side in sides]
            run.spend(_STAGE)

    threads = run.threads if size // prime >= _THREADED_SLICE else 1
    with closing(overlapped(_shared_keys, opened(), threads)) as classes:
        for pair, keys in classes:
            run.spend(_STAGE, sum(len(side.keys) for side in pair))
            if len(keys):
                members = (sides[k].members(pair[k], places_of(keys + k, pair[k].keys)) for k in (0, 1))
                indices, words = zip(*members, strict=True)
                if (match := first_match(pairing, run, words, indices)) is not None:
                    return lists, match
    return lists, None


def _shared_keys(pair: list[CappedClass]) -> Keys:
    return matching_keys([side.keys for side in pair])


def _listing(
    instance: Instance, run: Run, weights: Weights, cap: int, positions: Vector, cut: int
) -> CappedListing:
    tick = partial(run.spend, "partial sums")
    outer, inner = (LightVectors.of(weights, length, cap, tick) for length in (cut, len(positions) - cut))
    numbers = tuple(instance.x[i] for i in positions)
    return CappedListing(positions, numbers, (weights.values,) * len(positions), cap, outer, inner)


def _layout(
    run: Run, weights: Weights, planned: CappedRound, split: SplitChosen, bound: int
) -> tuple[list[int], int]:
    """Where each list is cut into an outer and an inner part, and the most entries of a slice to list."""
    room = min(_MAX_PART, run.budget.memory_limit // (6 * _INNER_BYTES))
    cuts, parts, longest = [], 0, 0
    for length in (len(split.left), len(split.right)):
        sizes = [weights.list_size(part, planned.cap) for part in range(length + 1)]
        # Inner parts are listed once, and outer parts read for each slice.
        allowed = (cut for cut in range(length + 1) if sizes[length - cut] <= max(room, sizes[cut]))
        cuts.append(cut := min(allowed, key=lambda cut: sizes[length - cut] + bound * sizes[cut]))
        parts += _INNER_BYTES * sizes[length - cut] + _OUTER_BYTES * sizes[cut]
        longest = max(longest, sizes[cut], sizes[length - cut])
    large_slice = planned.sizes[1] // bound * 9 // 8 + 16
    run.budget.require_memory(parts + 2 * _SLICE_BYTES * large_slice, "The lists")
    if (longest := max(longest, large_slice)) > _MAX_PART:
        raise OutOfBudget(
            f"One step would list {show_count(longest)} entries, "
            f"and a capped round lists at most {show_count(_MAX_PART)} at a time."
        )
    return cuts, min(_MAX_PART, (run.budget.memory_limit - parts) // (2 * _SLICE_BYTES))
