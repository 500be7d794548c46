"""Widgets whose value lives in the link.

Each gets its value as its default too. A value in the session state is sent to the browser only once,
and a widget whose script loads after the next redraw would miss it and reset the link.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

import streamlit as st

from sbviz.ui import late_messages, prose
from sbviz.ui.state import link

Value = TypeVar("Value")


def _bind(
    name: str, value: object, resets: Sequence[str], write: Callable[[Any], object] = str
) -> tuple[str, Callable[[], None]]:
    """Show `value` in the widget, and return its key and the callback that writes it back."""
    key = f"{link.current_page().path}-{name}"

    def on_change() -> None:
        link.change({name: write(st.session_state[key]), **dict.fromkeys(resets)})
        if name in link.PAIR_PARAMETERS:
            st.rerun()  # The navigation's links carry these, and it lies outside the page's fragment.

    return key, late_messages.bind_widget(key, value, on_change)


def slider(
    name: str,
    label: str,
    options: Sequence[Value],
    value: Value,
    resets: Sequence[str] = (),
) -> None:
    if len(options) < 2:
        prose.aside(f"{label}: {value}, the only choice here.")
        return
    key, on_change = _bind(name, value, resets)
    st.select_slider(prose.label(label), options, value, key=key, on_change=on_change)


def decimal_slider(name: str, label: str, default: float, most: float) -> float:
    """From 0 to `most` in thousandths. Returns the link's value."""
    value = link.decimal(name, default, most)
    key, on_change = _bind(name, value, (), lambda chosen: f"{chosen:.3f}")
    st.slider(prose.label(label), 0.0, most, value, step=0.001, format="%.3f", key=key, on_change=on_change)
    return value


def switch(name: str, label: str, options: Mapping[str, str], value: str, resets: Sequence[str] = ()) -> None:
    key, on_change = _bind(name, value, resets)
    # A joined row looks broken once it wraps, as a long one does on a phone.
    widget = st.pills if len(options) > 3 or name == "view" else st.segmented_control
    widget(
        prose.label(label),
        list(options),
        default=value,
        key=key,
        on_change=on_change,
        format_func=lambda option: prose.label(options[option]),
        required=True,
        label_visibility="collapsed",
        wrap=True,
    )


def menu(
    name: str,
    label: str,
    options: Mapping[str, str],
    value: str,
    resets: Sequence[str] = (),
    width: int = 320,
) -> None:
    key, on_change = _bind(name, value, resets)
    st.selectbox(
        prose.label(label),
        list(options),
        list(options).index(value),
        key=key,
        on_change=on_change,
        format_func=options.__getitem__,
        width=width,
    )


def several(name: str, label: str, options: Sequence[str], values: Sequence[str]) -> None:
    key, on_change = _bind(name, list(values), (), lambda chosen: ",".join(chosen) or "none")
    st.pills(
        prose.label(label),
        options,
        selection_mode="multi",
        default=list(values),
        key=key,
        on_change=on_change,
        wrap=True,
    )


def text(
    name: str, label: str, value: str, resets: Sequence[str] = (), width: int = 220, placeholder: str = ""
) -> None:
    key, on_change = _bind(name, value, resets)
    st.text_input(
        prose.label(label), value, key=key, on_change=on_change, width=width, placeholder=placeholder
    )


def button(label: str, changes: Mapping[str, object], primary: bool = False) -> None:
    on_click = late_messages.only_here(lambda: link.change(changes))
    st.button(prose.label(label), type="primary" if primary else "secondary", on_click=on_click)


def row(key: str | None = None) -> st.delta_generator.DeltaGenerator:
    return st.container(key=key, horizontal=True, vertical_alignment="bottom", gap="medium")
