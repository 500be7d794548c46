"""Meet-in-the-middle (Horowitz and Sahni), sliced by residue so that long lists are never held whole."""

from collections.abc import Sequence

import numpy as np

from sbviz.analysis.plans.sweep_sizes import MAX_UNSLICED, mitm_p_max
from sbviz.core.events import ListsBuilt, SplitChosen
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, counted
from sbviz.core.result import Result
from sbviz.core.run import Run
from sbviz.kernels.layout import Layout
from sbviz.kernels.listing import Listing, Pairing
from sbviz.kernels.rounds import sweep_every_class
from sbviz.kernels.sweep import first_match, word_arithmetic
from sbviz.solvers.methods import Method

NAME = "mitm"
HOW_SOLVED = "A sum from the left half and a sum from the right half add up to the target."


def mitm(instance: Instance, run: Run) -> Result:
    """Work 2·|C|^(n/2), or half of that where −c solves whenever c does."""
    lists = halves(instance)
    left, right = lists.lists
    run.note(lambda: SplitChosen(left.positions, right.positions))
    if right.size > MAX_UNSLICED:
        # Sums that add up to the target have residues that do, so each slice can be matched by itself.
        return sweep_every_class(slices(lists, run), run, NAME).result(run, NAME, HOW_SOLVED)
    if (solution := _match_whole_lists(lists, run)) is not None:
        return run.solved(NAME, solution, HOW_SOLVED)
    return run.no_solution(
        NAME,
        f"Every vector is two halves, and no pair from the {counted(left.size, 'left sum')} "
        f"and the {counted(right.size, 'right sum')} makes a solution.",
    )


def halves(instance: Instance) -> Pairing:
    choices: Sequence[Vector] = [instance.coefficients.values] * instance.n
    split = instance.n // 2
    return Pairing(
        instance, Listing.of(instance, choices[:split]), Listing.of(instance, choices[split:], split)
    )


def slices(lists: Pairing, run: Run) -> Layout:
    p_max = mitm_p_max(lists.lists[-1].size, run.budget.memory_limit)
    return Layout.of(lists, p_max, p_max, run.budget.memory_limit)


def _match_whole_lists(lists: Pairing, run: Run) -> Vector | None:
    left, right = lists.lists
    run.budget.require_memory(48 * (left.size + right.size), "The lists")
    arithmetic = word_arithmetic(lists, run)
    sums = arithmetic.product_sums(left.numbers, left.choices)
    needed = arithmetic.product_sums([-x for x in right.numbers], right.choices, lists.instance.target)
    run.spend("half lists", left.size + right.size)
    indices = (np.arange(left.size), np.arange(right.size))
    match = first_match(lists, run, (sums, needed), indices)
    kept = [] if match is None else [match.left, match.right]
    run.note(lambda: ListsBuilt(left.whole_view(kept[:1]), right.whole_view(kept[1:])))
    if match is None:
        return None
    run.note(lambda: match)
    return match.solution


METHOD = Method(NAME, "Lists the sums of each half and looks for two that add up to the target.", mitm)
