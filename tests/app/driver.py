"""A browser tab without a browser: it sends the same messages, and records what the app draws."""

import base64
import html
import json
import re
import time
from contextlib import nullcontext
from itertools import count
from urllib.parse import parse_qsl

from sbviz.inputs.links import Setting
from sbviz.inputs.presets import preset
from sbviz.ui import page, sidebar
from sbviz.ui.recorder import Recorder
from sbviz.ui.server.waiting import Watcher
from sbviz.ui.sidebar.draft import Draft
from sbviz.ui.state import actions, link
from sbviz.ui.state.message import Message, Request
from sbviz.ui.state.place import Place, query
from sbviz.ui.surface import Drawing, drawing_on


class _Screen(Recorder):
    def __init__(self, tab):
        super().__init__(runs_tasks=False)
        self.tab, self.folds = tab, []

    def fold(self, title, is_lazy=False):
        self.folds.append(title)
        return None if is_lazy and title not in self.tab.unfolded else nullcontext()

    def outcome(self, *given):
        return self.tab.watcher.outcome(*given)


class Tab:
    def __init__(self, place, waits=True):
        self.place, self.refusals, self.waits = place, {}, waits
        self.unfolded, self.pressed, self.watcher, self._numbers = set(), {}, Watcher(), count(1)
        self.do()

    def do(self, *wanted):
        """Sends the actions in one message, as quick clicks would be, and waits for queued runs to end."""
        requests = tuple(
            Request(entry, entry - 1 if entry else self.place, {"random": 12345, **action})
            for entry, action in enumerate(wanted)
        )
        here = len(requests) - 1 if requests else self.place
        answer = actions.answer(Message(here, requests=requests, refusals=self.refusals), "wide")
        self.place, self.refusals, deadline = answer.here, answer.refusals, time.monotonic() + 300
        while self._draw().is_running and self.waits:
            assert time.monotonic() < deadline
            time.sleep(0.05)
        return self

    def _draw(self):
        screen = _Screen(self)
        with drawing_on(Drawing(screen, self.place, "wide", self.refusals, self.pressed)) as drawn:
            page.draw()
            self.main, self.folds, screen.parts = screen.parts, [*screen.folds], []
            sidebar.draw()
            self.sidebar, self.copied = screen.parts, dict(parse_qsl(link.copied() or ""))
        return drawn

    @property
    def draft(self):
        return Draft.of(self.place, self.refusals)

    @property
    def fields(self):
        return self.draft.texts

    def type(self, **texts):
        return self.do({"do": "edit", "texts": texts})

    def change(self, **changes):
        return self.do({"do": "change", "changes": query(changes)})

    def upload(self, name, text):
        return self.do({"do": "upload", "file": name, "data": base64.b64encode(text.encode()).decode()})

    def unfold(self, title):
        self.unfolded.add(title)
        return self.do()

    def press(self, label):
        found = re.findall(r"<button([^>]*)>([^<]*)", markup(self.main + self.sidebar))
        listed = next(each for each, words in found if html.unescape(words).startswith(label))
        button = {name: html.unescape(value) for name, value in re.findall(r'data-(\w+)="([^"]*)"', listed)}
        if "press" in button:
            self.pressed[button["press"]] = next(self._numbers)
            return self.do()
        return self.do(json.loads(button["action"]) if "action" in button else {"do": "change", **button})

    def download(self, label):
        return next(data for data in parts(self, "download", self.sidebar) if data["label"] == label)[
            "text"
        ]()


def open_page(path, parameters=(), **more):
    return Tab(Place(path, {name: str(value) for name, value in {**dict(parameters), **more}.items()}))


def of_preset(key):
    return Setting(preset(key).instance).parameters


def markup(shown):
    return "".join(data.get("html", "") for _, data in shown)


def words(shown, kind=""):
    """The text of the parts, or of their paragraphs and tables, that have the class `kind`."""
    pieces = (piece for _, data in shown for piece in re.split(r"(?=<p )", data.get("html", "")))
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", piece)) for piece in pieces if kind in piece).strip()


def parts(app, kind, more=()):
    return [part.data for part in (*app.main, *more) if part.kind == kind]


def figures(app):
    """What each picture and player was given to draw."""
    return [part.data for part in app.main if part.kind in ("picture", "player")]


def card(app):
    return parts(app, "card")[0]


def parameter(app, name):
    return app.place.parameters.get(name)
