"""One stop of the guided lesson."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from sbviz.inputs.links import Setting
from sbviz.inputs.presets import preset


@dataclass(frozen=True, kw_only=True)
class Stop:
    name: str
    page: str
    example: str
    title: str
    say: str
    ask: str
    reveal: str
    choices: tuple[str, ...] = ()
    """For a prediction, with the right one first."""
    goal: Mapping[str, frozenset[str]] = field(default_factory=dict)
    """For an action: the values of link parameters that show it has been done."""
    controls: Mapping[str, str] = field(default_factory=dict)
    revealed_controls: Mapping[str, str] = field(default_factory=dict)
    figure: str = "main"

    @property
    def parameters(self) -> dict[str, str]:
        return {**Setting(preset(self.example).instance).parameters, **self.controls, "stop": self.name}

    @property
    def shown_choices(self) -> list[str]:
        """Numbers by size and words by the alphabet, so that the order gives nothing away."""
        return sorted(self.choices, key=lambda choice: (len(choice) if choice.isdigit() else 99, choice))

    def is_done(self, parameters: Mapping[str, str]) -> bool:
        return bool(self.goal) and all(parameters.get(name) in values for name, values in self.goal.items())


def any_of(*values: object) -> frozenset[str]:
    return frozenset(map(str, values))
