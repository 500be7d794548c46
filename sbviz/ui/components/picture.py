"""Putting a figure on the page: drawing it once, passing its clicks to the link, and following the screen."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qsl

import streamlit as st

from sbviz.figures.drawing.figure import Diagram, Figure
from sbviz.figures.drawing.theme import DARK, MEDIUM, NARROW, WIDE
from sbviz.lessons.snippets import snippet
from sbviz.ui.late_messages import only_here
from sbviz.ui.server.figure_cache import drawn
from sbviz.ui.site import PAGES, plotly_url, web_text
from sbviz.ui.state import link

_SCRIPTS = {"picture": ("chart.js", "picture.js"), "player": ("player.js",)}
_WIDTHS = {"narrow": NARROW, "medium": MEDIUM, "wide": WIDE}


@dataclass(frozen=True)
class Shown:
    function: Callable[..., Figure]
    arguments: tuple[object, ...]

    @property
    def code(self) -> str:
        return snippet(self.function, *self.arguments)


def shown_figures() -> list[Shown]:
    """The figures of this run of the page, for its notebook lines."""
    figures: list[Shown] = st.session_state.setdefault("shown_figures", [])
    return figures


def screen_width() -> int:
    """The width to lay figures out for. A guess from the browser's name, until a figure reports otherwise."""
    return _WIDTHS[_screen()]


def _screen() -> str:
    if st.session_state.get("screen") not in _WIDTHS:
        st.session_state["screen"] = (
            "narrow" if "Mobi" in st.context.headers.get("User-Agent", "") else "wide"
        )
    return str(st.session_state["screen"])


def show(name: str, function: Callable[..., Figure], *arguments: object) -> None:
    """Draw `function(*arguments)`. The arguments are frozen values, and together they are the cache key."""
    put(name, drawn(function, arguments, screen_width()), Shown(function, arguments))


def put(name: str, figure: Figure, source: Shown) -> None:
    shown_figures().append(source)
    picture = (
        {"svg": figure.svg} if isinstance(figure, Diagram) else {"spec": figure.spec, "plotly": plotly_url()}
    )
    mount("picture", name, {**picture, "alt": figure.alt, "csv": figure.csv})


def picked(key: str) -> dict[str, str]:
    """The link changes that a component has just asked for."""
    return dict(parse_qsl(str(st.session_state.get(key, {}).get("pick") or ""), keep_blank_values=True))


def mount(kind: str, name: str, data: dict[str, Any]) -> None:
    """Mount the component in web/`kind`.js. It answers with link changes, or with the screen's width."""
    key = f"{kind}-{name}"

    @only_here
    def on_pick() -> None:
        if "page" not in (changes := picked(key)):
            link.change(changes)

    @only_here
    def on_screen() -> None:
        st.session_state["screen"] = st.session_state.get(key, {}).get("screen")

    component = st.components.v2.component(
        f"sbviz_{kind}",
        css=web_text("frame.css", f"{kind}.css"),
        js=web_text("frame.js", "address.js", *_SCRIPTS[kind], "mount.js"),
    )
    frame = {
        "name": name,
        "dark": DARK,
        "screen": _screen(),
        "narrow": _screen() == "narrow",
        "present": link.is_presenting(),
        "lesson": "stop" in st.query_params,
    }
    component(key=key, data=frame | data, on_pick_change=on_pick, on_screen_change=on_screen)
    if (page := picked(key).get("page")) in PAGES:
        link.go(page, link.own_parameters())
