"""What the browser sends: all of its state, every time. link.js writes it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from sbviz.inputs.saved_view import whole_characters
from sbviz.ui.state.place import Place, Source


@dataclass(frozen=True)
class Refusal:
    """Input that could not be read. The browser keeps it until it is corrected or discarded."""

    error: str
    source: Source
    option: str = ""
    """The reader's option that it asks about, if it has `choices`."""
    choices: tuple[tuple[str, str], ...] = ()

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Refusal":
        source = Source.from_json(data["source"]) or Source("")
        return cls(data["error"], source, data["option"], tuple(map(tuple, data["choices"])))


Refusals = Mapping[str, Refusal]
"""By the name of the field."""


@dataclass(frozen=True)
class Request:
    """An action that the browser cannot apply itself. Its number is that of the history entry it made."""

    entry: int
    start: Place | int
    """Where it was made: a place, or the entry of an earlier request."""
    action: Mapping[str, Any]


@dataclass(frozen=True)
class Message:
    here: Place | int
    """What to draw: a place, or the entry of a request."""
    number: int = 0
    """Counts the browser's messages. It is 0 for a first visit, whose address is all that we know."""
    entry: int = 0
    requests: tuple[Request, ...] = ()
    refusals: Refusals = field(default_factory=dict)
    screen: str | None = None
    pressed: Mapping[str, int] = field(default_factory=dict)
    """For buttons that change no link, such as Stop: the message that told of the last press."""

    @classmethod
    def from_json(cls, sent: Mapping[str, Any]) -> "Message":
        data = _with_whole_characters(sent)
        return cls(
            _place(data["here"]),
            data["number"],
            data["entry"],
            tuple(Request(each["entry"], _place(each["start"]), each["action"]) for each in data["requests"]),
            {name: Refusal.from_json(each) for name, each in data["refusals"].items()},
            data.get("screen"),
            data["pressed"],
        )


def _place(data: Mapping[str, Any] | int) -> Place | int:
    return data if isinstance(data, int) else Place.from_json(data)


def _with_whole_characters(data: Any) -> Any:
    if isinstance(data, Mapping):
        return {whole_characters(name): _with_whole_characters(value) for name, value in data.items()}
    if isinstance(data, list):
        return [_with_whole_characters(value) for value in data]
    return whole_characters(data) if isinstance(data, str) else data
