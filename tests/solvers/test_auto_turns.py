"""The attempts that `auto` makes only in a long search, each by itself against brute force."""

import math
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sbviz.analysis.plans import sweep_sizes
from sbviz.core.allowance import Allowance
from sbviz.core.budget import Budget, OutOfBudget
from sbviz.core.instance import Instance
from sbviz.core.run import Run
from sbviz.kernels.changes import ChangeLists
from sbviz.solvers import mitm
from sbviz.solvers.auto import mitm_turns
from sbviz.solvers.auto.attempts import first_answer
from sbviz.solvers.auto.costs import mitm_cost
from sbviz.solvers.auto.few_changes import attempt_few_changes
from tests.oracle import all_solutions, dot
from tests.solvers.test_auto import without_lattice
from tests.solvers.test_exact_methods import assert_agrees, instances, seeds


@pytest.mark.slow
@settings(max_examples=300)
@given(instances(), st.integers(1, 3), st.integers(0, 3), seeds)
def test_lists_of_changes_hold_exactly_the_solutions_near_a_constant(instance, most, which, seed):
    x, coefficients, target = instance
    constant = coefficients[which % len(coefficients)]
    near = [c for c in all_solutions(*instance) if len(x) - c.count(constant) <= 2 * most]
    lists = ChangeLists(Instance.of(x, coefficients, target), Run(seed), most)
    assert lists.solution_near(constant) in (near or [None])


@pytest.mark.slow
@given(instances(), seeds)
def test_few_changes_finds_what_brute_force_does_and_claims_no_proof(instance, seed):
    attempt = attempt_few_changes(Instance.of(*instance), run := Run(seed))
    result = first_answer(filter(None, [attempt]), run, math.inf, is_terse=True)
    assert (result and result.solution) in (all_solutions(*instance) or [None])


@pytest.mark.parametrize(("coefficients", "constant"), [((0, 1), 0), ((-1, 1), 1), ((0, 2, 5), 2)])
def test_four_changes_among_many_long_numbers_take_little_work(coefficients, constant):
    draws = random.Random(0)
    x = [draws.getrandbits(200) for _ in range(150)]
    changed = next(z for z in coefficients if z != constant)
    c = tuple(changed if i % 40 == 7 else constant for i in range(len(x)))
    result = without_lattice(x, coefficients, dot(c, x))
    assert result.solution == c and result.work < 2**22


@pytest.mark.slow
@given(instances(), seeds)
def test_mitm_in_turns_agrees_with_brute_force(instance, seed):
    made, run = Instance.of(*instance), Run(seed)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sweep_sizes, "_SLICE_SIZE", 1 + seed % 4)
        patch.setattr(mitm_turns, "FIRST_TURN", 4)
        layout = mitm.slices(mitm.halves(made), run)
        attempt = mitm_turns.mitm_turns(made, run, layout, 100 * mitm_cost(made))
        assert_agrees(first_answer([attempt], run, math.inf, is_terse=True), *instance)


def test_a_proof_in_turns_lists_what_one_sweep_would():
    draws = random.Random(0)
    made = Instance.of([draws.getrandbits(80) for _ in range(26)], (-1, 0, 1))
    run, turns = Run(), 0
    outcome = mitm_turns.mitm_turns(made, run, mitm.slices(mitm.halves(made), run), mitm_cost(made))
    while hasattr(outcome, "start"):
        outcome, turns = outcome.start(), turns + 1
    assert outcome.status == "no_solution" and turns > 2
    assert run.work == mitm.mitm(made, Run()).work


@pytest.mark.parametrize(("outer_work", "inner_work", "spent"), [(5, 50, "outer"), (50, 5, "inner")])
def test_of_two_allowances_the_smaller_ends_its_own_block(outer_work, inner_work, spent):
    run, went_on = Run(), False
    budget = run.budget
    with Allowance(run, outer_work) as outer:
        with Allowance(run, inner_work) as inner:
            while True:
                run.spend("counting", 1)
        went_on = True
    assert (outer.is_spent, inner.is_spent, went_on) == (spent == "outer", spent == "inner", spent == "inner")
    assert run.work == 6 and run.budget is budget


def test_an_allowance_does_not_swallow_a_stop_request():
    run = Run(budget=Budget(should_stop=lambda: True))
    with pytest.raises(OutOfBudget), Allowance(run, 100) as allowance:
        run.spend("counting", 1)
    assert allowance.has_run_ended and not allowance.is_spent
