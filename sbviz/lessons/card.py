"""What the browser needs to draw a stop's card, as plain data."""

import re
from collections.abc import Mapping
from html import escape
from typing import Any
from urllib.parse import urlencode

from sbviz.lessons.markup import inline
from sbviz.lessons.stop import Stop
from sbviz.lessons.tour import asides_after, chapters, main_path, main_stop, neighbour
from sbviz.lessons.turns import Turn

_VECTOR = re.compile(r"\((?:−?\d, )+−?\d\)")
_A_AND_B = re.compile(r"(a = \(.*?\)), (b = \(.*?\))")


def task_data(now: Turn) -> dict[str, Any]:
    return {
        "ask": _with_whole_vectors(inline(now.ask)),
        "feedback": inline(now.feedback) if now.tone else escape(now.feedback),
        "tone": now.tone,
        "typed": now.typed,
        "buttons": [{"name": b.label, "changes": _query(b.changes), "kind": b.kind} for b in now.buttons],
    }


def card_data(stop: Stop, now: Turn) -> dict[str, Any]:
    path = main_path()
    at = path.index(main_stop(stop))
    earlier, later = neighbour(stop, -1), neighbour(stop, 1)
    return task_data(now) | {
        "stop": stop.name,
        "title": stop.title,
        "count": "Side stop" if stop.is_aside else f"{at + 1} of {len(path)}",
        "say": inline(stop.say),
        "dial": stop.dial,
        "previous": earlier and earlier.name,
        "next": later and later.name,
        "asides": [] if now.is_open else [_named(aside) for aside in asides_after(stop)],
        "chapters": [
            {
                "title": title,
                "isHere": title == stop.chapter,
                "stops": [_named(s) for s in members if s.has_task],
            }
            for title, members in chapters().items()
        ],
        "isOpen": now.is_open,
        "isSummary": not stop.has_task,
        "work": work_data(stop, now),
    }


def work_data(stop: Stop, now: Turn) -> dict[str, Any]:
    """Return what the browser needs to decide on the stop's tick."""
    return {
        "stop": stop.name,
        "attempt": now.attempt,
        "slip": now.slip,
        "allowance": now.allowance,
        "isSolved": now.is_solved,
        "isShown": now.tone == "shown",
    }


def _with_whole_vectors(ask: str) -> str:
    """No vector breaks across lines, and an a stands above its b."""
    stacked = _A_AND_B.sub(r'<span class="sb-stack"><span>\1</span> <span>\2</span></span>', ask)
    return _VECTOR.sub(r'<span class="sb-whole">\g<0></span>', stacked)


def _named(stop: Stop) -> dict[str, str]:
    return {"name": stop.name, "title": stop.title}


def _query(changes: Mapping[str, object]) -> str:
    return urlencode({name: "" if value is None else value for name, value in changes.items()}, safe=",")
