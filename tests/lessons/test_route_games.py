"""The games about the two routes, judged by brute force and by the paper's formulas."""

import math
import random

import pytest

from sbviz.experiments.games import whole_algorithm
from sbviz.experiments.games.routes import Routes, dealt_rounds
from sbviz.experiments.games.unbalanced import SHUFFLE, Unbalanced
from sbviz.lessons.challenges.routes import ROUTES
from sbviz.lessons.challenges.unbalanced import UNBALANCED
from sbviz.lessons.challenges.whole_algorithm import WHOLE_ALGORITHM
from tests.oracle import all_solutions, dot

CHALLENGES = {"routes": ROUTES, "unbalanced": UNBALANCED, "whole algorithm": WHOLE_ALGORITHM}


def reachable(game):
    yield game
    for move in filter(game.accepts, game.moves):
        yield from reachable(game.after(move))


def bases(offer):
    shares = offer.shares
    pairs = 3 ** shares[2] * 2 ** (shares[1] + shares[3])
    return math.prod(share ** (-share / 2) for share in shares), max(3 / pairs, math.sqrt(3))


@pytest.mark.parametrize("name", CHALLENGES)
def test_the_states_are_few_and_each_has_a_picture_and_its_words(name):
    challenge = CHALLENGES[name]
    states = {game.state: game for game in reachable(challenge.game(1))}
    assert len(states) < 300
    for game in states.values():
        assert challenge.figure(game, 360).svg.count("data-set") == len(game.moves)
        assert challenge.outcome(game) if game.is_won else challenge.prompt(game)
        assert all(challenge.hint(game, move).endswith(".") for move in game.moves if not game.accepts(move))
        assert game.finished().is_won


@pytest.mark.parametrize("name", CHALLENGES)
def test_random_clicks_rarely_win_within_two_slips(name):
    rng, wins = random.Random(0), 0
    for _ in range(300):
        game, slips = CHALLENGES[name].game(0), 0
        while game.moves and slips <= 2:
            order = rng.sample(game.moves, len(game.moves))
            slips += [game.accepts(move) for move in order].index(True)
            game = game.after(next(filter(game.accepts, order)))
        wins += slips <= 2
    assert wins < 15


@pytest.mark.parametrize("deal", range(12))
def test_a_cut_is_shuffled_again_only_if_it_halves_no_solution(deal):
    for game in {game.state: game for game in reachable(Unbalanced(deal))}.values():
        if game.is_listing:
            assert all(game.accepts(m) == (sorted(game.offered[m]) == [-1, 0, 0, 1]) for m in game.moves)
        elif SHUFFLE in game.moves:
            solutions = all_solutions(game.cut.x, (-1, 0, 1))
            halved = [c for c in solutions if sorted(c[:4]) == sorted(c[4:]) == [-1, 0, 0, 1]]
            assert game.accepts(SHUFFLE) == (not halved) == (SHUFFLE not in game.played)
            assert sum(map(game.accepts, game.cut.entries)) == 2 * len(halved)
        elif game.is_won:
            assert dot(game.solution.values(), game.solution) == 0
            assert sorted(game.solution.values()) == [-1, -1, 0, 0, 0, 0, 1, 1]


@pytest.mark.parametrize("deal", range(12))
def test_each_round_has_exactly_one_offer_that_meets_its_goal(deal):
    rounds = dealt_rounds(deal)
    c, costliest = rounds[2].collided.shares, max(min(bases(offer)) for offer in rounds[4].offers)
    goals = (
        lambda offer: bases(offer)[1] < bases(offer)[0],
        lambda offer: bases(offer)[0] < bases(offer)[1],
        lambda offer: offer.shares[2] > c[0] + c[4] - 1e-9,
        lambda offer: bases(offer)[1] > math.sqrt(5),
        lambda offer: min(bases(offer)) == costliest,
    )
    game = Routes(deal)
    for meets in goals:
        assert [game.accepts(move) for move in game.moves] == list(map(meets, game.round.offers))
        assert not any(f"{base:.3f}" in ROUTES.prompt(game) for base in bases(game.round.answer))
        game = game.after(game.model_move())
    assert game.is_won and costliest < 2.154
    assert all(offer.share(-2, 2) > 0.45 for offer in rounds[0].offers if offer != rounds[0].answer)


def test_no_cost_is_drawn_before_the_first_pick():
    figure = ROUTES.figure(Routes(0))
    costs = [f"{base:.3f}" for offer in Routes(0).round.offers for base in bases(offer)]
    assert not any(cost in figure.svg + figure.csv for cost in costs)


def test_the_whole_algorithm_takes_either_loop_and_either_branch_first():
    won = {game.played: game for game in reachable(whole_algorithm.WholeAlgorithm()) if game.is_won}
    openings, branches = ((0, 1, 2), (0, 2, 1), (2, 0, 1)), ((3, 4, 5, 6, 7, 8), (5, 6, 7, 8, 3, 4))
    assert set(won) == {(*opening, *body, 9) for opening in openings for body in branches}
    assert won[tuple(range(10))].indents == [0, 1, 1, 2, 3, 2, 3, 3, 3, 0]
    assert won[2, 0, 1, 5, 6, 7, 8, 3, 4, 9].indents == [0, 1, 2, 2, 3, 3, 3, 2, 3, 0]
