"""What `sbviz solve` prints."""

import json
from collections.abc import Iterator
from decimal import Decimal

from sbviz.analysis.instance.sides import sides_of
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, counted
from sbviz.core.labels import Labels
from sbviz.core.question import Question
from sbviz.core.result import Result


def as_json(instance: Instance, labels: Labels, question: Question, result: Result) -> str:
    answer: dict[str, object] = {
        "status": result.status.value,
        "solution": result.solution,
        "method": result.method,
        "work": result.work,
        "reason": result.reason,
        "x": [str(number) for number in instance.x],
        "target": str(instance.target),
        "names": labels.names or None,
        "scale": str(labels.scale),
    }
    if result.count is not None:
        answer |= {"count": _digits(result.count), "count_is_exact": result.count_is_exact}
    if question.lists:
        answer["solutions"] = result.solutions
    if question.closest:
        difference = None if result.difference is None else str(result.difference)
        answer |= {"closest": result.closest, "difference": difference}
    flags = {"complete": result.complete, "optimal": result.optimal}
    return json.dumps(answer | {key: flag for key, flag in flags.items() if flag is not None})


def as_text(instance: Instance, labels: Labels, question: Question, result: Result) -> str:
    lines = [f"{key + ':':<9} {value}" for key, value in _fields(instance, labels, question, result)]
    vector = result.solution or result.closest
    if result.solutions:
        lines += ["", *(_in_one_line(instance, labels, solution) for solution in result.solutions)]
    elif vector is not None and labels.names:
        lines += _table(instance, labels, vector)
    return "\n".join(lines)


def _fields(
    instance: Instance, labels: Labels, question: Question, result: Result
) -> Iterator[tuple[str, str]]:
    yield "status", result.status.value
    if (vector := result.solution or result.closest) is not None:
        yield "closest" if result.solution is None else "solution", ", ".join(map(str, vector))
        yield "check", _equation(instance, labels, vector)
        if result.difference:
            yield "off by", labels.decimal(result.difference)
        if result.optimal is not None:
            yield "optimal", "proved" if result.optimal else "not proved"
    if result.count is not None:
        yield "count", ("" if result.count_is_exact else "at least ") + _digits(result.count)
    if result.solutions is not None:
        listed = counted(len(result.solutions), "solution")
        yield "listed", f"{listed}, {'complete' if result.complete else 'not complete'}"
    if question.items is not None:
        yield "items", question.items.label
    yield "method", result.method
    yield "work", f"{result.work:,}"
    if result.reason:
        yield "reason", result.reason


def _equation(instance: Instance, labels: Labels, vector: Vector) -> str:
    terms = []
    for z, number in zip(vector, instance.x, strict=True):
        if z:
            amount = f"({labels.decimal(number)})" if number < 0 else labels.decimal(number)
            terms.append(f"{'-' if z < 0 else '+'} {_times(z)}{amount}")
    return f"{' '.join(terms).removeprefix('+ ') or 0} = {labels.decimal(instance.dot(vector))}"


def _table(instance: Instance, labels: Labels, vector: Vector) -> Iterator[str]:
    for side in sides_of(instance, vector):
        rows = [(_times(vector[i]) + labels.decimal(instance.x[i]), _name(labels, i)) for i in side.positions]
        rows.append((labels.decimal(side.total), "(total)"))
        width = max(len(amount) for amount, _ in rows)
        yield f"\n{side.title}"
        yield from (f"  {amount:>{width}}  {name}" for amount, name in rows)


def _in_one_line(instance: Instance, labels: Labels, vector: Vector) -> str:
    if not labels.names:
        return ", ".join(map(str, vector))
    sides = sides_of(instance, vector)
    return "  |  ".join("; ".join(_times(vector[i]) + _name(labels, i) for i in s.positions) for s in sides)


def _times(z: int) -> str:
    return "" if abs(z) == 1 else f"{abs(z)}*"


def _name(labels: Labels, position: int) -> str:
    """A terminal would obey a control character."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in labels.name(position))


def _digits(count: int) -> str:
    """`str` refuses past 4,300 digits."""
    return str(Decimal(count))
