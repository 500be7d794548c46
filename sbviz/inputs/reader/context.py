"""What the stages of one reading share: the user's choices, the notes so far and the settings found."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from sbviz.core.errors import InputError
from sbviz.inputs.limits import quoted
from sbviz.inputs.reading import AmbiguousInputError, Choice

MAX_CHOICES = 100
_EXAMPLES = 3


class MachineNumber(str):
    """A number as a program wrote it, so that its point can only be a decimal point."""

    __slots__ = ()


class Token(NamedTuple):
    text: str
    place: str
    """As in "on line 3"."""
    name: str = ""


class Row(NamedTuple):
    number: int
    cells: list[str]

    @property
    def first(self) -> str:
        return next(filter(None, self.cells), "")

    @property
    def shown(self) -> str:
        return ", ".join(filter(None, self.cells))[:100]


@dataclass
class Context:
    column: str | None = None
    commas: str | None = None
    points: str | None = None
    spaces: str | None = None
    tabular: bool = False
    """Whether the source is known to be a table, as a CSV file is."""
    column_used: bool = False
    settings: dict[str, str] = field(default_factory=dict)
    """The text given for "target", "C", "seed" and "n"."""
    _remarks: dict[str, list[str]] = field(default_factory=dict)

    def note(self, remark: str, example: str | None = None) -> None:
        """Remarks of one kind share a sentence, which quotes the first few examples."""
        examples = self._remarks.setdefault(remark, [])
        if example is not None:
            examples.append(example)

    def notes(self) -> tuple[str, ...]:
        return tuple(_sentence(remark, examples) for remark, examples in self._remarks.items())

    def set(self, name: str, text: str) -> None:
        if self.settings.setdefault(name, text) != text:
            first = quoted(self.settings[name])
            raise InputError(f"The input sets {name} twice, to {first} and {quoted(text)}. Keep one.")

    def chosen(self, names: Sequence[str]) -> int | None:
        """The position that `column` picks among `names`, by name or else by number from 1."""
        wanted = (self.column or "").strip().casefold()
        for candidates in ([name.casefold() for name in names], [str(i + 1) for i in range(len(names))]):
            if wanted and candidates.count(wanted) == 1:
                self.column_used = True
                return candidates.index(wanted)
        return None

    @property
    def wants_all(self) -> bool:
        return self.column is not None and self.column.strip().casefold() == "all"

    def column_question(self, cause: str, choices: Iterable[Choice]) -> AmbiguousInputError:
        if self.column is not None:
            cause = f"There is no single column {quoted(self.column)}."
        return AmbiguousInputError(cause, "column", islice(choices, MAX_CHOICES))


def preview(texts: Iterable[str]) -> str:
    """
    >>> preview(["47", "57", "6", "14", "60"])
    '47 · 57 · 6 · 14 …'
    """
    first = [quoted(text, 16)[1:-1] for text in islice(texts, 5)]
    return " · ".join(first[:4]) + (" …" if len(first) > 4 else "")


def named_choice(names: Sequence[str], position: int, noun: str, texts: Iterable[str]) -> Choice:
    """A choice that `Context.chosen` maps back to `position`."""
    name = names[position]
    is_unique = sum(other.casefold() == name.casefold() for other in names) == 1
    usable = is_unique and 0 < len(name) <= 40 and name.isprintable() and name.casefold() != "all"
    title = quoted(name)[1:-1] or f"{noun} {position + 1}"
    return Choice(name if usable else str(position + 1), f"{title}: {preview(texts)}")


def _sentence(remark: str, examples: list[str]) -> str:
    if not examples:
        return f"{remark}."
    more = f" and {len(examples) - _EXAMPLES:,} more" if len(examples) > _EXAMPLES else ""
    return f"{remark}: {', '.join(quoted(example) for example in examples[:_EXAMPLES])}{more}."
