"""Which of the sidebar's fields the visitor has changed.

Streamlit's own `on_change` cannot be trusted with this. Clicking a button also leaves the field, so two
messages go out at once. The second cuts the first one's callback short, and holds the fields as they
were before the server refilled them.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import streamlit as st

from sbviz.ui import link


@dataclass
class _Texts:
    known: dict[str, str | None] = field(default_factory=dict)
    """What each field held when it was last filled or read."""
    replaced: dict[str, str | None] = field(default_factory=dict)
    """What it held before it was last filled with something else."""


def _texts() -> _Texts:
    texts: _Texts = st.session_state.setdefault("field_texts", _Texts())
    return texts


def put(box: str, text: str | None) -> None:
    """Fill a field with a text that needs no reading."""
    texts, before = _texts(), st.session_state.get(box)
    st.session_state[box] = texts.known[box] = text
    if before != text:
        texts.replaced[box] = before


def read_changed(readers: Mapping[str, Callable[[], None]]) -> None:
    """A field counts as read only once its reader has ended."""
    texts, is_late = _texts(), link.is_outdated()
    for box, read in readers.items():
        if (text := st.session_state[box]) == texts.known[box]:
            continue
        if is_late and text == texts.replaced.get(box):
            st.session_state[box] = texts.known[box]
        else:
            read()
            texts.known[box] = st.session_state[box]
