"""Complete lattice search, after Wassermann: reduce a basis, then visit every lattice point near the box.

The lattice is exact. Floating point only cuts branches, within the bound that `margin` derives.
"""

from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, counted
from sbviz.core.result import Result
from sbviz.core.run import Run
from sbviz.kernels.reachable import expected_solutions
from sbviz.solvers.enumeration.search import MAX_DIGITS, Search, Solutions
from sbviz.solvers.methods import Method

__all__ = ["MAX_DIGITS", "METHOD", "NAME", "Search", "Solutions", "conclusion", "enumeration", "sought"]

NAME = "enumeration"


def enumeration(instance: Instance, run: Run) -> Result:
    """Very little work on random numbers, but with no bound as good as meet-in-the-middle's."""
    search = Search(instance, run, sought(instance))
    try:
        solution = next((batch[0] for batch in search.batches() if batch), None)
    finally:
        search.note_tree()
    return conclusion(search, solution, run)


def sought(instance: Instance) -> int:
    return expected_solutions(instance) if instance.n <= MAX_DIGITS else 1


def conclusion(search: Search, solution: Vector | None, run: Run) -> Result:
    """For a search that has met a solution, or has ended."""
    if solution is None:
        return run.no_solution(NAME, search.proof)
    return run.solved(
        NAME, solution, f"A search of the reduced lattice met it within {counted(search.nodes, 'node')}."
    )


METHOD = Method(NAME, "Reduces a lattice and searches all of it: quick on random numbers.", enumeration)
