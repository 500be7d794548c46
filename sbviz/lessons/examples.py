"""The examples, together with the solution that the pages show for them."""

from functools import cache, lru_cache
from typing import TypeVar

from sbviz.analysis.asymptotics.shifting_bound import Crowding
from sbviz.analysis.instance.mixing import Collision, Mixing
from sbviz.analysis.instance.pairs import GoodPairs, Pairs, ShiftedPairs, most_twos, pairs_of
from sbviz.analysis.instance.solutions import Solutions
from sbviz.core.coefficients import CoefficientSet, Factoring
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector
from sbviz.experiments.games.game import Game
from sbviz.inputs.generators import planted
from sbviz.inputs.presets import preset

Played = TypeVar("Played", bound=Game)

ROUND_COSTS = Crowding(mitm=800, mixed_class=100)
"""Costs that make the third of the saving come out in whole numbers."""
MIXING_CASE = (18, 4, 1)
"""The counts of numbers, zeros and 2s on which the lesson shows that good pairs mix."""
WORKED_DEAL = 20_000
"""No visit starts with this deal, so a worked game never shows the student's own numbers."""
_MOST_PAIRS_COMPARED = 4_000


@cache
def example_instance(key: str) -> Instance:
    """A preset, or one of the few that only the lesson needs."""
    narrow, wide = CoefficientSet.interval(1), CoefficientSet.interval(2)
    match key:
        case "four-weights":
            return Instance((4, 9, 15, 22), wide)
        case "seven-weights":
            return Instance((75, 33, 82, 61, 16, 81, 9), narrow)
        case "three-solutions":
            return Instance((77, 41, 303, 337, 114, 83, 91, 22), narrow)
        case "few-zeros":
            return planted(10, narrow, seed=0, profile={-1: 4, 0: 2, 1: 4}).instance
        case "twelve-doubles":
            return planted(12, wide, seed=0, profile={-2: 0, -1: 2, 0: 8, 1: 2, 2: 0}).instance
    return preset(key).instance


@cache
def example_pairs(key: str, twos: int | None = None) -> Pairs:
    instance = example_instance(key)
    return pairs_of(instance, most_colliding(instance, Solutions(instance).listed, None, twos), twos=twos)


def worked_game(kind: type[Played]) -> Played:
    return kind(WORKED_DEAL).finished()


@cache
def shifted_collision() -> Collision:
    """Return two colliding pairs on [±3]."""
    pairs = pairs_of(example_instance("collision-no-zero"), (2, 2, -2, 2, -2, -3, 1))
    return Mixing(pairs).collisions[1]


@lru_cache(maxsize=64)
def most_colliding(
    instance: Instance, solutions: tuple[Vector, ...], factoring: Factoring | None, twos: int | None
) -> Vector:
    """The first solution whose pairs collide, or else the first."""
    for solution in solutions[:24]:
        if twos is None or twos <= most_twos(solution):
            pairs = pairs_of(instance, solution, factoring, twos)
            if pairs.count <= _MOST_PAIRS_COMPARED and Mixing(pairs).collisions:
                return solution
    return solutions[0]


@lru_cache(maxsize=16)
def mixing_of(pairs: Pairs) -> Mixing:
    """One object for equal pairs, so that their sums are listed once."""
    return Mixing(pairs)


def contrast_for(own: Mixing) -> Mixing:
    """An example with the same kind of pairs that mixes well if `own` does not, and poorly if it does."""
    if isinstance(own.pairs, GoodPairs):
        return mixing_of(example_pairs("pseudosolutions" if own.collisions else "collision-good", 1))
    if isinstance(own.pairs, ShiftedPairs):
        well, poorly = "no-zero", "collision-no-zero"
    elif own.pairs.instance.coefficients.radius == 1:
        well, poorly = "six-weights", "collision"
    else:
        well, poorly = "five-weights", "collision-2"
    return mixing_of(example_pairs(well if own.collisions else poorly))
