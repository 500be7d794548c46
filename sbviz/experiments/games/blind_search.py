"""The student is the representation technique, and is not told where the pairs lie."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache

from sbviz.analysis.instance.pairs import IntervalPairs
from sbviz.analysis.instance.residues import OpenClass, Residues, residues_of
from sbviz.analysis.instance.solutions import Solutions
from sbviz.analysis.instance.vectors import VectorSet
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.draws import Draws
from sbviz.core.events import Entry
from sbviz.core.integers import Vector
from sbviz.core.lazy import cached_property
from sbviz.experiments.games.game import Game
from sbviz.experiments.traced import Request, trace
from sbviz.experiments.tries import BATCH, Tries
from sbviz.inputs.generators import planted

PRIMES = (5, 7, 11, 13)
NO_TWO_EQUAL = -1
_PROFILE = {-1: 2, 0: 3, 1: 3}
_BITS = 9


class Phase(Enum):
    PRIME = auto()
    CLASS = auto()
    JOIN = auto()
    SPOT = auto()
    FOUND = auto()


@dataclass(frozen=True)
class Hidden:
    pairs: IntervalPairs
    halves: tuple[Vector, Vector]
    """The sums of each half's vectors of 0s and 1s."""
    rival_work: int
    """The entries that `mitm` lists on these numbers."""


@lru_cache(maxsize=64)
def dealt_numbers(deal: int) -> Hidden:
    """Eight numbers with one solution, up to its sign, so that two equal sums are always one of its pairs."""
    draws, n = Draws(deal, "deal blind search"), sum(_PROFILE.values())
    while True:
        made = planted(n, CoefficientSet.interval(1), draws.bits(32), _BITS, _PROFILE)
        if made.solution is not None and Solutions(made.instance).count == 2:
            x, half = made.instance.x, VectorSet(((0, 1),) * (n // 2))
            return Hidden(
                IntervalPairs(made.instance, made.solution),
                (tuple(half.sums(x[: n // 2])), tuple(half.sums(x[n // 2 :]))),
                trace(Request(made.instance, "mitm")).result.work,
            )


@lru_cache(maxsize=256)
def _opened(deal: int, prime: int, residue: int) -> OpenClass:
    return residues_of(dealt_numbers(deal).pairs, prime).open(residue)


@lru_cache(maxsize=256)
def _matched_places(deal: int, prime: int, residue: int) -> Vector:
    opened = _opened(deal, prime, residue)
    places = tuple(opened.left.entries.index(entry) for match in opened.matches for entry in match)
    return places or (NO_TWO_EQUAL,)


@lru_cache(maxsize=256)
def _joins_to_ask(deal: int, prime: int, residue: int) -> Vector:
    """A plain subtraction and one that wraps round. Later classes ask only for the last, the harder."""
    filled = sorted({total % prime for total in dealt_numbers(deal).halves[0]})
    plain, wrapping = [j for j in filled if j <= residue], [j for j in filled if j > residue]
    return tuple(kind[len(kind) // 2] for kind in (plain, wrapping) if kind)


@lru_cache(maxsize=4096)
def _work_of_try(deal: int, prime: int, number: int) -> int:
    hidden = dealt_numbers(deal)
    residues, order = residues_of(hidden.pairs, prime), Tries(deal).draws(number).permutation(prime)
    misses = int((residues.pair_counts[order] > 0).argmax())
    return sum(map(len, hidden.halves)) + int(residues.left_counts[order[: misses + 1]].sum())


@dataclass(frozen=True)
class _Position:
    phase: Phase
    classes: Vector = ()
    joins: Vector = ()
    """The left buckets whose partners are still to be named."""


@dataclass(frozen=True)
class BlindSearch(Game):
    """The moves are a prime, and then for each class: r, some right buckets, and a place in the class."""

    @property
    def hidden(self) -> Hidden:
        return dealt_numbers(self.deal)

    @property
    def prime(self) -> int:
        return self.played[0]

    @property
    def residues(self) -> Residues:
        return residues_of(self.hidden.pairs, self.prime)

    @cached_property
    def _position(self) -> _Position:
        at = _Position(Phase.CLASS if self.played else Phase.PRIME)
        for move in self.played[1:]:
            if at.phase is Phase.CLASS:
                joins = _joins_to_ask(self.deal, self.prime, move)
                at = _Position(Phase.JOIN, (*at.classes, move), joins[-1:] if at.classes else joins)
            elif at.phase is Phase.JOIN:
                at = _Position(Phase.JOIN if at.joins[1:] else Phase.SPOT, at.classes, at.joins[1:])
            else:
                at = _Position(Phase.CLASS if move == NO_TWO_EQUAL else Phase.FOUND, at.classes)
        return at

    @property
    def state(self) -> Hashable:
        at = self._position
        in_hand = () if at.phase is Phase.CLASS else at.classes[-1:]
        found = self.found if at.phase is Phase.FOUND else None
        return self.played[:1], at.phase, frozenset(at.classes), in_hand, at.joins, found

    @property
    def phase(self) -> Phase:
        return self._position.phase

    @property
    def classes(self) -> Vector:
        """Those picked so far, in order."""
        return self._position.classes

    @property
    def left_bucket(self) -> int:
        return self._position.joins[0]

    @property
    def opened(self) -> OpenClass:
        return _opened(self.deal, self.prime, self.classes[-1])

    @property
    def found(self) -> tuple[Entry, Entry]:
        """The pair that the last move pointed at. A class can hold several."""
        picked = self.opened.left.entries[self.played[-1]]
        return next(match for match in self.opened.matches if picked in match)

    @property
    def listed(self) -> dict[int, int]:
        """The length of each class that has been joined."""
        joined = self.classes[:-1] if self.phase is Phase.JOIN else self.classes
        return {residue: int(self.residues.left_counts[residue]) for residue in joined}

    @property
    def set_up(self) -> int:
        return sum(map(len, self.hidden.halves))

    @property
    def work(self) -> int:
        return self.set_up * bool(self.played) + sum(self.listed.values())

    @property
    def moves(self) -> Sequence[int]:
        match self.phase:
            case Phase.PRIME:
                return PRIMES
            case Phase.CLASS:
                return [residue for residue in range(self.prime) if residue not in self.classes]
            case Phase.JOIN:
                return range(self.prime)
            case Phase.SPOT:
                return [*range(self.opened.left.size), NO_TWO_EQUAL]
        return ()

    @property
    def is_won(self) -> bool:
        return self.phase is Phase.FOUND and self.work < self.hidden.rival_work

    def accepts(self, move: int) -> bool:
        if self.phase is Phase.JOIN:
            return (self.left_bucket + move) % self.prime == self.classes[-1]
        return self.phase is not Phase.SPOT or move in _matched_places(
            self.deal, self.prime, self.classes[-1]
        )

    def model_move(self) -> int:
        """Blind too: the first prime past the number of pairs, and classes in random order."""
        if self.phase is Phase.PRIME:
            return next(prime for prime in PRIMES if prime >= self.hidden.pairs.count)
        if self.phase is Phase.CLASS:
            return Draws(self.deal, f"model class {len(self.classes)}").choice(self.moves)
        return next(filter(self.accepts, self.moves))

    def work_of_tries(self) -> list[int]:
        """What a hundred more blind searches with this prime would list."""
        return [_work_of_try(self.deal, self.prime, number) for number in range(BATCH)]
