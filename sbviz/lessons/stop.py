"""One stop of the guided lesson."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

from sbviz.inputs.links import Setting
from sbviz.inputs.presets import preset
from sbviz.lessons.words import TEXT, Section, WordsError, sections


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
    """The view of its page."""
    chapter: str = ""
    is_aside: bool = False
    """An optional stop, which hangs off the main stop before it."""

    @property
    def parameters(self) -> dict[str, str]:
        return {**Setting(preset(self.example).instance).parameters, **self.controls, "stop": self.name}

    @property
    def shown_choices(self) -> list[str]:
        """Numbers by size and words by the alphabet, so that the order gives nothing away."""
        return sorted(self.choices, key=lambda choice: (len(choice) if choice.isdigit() else 99, choice))

    def is_done(self, parameters: Mapping[str, str]) -> bool:
        return bool(self.goal) and all(parameters.get(name) in values for name, values in self.goal.items())


@cache
def script() -> dict[str, tuple[str, Section]]:
    """Each stop's chapter and words by its name, in the order of the files in `text/lesson`."""
    chapters = (sections(f"lesson/{path.name}") for path in sorted((TEXT / "lesson").glob("*.md")))
    return {section.name: (heading.title, section) for heading, *rest in chapters for section in rest}


def staged(
    name: str,
    where: str,
    example: str,
    *,
    start: Mapping[str, object] | None = None,
    goal: Mapping[str, frozenset[str]] | None = None,
    reveal: Mapping[str, object] | None = None,
    **slots: object,
) -> Stop:
    """Join a stop's words to its picture. `where` is "/page" or "/page/view".

    `start`, `goal` and `reveal` are link parameters: at the outset, once the task is done, and on Reveal.
    """
    if name not in script():
        raise WordsError(f"No file in text/lesson has a heading that ends in {{#{name}}}. Put it back.")
    chapter, section = script()[name]
    words, (page, _, view) = section.filled(slots), where[1:].partition("/")
    return Stop(
        name=name,
        page=page,
        example=example,
        title=words.title,
        say=words.text,
        ask=words.field("Ask"),
        reveal=words.field("Reveal"),
        choices=words.bullets,
        goal=goal or {},
        controls={key: str(value) for key, value in (start or {}).items()},
        revealed_controls={key: str(value) for key, value in (reveal or {}).items()},
        figure=view or "main",
        chapter=chapter,
        is_aside=section.level > 2,
    )


def at_least(low: int) -> frozenset[str]:
    """Of the values that a dial can take."""
    return any_of(*range(low, low + 200))


def any_of(*values: object) -> frozenset[str]:
    return frozenset(map(str, values))
