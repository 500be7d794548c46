"""One stop of the guided lesson, and its steps."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, NamedTuple
from urllib.parse import parse_qsl

from sbviz.inputs.links import Setting
from sbviz.lessons.challenges.challenge import Challenge
from sbviz.lessons.examples import example_instance
from sbviz.lessons.questions.exercise import Dealer, Exercise, split_questions
from sbviz.lessons.questions.question import Generator
from sbviz.lessons.words import TEXT, Section, WordsError, sections

YOUR_TURN = "Your turn"
KINDS = ("Problem", "Idea", "Worked case", YOUR_TURN, "Takeaway")
"""A main stop has a step of each kind, in this order. It may have several ideas and worked steps."""
TASK_PARAMETERS = ("deal", "played", "q", "retry", "answer", "guess", "reveal")
"""These hold the student's work on a task, and so stay in the link from one step to the next."""
DEALS_IN_THE_LESSON = 10_000
_STEP_LEVEL = 4


@dataclass(frozen=True)
class Picture:
    """A view of a page, or one that ui/lesson/pictures.py draws, with its numbers and link parameters."""

    page: str
    view: str
    example: str
    controls: Mapping[str, str]


@dataclass(frozen=True)
class StopStep:
    kind: str
    headline: str
    prose: tuple[str, ...]
    picture: Picture


@dataclass(frozen=True, kw_only=True)
class Stop:
    """Its task is one of `exercise`, `challenge`, `checks`, `choices`, `number` and `goal`.

    A side stop has only the step with its task. The last stop has no task.
    """

    name: str
    page: str
    example: str
    title: str
    say: str
    """The words that lead up to the task."""
    ask: str
    reveal: str
    steps: tuple[StopStep, ...] = ()
    exercise: Exercise | None = None
    choices: tuple[str, ...] = ()
    """For a prediction, with the right one first."""
    number: int | None = None
    """To be worked out and typed."""
    goal: Mapping[str, frozenset[str]] = field(default_factory=dict)
    """For an action: the values of link parameters that show it has been done."""
    challenge: Challenge[Any] | None = None
    checks: tuple[Generator, ...] = ()
    hints: Mapping[str, str] = field(default_factory=dict)
    """By the wrong answer. The one under "" serves for any other."""
    dial: str = ""
    """A dial to play with, except while it would give an answer away."""
    controls: Mapping[str, str] = field(default_factory=dict)
    revealed_controls: Mapping[str, str] = field(default_factory=dict)
    figure: str = "main"
    """The view of its page."""
    asking_figure: str = ""
    """The view that stands in until the answer, where `figure` would give it away."""
    chapter: str = ""
    is_aside: bool = False
    """An optional stop, which hangs off the main stop before it."""

    @property
    def task_part(self) -> int:
        """The number of the step with the task. The link's `part` counts steps from 1."""
        return next(part for part, step in enumerate(self.steps, 1) if step.kind == YOUR_TURN)

    @property
    def parameters(self) -> dict[str, str]:
        """The link of the task."""
        return self.link(self.task_part)

    def link(self, part: int) -> dict[str, str]:
        picture = self.steps[part - 1].picture
        numbers = Setting(example_instance(picture.example)).parameters
        return {**numbers, **picture.controls, "stop": self.name, "part": str(part)}

    def part_in(self, parameters: Mapping[str, str]) -> int:
        """Return the number of the link's step. A link that names only a deal or moves means the task."""
        if parameters.get("part", "") in map(str, range(1, len(self.steps) + 1)):
            return int(parameters["part"])
        return self.task_part if any(name in parameters for name in TASK_PARAMETERS) else 1

    def step_in(self, parameters: Mapping[str, str]) -> StopStep:
        return self.steps[self.part_in(parameters) - 1]

    @property
    def shown_choices(self) -> list[str]:
        """Numbers by size and words by the alphabet, so that the order gives nothing away."""
        return sorted(self.choices, key=lambda choice: (len(choice) if choice.isdigit() else 99, choice))

    @property
    def question_count(self) -> int:
        return len(self.exercise or self.checks)

    @property
    def deals(self) -> bool:
        """Whether each visit brings new numbers."""
        return bool(self.challenge or self.question_count)

    def deal_from(self, random: int) -> int | None:
        """Return the deal with which a visit starts, if the stop deals."""
        deal = random % DEALS_IN_THE_LESSON
        return self.challenge.fair_deal(deal) if self.challenge else deal if self.deals else None

    @property
    def has_task(self) -> bool:
        return bool(self.ask) or self.deals

    @property
    def grants_tick(self) -> bool:
        """A side stop that only asks for a drag or a click is a demonstration."""
        return self.has_task and not (self.is_aside and self.goal)

    def is_done(self, parameters: Mapping[str, str]) -> bool:
        """Whether the link meets `goal`. `turns.turn` judges every kind of task."""
        return bool(self.goal) and all(parameters.get(name) in values for name, values in self.goal.items())


class Script(NamedTuple):
    chapter: str
    heading: Section
    steps: list[Section]


@cache
def script() -> dict[str, Script]:
    """Return each stop's words by its name, in the order of the files in `text/lesson`."""
    found: list[Script] = []
    for path in sorted((TEXT / "lesson").glob("*.md")):
        chapter, *rest = sections(f"lesson/{path.name}")
        for section in rest:
            if section.level < _STEP_LEVEL:
                found.append(Script(chapter.title, section, []))
            else:
                found[-1].steps.append(replace(section, name=found[-1].heading.name))
    return {each.heading.name: each for each in found}


def staged(
    name: str,
    where: str,
    example: str = "six-weights",
    *,
    asking: str = "",
    start: Mapping[str, object] | None = None,
    goal: Mapping[str, frozenset[str]] | None = None,
    reveal: Mapping[str, object] | None = None,
    number: int | None = None,
    mistakes: Mapping[str, Iterable[object]] | None = None,
    dial: str = "",
    challenge: Challenge[Any] | None = None,
    checks: tuple[Generator, ...] = (),
    dealer: Dealer | None = None,
    **slots: object,
) -> Stop:
    """Join a stop's words to its picture. `where` is "/page" or "/page/view".

    `start`, `goal` and `reveal` are link parameters: at the outset, once the task is done, and on Reveal.
    With `mistakes`, the stop's bullets are not choices: each names a mistake, which these answers make.
    """
    if name not in script():
        raise WordsError(f"No file in text/lesson has a heading that ends in {{#{name}}}. Put it back.")
    chapter, heading, listed = script()[name]
    split = [split_questions(each) for each in listed or [replace(heading, title=f"{YOUR_TURN}: ")]]
    filled = [section.filled(slots) for section, _ in split]
    own = _picture(where, example, _as_text(start))
    steps = tuple(_step(section, own, challenge is not None) for section in filled)
    at = next(index for index, step in enumerate(steps) if step.kind == YOUR_TURN)
    words = filled[at]
    if unknown := (mistakes or {}).keys() - words.hints.keys():
        raise WordsError(f"{words.file}, under “{heading.title}”: the bullet “{min(unknown)}” is missing.")
    hints = {
        str(answer): words.hints[kind] for kind, answers in (mistakes or {}).items() for answer in answers
    }
    return Stop(
        name=name,
        page=own.page,
        example=example,
        title=heading.title,
        say=words.text,
        ask=words.field("Ask"),
        reveal=words.field("Reveal"),
        steps=steps,
        exercise=dealer and Exercise(split[at][1], dealer, slots),
        choices=words.bullets if mistakes is None else (),
        number=number,
        goal=goal or {},
        challenge=challenge,
        checks=checks,
        hints=(words.hints if mistakes is None else hints) | {"": words.field("Hint")},
        dial=dial,
        controls=own.controls,
        revealed_controls=_as_text(reveal),
        figure=own.view,
        asking_figure=asking,
        chapter=chapter,
        is_aside=heading.level > 2,
    )


def _step(section: Section, own: Picture, has_challenge: bool) -> StopStep:
    """A step that names no picture shows the stop's own, or a worked game in place of the student's."""
    kind, _, headline = section.title.partition(": ")
    if kind not in KINDS:
        raise WordsError(f"{section.file}: “{section.title}” must begin with one of {', '.join(KINDS)}.")
    picture = own
    if named := section.field("Picture"):
        where, _, query = named.partition("?")
        controls = dict(parse_qsl(query))
        picture = _picture(where, controls.pop("example", own.example), controls)
    elif has_challenge and kind != YOUR_TURN:
        picture = replace(own, view="worked-game")
    # The bullets of a task are its choices or its hints.
    prose = tuple(block for block in section.prose if kind != YOUR_TURN or not block.startswith("- "))
    return StopStep(kind, headline, prose, picture)


def _picture(where: str, example: str, controls: Mapping[str, str]) -> Picture:
    page, _, view = where[1:].partition("/")
    return Picture(page, view or "main", example, controls)


def _as_text(parameters: Mapping[str, object] | None) -> dict[str, str]:
    return {name: str(value) for name, value in (parameters or {}).items()}


def at_least(low: int) -> frozenset[str]:
    """Of the values that a dial can take."""
    return any_of(*range(low, low + 200))


def any_of(*values: object) -> frozenset[str]:
    return frozenset(map(str, values))
