"""Running a page's script with no server, to see what it would show for a link.

Streamlit is replaced for the whole process meanwhile, so this must never run inside the server's.
"""

import runpy
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple, Self
from unittest.mock import patch

import streamlit as st

from sbviz.inputs.links import Setting
from sbviz.ui import page
from sbviz.ui.server import waiting
from sbviz.ui.site import PAGES
from sbviz.ui.state import link


class Part(NamedTuple):
    kind: str
    """"html", or the name of a script in web/: "picture", "dial" or "player"."""
    data: dict[str, Any]


Viewer = Callable[[str, Mapping[str, str], str], list[Part]]
"""From a page's path, its link parameters and a screen, "narrow" or "wide"."""

_UNSHOWN = ("button", "container", "expander", "page_link", "text_input")


class _Untouched:
    """Stands for a container, or a widget that nobody has used."""

    open = False

    def __call__(self, *arguments: object, **options: object) -> Self:
        return self

    container = __enter__ = __call__

    def __exit__(self, *error: object) -> None:
        pass

    def __bool__(self) -> bool:
        return False


class _Parameters(dict[str, str]):
    def to_dict(self) -> dict[str, str]:
        return dict(self)


@contextmanager
def viewer() -> Iterator[Viewer]:
    """Gives the parts below a page's title, or below the lesson's card."""
    parts: list[Part] = []
    parameters, session = _Parameters(), dict[str, object]()
    bodies: dict[str, Callable[[Setting], None]] = {}

    def component(name: str, **code: object) -> Callable[..., dict[str, str]]:
        def mount(data: dict[str, Any], **options: object) -> dict[str, str]:
            parts.append(Part(name.removeprefix("sbviz_"), data))
            return {}

        return mount

    def html(markup: str) -> None:
        if not markup.startswith("<style>"):
            parts.append(Part("html", {"html": markup}))

    def view(path: str, wanted: Mapping[str, str], screen: str) -> list[Part]:
        if path not in bodies:
            with patch.object(page, "run_page", lambda title, lede, body: bodies.update({path: body})):
                runpy.run_path(str(PAGES[path].script))
        for held in (parts, parameters, session):
            held.clear()
        parameters.update(wanted)
        session.update(page_path=path, screen=screen)
        bodies[path](link.current_setting())
        return list(parts)

    unshown: dict[str, Any] = dict.fromkeys(_UNSHOWN, _Untouched())
    with (
        patch.multiple(st, query_params=parameters, session_state=session, html=html, **unshown),
        patch.object(st.components.v2, "component", component),
        patch.object(waiting, "outcome_of", lambda queue, task, draw: task.function(task.argument, id)),
    ):
        yield view
