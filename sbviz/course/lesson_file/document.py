"""Putting the states, the app's browser code and its styles into one page."""

import base64
import tomllib
from collections.abc import Callable, Iterator
from importlib.resources import files
from itertools import count, islice
from typing import Any

from sbviz.course.lesson_file.notes import notes
from sbviz.course.lesson_file.packing import as_json, packed
from sbviz.course.lesson_file.states import (
    ANY_OTHER_NUMBER,
    SCREENS,
    changed,
    game_states,
    link_states,
    listable_deals,
    step_states,
)
from sbviz.figures.drawing.theme import FONT
from sbviz.lessons.stop import Stop
from sbviz.lessons.tour import MERGED, stops
from sbviz.ui.recorder import pictures_and_words
from sbviz.ui.site import ROOT, component_script, web_text

DEALS = 3
_WORKED_CASES = 2
FAR_STATES, STEP_STATES, WORKED_STATES = 60, 24, 300
_COLOURS = {
    "primary": "primaryColor",
    "background": "backgroundColor",
    "secondary-background": "secondaryBackgroundColor",
    "text": "textColor",
    "border": "borderColor",
    "link": "linkColor",
}


def lesson_file(deals: int = DEALS, report: Callable[[float, str], None] = lambda share, stop: None) -> str:
    """Return the lesson as one HTML page. `report` gets the share of stops done, and the next one's name."""
    stored: dict[str, str] = {}
    deal_counts: dict[str, int] = {}
    for done, stop in enumerate(stops()):
        report(done / len(stops()), stop.name)
        stored[stop.name] = packed(step_states(stop, STEP_STATES))
        for number, states in enumerate(_deals_of(stop, deals)):
            stored[f"{stop.name}-{number}"], deal_counts[stop.name] = packed(states), number + 1
    stored["glossary"] = packed({screen: pictures_and_words("glossary", {}, screen) for screen in SCREENS})
    stored["notes"] = packed(notes())
    lesson = {
        "stops": deal_counts,
        "first": stops()[0].name,
        "merged": MERGED,
        "otherNumber": ANY_OTHER_NUMBER,
    }
    slots = {
        "styles": _theme() + web_text("shell.css", "card.css") + _own("file.css"),
        "present": web_text("present.css"),
        "script": f"{component_script()}\n{_own('file.js')}",
        # "<" is escaped so that no string in the data can close the script element.
        "lesson": as_json(lesson).replace("<", "\\u003c"),
        "parts": "".join(
            f'<script type="text/plain" id="packed-{name}">{text}</script>\n' for name, text in stored.items()
        ),
    }
    return _own("file.html").format_map(slots)


def _deals_of(stop: Stop, deals: int) -> Iterator[dict[str, Any]]:
    if stop.challenge is None:
        for deal in range(deals) if stop.deals else (None,):
            yield link_states(stop, changed(stop.parameters, {"deal": deal}), FAR_STATES)
    elif listable := listable_deals(stop, deals):
        yield from (game_states(stop, deal, None) for deal in listable)
    else:
        fair = filter(lambda deal: stop.deal_from(deal) == deal, count())
        yield from (
            game_states(stop, deal, WORKED_STATES) for deal in islice(fair, min(deals, _WORKED_CASES))
        )


def _own(name: str) -> str:
    return files("sbviz.course.lesson_file").joinpath(name).read_text(encoding="utf-8")


def _theme() -> str:
    """The app's colours, and its font, for which the pictures were laid out."""
    theme = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text(encoding="utf-8"))["theme"]
    colours = "".join(
        f"--st-{name}-color:light-dark({theme['light'][key]},{theme['dark'][key]});"
        for name, key in _COLOURS.items()
    )
    faces = "".join(
        '@font-face{font-family:"Source Sans";font-weight:200 900;'
        f"src:url(data:font/woff2;base64,{base64.b64encode(font.read_bytes()).decode()})}}"
        for font in files("streamlit").joinpath("static", "static", "media").iterdir()
        if font.name.startswith("SourceSansVF-Upright")
    )
    return f":root{{{colours}--st-font:{FONT}}}{faces}"
