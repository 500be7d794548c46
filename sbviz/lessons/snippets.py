"""The lines of Python that rebuild a figure, written from the very call that drew it."""

from collections.abc import Callable
from dataclasses import MISSING, fields, is_dataclass
from typing import Any

from sbviz.analysis.costs.forecast import Outlook, outlook
from sbviz.core.instance import Instance
from sbviz.experiments.profile_race import ProfileStandings, run_profile_race
from sbviz.experiments.race import Standings, run_race
from sbviz.experiments.traced import Trace, trace


def snippet(function: Callable[..., object], *arguments: object) -> str:
    """Ends with the variable `figure`, which a notebook displays."""
    writer = _Writer()
    call = f"{writer.imported(function)}({', '.join(map(writer.source, arguments))})"
    imports = [
        f"from {module} import {', '.join(sorted(names))}" for module, names in sorted(writer.imports.items())
    ]
    return "\n".join([*imports, "", *writer.assignments, f"figure = {call}", "figure"])


class _Writer:
    def __init__(self) -> None:
        self.imports: dict[str, set[str]] = {}
        self.assignments: list[str] = []
        self._variables: dict[object, str] = {}

    def imported(self, definition: Any) -> str:
        self.imports.setdefault(definition.__module__, set()).add(definition.__name__)
        return str(definition.__name__)

    def source(self, value: Any) -> str:
        if isinstance(value, tuple):
            return f"({', '.join(map(self.source, value))}{',' if len(value) == 1 else ''})"
        if not is_dataclass(value) or isinstance(value, type):
            return repr(value)
        if value not in self._variables:
            expression = self._construction(value)
            name = "run" if isinstance(value, Trace) else _snake_case(type(value).__name__)
            while name in self._variables.values():
                name = f"other_{name}"
            self._variables[value] = name
            self.assignments.append(f"{name} = {expression}")
        return self._variables[value]

    def _construction(self, value: Any) -> str:
        if isinstance(value, Instance):
            target = f", target={value.target}" if value.target else ""
            return f"{self.imported(Instance)}.of({list(value.x)}, {list(value.coefficients)}{target})"
        if isinstance(value, Trace):
            return f"{self.imported(trace)}({self._construction(value.request)})"
        if isinstance(value, Standings):
            return f"{self.imported(run_race)}({self.source(value.race)})"
        if isinstance(value, ProfileStandings):
            return f"{self.imported(run_profile_race)}({self.source(value.race)})"
        if isinstance(value, Outlook):
            return f"{self.imported(outlook)}({self.source(value.coefficients)})"
        arguments = [
            ("" if field.default is MISSING else f"{field.name}=") + self.source(getattr(value, field.name))
            for field in fields(value)
            if getattr(value, field.name) != field.default
        ]
        return f"{self.imported(type(value))}({', '.join(arguments)})"


def _snake_case(name: str) -> str:
    return "".join(f"_{letter.lower()}" if letter.isupper() else letter for letter in name).lstrip("_")
