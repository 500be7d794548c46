"""The student invents a factoring that beats meet-in-the-middle."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from sbviz.analysis.asymptotics.factorings import RatedFactoring, ranked_factorings, rate
from sbviz.core.coefficients import CoefficientSet, Factoring
from sbviz.core.draws import Draws
from sbviz.experiments.games.game import Game

FIRST_VALUES, SECOND_VALUES = range(5), range(-5, 6)
SUBMIT = 10


def first_move(value: int) -> int:
    """Puts `value` into C1, or takes it out. C1 keeps its 0, since any factoring can be shifted so."""
    return value


def second_move(value: int) -> int:
    return 20 + value


@lru_cache(maxsize=64)
def dealt_set(deal: int) -> CoefficientSet:
    """Seven to nine values without 0, which makes it no [±d] that the lesson shows."""
    draws, pool = Draws(deal, "deal factoring"), [value for value in SECOND_VALUES if value]
    while True:
        coefficients = CoefficientSet(tuple(sorted(draws.shuffled(pool)[: draws.between(7, 9)])))
        ranked = ranked_factorings(coefficients)
        if ranked and ranked[0].is_good and ranked[0].factoring.first[-1] in FIRST_VALUES:
            return coefficients


@dataclass(frozen=True)
class Invention(Game):
    is_free_edit = True

    @property
    def state(self) -> Hashable:
        return self.factoring, self.is_won

    @property
    def coefficients(self) -> CoefficientSet:
        return dealt_set(self.deal)

    @property
    def best(self) -> RatedFactoring:
        return ranked_factorings(self.coefficients)[0]

    @property
    def factoring(self) -> Factoring:
        """The least of C has to be 0 plus the least of C2, so that is given."""
        least = self.coefficients.values[0]
        return Factoring(
            tuple(z for z in FIRST_VALUES if z == 0 or self.played.count(first_move(z)) % 2),
            tuple(z for z in SECOND_VALUES if z == least or self.played.count(second_move(z)) % 2),
        )

    @property
    def moves(self) -> Sequence[int]:
        if SUBMIT in self.played:
            return ()
        seconds = (z for z in SECOND_VALUES if z != self.coefficients.values[0])
        return [*map(first_move, FIRST_VALUES[1:]), *map(second_move, seconds), SUBMIT]

    def accepts(self, move: int) -> bool:
        if move != SUBMIT:
            return True
        factoring, coefficients = self.factoring, self.coefficients
        return (
            not (factoring.missing(coefficients) or factoring.stray(coefficients)) and rate(factoring).is_good
        )

    def model_move(self) -> int:
        own, best = self.factoring, self.best.factoring
        firsts, seconds = set(own.first) ^ set(best.first), set(own.second) ^ set(best.second)
        return min([*map(first_move, firsts), *map(second_move, seconds)], default=SUBMIT)
