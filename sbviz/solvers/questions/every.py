"""The questions about all solutions."""

from functools import partial

from sbviz.core.budget import OutOfBudget, show_bytes
from sbviz.core.integers import Vector, counted
from sbviz.solvers.questions.best import find_one
from sbviz.solvers.questions.inquiry import BY_LATTICE, BY_SEARCH, BY_TABLE, QUICK, Batches, Inquiry
from sbviz.solvers.questions.sum_table import SumTable


def count_solutions(inquiry: Inquiry) -> None:
    instance, items, found = inquiry.instance, inquiry.question.items, inquiry.found

    def by_lattice(batches: Batches) -> None:
        count = 0
        for batch in filter(None, batches):
            count += len(batch)
            found.count = max(found.count, count)
            found.offer(batch[0])
        found.conclude(BY_LATTICE)

    def by_search() -> None:
        inquiry.try_auto(instance.target)
        if found.proof:
            return
        is_exact = inquiry.arithmetic.modulus is None
        zero = (0,) * instance.n
        has_zero = instance.target == 0 and 0 in instance.coefficients and (not items or items.admits(zero))
        count = -(has_zero and is_exact)
        for matches in inquiry.matches(inquiry.shapes):
            if found.solution is None and (batch := next(matches.solutions(), None)) is not None:
                found.offer(tuple(batch[0].tolist()))
            # Equal words prove equal sums only where no modulus was needed.
            for more in [matches.count] if is_exact else map(len, matches.solutions()):
                count += more
                found.count = max(found.count, count)
        found.conclude(BY_SEARCH)

    if not found.is_counted and not inquiry.enumerates(by_lattice):
        table = SumTable(instance, items, counts=True)
        inquiry.search_or_tabulate(by_search, table, partial(_count_by_table, inquiry))
    found.is_counted = True
    if found.count and found.solution is None:
        method = found.method
        find_one(inquiry)
        found.method = method


def list_solutions(inquiry: Inquiry) -> None:
    found, table = inquiry.found, SumTable(inquiry.instance, inquiry.question.items, counts=True)

    def by_search() -> None:
        inquiry.try_auto(inquiry.instance.target)
        if not found.proof:
            batches = (batch for matches in inquiry.matches(inquiry.shapes) for batch in matches.solutions())
            _collect(inquiry, BY_SEARCH, (list(zip(*batch.T.tolist(), strict=True)) for batch in batches))

    if inquiry.method == "auto" and table.cost <= QUICK / 4 and table.fits(inquiry.run):
        # Knowing how many there are, the search can end at the last one.
        _count_by_table(inquiry, table)
    if not found.proof and not inquiry.enumerates(partial(_collect, inquiry, BY_LATTICE)):
        inquiry.search(by_search)


def _count_by_table(inquiry: Inquiry, table: SumTable) -> None:
    found = inquiry.found
    found.count, found.is_counted, found.method = sum(table.counts(inquiry.run)), True, "dp"
    if not found.count:
        found.conclude(BY_TABLE)


def _collect(inquiry: Inquiry, how: str, batches: Batches) -> None:
    found, wanted, limit = inquiry.found, inquiry.question.max_solutions, inquiry.run.budget.memory_limit
    # Half is left for the lists. Python shares only small integers between tuples.
    entry_bytes = 8 if inquiry.instance.coefficients.radius <= 5 else 40
    room = max(1, limit // 2 // (64 + entry_bytes * inquiry.instance.n))
    most = min(wanted or room, room)
    solutions: list[Vector] = []
    for batch in filter(None, batches):
        if not solutions:
            found.offer(batch[0])
        has_more = len(solutions) + len(batch) > most
        solutions += batch[: most - len(solutions)]
        if len(solutions) >= len(found.solutions):
            found.solutions = solutions
        if found.is_counted and len(solutions) == found.count:
            break
        if has_more or (found.is_counted and len(solutions) == most):
            found.count = max(found.count, most + 1)
            if most != wanted:
                raise OutOfBudget(f"More solutions would not fit in the memory limit of {show_bytes(limit)}.")
            found.reasons.append(f"The list ends at {counted(most, 'solution')}, and there are more.")
            return
    found.count, found.is_listed, found.is_counted = len(solutions), True, True
    found.conclude(how)
