"""The game of certificate boxes, against Definition 8.3 written out afresh."""

import itertools
import random
import re

import pytest

from sbviz.experiments.games.boxes import NO_MORE, PROVES, Boxing
from sbviz.lessons.challenges.boxes import BOXING
from tests.oracle import dot

DEALS = range(12)


def broken_at(dealt, index, box):
    """The positions at which a vector breaks the rules of a box. The first two vectors are the a's."""
    covering, avoiding = dealt.certificates[box][:: 1 if index < 2 else -1]
    entries = enumerate(dealt.vectors[index])
    return [i for i, z in entries if (z == 2 and i not in covering) or (z == 0 and i in avoiding)]


@pytest.mark.parametrize("deal", DEALS)
def test_every_state_is_judged_by_the_rules_and_ends_at_the_only_solution(deal):
    dealt, games = Boxing(deal).dealt, [Boxing(deal)]
    assert len({dot(vector, dealt.x) for vector in dealt.vectors}) == 1
    (solution,) = (
        (i, j)
        for (i, a), (j, b) in itertools.combinations(enumerate(dealt.vectors), 2)
        if all(abs(u - v) < 2 for u, v in zip(a, b, strict=True))
    )
    for game in games:
        right = [move for move in game.moves if game.accepts(move)]
        if game.is_filling:
            passed = [box for box in game.moves[:-1] if not broken_at(dealt, game.current, box)]
            assert right == (passed or [NO_MORE])
            for box in set(game.moves[:-1]) - set(passed):
                named = int(re.search(r"position (\d)", BOXING.hint(game, box))[1])
                assert named - 1 in broken_at(dealt, game.current, box)
        elif game.moves:
            assert [game.contents(move - PROVES) for move in right] == [solution]
        games += [later for later in map(game.after, right) if later.state not in {g.state for g in games}]
    assert len(games) < 40 and games[-1].is_won and len(games[-1].played) <= 13
    assert "sum 0" in BOXING.figure(games[-1]).svg


def test_clicking_at_random_rarely_wins_within_two_slips():
    rng, wins = random.Random(0), 0
    for deal in list(DEALS) * 100:
        game, slips = Boxing(deal), 0
        while game.moves and slips <= 2:
            untried = rng.sample(game.moves, len(game.moves))
            wrong = next(tries for tries, move in enumerate(untried) if game.accepts(move))
            game, slips = game.after(untried[wrong]), slips + wrong
        wins += slips <= 2
    assert wins < 12
