"""A figure with a slider under it. Every frame goes to the browser, so dragging waits for no server."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from urllib.parse import urlencode

from sbviz.figures.drawing.figure import Diagram
from sbviz.figures.drawing.theme import NARROW
from sbviz.ui import lesson
from sbviz.ui.components import controls, picture
from sbviz.ui.server.figure_cache import drawn
from sbviz.ui.server.waiting import queued
from sbviz.ui.state import link
from sbviz.ui.surface import Box, Shown, surface

Arguments = tuple[object, ...]


@dataclass(frozen=True)
class Dial:
    parameter: str
    label: str
    values: Sequence[int]
    value: int
    marks: Mapping[int, str] = field(default_factory=dict)
    """Words under the values that matter."""
    resets: Sequence[str] = ()
    text: Callable[[int], str] = "{:,}".format
    write: Callable[[int], str] = str
    """How a value stands in the link."""

    @classmethod
    def linked(
        cls,
        parameter: str,
        label: str,
        values: Sequence[int],
        default: int,
        marks: Mapping[int, str] | None = None,
        resets: Sequence[str] = (),
    ) -> "Dial":
        """Return a dial at the link's value, which may lie between two of `values`."""
        value = link.integer(parameter, default, min(*values, default), max(*values, default))
        return cls(parameter, label, sorted({*values, default, value}), value, marks or {}, resets)


def show(
    name: str,
    function: Callable[..., Diagram],
    dial: Dial,
    arguments: Callable[[int], Arguments],
    is_heavy: bool = False,
) -> Box:
    """Draw `function(*arguments(value))` and its dial, and return their row for more controls.

    A heavy figure is drawn in the queue and one frame at a time, so it follows the dial only on release.
    """
    width, now = picture.screen_width(), arguments(dial.value)
    figure = queued(drawn, function, now, width) if is_heavy else drawn(function, now, width)
    picture.put(name, figure, Shown(function, now))
    row = controls.row("dial-row")
    if len(dial.values) > 1 and lesson.offers_dial(dial.parameter):
        frames = [None if is_heavy else drawn(function, arguments(value), width) for value in dial.values]
        with row:
            _slider(name, dial, [frame.svg if isinstance(frame, Diagram) else None for frame in frames])
    return controls.row() if width == NARROW else row


def _slider(name: str, dial: Dial, frames: Sequence[str | None]) -> None:
    """Show the dial as a component of its own, so that the picture does not wait for the other frames."""
    notches = [
        {
            "text": dial.text(value),
            "mark": dial.marks.get(value),
            "changes": urlencode({dial.parameter: dial.write(value), **dict.fromkeys(dial.resets, "")}),
            "svg": svg,
        }
        for value, svg in zip(dial.values, frames, strict=True)
    ]
    data = {"label": dial.label, "notches": notches, "at": dial.values.index(dial.value)}
    surface().component("dial", name, data)
