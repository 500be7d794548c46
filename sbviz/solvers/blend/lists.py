"""The two lists of a round of `blend`, opened one residue class at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from sbviz.analysis.plans.blend_plan import Round
from sbviz.analysis.plans.weights import Weights
from sbviz.core.budget import OutOfBudget
from sbviz.core.events import Entry, ListsBuilt, ListView, Matched
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, show_count
from sbviz.core.primes import random_prime
from sbviz.core.run import Run
from sbviz.core.sums import WordArithmetic
from sbviz.kernels.buckets import Moduli
from sbviz.kernels.capped_lists import CappedBuckets, CappedClass, CappedListing, LightVectors
from sbviz.kernels.layout import MAX_ARRAY
from sbviz.kernels.listing import Pairing, sample_ranks
from sbviz.kernels.matching import matching_keys, places_of
from sbviz.kernels.sweep import first_match
from sbviz.solvers.blend.events import ClassesOpened, PartsChosen

# Peak bytes for each entry.
_PART_BYTES = 160
_CLASS_BYTES = 96
_LONGEST_PART = MAX_ARRAY // 2
# How many times its mean size a class may have before it is cut off.
_CLASS_SLACK = 4


@dataclass(frozen=True)
class _Differences(Pairing):
    """Two lists whose entries subtract to a solution."""

    def match(self, first: Entry, second: Entry) -> Matched | None:
        match = super().match(first, Entry(tuple(-value for value in second.vector), -second.total))
        return match and replace(match, right=second)


class BlendedLists:
    """The vectors of one planned round. They are listed once, and laid on new positions for each split."""

    def __init__(self, instance: Instance, run: Run, planned: Round) -> None:
        self._instance, self._run, self._planned = instance, run, planned
        self._tick = partial(run.spend, "partial sums")
        self._largest_class = self._room_for_a_class()
        self._least_prime = self._prime_bound()
        self._parts = [
            (
                self._vectors(cut.private, cut.shared),
                self._vectors(own - cut.private, planned.shared - cut.shared),
            )
            for cut, own in zip(planned.cuts, planned.private, strict=True)
        ]
        self._words = WordArithmetic.covering(instance.x, 1, 0, run.draws("word modulus"))
        self._key_modulus = 2 * random_prime(2**29, run.draws("key modulus"))

    def split_at_random(self) -> PartsChosen:
        order = self._run.draws("blend split").shuffled(range(self._instance.n))
        start, middle = self._planned.shared, self._planned.shared + self._planned.private[0]
        shared, left, right = (
            tuple(sorted(part)) for part in (order[:start], order[start:middle], order[middle:])
        )
        split = PartsChosen(self._planned, shared, left, right)
        self._run.note(lambda: split)
        return split

    def equal_sums(self, split: PartsChosen) -> Matched | None:
        """Open the planned share of the classes of a new prime, up to the first that holds a match."""
        run, left, right = self._run, self._listing(split, 0), self._listing(split, 1)
        is_whole = self._planned.one_in == 1
        prime = 1 if is_whole else random_prime(self._least_prime, run.draws("blend classes"))
        moduli, pairing = (
            Moduli(prime, self._key_modulus, self._words),
            _Differences(self._instance, left, right),
        )
        # The second list's keys are made odd by negating it, so it is negated beforehand too.
        negated = replace(right, numbers=tuple(-number for number in right.numbers))
        sides = CappedBuckets(left, 1, moduli, self._tick), CappedBuckets(negated, -1, moduli, self._tick)
        run.spend("partial sums", self._planned.set_up)
        residues, match = [], None
        for residue in [0] if is_whole else self._residues(prime, split):
            residues.append(residue)
            opened = [side.keys(residue, self._largest_class) for side in sides]
            run.spend("classes", sum(len(each.keys) for each in opened))
            if len(keys := matching_keys([each.keys for each in opened])):
                members = (sides[k].members(opened[k], places_of(keys + k, opened[k].keys)) for k in (0, 1))
                indices, words = zip(*members, strict=True)
                if match := first_match(pairing, run, words, indices):
                    break
        if not is_whole:
            run.note(lambda: ClassesOpened(prime, tuple(residues), right.size))
        run.note(lambda: _lists_built(pairing, sides, opened, match))
        if match:
            run.note(lambda: _on_every_position(pairing, match))
        return match

    def _residues(self, prime: int, split: PartsChosen) -> Iterator[int]:
        """Never a class and its mirror image: a pair of c at sum t is one of −c at the shared total − t."""
        draws, count, one_in = self._run.draws("blend classes"), prime // 2 + 1, self._planned.one_in
        centre = sum(self._instance.x[i] for i in split.shared) * count % prime
        first, step = draws.below(count), draws.between(1, prime - 1)
        for i in range(max(1, (prime + one_in // 2) // one_in)):
            yield (centre + (first + i) % count * step) % prime

    def _prime_bound(self) -> int:
        """A larger prime costs no entries, since the same share of its classes is opened.

        The primes from b to 2b multiply to about eᵇ. So if b is twice the sums' bit length, about a third of
        them at most can divide the difference of two sums, whatever the numbers are.
        """
        planned, bits = self._planned, sum(map(abs, self._instance.x)).bit_length()
        for_memory = _CLASS_SLACK * planned.sizes[1] // self._largest_class
        return max(3, 2 * planned.one_in * planned.classes // 3, 2 * bits, for_memory)

    def _room_for_a_class(self) -> int:
        planned, budget = self._planned, self._run.budget
        least = planned.sizes[1] if planned.one_in == 1 else 256
        parts = _PART_BYTES * planned.set_up
        budget.require_memory(parts + 2 * _CLASS_BYTES * least, "The lists of the next guess")
        if (longest := max(max(cut.outer_size, cut.inner_size) for cut in planned.cuts)) > _LONGEST_PART:
            raise OutOfBudget(
                f"One step would list {show_count(longest)} entries, "
                f"and blend lists at most {show_count(_LONGEST_PART)} at a time."
            )
        return min(_LONGEST_PART, (budget.memory_limit - parts) // (2 * _CLASS_BYTES))

    def _vectors(self, private: int, shared: int) -> LightVectors:
        """−1, 0 or 1 under the cap on the first positions, and then 0 or 1, which weigh nothing."""
        each = (1, 0, 1) if self._planned.caps_nonzeros else (0, 1, 0)
        weights = replace(Weights.of(self._instance.coefficients), each=each)
        vectors = LightVectors.of(weights, private, self._planned.cap, self._tick)
        bits = np.array([weights.values.index(0), weights.values.index(1)], dtype=np.uint8)
        for _ in range(shared):
            level = np.arange(len(vectors), dtype=np.int32).repeat(2), np.tile(bits, len(vectors))
            vectors = LightVectors(vectors.values, (*vectors.levels, level), vectors.weights.repeat(2))
        return vectors

    def _listing(self, split: PartsChosen, side: int) -> CappedListing:
        own, cut = (split.left, split.right)[side], self._planned.cuts[side]
        outer = own[: cut.private] + split.shared[: cut.shared]
        positions = outer + own[cut.private :] + split.shared[cut.shared :]
        numbers = tuple(self._instance.x[i] for i in positions)
        choices = tuple((-1, 0, 1) if i in own else (0, 1) for i in positions)
        return CappedListing(positions, numbers, choices, self._planned.cap, *self._parts[side])


def _lists_built(
    pairing: Pairing, sides: Sequence[CappedBuckets], opened: Sequence[CappedClass], match: Matched | None
) -> ListsBuilt:
    kept, n, views = [] if match is None else [match.left, match.right], pairing.instance.n, []
    for k, listing in enumerate(pairing.lists):
        size = len(opened[k].keys)
        indices, _ = sides[k].members(opened[k], np.array(sample_ranks(size), dtype=np.int64))
        entries = listing.view(size, indices.tolist(), kept[k : k + 1]).entries
        views.append(
            ListView(tuple(range(n)), size, tuple(_spread(e, listing.positions, n) for e in entries))
        )
    return ListsBuilt(*views)


def _on_every_position(pairing: Pairing, match: Matched) -> Matched:
    (left, right), n = pairing.lists, pairing.instance.n
    return Matched(
        _spread(match.left, left.positions, n), _spread(match.right, right.positions, n), match.solution
    )


def _spread(entry: Entry, positions: Vector, n: int) -> Entry:
    """In the instance's own order, with zeros on the other list's private part."""
    values = dict(zip(positions, entry.vector, strict=True))
    return Entry(tuple(values.get(i, 0) for i in range(n)), entry.total)
