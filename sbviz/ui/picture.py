"""Putting a figure on the page: drawing it once, passing its clicks to the link, and following the screen."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qsl

import streamlit as st

from sbviz.figures.figure import Diagram, Figure
from sbviz.figures.theme import DARK, NARROW, WIDE
from sbviz.lessons.snippets import snippet
from sbviz.ui import link
from sbviz.ui.figure_cache import drawn
from sbviz.ui.site import PAGES, plotly_url, web_text

_SCRIPTS = {"picture": ("chart.js", "picture.js"), "player": ("player.js",)}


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
    if "is_narrow" not in st.session_state:
        st.session_state["is_narrow"] = "Mobi" in st.context.headers.get("User-Agent", "")
    return NARROW if st.session_state["is_narrow"] else WIDE


def show(name: str, function: Callable[..., Figure], *arguments: object) -> None:
    """Draw `function(*arguments)`. The arguments are frozen values, and together they are the cache key."""
    figure = drawn(function, arguments, screen_width())
    shown_figures().append(Shown(function, arguments))
    picture = (
        {"svg": figure.svg} if isinstance(figure, Diagram) else {"spec": figure.spec, "plotly": plotly_url()}
    )
    mount("picture", name, {**picture, "alt": figure.alt, "csv": figure.csv})


def mount(kind: str, name: str, data: dict[str, Any]) -> None:
    """Mount the component in web/`kind`.js. It answers with link changes, or with the screen's width."""
    key = f"{kind}-{name}"

    def on_pick() -> None:
        changes = dict(parse_qsl(str(st.session_state[key].get("pick") or ""), keep_blank_values=True))
        if "page" not in changes:
            link.change(changes)

    def on_narrow() -> None:
        st.session_state["is_narrow"] = st.session_state[key].get("screen") == "narrow"

    component = st.components.v2.component(
        f"sbviz_{kind}",
        css=web_text("frame.css", f"{kind}.css"),
        js=web_text("frame.js", "address.js", *_SCRIPTS[kind], "mount.js"),
    )
    frame = {"name": name, "dark": DARK, "narrow": screen_width() == NARROW, "present": link.is_presenting()}
    result = component(key=key, data=frame | data, on_pick_change=on_pick, on_screen_change=on_narrow)
    if (page := dict(parse_qsl(str(result.get("pick") or ""))).get("page")) in PAGES:
        link.go(page, link.carried_parameters())
