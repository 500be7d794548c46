"""Drawing with Streamlit. Only widgets that hold no part of the link are its own."""

import mimetypes
from collections.abc import Callable, Mapping
from typing import Any, Literal

import streamlit as st

from sbviz.ui import prose
from sbviz.ui.server.jobs import JobQueue, Task
from sbviz.ui.server.waiting import Watcher
from sbviz.ui.site import app_script_url
from sbviz.ui.surface import Box, Width

# Streamlit sends a component's code with every drawing of it, so this only fetches ours.
_LOADER = f"""export default (component) =>
  import(new URL("{app_script_url()}", location)).then((app) => app.mountInApp(component));"""
_COMPONENT = st.components.v2.component("sbviz", js=_LOADER, isolate_styles=False)


def newest_message() -> Mapping[str, Any] | None:
    """Return what the browser has sent last, which is nothing until our script has loaded."""
    sent = _COMPONENT(key="link", data={"kind": "link"}, on_message_change=lambda: None)
    message: Mapping[str, Any] | None = sent.get("message")
    return message


class StreamlitSurface:
    def __init__(self, stamp: Mapping[str, object]) -> None:
        """Every component gets `stamp`, which tells the browser what the component was drawn for."""
        self._stamp = stamp

    def html(self, markup: str, width: Width = "stretch") -> None:
        st.html(markup, width=width)

    def component(self, kind: str, name: str, data: Mapping[str, Any], width: Width = "stretch") -> None:
        key = f"{kind}-{name}" if name else kind
        # Streamlit mounts a component anew whenever its data differ, and most controls stay as they were.
        stamp = {**self._stamp, "message": None} if kind == "controls" else self._stamp
        _COMPONENT(key=key, data={**stamp, "kind": kind, "name": name, **data}, width=width)

    def box(self, key: str | None = None) -> Box:
        return st.container(key=key)

    def row(self, key: str | None = None, align: Literal["bottom", "center"] = "bottom") -> Box:
        return st.container(key=key, horizontal=True, vertical_alignment=align, gap="medium")

    def fold(self, title: str, is_lazy: bool = False) -> Box | None:
        section = st.expander(prose.label(title), key=title, on_change="rerun" if is_lazy else "ignore")
        return None if is_lazy and not section.open else section

    def popover(self, title: str, is_lazy: bool = False, is_quiet: bool = False) -> Box | None:
        popover = st.popover(
            prose.label(title),
            type="tertiary" if is_quiet else "secondary",
            key=title,
            on_change="rerun" if is_lazy else "ignore",
        )
        return None if is_lazy and not popover.open else popover

    def code(self, text: str, language: str | None = "python") -> None:
        st.code(text, language, wrap_lines=True)

    def progress(self, share: float, words: str) -> None:
        st.progress(share, prose.label(words))

    def download(self, label: str, file: str, text: Callable[[], str]) -> None:
        kind = mimetypes.guess_type(file)[0]
        st.download_button(prose.label(label), text, file, kind, key=f"download-{label}", on_click="ignore")

    def outcome(
        self, queue: JobQueue, task: Task, draw_latest: Callable[[Any], object], patience: float
    ) -> Any:
        watcher: Watcher = st.session_state.setdefault("watcher", Watcher())
        return watcher.outcome(queue, task, draw_latest, patience)
