"""The words that go with an answer, in the visitor's own units."""

from sbviz.core.instance import Instance
from sbviz.core.integers import counted, show_count
from sbviz.core.labels import Labels
from sbviz.core.question import Question
from sbviz.core.result import Result, Status
from sbviz.experiments.sum_counts import SumCounts

VERDICTS = {Status.SOLVED: "Solved", Status.NO_SOLUTION: "No solution: proved", Status.NOT_FOUND: "Not found"}


def headline(instance: Instance, labels: Labels, question: Question, result: Result) -> str:
    if result.closest is not None and result.difference:
        side = "over" if result.difference > 0 else "under"
        total, gap = labels.shown(instance.dot(result.closest)), labels.shown(abs(result.difference))
        is_split = instance.target == 0 and instance.coefficients.values[0] < 0
        miss = f"the sides differ by {gap}" if is_split else f"{total}, which is {gap} {side} the target"
        return f"Closest{'' if result.optimal else ' so far'}: {miss}"
    if result.solution is None:
        return VERDICTS[result.status]
    if result.solutions is not None:
        listed = counted(len(result.solutions), "solution")
        return (
            f"✓ {listed}, and no others" if result.complete else f"✓ {listed}, and the list is not complete"
        )
    if result.count is not None:
        count = counted(result.count, "solution")
        return (
            f"✓ {'' if result.count_is_exact else 'At least '}{count}{'. Here is one' * (result.count > 1)}"
        )
    items = counted(sum(z != 0 for z in result.solution), "item")
    if question.fewest:
        among = "" if question.items is None else f" among the solutions with {question.items.label}"
        return f"✓ {items}: {'proved the fewest' if result.optimal else 'the fewest found so far'}{among}"
    if instance.coefficients.values[0] >= 0:
        return f"✓ A total of {labels.shown(instance.target)}, from {items}"
    return (
        f"✓ Left minus right is {labels.shown(instance.target)}" if instance.target else "✓ The sides balance"
    )


def caveat(labels: Labels, question: Question, result: Result) -> str:
    """The proof of no solution, or the limit that was met. A full answer needs no remark."""
    is_listed = result.solutions is not None and len(result.solutions) == question.max_solutions
    if result.solution is not None and (result.optimal or result.complete or is_listed):
        return ""
    quotes_sums = labels.scale > 1 and result.method in ("range", "parity", "gcd")
    return result.reason + f" (These are your amounts times {show_count(labels.scale)}.)" * quotes_sums


def sums_reading(instance: Instance, labels: Labels, question: Question, counts: SumCounts) -> str:
    """Why there are many solutions, or none: the number of vectors against the number of sums."""
    low, high = counts.whole.edges[0], counts.whole.edges[-1]
    which = "" if question.items is None else f" with {question.items.label}"
    spread = (
        f"The sums of [{counted(counts.vectors, 'vector')}](#haystack){which} spread over about "
        f"{counted(high - low, 'value')}."
    )
    if not low <= counts.target < high:
        return f"{spread} [The target](#solutions) lies beyond them all."
    if counts.solutions is None:
        return f"{spread} They are too many to count one by one near [the target](#solutions)."
    reaching = show_count(counts.solutions) if counts.solutions else "None"
    verb = "lands" if counts.solutions <= 1 else "land"
    is_mirrored = counts.solutions and not (instance.target or which) and instance.coefficients.is_symmetric
    twins = ", counting c and −c as two" if is_mirrored else ""
    return f"{spread} [{reaching} {verb} on {labels.shown(counts.target)}](#solutions){twins}."
