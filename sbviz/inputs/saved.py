"""Our own file: an instance with its seed, result and view, as versioned JSON.

Integers that can be large are strings, since many JSON readers round past 2⁵³.
"""

import json
from collections.abc import Mapping
from typing import Any, TypeVar

from sbviz.core.errors import InputError
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector
from sbviz.core.labels import UNLABELLED, Labels
from sbviz.core.question import Question
from sbviz.core.result import Result, Status
from sbviz.inputs.limits import check_count, quoted
from sbviz.inputs.links import LABEL_PARAMETERS
from sbviz.inputs.notation import parse_integer
from sbviz.inputs.reading import Reading
from sbviz.inputs.saved_view import usable_view, whole_characters

FORMAT = "sbviz"
VERSION = 2
"""Version 2 adds `scale` and `names`. A file that needs neither is written as version 1."""

_REMEDY = "Undo the edit, or save the file again."
Kind = TypeVar("Kind")


def dump_saved(
    instance: Instance,
    seed: int,
    result: Result | None = None,
    view: Mapping[str, str] | None = None,
    labels: Labels = UNLABELLED,
) -> str:
    own_terms = {} if labels == UNLABELLED else {"scale": str(labels.scale), "names": "\n".join(labels.names)}
    document = {
        "format": FORMAT,
        "version": VERSION if own_terms else 1,
        "x": [str(number) for number in instance.x],
        "C": [str(z) for z in instance.coefficients],
        "target": str(instance.target),
        **own_terms,
        "seed": str(seed),
        "view": dict(view or {}),
        "result": None if result is None else _result_fields(result),
    }
    fields = {key: json.dumps(value, separators=(",", ":")) for key, value in document.items()}
    if own_terms:
        # The reader bounds a saved file by its commas, so the names must add none.
        fields["names"] = fields["names"].replace(",", "\\u002c")
    return "{\n " + ",\n ".join(f'"{key}": {text}' for key, text in fields.items()) + "\n}\n"


def result_to_save(result: Result, question: Question) -> Result | None:
    """A file's result speaks of all vectors, so "none with that many items" is left out."""
    return result if question.items is None or result.solution is not None else None


def is_saved(document: object) -> bool:
    return isinstance(document, dict) and document.get("format") == FORMAT


def load_saved(document: Mapping[str, Any]) -> Reading:
    """Read a parsed file, in which JSON numbers have been kept as text."""
    version = _integer(document.get("version"), "version")
    if version > VERSION:
        raise InputError(
            f"This file has format version {version}, and this sbviz reads up to {VERSION}. Upgrade sbviz."
        )
    if version < 1:
        raise InputError(f"This file has format version {version}, which never existed. {_REMEDY}")
    instance = Instance.of(
        _integers(document.get("x"), "x"),
        _integers(document.get("C"), "C"),
        _integer(document.get("target"), "target"),
    )
    entries = _typed(document.get("view", {}), dict, "view").items()
    view, notes = usable_view({key: str(_typed(value, str, "view")) for key, value in entries}, instance)
    for name in LABEL_PARAMETERS:
        if view.pop(name, None) is not None:
            notes.append(f'Skipped "{name}" in the saved view: it comes from the file\'s own field.')
    names = _typed(document.get("names", ""), str, "names")
    scale = _integer(document.get("scale", "1"), "scale")
    labels = Labels.of(instance.n, names.split("\n") if names else (), scale)
    stored = document.get("result")
    result = None if stored is None else _result(_typed(stored, dict, "result"), instance)
    known = ("format", "version", "x", "C", "target", "scale", "names", "seed", "view", "result")
    notes += [f"Skipped the unknown field {quoted(key)}." for key in document if key not in known][:10]
    if result is not None and result.status == Status.NO_SOLUTION:
        notes.append("The file says that there is no solution. Only solving again can confirm that.")
    return Reading(
        instance.x,
        instance.target,
        instance.coefficients,
        _integer(document.get("seed"), "seed"),
        result,
        view,
        tuple(notes),
        labels.scale,
        labels.names,
    )


def _result_fields(result: Result) -> dict[str, object]:
    return {
        "status": result.status.value,
        "solution": None if result.solution is None else [str(z) for z in result.solution],
        "method": result.method,
        "work": str(result.work),
        "reason": result.reason,
        "work_by_stage": {stage: str(work) for stage, work in result.work_by_stage.items()},
        "branch": result.branch,
    }


def _result(fields: Mapping[str, Any], instance: Instance) -> Result:
    status = _typed(fields.get("status"), str, "status")
    if status not in tuple(Status):
        raise InputError(f"The saved status {quoted(status)} is unknown. {_REMEDY}")
    solution = None if fields.get("solution") is None else _integers(fields["solution"], "solution")
    if (status == Status.SOLVED) != (solution is not None):
        raise InputError(f"The saved status {quoted(status)} contradicts the saved solution. {_REMEDY}")
    if solution is not None and not instance.is_solution(solution):
        raise InputError('The saved solution does not solve the saved instance. Set "result" to null.')
    stages = _typed(fields.get("work_by_stage", {}), dict, "work_by_stage")
    return Result(
        Status(status),
        solution,
        _text(fields.get("method"), "method"),
        _work(fields.get("work")),
        _text(fields.get("reason", ""), "reason"),
        {whole_characters(stage): _work(work) for stage, work in stages.items()},
        None if fields.get("branch") is None else _text(fields["branch"], "branch"),
    )


def _typed(value: object, kind: type[Kind], name: str) -> Kind:
    if not isinstance(value, kind):
        raise InputError(f'The saved field "{name}" is missing or of the wrong kind. {_REMEDY}')
    return value


def _text(value: object, name: str) -> str:
    return whole_characters(_typed(value, str, name))


def _integer(value: object, name: str) -> int:
    return parse_integer(_typed(value, str, name), f'A value of the saved field "{name}"')


def _integers(value: object, name: str) -> Vector:
    entries = _typed(value, list, name)
    check_count(len(entries), f'The saved field "{name}"')
    return tuple(_integer(entry, name) for entry in entries)


def _work(value: object) -> int:
    if (work := _integer(value, "work")) < 0:
        raise InputError(f"The saved work is negative. {_REMEDY}")
    return work
