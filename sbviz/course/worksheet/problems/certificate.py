"""A certificate for a true pair, and an impostor that none can pass."""

import math

from sbviz.core.draws import Draws
from sbviz.core.integers import Vector, show_set
from sbviz.course.worksheet.grid import Grid, blank, given, positions
from sbviz.course.worksheet.problem import Part, Problem
from sbviz.experiments.games.certificate import (
    IN_LEFT,
    IN_RIGHT,
    POSITIONS,
    SIZE,
    TWOS,
    Certifying,
    chance_of_fitting,
    places_of,
)


def certificate_problem(draws: Draws) -> Problem:
    game = Certifying(draws.bits(32)).finished()
    a, b, impostor = game.vectors
    sets, clash = math.comb(len(POSITIONS), SIZE), game.clash + 1
    fitting = int(chance_of_fitting(a, b, SIZE) * sets)
    in_left, in_right = (
        ["×" * (position in game.chosen(lane)) for position in POSITIONS] for lane in (IN_LEFT, IN_RIGHT)
    )
    rows = (
        positions(len(POSITIONS)),
        given("a", a),
        given("b", b),
        blank("L", in_left),
        blank("R", in_right),
        given("b′", impostor),
    )
    return Problem(
        "Build a certificate",
        f"A certificate proves that a and b are compatible: no 2 faces a 0. It is two sets of {SIZE} "
        "positions, which may overlap. L covers a's 2s and avoids b's 0s. R covers b's 2s and avoids a's 0s.",
        (
            Part(
                "Mark one such L and one such R with crosses.",
                f"Any L is right that has {_rule(a, b)}, and any R that has {_rule(b, a)}.",
            ),
            Part(
                f"There are {sets} sets of {SIZE} positions. How many will do as L?",
                f"Choose {SIZE - TWOS} of the {len(_spare(a, b))} spare positions.",
                {"": fitting},
            ),
            Part(
                "Another vector, b′, takes the place of b. Why is there now no certificate?",
                f"At position {clash}, a 2 of a faces a 0 of b′. L would have to both cover it and avoid it.",
                wants_reason=True,
            ),
        ),
        ((Grid("", rows, 32),),),
    )


def _spare(covered: Vector, facing: Vector) -> list[int]:
    return sorted(set(places_of(facing, 1, 2)) - set(places_of(covered, 2)))


def _rule(covered: Vector, facing: Vector) -> str:
    needed, spare = (
        show_set(position + 1 for position in chosen)
        for chosen in (places_of(covered, 2), _spare(covered, facing))
    )
    return f"{needed} and {SIZE - TWOS} of {spare}"
