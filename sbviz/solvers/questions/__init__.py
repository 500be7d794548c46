"""Answering a `Question`: how many solutions, which ones, the one with the fewest items, the closest sum."""

from sbviz.core.budget import OutOfBudget
from sbviz.core.instance import Instance
from sbviz.core.question import Question
from sbviz.core.result import Result
from sbviz.core.run import Run
from sbviz.solvers.questions.best import find_closest, find_fewest, find_one
from sbviz.solvers.questions.every import count_solutions, list_solutions
from sbviz.solvers.questions.inquiry import Inquiry

METHODS = ("auto", "mitm", "dp", "enumeration")


def misfit(method: str, question: Question) -> str | None:
    """Why the method cannot answer and what to do instead, or `None` if it can."""
    if method not in METHODS:
        return f"Method {method} only looks for any one solution. Use auto, mitm, dp or enumeration."
    if method == "dp" and question.lists:
        return "Method dp counts solutions but does not list them. Use auto, mitm or enumeration."
    if method == "enumeration" and question.closest:
        return "Method enumeration meets only exact solutions. Use auto, mitm or dp for the closest sum."
    return None


def answer(question: Question, method: str, instance: Instance, run: Run) -> Result:
    """A part that meets a limit keeps what it has found, and the next part still gets its turn."""
    inquiry = Inquiry(question, method, instance, run)
    parts = {
        find_closest: question.closest,
        find_fewest: question.fewest,
        list_solutions: question.lists,
        count_solutions: question.count,
    }
    for part in [part for part, is_asked in parts.items() if is_asked] or [find_one]:
        try:
            if not inquiry.found.proof:
                part(inquiry)
        except OutOfBudget as stop:
            inquiry.found.reasons.append(str(stop))
        except MemoryError:
            inquiry.found.reasons.append("The machine ran out of memory before the memory limit was reached.")
    return inquiry.found.result(run)
