"""Each challenge's judge against brute force, along a good play and along a wandering one."""

import itertools
import math
import random
import statistics

import pytest

from sbviz.experiments.games import certificate, factoring, opponent, pointers
from sbviz.experiments.games.blind_search import NO_TWO_EQUAL, PRIMES, BlindSearch, Phase
from sbviz.experiments.games.recipe import STEPS, Recipe
from sbviz.lessons.tour import stops
from sbviz.lessons.turns import challenge_turn
from tests.oracle import all_solutions, dot

DEALS = range(20)
CHALLENGES = {stop.name: stop.challenge for stop in stops() if stop.challenge}


def positions(game, wandering=0):
    """Some random accepted moves, and then the model's to the end."""
    rng = random.Random(game.deal)
    while game.moves:
        yield game
        is_wandering = len(game.played) < wandering
        game = game.after(
            rng.choice(list(filter(game.accepts, game.moves))) if is_wandering else game.model_move()
        )


def sums(x, values):
    return [dot(vector, x) for vector in itertools.product(values, repeat=len(x))]


@pytest.mark.parametrize("deal", DEALS)
def test_a_pointer_may_move_only_past_a_sum_that_nothing_left_can_cancel(deal):
    game = pointers.Pointers(deal)
    x = game.walk.instance.x
    lefts, rights = sorted(sums(x[:2], (-1, 0, 1))), sorted(sums(x[2:], (-1, 0, 1)))
    for at in positions(game):
        assert at.sums == (lefts[0], rights[-1])
        assert at.accepts(pointers.MOVE_LEFT) == all(lefts[0] + right < 0 for right in rights)
        assert at.accepts(pointers.MOVE_RIGHT) == all(left + rights[-1] > 0 for left in lefts)
        assert at.accepts(pointers.CANCEL) == (lefts[0] + rights[-1] == 0 != lefts[0])
        lefts, rights = (lefts[1:], rights) if at.accepts(pointers.MOVE_LEFT) else (lefts, rights[:-1])
    assert game.finished().is_won


@pytest.mark.parametrize("deal", DEALS)
def test_the_blind_search_is_judged_on_the_real_class(deal):
    x = BlindSearch(deal).hidden.pairs.instance.x
    assert len(all_solutions(x, (-1, 0, 1))) == 2
    for at in positions(BlindSearch(deal), wandering=30):
        members = sorted(t for t in sums(x, (0, 1)) if at.classes and t % at.prime == at.classes[-1])
        if at.phase is Phase.JOIN:
            lefts = [total for total in sums(x[:4], (0, 1)) if total % at.prime == at.left_bucket]
            assert [j for j in at.moves if at.accepts(j)] == [(at.classes[-1] - lefts[0]) % at.prime]
        if at.phase is Phase.SPOT:
            twice = [place for place, total in enumerate(members) if members.count(total) > 1]
            assert [entry.total for entry in at.opened.left.entries] == members
            assert [move for move in at.moves if at.accepts(move)] == (twice or [NO_TWO_EQUAL])
            assert all(entry.total == members[place] for place in twice for entry in at.after(place).found)
            assert at.work == 32 + sum(total % at.prime in at.classes for total in sums(x, (0, 1)))


@pytest.mark.parametrize("deal", DEALS)
def test_every_blind_search_can_be_won_with_every_prime(deal):
    pairs = BlindSearch(deal).hidden.pairs
    total = dot([max(z, 0) for z in pairs.solution], pairs.instance.x)
    assert all(BlindSearch(deal, (prime, total % prime)).finished().is_won for prime in PRIMES)


def test_blind_play_usually_wins_and_can_afford_two_misses():
    for prime in PRIMES[1:]:
        games = [BlindSearch(deal, (prime,)) for deal in DEALS]
        assert statistics.mean(work < 162 for game in games for work in game.work_of_tries()) > 0.9
        assert 32 + 3 * 256 / prime < games[0].hidden.rival_work == 162


def test_the_opponent_starts_from_numbers_that_all_differ():
    for deal in range(200):
        assert len(set(opponent.Opponent(deal).board.routes.pairs.instance.x)) == 8


@pytest.mark.parametrize("deal", DEALS[:10])
def test_the_opponent_is_scored_on_the_real_pairs_and_never_slows_both_routes(deal):
    for at in positions(opponent.Opponent(deal), wandering=12):
        routes = at.board.routes
        x, c, prime = routes.pairs.instance.x, routes.pairs.solution, routes.residues.prime
        firsts = itertools.product(*([u for u in range(3) if 0 <= u - z <= 2] for z in c))
        totals = [dot(a, x) for a in firsts]
        opened = (prime + 1) / (len({total % prime for total in totals}) + 1)
        assert at.board.class_work == pytest.approx(2 * 3**4 + opened * 3**8 / prime, abs=0.5)
        gift = routes.easiest_solution
        assert dot(c, x) == dot(gift, x) == 0 and any(gift) and max(map(abs, gift)) <= 2
        assert gift == c or (
            len(set(totals)) < len(totals) and all(gift[i] == 0 for i in range(8) if abs(c[i]) == 2)
        )
        assert at.board.score < 5**4
        assert at.has_spoiled or [at.accepts(i) for i in at.moves] == [abs(z) < 2 for z in c[:7]]
    assert opponent.Opponent(deal).finished().is_won


@pytest.mark.parametrize("deal", DEALS)
def test_a_factoring_is_accepted_if_it_is_exact_and_beats_the_barrier(deal):
    def base(first, second):
        made = [u + v for u in first for v in second]
        if set(made) != set(values):
            return math.inf
        return math.sqrt(len(made)) / math.prod(map(made.count, values)) ** (1 / len(values))

    values = factoring.Invention(deal).coefficients.values
    for at in positions(factoring.Invention(deal), wandering=8):
        assert at.accepts(factoring.SUBMIT) == (
            base(at.factoring.first, at.factoring.second) < len(values) ** 0.5 - 1e-9
        )
    firsts = [(0, *rest) for size in range(5) for rest in itertools.combinations(range(1, 5), size)]
    seconds = [second for size in range(1, 10) for second in itertools.combinations(values, size)]
    assert at.best.base == pytest.approx(min(base(first, second) for first in firsts for second in seconds))
    assert 0 not in values and at.finished().is_won


@pytest.mark.parametrize("deal", DEALS[:8])
def test_a_certificate_is_accepted_if_it_meets_the_rules_and_no_impostor_passes(deal):
    def fits(chosen, covered, facing):
        return all((i in chosen or covered[i] < 2) and (i not in chosen or facing[i]) for i in range(8))

    a, b, impostor = certificate.Certifying(deal).vectors
    sets = list(itertools.combinations(range(8), 4))
    good_left, good_right = (next(s for s in sets if fits(s, *sides)) for sides in ((a, b), (b, a)))
    for left, right in [*((s, good_right) for s in sets), *((good_left, s) for s in sets)]:
        game = certificate.Certifying(deal, (*left, *(certificate.IN_RIGHT + i for i in right)))
        assert game.accepts(certificate.SUBMIT) == (fits(left, a, b) and fits(right, b, a))
    for size in range(9):
        subsets = list(itertools.combinations(range(8), size))
        assert not any(fits(s, a, impostor) for s in subsets)
        assert certificate.chance_of_fitting(a, b, size) * len(subsets) == sum(fits(s, a, b) for s in subsets)
    *_, last = positions(certificate.Certifying(deal), wandering=6)
    blamed = [i for i in range(8) if last.accepts(certificate.BLAME + i)]
    assert blamed == [i for i in range(8) if a[i] - impostor[i] == 2] and last.finished().is_won


def test_the_recipe_takes_the_orders_that_would_run():
    accepted = [
        order for order in itertools.permutations(range(len(STEPS))) if Recipe().replayed(order)[0].is_won
    ]
    assert accepted == [(0, 1, 2, 3, 4, 5), (0, 2, 1, 3, 4, 5)]


@pytest.mark.parametrize("name", CHALLENGES)
def test_a_wrong_move_gets_a_hint_and_another_try_and_new_numbers_start_afresh(name):
    challenge, hints = CHALLENGES[name], set()
    for at in (at for deal in range(3) for at in positions(challenge.game(deal))):
        for move in itertools.filterfalse(at.accepts, at.moves):
            link = {"deal": str(at.deal), "played": ",".join(map(str, (*at.played, move)))}
            now = challenge_turn(challenge, link)
            assert now.game == at and now.is_open and now.slip and now.tone == "wrong"
            hints.add(now.feedback)
    assert len(hints) > 1 and min(map(len, hints)) > 30
    changed = {
        name: str(value) for name, value in (link | now.buttons[0].changes).items() if value is not None
    }
    assert challenge_turn(challenge, changed).game == challenge.game(
        challenge.fair_deal(int(link["deal"]) + 1)
    )
