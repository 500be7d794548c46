"""Drawing a page into a list, to see what it shows for a link without a browser."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import nullcontext
from html import unescape
from typing import Any, NamedTuple

from sbviz.ui import page
from sbviz.ui.server.jobs import JobQueue, Task
from sbviz.ui.state.place import Place
from sbviz.ui.surface import Box, Drawing, StillRunning, Width, drawing, drawing_on

_NAMED_CONTROL = re.compile(r'data-(?:set|changes)="([^"]*)" data-name="([^"]*)"')


class Part(NamedTuple):
    kind: str
    """Either "html" or the kind of a component."""
    data: dict[str, Any]


class Recorder:
    """Keeps words and components. It has no layout, and what is folded away stays so."""

    def __init__(self, runs_tasks: bool) -> None:
        """Unless it `runs_tasks`, it takes only outcomes that a queue already has."""
        self.parts: list[Part] = []
        self._runs_tasks = runs_tasks

    def html(self, markup: str, width: Width = "stretch") -> None:
        self.parts.append(Part("html", {"html": markup}))

    def component(self, kind: str, name: str, data: Mapping[str, Any], width: Width = "stretch") -> None:
        self.parts.append(Part(kind, {"name": name, **data}))

    def box(self, key: str | None = None) -> Box:
        return nullcontext()

    def row(self, key: str | None = None, align: str = "bottom") -> Box:
        return nullcontext()

    def fold(self, title: str, is_lazy: bool = False) -> Box | None:
        return None if is_lazy else nullcontext()

    def popover(self, title: str, is_lazy: bool = False, is_quiet: bool = False) -> Box | None:
        return self.fold(title, is_lazy)

    def code(self, text: str, language: str | None = "python") -> None:
        self.parts.append(Part("code", {"text": text}))

    def progress(self, share: float, words: str) -> None:
        self.parts.append(Part("progress", {"share": share, "words": words}))

    def download(self, label: str, file: str, text: Callable[[], str]) -> None:
        self.parts.append(Part("download", {"label": label, "file": file, "text": text}))

    def outcome(
        self, queue: JobQueue, task: Task, draw_latest: Callable[[Any], object], patience: float
    ) -> Any:
        if self._runs_tasks:
            return task.function(task.argument, lambda latest: None)
        if (job := queue.finished(task)) is None:
            drawing().is_running = True
            raise StillRunning
        return job.outcome


def pictures_and_words(path: str, parameters: Mapping[str, str], screen: str) -> list[Part]:
    """Return what a page shows below its title or below the lesson's card, without Streamlit's controls."""
    recorder, place = Recorder(runs_tasks=True), Place(path, parameters)
    with drawing_on(Drawing(recorder, place, screen)):
        page.draw_pictures(place.setting)
    return [part for part in recorder.parts if part.kind != "controls"]


def offered_changes(place: Place, screen: str) -> dict[str, str] | None:
    """Return the link changes of each named control at `place`, or `None` if a run holds up the page."""
    recorder = Recorder(runs_tasks=False)
    with drawing_on(Drawing(recorder, place, screen)) as drawn:
        page.draw()
    offered = {name: changes for part in recorder.parts for name, changes in _named_controls(part)}
    return None if drawn.is_running and not offered else offered


def _named_controls(part: Part) -> Iterator[tuple[str, str]]:
    for changes, name in _NAMED_CONTROL.findall(part.data.get("svg") or part.data.get("html", "")):
        yield unescape(name), unescape(changes)
    yield from ((button["name"], button["changes"]) for button in part.data.get("buttons", ()))
