import math
from itertools import permutations, product

import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st

from sbviz.analysis.plans.certificates import all_pairs_compatible, plan_certificates
from sbviz.analysis.plans.good_pair_shapes import Shape
from sbviz.core.errors import InputError, TooLargeError
from sbviz.solvers.compatibility import certify, find_compatible

A = (2, 2, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0)
B = (1, 1, 2, 2, 0, 0, 1, 1, 1, 1, 0, 0)


@st.composite
def searches(draw):
    twos, ones, zeros = draw(st.integers(0, 2)), draw(st.integers(2, 4)), draw(st.integers(1, 3))
    shape = [2] * twos + [1] * ones + [0] * zeros
    left, right = (draw(st.lists(st.permutations(shape).map(tuple), min_size=1, max_size=6)) for _ in "ab")
    right = draw(st.sampled_from([left, right]))
    keys = [[draw(st.integers(0, 1)) for _ in side] for side in (left, right)]
    options = {"certificate_size": draw(st.integers(0, 3)), "blocks": draw(st.integers(1, 3))}
    try:
        plan_certificates(*[Shape(len(shape), ones, twos)] * 2, **options)
    except InputError:
        assume(False)
    return (
        left,
        right,
        {"left_keys": keys[0], "right_keys": keys[1], "seed": draw(st.integers(0, 99)), **options},
    )


@pytest.mark.slow
@given(searches(), st.booleans())
def test_agrees_with_the_all_pairs_check(search, in_tiny_pieces):
    left, right, options = search
    with pytest.MonkeyPatch.context() as patch:
        if in_tiny_pieces:
            patch.setattr(certify, "_PIECE_CERTIFICATES", 1)
            patch.setattr(certify, "_TABLE_ENTRIES", 1)
        found = find_compatible(left, right, failure_probability=1e-4, **options)
    pairs, _ = all_pairs_compatible(left, right, options["left_keys"], options["right_keys"])
    assert found.pair in (pairs or [None])
    if found.pair:
        assert found.certificate in set(found.held_by_left(found.pair[0])) & set(
            found.held_by_right(found.pair[1])
        )


@pytest.mark.slow
@given(searches())
@example(([A], [A[::-1], B], {"seed": 1}))
def test_a_shared_certificate_implies_compatibility(search):
    left, right, options = search
    found = find_compatible(left, right, failure_probability=0.9, **options)
    for (i, a), (j, b) in product(enumerate(left), enumerate(right)):
        if set(found.held_by_left(i)) & set(found.held_by_right(j)):
            assert max(abs(u - v) for u, v in zip(a, b, strict=True)) <= 1
    if found.pair:
        i, j = found.pair
        assert found.certificate in set(found.held_by_left(i)) & set(found.held_by_right(j))


@pytest.mark.slow
@given(searches())
def test_auxiliary_sets_follow_the_formal_definition(search):
    left, right, options = search
    found = find_compatible(left, right, failure_probability=0.9, **options)
    assert sorted(i for block in found.blocks for i in block) == list(range(len(left[0])))

    def holds(vector, block, cover, avoid):
        assert len(cover) == len(avoid) == found.certificate_size and {*cover, *avoid} <= set(block)
        return all(i in cover for i in block if vector[i] == 2) and all(vector[i] for i in avoid)

    for vector, held, order in ((left[0], found.held_by_left(0), 1), (right[0], found.held_by_right(0), -1)):
        sets = [
            [q for q in range(len(f)) if holds(vector, f.positions, *f[q][::order])] for f in found.families
        ]
        assert set(held) <= set(product(*sets))
        assert len(set(held)) == min(found.cap, math.prod(map(len, sets)))


def test_a_vector_does_not_match_itself():
    assert find_compatible([A, A], [A]).pair is None
    searches = [find_compatible([A, A[::-1]], [A, A[::-1]], seed=seed) for seed in range(5)]
    assert any(set(found.held_by_left(0)) & set(found.held_by_right(0)) for found in searches)
    assert all(found.pair is None for found in searches)


def test_a_certificate_remembers_a_second_holder():
    # With no 2s there is one empty certificate, and b itself is the first to hold it.
    assert find_compatible([(0, 1), (1, 0)], [(0, 1)]).pair == (1, 0)


def test_the_cap_bounds_what_a_vector_holds(monkeypatch):
    plan = plan_certificates(Shape(12, 6, 2), Shape(12, 6, 2))
    capped = type(plan)(**{**vars(plan), "cap": 2})
    monkeypatch.setattr("sbviz.solvers.compatibility.plan_certificates", lambda *_: capped)
    found = find_compatible([A], [A[::-1]])
    assert (len(found.held_by_left(0)), found.insertions, found.lookups) == (2, *[2 * found.attempts] * 2)


@pytest.mark.parametrize("size", [2, 3, 4])
def test_one_blocks_family_is_sized_from_the_share_of_certificates(size):
    share = math.comb(6, size - 2) * math.comb(5, size - 2) / math.comb(12, size) ** 2
    plan = plan_certificates(Shape(12, 6, 2), Shape(12, 5, 2), size, 1)
    assert plan.family_sizes == (math.ceil(math.log(3) / share),)


@pytest.mark.slow
@pytest.mark.parametrize("b", [B, (1, 1, 2, 2, 0, 0, 0, 0, 1, 1, 1, 1), (2, 2, 1, 1, 1, 1, 1, 0, 1, 0, 0, 0)])
@pytest.mark.parametrize(("size", "blocks"), [(2, 1), (1, 2), (3, 2), (2, 3), (1, 5)])
def test_an_attempt_succeeds_as_often_as_planned(b, size, blocks):
    options = {"certificate_size": size, "blocks": blocks, "failure_probability": 0.999}
    hits = sum(find_compatible([A], [b], seed=seed, **options).pair is not None for seed in range(100))
    assert hits / 100 > 0.8 * plan_certificates(Shape(12, 6, 2), Shape(12, 6, 2), size, blocks).chance
    # The family is sized so that one block lacks a certificate a third of the time at most.
    assert blocks > 1 or hits >= 55


def test_work_grows_with_the_lists_and_not_with_the_pairs():
    shapes = sorted(set(permutations((1, 1, 1, 1, 1, 0, 0, 0))))
    left, right = [(2, 0, *rest) for rest in shapes], [(0, 2, *rest) for rest in shapes]
    half, whole = (find_compatible(left[::step], right[::step]) for step in (2, 1))
    assert whole.pair is None
    assert (whole.insertions + whole.lookups) / (half.insertions + half.lookups) == pytest.approx(2, abs=0.2)


@pytest.mark.parametrize(
    ("left", "options", "message"),
    [
        ([], {}, "empty"),
        (7, {}, "list of vectors"),
        ([(1.0, 0)], {}, "not an integer"),
        ([(3, *A[1:])], {}, r"outside \[0:2\]"),
        ([A, (0, *A[1:])], {}, "Vector 2 on the left differs"),
        ([A[1:]], {}, "one length"),
        ([(1,) * 61], {}, "at most 60"),
        ([A], {"left_keys": [1]}, "one key for each"),
        ([A], {"certificate_size": 1, "blocks": 1}, "use 2 to 8"),
        ([A], {"certificate_size": 9}, "use 2 to 8"),
        ([A], {"blocks": 0}, "use 1 to 12"),
        ([A], {"blocks": 9}, "fewer blocks"),
        ([A], {"failure_probability": 1.0}, "between 0 and 1"),
    ],
)
def test_bad_input_is_named(left, options, message):
    with pytest.raises(InputError, match=message):
        find_compatible(left, [B], **options)


def test_a_search_past_the_work_limit_is_refused():
    with pytest.raises(TooLargeError, match="over 100 steps"):
        find_compatible([A], [B], work_limit=100)
