import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz.analysis.instance.solutions import Solutions
from sbviz.analysis.instance.walk import Outcome, pointer_walk
from sbviz.analysis.plans.profiles import profile_shapes
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.events import ListsBuilt
from sbviz.core.instance import Instance
from sbviz.experiments.traced import Request, trace
from tests.oracle import all_solutions, awkward_numbers

SETS = st.sampled_from([(-1, 0, 1), (-1, 1), (0, 1), (-2, 0, 3)])
TARGETS = st.sampled_from([0, 0, 7])


@pytest.mark.slow
@given(awkward_numbers(max_size=5), SETS, TARGETS)
def test_listed_solutions_are_those_of_brute_force_up_to_sign(x, values, target):
    expected, solutions = set(all_solutions(x, values, target)), Solutions(Instance.of(x, values, target))
    assert solutions.count == len(expected)
    assert {c for listed in solutions.listed for c in (listed, tuple(-z for z in listed))} >= expected
    assert set(solutions.listed) <= expected


@given(awkward_numbers(), SETS, TARGETS)
def test_the_pointers_reach_a_match_exactly_when_a_solution_exists(x, values, target):
    lists = trace(Request(Instance.of(x, values, target), "mitm")).last(ListsBuilt)
    walk, solutions = pointer_walk(lists.left, lists.right, target), all_solutions(x, values, target)
    assert len(walk) < lists.left.size + lists.right.size
    assert (walk[-1].outcome is Outcome.MATCH) == bool(solutions)
    if solutions:
        assert (
            lists.left.entries[walk[-1].left].vector + lists.right.entries[walk[-1].right].vector in solutions
        )


def test_profile_shapes_are_the_partitions_or_a_ladder_between_the_extremes():
    shapes, is_complete = profile_shapes(6, CoefficientSet.interval(1), 60)
    assert is_complete
    assert {tuple(sorted(p.counts)) for p in shapes} == {
        (a, b, 6 - a - b) for a in range(3) for b in range(a, 4) if b <= 6 - a - b
    }
    shapes, is_complete = profile_shapes(126, CoefficientSet.interval(3), 60)
    assert not is_complete
    assert {max(p.counts) for p in shapes} >= {126, 18}
