"""The best answers so far, which outlast a search that is cut short."""

import math
from dataclasses import dataclass, field, replace

from sbviz.core.instance import Instance
from sbviz.core.integers import Vector
from sbviz.core.question import Question
from sbviz.core.result import Result
from sbviz.core.run import Run


def nonzero_count(vector: Vector) -> int:
    return len(vector) - vector.count(0)


@dataclass
class Findings:
    instance: Instance
    question: Question
    method: str
    """The method that ran last, or that `auto` found a vector with."""
    best: Vector | None = None
    """The nearest to the target, and of those the one with the fewest nonzero coefficients."""
    distance: float = math.inf
    is_closest: bool = False
    is_fewest: bool = False
    solutions: list[Vector] = field(default_factory=list)
    is_listed: bool = False
    count: int = 0
    is_counted: bool = False
    proof: str = ""
    """That there is no solution."""
    reasons: list[str] = field(default_factory=list)

    @property
    def solution(self) -> Vector | None:
        return self.best if self.distance == 0 else None

    def offer(self, vector: Vector) -> None:
        """Every vector that becomes `best` is checked here, in Python integers."""
        instance, items = self.instance, self.question.items
        if not set(vector) <= set(instance.coefficients) or not (items is None or items.admits(vector)):
            raise RuntimeError(f"Method {self.method} returned a wrong vector. This is a bug in sbviz.")
        distance = abs(instance.dot(vector) - instance.target)
        rank = (distance, nonzero_count(vector))
        is_better = self.best is None or rank < (self.distance, nonzero_count(self.best))
        if is_better and (instance.target or any(vector)):
            self.best, self.distance = vector, distance

    def conclude(self, how: str) -> None:
        """After a search that could not have missed a solution. `how` ends a sentence."""
        if self.solution is None:
            items = "" if self.question.items is None else f" with {self.question.items.label}"
            self.proof = self.proof or f"No vector{items} reaches the target, {how}."

    def result(self, run: Run) -> Result:
        question, proof = self.question, self.proof
        reason = " ".join(dict.fromkeys(filter(None, [proof, *self.reasons])))
        if self.solution is not None:
            result = run.solved(self.method, self.solution, reason)
        else:
            result = (run.no_solution if proof else run.not_found)(self.method, reason)
        if question.count:
            count = max(self.count, len(self.solutions), int(self.solution is not None))
            is_exact = self.is_counted or bool(proof)
            result = replace(result, count=count, count_is_exact=is_exact, complete=is_exact)
        if question.lists:
            solutions = tuple(self.solutions or ([] if self.solution is None else [self.solution]))
            result = replace(result, solutions=solutions, complete=self.is_listed or bool(proof))
        if question.fewest:
            result = replace(result, optimal=self.is_fewest or bool(proof))
        if question.closest:
            difference = None if self.best is None else self.instance.dot(self.best) - self.instance.target
            is_optimal = (self.is_closest or self.distance == 0) and result.optimal is not False
            result = replace(result, closest=self.best, difference=difference, optimal=is_optimal)
        return result
