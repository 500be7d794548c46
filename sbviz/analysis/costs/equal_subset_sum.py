"""The cost of `ess`: rounds of fresh signs and one class, for each guess of the number of zeros."""

import math
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction

from sbviz.analysis.costs.case import Case, Search, class_chance, in_turn, one_of, primes_drawn
from sbviz.analysis.plans.certificates import plan_certificates
from sbviz.analysis.plans.good_pair_shapes import Guess, Shape
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError

_PLANNED_CLASS_CHANCE = 0.3
_CERTIFIED = 0.9
# Past this n the solver does not run, and one pair's certificates are nothing beside its class.
_MAX_PLANNED = 60


def ess(case: Case) -> Decimal:
    case.require(case.coefficients == CoefficientSet.interval(1), "Method ess", "C = [−1:1]")
    guesses = [Guess.of(case.n, zeros) for zeros in ([case.profile[0]] if case.told else range(case.n))]
    guesses.sort(key=lambda guess: Fraction(guess.ambient_size, guess.p_max))
    return in_turn(guessed_zeros(case, guess) for guess in guesses).work


def guessed_zeros(case: Case, guess: Guess) -> Search:
    shapes = list(dict.fromkeys(guess.shapes))
    halves = sum(map(_half_vectors, shapes))
    tables = 2 * len(shapes) * (2 ** (case.n // 2) + 2 ** (case.n - case.n // 2))
    listed = Decimal(sum(shape.vector_count for shape in shapes))
    if case.worst_input:
        listed *= certificates_held(guess)
    pairs, signs_fit = _pairs(case, guess), float(Guess(case.n, case.profile[0], 0).sign_chance)
    certifying = _certifying_one_pair(guess)

    def one_round(prime: int) -> Search:
        hit = signs_fit * class_chance(pairs, prime)
        work = halves + tables + listed / prime + Decimal(hit * certifying)
        return Search(work, hit * (_CERTIFIED if guess.twos else 1))

    rounds = case.rounds(float(guess.sign_chance) * _PLANNED_CLASS_CHANCE * _CERTIFIED)
    searched = one_of(map(one_round, primes_drawn(guess.p_max))).repeated(rounds)
    return Search(halves + searched.work, searched.chance)


def certificates_held(guess: Guess) -> Decimal:
    """By each vector, with λ = 2k and a family just large enough to expect one that the pair shares."""
    (a, b), k = guess.shapes, guess.twos
    held = math.comb(guess.n - k, k) * math.comb(a.nonzeros, 2 * k)
    return Decimal(held) / (math.comb(a.ones, k) * math.comb(b.ones, k))


def _pairs(case: Case, guess: Guess) -> int:
    """The solution's pairs in the guessed shapes, once the signs fit. A wrong guess can have some too."""
    zeros, k = case.profile[0], guess.twos
    if not case.solvable or (zeros - guess.zeros) % 2:
        return 0
    minus, _, plus = Guess(case.n, zeros, 0).profile.counts
    shared_ones = guess.shapes[0].ones - plus
    # The paper counts only on pairs whose 2s all face 1s.
    most_shared_twos = 0 if case.worst_input else min(k, zeros)
    return sum(
        math.comb(plus, k - shared_twos)
        * math.comb(minus, k - shared_twos)
        * math.comb(zeros, shared_twos)
        * math.comb(zeros - shared_twos, shared_ones)
        for shared_twos in range(most_shared_twos + 1 if shared_ones >= 0 else 0)
    )


def _half_vectors(shape: Shape) -> int:
    """The halves of the shape's vectors, on either side."""
    total = 0
    for side in (shape.n // 2, shape.n - shape.n // 2):
        for twos in range(min(shape.twos, side) + 1):
            fewest = max(0, shape.nonzeros - (shape.n - side) - twos)
            room = side - twos
            # Long sides hold nearly every number of ones, and adding up their binomials is slow.
            ones = (
                sum(math.comb(room, count) for count in range(fewest, shape.ones + 1))
                if shape.n <= _MAX_PLANNED
                else 2**room
            )
            total += math.comb(side, twos) * ones
    return total


def _certifying_one_pair(guess: Guess) -> float:
    """Each attempt draws the families, and checks the pair's vectors against them."""
    if guess.n <= _MAX_PLANNED:
        with suppress(InputError):
            plan = plan_certificates(*guess.shapes)
            vectors = 4 if guess.shapes[0] == guess.shapes[1] else 2
            return ((1 + vectors) * sum(plan.family_sizes) + vectors * plan.held) / plan.chance
    return 0.0
