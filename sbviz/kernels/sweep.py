"""Searching a pairing one residue class at a time. `mitm`, `representation` and `shifting` share this."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial

from sbviz.core.draws import Draws
from sbviz.core.events import ClassOpened, ListsBuilt, Matched, PrimeChosen
from sbviz.core.integers import Vector, counted
from sbviz.core.primes import is_prime, random_prime
from sbviz.core.run import Run
from sbviz.core.sums import Keys, WordArithmetic, Words
from sbviz.kernels.buckets import Buckets, ClassKeys, Moduli
from sbviz.kernels.layout import Layout
from sbviz.kernels.listing import Pairing
from sbviz.kernels.matching import equal_places, equal_words, matching_keys, places_of
from sbviz.kernels.threads import overlapped, side_by_side

_THREADED_CLASS = 2**14
_THREADED_PART = 2**17


@dataclass(frozen=True)
class _Class:
    residue: int
    lists: list[ClassKeys]

    def matching_keys(self) -> Keys:
        return matching_keys([side.keys for side in self.lists])


class _Swamped(Exception):
    pass


class Sweep:
    """Draws one prime and opens its classes. Class r holds the left entries with total ≡ r.

    With `patience`, a search ends at the first class that has more false matches than that.
    """

    def __init__(self, layout: Layout, run: Run, method: str, patience: int | None = None) -> None:
        layout.require_room(run)
        self._patience = patience
        self._layout, self._pairing, self._run, self._method = layout, layout.pairing, run, method
        self._draws = run.draws(f"{method} classes")
        self._cap = layout.class_cap(run.budget.memory_limit)
        self.prime = random_prime(layout.p_max, self._draws)
        self.missed = 0
        """How many classes were not searched whole."""
        run.note(lambda: PrimeChosen(self.prime, layout.p_max, self._pairing.left.size))
        key_modulus = _key_modulus(len(self._pairing.lists), run.draws("key modulus"))
        moduli = Moduli(self.prime, key_modulus, word_arithmetic(self._pairing, run))
        tick = partial(run.spend, "partial sums")
        targets = (None, self._pairing.instance.target)
        builders = [
            partial(Buckets, listing, cut, moduli, target=target)
            for listing, cut, target in zip(self._pairing.lists, layout.cuts, targets, strict=False)
        ]
        threads = run.threads if min(layout.inner_sizes) >= _THREADED_PART else 1
        self._sides = side_by_side(builders, threads, tick)
        run.spend("partial sums", sum(layout.outer_sizes + layout.inner_sizes))
        self._mirror = self._pairing.mirror_total() if self.prime > 2 else None

    @property
    def class_count(self) -> int:
        """How many classes cover every residue. A class stands for its mirror image too."""
        return self.prime if self._mirror is None else (self.prime + 1) // 2

    def every_class(self) -> Iterator[int]:
        """`class_count` residues in random order."""
        prime, count = self.prime, self.class_count
        centre = 0 if self._mirror is None else self._mirror * count % prime
        step = self._draws.between(1, prime - 1)
        # Starting at a random entry's class starts where the entries are, even if most classes are empty.
        left = self._pairing.left
        first = (left.entry(self._draws.below(left.size)).total - centre) * pow(step, -1, prime) % prime
        first = first if first < count else prime - first
        return ((centre + (first + i) % count * step) % prime for i in range(count))

    def random_class(self) -> int:
        return self._draws.below(self.prime)

    def search(self, residues: Iterable[int], count: int | None = None) -> Vector | None:
        """One round for each class, up to the first solution. `count` residues make `run.fraction` 1."""
        run = self._run
        threads = run.threads if self._layout.class_size >= _THREADED_CLASS else 1
        with closing(overlapped(_Class.matching_keys, map(self._open, residues), threads)) as classes:
            for done, (opened, keys) in enumerate(classes, 1):
                run.fraction = run.fraction if count is None else done / count
                try:
                    if (solution := self._round(opened, keys)) is not None:
                        return solution
                except _Swamped:
                    self.missed += 1
                    run.fail_round("Too many matches of this class are not solutions, so the sweep ends.")
                    break
        return None

    def search_capped(self, residue: int, cap: int) -> Vector | None:
        """One round, which fails at once if a list of the class has more than `cap` entries."""
        size = max(side.size(residue) for side in self._sides)
        if size <= cap:
            return self.search([residue])
        self.missed += 1
        self._start_round(residue, 0)
        self._run.fail_round(f"The class has {counted(size, 'entry', 'entries')}, over its cap of {cap:,}.")
        return None

    def _start_round(self, residue: int, size: int) -> None:
        self._run.start_round(self._method)
        self._run.note(lambda: ClassOpened(self.prime, residue))
        self._run.spend("classes", size)

    def _round(self, opened: _Class, keys: Keys) -> Vector | None:
        run = self._run
        self._start_round(opened.residue, sum(side.size for side in opened.lists))
        match = self._match(opened, keys) if len(keys) else None
        run.note(partial(self._lists_built, opened.residue, match))
        if match is not None:
            run.note(lambda: match)
            return match.solution
        if not all(side.is_whole for side in opened.lists):
            self.missed += 1
            run.fail_round("The class is too large to list whole, and the part listed has no match.")
        elif self._pairing.right is None:
            run.fail_round("No two vectors of this class have the same sum.")
        else:
            run.fail_round("No left entry and right entry of this class make a solution.")
        return None

    def _open(self, residue: int) -> _Class:
        lists = []
        for side in self._sides:
            lists.append(side.keys(residue, self._cap))
            self._run.spend("classes")
        return _Class(residue, lists)

    def _match(self, opened: _Class, keys: Keys) -> Matched | None:
        indices, words = [], []
        for parity, (side, listed) in enumerate(zip(self._sides, opened.lists, strict=True)):
            indices.append(side.members(listed, places_of(keys + parity, listed.keys)))
            self._run.spend("classes")
            words.append(side.words(indices[-1]))
            self._run.spend("classes")
        return first_match(self._pairing, self._run, words, indices, self._patience)

    def _lists_built(self, residue: int, match: Matched | None) -> ListsBuilt:
        kept = [] if match is None else [match.left, match.right]
        if len(self._sides) == 1:
            return ListsBuilt(self._sides[0].view(residue, kept), None)
        return ListsBuilt(self._sides[0].view(residue, kept[:1]), self._sides[1].view(residue, kept[1:]))


def word_arithmetic(pairing: Pairing, run: Run) -> WordArithmetic:
    radius = max(abs(value) for listing in pairing.lists for values in listing.choices for value in values)
    instance = pairing.instance
    return WordArithmetic.covering(instance.x, radius, instance.target, run.draws("word modulus"))


def first_match(
    pairing: Pairing, run: Run, words: Sequence[Words], indices: Sequence[Words], patience: int | None = None
) -> Matched | None:
    """The first pair of entries with equal words that is a solution in exact arithmetic."""
    places = equal_places(equal_words(words), words[0], words[1] if len(words) == 2 else None)
    for false_matches, (i, j) in enumerate(places):
        if false_matches == patience:
            raise _Swamped
        run.spend("classes")
        first, second = pairing.left.entry(int(indices[0][i])), pairing.lists[-1].entry(int(indices[-1][j]))
        if (match := pairing.match(first, second)) is not None:
            return match
    return None


def _key_modulus(lists: int, draws: Draws) -> int:
    """Just under 2³¹: a random prime for one list, and twice one for two."""
    top = 2**31 // lists
    while not is_prime(prime := draws.between(top - top // 16, top)):
        pass
    return lists * prime
