import math
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz import solve
from sbviz.analysis.plans.certificates import all_pairs_compatible
from sbviz.analysis.plans.good_pair_shapes import Guess
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError, MethodError
from sbviz.core.events import ClassOpened, ListsBuilt, Matched, RoundFailed
from sbviz.core.run import Run
from sbviz.core.sums import WordArithmetic
from sbviz.core.trace import Recorder
from sbviz.experiments.ess_lists import filtered_lists
from sbviz.inputs.generators import planted
from sbviz.solvers.compatibility import find_compatible
from sbviz.solvers.ess import shaped_classes
from sbviz.solvers.ess.events import BucketsFormed, CertificatesSearched, ShapeChosen, SignsDrawn
from tests.oracle import awkward_numbers, dot

ESS = (-1, 0, 1)
X = [13132, 62340, 51997, 82267, 10664, 2865, 36009, 59374, 15177, 33620, 17489, 85666, 68272, 15715]
C = (1, -1, 0, 1, -1, 1, 0, -1, 1, -1, 0, 0, 1, -1)
PROFILE = {-1: 5, 0: 4, 1: 5}


def shaped(n, ones, twos):
    return [v for v in product(range(3), repeat=n) if (v.count(1), v.count(2)) == (ones, twos)]


@st.composite
def guesses(draw, n):
    return Guess.of(n, draw(st.integers(0, n - 1)), draw(st.integers(0, 2)))


@given(st.integers(1, 7).flatmap(guesses))
def test_good_pairs_and_sign_chances_are_exact_for_both_parities(guess):
    c = [z for z, count in guess.profile.items() for _ in range(count)]
    firsts, seconds = (set(shaped(guess.n, shape.ones, shape.twos)) for shape in guess.shapes)
    pairs = [(a, tuple(u - z for u, z in zip(a, c, strict=True))) for a in firsts]
    assert guess.good_pairs == sum(b in seconds and (2, 2) not in zip(a, b, strict=True) for a, b in pairs)
    even = sum(abs(dot(signs, c)) <= 1 for signs in product((-1, 1), repeat=guess.n))
    assert guess.sign_chance == Fraction(even, 2**guess.n)


@pytest.mark.slow
@given(awkward_numbers(max_size=7), st.sampled_from([1, 2, 7]), st.sampled_from([3, 2**18]), st.data())
def test_classes_and_buckets_agree_with_brute_force(x, prime, piece, data):
    shapes, residue = data.draw(guesses(len(x))).shapes, data.draw(st.integers(0, prime - 1))
    left, right = (
        [v for v in shaped(len(x), s.ones, s.twos) if dot(v, x) % prime == residue] for s in shapes
    )
    pairs = {(a, b) for a in left for b in right if a != b and dot(a, x) == dot(b, x)}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(shaped_classes, "PIECE", piece)
        lists = filtered_lists(x, (shapes[0].ones, shapes[1].ones), shapes[0].twos, prime, residue)
        run = Run()
        arithmetic = WordArithmetic.covering(x, 2, 0, run.draws("test"))
        halves = [shaped_classes.ShapedHalves(shape, run) for shape in dict.fromkeys(shapes)]
        classes = [half.residue_class(x, prime, residue, arithmetic, 10**6) for half in halves]
        ours, theirs = shaped_classes.equal_sum_buckets(classes[0], classes[-1], run)
    assert [sorted(entry.vector for entry in side) for side in (lists.left, lists.right)] == [left, right]
    assert {lists.left[i].vector for bucket in lists.buckets for i in bucket.left} == {a for a, _ in pairs}
    assert (len(ours), len(theirs)) == (len({a for a, _ in pairs}), len({b for _, b in pairs}))
    assert set(ours.buckets) == set(theirs.buckets) == set(range(len(lists.buckets)))


@pytest.mark.slow
def test_the_worked_example_has_real_matches_among_pseudosolutions():
    entries = filtered_lists(X, ones=7, twos=1).left
    vectors, sums = [entry.vector for entry in entries], [entry.total for entry in entries]
    pairs, checks = all_pairs_compatible(vectors, vectors, sums, sums)
    assert (len(vectors), len(pairs) // 2, (checks - len(pairs)) // 2) == (24_024, 162, 1_224)
    assert find_compatible(vectors, vectors, left_keys=sums, right_keys=sums).pair in pairs


@pytest.mark.parametrize(("twos", "size", "blocks"), [(0, 0, 1), (1, 2, 1), (1, 1, 3), (2, 2, 2)])
def test_the_trace_follows_the_given_settings(twos, size, blocks):
    recorder = Recorder()
    options = {"twos": twos, "certificate_size": size, "blocks": blocks}
    result = solve(X, ESS, "ess", profile=PROFILE, tracer=recorder, **options)
    assert result.solution in (C, tuple(-z for z in C))
    signs, shape, opened = map(recorder.last, (SignsDrawn, ShapeChosen, ClassOpened))
    match, search = recorder.last(Matched), recorder.last(CertificatesSearched)
    a, b = match.left.vector, match.right.vector
    assert (shape.ones_in_a, shape.twos, a.count(1), a.count(2)) == (7, twos, 7, twos)
    assert result.solution == tuple(s * (u - v) for s, u, v in zip(signs.signs, a, b, strict=True))
    for entry in recorder.last(ListsBuilt).left.entries:
        assert entry.total == dot(entry.vector, signs.signed) and entry.total % opened.prime == opened.residue
    assert any(a in view.left and b in view.right for view in recorder.last(BucketsFormed).shown)
    assert (search.certificate_size, len(search.blocks)) == (size, blocks)
    for block, (cover, avoid) in zip(search.blocks, search.match, strict=True):
        assert all(i in cover for i in block if a[i] == 2) and all(b[i] for i in cover)
        assert all(i in avoid for i in block if b[i] == 2) and all(a[i] for i in avoid)


def test_signs_are_redrawn_each_round():
    recorder = Recorder(failed_rounds=5)
    solve([3**i for i in range(14)], ESS, "ess", profile=PROFILE, tracer=recorder)
    assert len({event.signs for event in recorder.all(SignsDrawn)}) == 5


@pytest.mark.slow
@pytest.mark.parametrize("profile", [{-1: 1, 0: 2, 1: 8}, {-1: 4, 0: 3, 1: 4}, {-1: 3, 0: 0, 1: 7}])
def test_misses_are_as_rare_as_asked_for_any_signs_and_parity(profile):
    x = planted(sum(profile.values()), CoefficientSet.of(ESS), seed=1, profile=profile).instance.x
    options = {"profile": profile, "twos": 1, "failure_probability": 0.2}
    assert sum(solve(x, ESS, "ess", seed=seed, **options).solution is None for seed in range(50)) <= 10


def test_a_prime_that_divides_every_number_opens_the_one_class_that_is_not_empty():
    # 17, 19, 23, 29 and 31 are all the primes that can be drawn, and the whole list is under the cap.
    x = [17 * 19 * 23 * 29 * 31 * number for number in (47, 57, 6, 14, 60, 55, 999, 4000)]
    for seed in range(10):
        recorder = Recorder()
        assert solve(x, ESS, "ess", seed=seed, profile={-1: 2, 0: 4, 1: 2}, twos=1, tracer=recorder).solution
        assert recorder.last(ClassOpened) in [ClassOpened(prime, 0) for prime in (17, 19, 23, 29, 31)]


@pytest.mark.slow
def test_primes_that_divide_every_number_do_no_harm():
    # p_max is 720, over n², so the one class of each prime up to 1,440 is over its cap.
    profile = {-1: 6, 0: 6, 1: 6}
    for seed in range(3):
        made, recorder = planted(18, CoefficientSet.of(ESS), seed, profile=profile), Recorder()
        x = [math.factorial(1440) * number for number in made.instance.x]
        assert solve(x, ESS, "ess", seed=seed, profile=profile, twos=1, tracer=recorder).status == "solved"
        assert "over its cap" in recorder.all(RoundFailed)[0].reason
        assert recorder.last(ClassOpened).prime > 1440


def test_a_class_over_its_cap_fails_only_its_round(monkeypatch):
    monkeypatch.setattr("sbviz.solvers.ess.random_prime", lambda low, draws: next(primes, 601))
    primes, recorder = iter([2]), Recorder()
    result = solve(X, ESS, "ess", profile=PROFILE, twos=2, tracer=recorder)
    assert "over its cap" in recorder.all(RoundFailed)[0].reason
    assert result.status == "solved"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"C": [-1, 1]}, "needs C"),
        ({"twos": 8}, "Use 0 to 7"),
        ({"twos": 6, "profile": PROFILE}, "Use 0 to 5"),
        ({"twos": 2, "certificate_size": 1, "blocks": 1}, "use 2 to 9"),
        ({"blocks": 15}, "1 to 14 blocks"),
    ],
)
def test_settings_that_cannot_work_are_refused(options, message):
    with pytest.raises(MethodError, match=message):
        solve(**{"x": X, "C": ESS, "method": "ess", **options})


@pytest.mark.parametrize("arguments", [(X, 14, 1), (X, -1, 1), (X, 7, 1, 0), (X * 2, 14, 1), (X * 5, 35, 1)])
def test_lists_that_cannot_be_written_out_are_refused(arguments):
    with pytest.raises(InputError, match="Use "):
        filtered_lists(*arguments)
