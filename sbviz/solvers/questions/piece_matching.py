"""Meeting in the middle of one piece: the pairs of entries that reach the target, or come nearest to it."""

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from sbviz.core.integers import Vector
from sbviz.core.run import Run
from sbviz.core.sums import Keys, Words
from sbviz.kernels.matching import equal_places, places_of
from sbviz.solvers.questions.block_lists import fits_in_words, product_size
from sbviz.solvers.questions.pieces import LISTS, Piece
from sbviz.solvers.questions.sum_ranges import Block

SOLUTIONS = "solutions"
_BATCH_CELLS = 2**17
_EXACT_BATCH = 2**14


class Matches:
    """The pairs of entries with equal words. Where the instance fits in words, those are the equal sums."""

    def __init__(self, piece: Piece, run: Run) -> None:
        self._piece, self._run = piece, run
        needed, held = piece.words()
        left = places_of(_keys(held), _keys(needed))
        right = places_of(_keys(needed[left]), _keys(held)) if len(left) else left
        run.spend(LISTS)
        self._left = left[needed[left].argsort()]
        run.spend(LISTS)
        self._right = right[held[right].argsort()]
        run.spend(LISTS)
        needed, held = needed[self._left], held[self._right]
        self._stops = held.searchsorted(needed, "right")
        self._ends = (self._stops - held.searchsorted(needed)).cumsum()
        self.count = int(self._ends[-1]) if len(left) else 0

    def solutions(self) -> Iterator[Words]:
        """Rows of coefficients, checked exactly, in batches that start small. No batch is empty."""
        piece, start = self._piece, 0
        most = max(1, min(_BATCH_CELLS, self._run.budget.memory_limit // 256) // piece.lists.instance.n)
        while start < self.count:
            ranks = np.arange(start, min(self.count, start + min(most, 8 * start + 2)))
            left = self._ends.searchsorted(ranks, "right")
            right = self._stops[left] - (self._ends[left] - ranks)
            found = piece.lists.solutions_among(piece.digits(self._left[left], self._right[right]))
            if len(found):
                yield found
            self._run.spend(SOLUTIONS, len(ranks))
            start += len(ranks)


def nearest_vectors(piece: Piece, run: Run) -> list[Vector]:
    """A few vectors, among which is the nearest but for the zero vector. Words must be `LeadingBits`."""
    needed, held = piece.words()
    if fits_in_words(piece.lists.instance):
        left, right = _nearest_pairs(needed, held, run)
    else:
        some_left, some_right = _contenders(needed, held, 2 * piece.lists.instance.n + 2, run)
        needed = piece.target - _exact_sums(piece, piece.left, some_left, run)
        left, right = _nearest_pairs(needed, _exact_sums(piece, piece.right, some_right, run), run)
        left, right = some_left[left], some_right[right]
    return list(map(tuple, piece.lists.vectors(piece.digits(left, right)).tolist()))


def counts_below(piece: Piece, differences: Sequence[int], run: Run) -> list[int]:
    """For each d, how many vectors have c·x − target < d. Words must be `LeadingBits`."""
    if fits_in_words(piece.lists.instance):
        needed, held = piece.words()
    else:
        needed = piece.target - _exact_sums(piece, piece.left, np.arange(product_size(piece.left)), run)
        held = _exact_sums(piece, piece.right, np.arange(product_size(piece.right)), run)
    needed, held = np.sort(needed), np.sort(held)
    least, most = int(held[0]) - int(needed[-1]), int(held[-1]) - int(needed[0])
    counts = []
    for difference in differences:
        # Clamping keeps the subtraction inside a word.
        above = needed.searchsorted(held - min(max(difference, least), most + 1), "right")
        counts.append(len(needed) * len(held) - int(above.sum()))
        run.spend(LISTS, len(held))
    return counts


def _nearest_pairs(needed: Words, held: Words, run: Run) -> tuple[Words, Words]:
    """Two equal pairs, since one may be the zero vector, and the nearest unequal pair on either side."""
    wanted = np.sort(needed)
    run.spend(LISTS)
    ordered = np.sort(held)
    run.spend(LISTS)
    first = ordered.searchsorted(wanted)
    equal = wanted[ordered.take(first, mode="clip") == wanted]
    after = ordered.searchsorted(wanted, "right") if len(equal) else first
    run.spend(LISTS)
    pairs = list(islice(equal_places(np.unique(equal[:2]), needed, held), 2))
    for places in (first - 1, after):
        start, stop = places.searchsorted([0, len(ordered)])
        if start < stop:
            best = start + np.abs(ordered[places[start:stop]] - wanted[start:stop]).argmin()
            pairs.append(
                (int((needed == wanted[best]).argmax()), int((held == ordered[places[best]]).argmax()))
            )
    left, right = np.array(pairs, dtype=np.int64).T
    return left, right


def _contenders(needed: Words, held: Words, error: int, run: Run) -> tuple[Words, Words]:
    """The entries that may be in a nearest pair, if a pair's distance in words is off by under `error`."""
    left, right = _distances(needed, held, run), _distances(held, needed, run)
    # A pair further off than the error is not the zero vector at target 0, so it bounds the nearest.
    bound = int(left.min(where=left > error, initial=np.iinfo(np.int64).max - 2 * error)) + 2 * error
    return np.flatnonzero(left <= bound), np.flatnonzero(right <= bound)


def _distances(words: Words, others: Words, run: Run) -> Words:
    order, ordered = words.argsort(), np.sort(others)
    run.spend(LISTS)
    wanted, distances = words[order], np.empty_like(words)
    places = ordered.searchsorted(wanted)
    below, above = ordered.take(places - 1, mode="clip"), ordered.take(places, mode="clip")
    distances[order] = np.minimum(np.abs(wanted - below), np.abs(above - wanted))
    run.spend(LISTS)
    return distances


def _exact_sums(piece: Piece, side: Sequence[Block], indices: Words, run: Run) -> Words:
    parts = []
    for start in range(0, len(indices), _EXACT_BATCH):
        parts.append(piece.lists.exact_sums(side, indices[start : start + _EXACT_BATCH]))
        run.spend(LISTS)
    return np.concatenate(parts)


def _keys(words: Words) -> Keys:
    return words.astype(np.uint32)
