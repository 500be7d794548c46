"""Controls, as plain HTML that says what each one does. controls.js carries that out.

Streamlit's widgets cannot serve here. Each keeps a value of its own, which the server and the browser both
write, and none can tell whether it was used before or after a click on a picture.
"""

import json
from collections.abc import Mapping, Sequence
from html import escape
from typing import TypeVar
from urllib.parse import urlencode

from sbviz.ui import prose
from sbviz.ui.state import link
from sbviz.ui.state.place import query
from sbviz.ui.surface import Box, Width, drawing, surface

Value = TypeVar("Value")
Attributes = Mapping[str, object]


def tag(name: str, attributes: Attributes, inner: str | None = "") -> str:
    """Return an element, without the attributes that are `None` or false. Only `inner` is markup."""
    listed = "".join(
        f' {key}="{escape(json.dumps(value) if isinstance(value, dict | list) else str(value))}"'
        for key, value in attributes.items()
        if value is not None and value is not False
    )
    return f"<{name}{listed}>" + ("" if inner is None else f"{inner}</{name}>")


def labelled(label: str, control: str) -> str:
    return f'<label class="sb-field"><span>{escape(label)}</span>{control}</label>'


def select(options: Mapping[str, str], value: str, attributes: Attributes) -> str:
    listed = "".join(tag("option", {"value": key}, escape(words)) for key, words in options.items())
    return tag("select", {**attributes, "data-value": value}, listed)


def text_input(field: str, value: str, attributes: Attributes) -> str:
    """Return a box whose text the browser keeps under the name `field` until it is sent."""
    return tag("input", {"autocomplete": "off", "data-field": field, "data-value": value, **attributes}, None)


def action_button(label: str, action: Attributes, kind: str = "", hint: str | None = None) -> str:
    """Return a button that makes one of the requests in `state.actions` or `sidebar.editor`."""
    return tag("button", {"class": f"sb-button {kind}", "data-action": action, "title": hint}, escape(label))


def page_link(path: str, label: str, changes: Attributes | None = None, is_tab: bool = False) -> str:
    """Return a link to a page, which takes the visitor's instance along."""
    here = drawing().place
    parameters = here.on_page(path).changed(changes or {}).parameters
    attributes = {
        "class": "sb-link",
        "href": f"./{path}?{urlencode(parameters)}".removesuffix("?"),
        "data-action": {"do": "change", "changes": query({"page": path, **(changes or {})})},
        "aria-current": is_tab and path == here.page and "page",
    }
    return tag("a", attributes, escape(label))


def show(name: str, markup: str, width: Width = "stretch") -> None:
    surface().component("controls", name, {"html": markup}, width)


def row(key: str | None = None) -> Box:
    return surface().row(key)


def _sets(name: str, resets: Sequence[str]) -> Attributes:
    """Return the attributes of a control that sets the parameter `name` to its value and removes `resets`."""
    return {"data-parameter": name, "data-changes": query(dict.fromkeys(resets))}


def slider(
    name: str,
    label: str,
    options: Sequence[Value],
    value: Value,
    resets: Sequence[str] = (),
    width: int = 170,
) -> None:
    if len(options) < 2:
        prose.aside(f"{label}: {value}, the only choice here.")
        return
    notches = {"data-notches": [*map(str, options)], "max": len(options) - 1}
    _range(name, label, {**notches, "data-value": options.index(value), **_sets(name, resets)}, width)


def decimal_slider(name: str, label: str, default: float, most: float) -> float:
    """Show a slider from 0 to `most` in thousandths, and return the link's value."""
    value = link.decimal(name, default, most)
    _range(name, label, {"max": most, "step": 0.001, "data-value": value, **_sets(name, ())}, 300)
    return value


def _range(name: str, label: str, attributes: Attributes, width: int) -> None:
    slider = tag("input", {"type": "range", "aria-label": label, **attributes}, None)
    show(name, f'<div class="sb-field"><span>{escape(label)} <b></b></span>{slider}</div>', width)


def switch(name: str, label: str, options: Mapping[str, str], value: str, resets: Sequence[str] = ()) -> None:
    def pill(key: str) -> str:
        radio = {"type": "radio", "name": name, "value": key, "data-value": value, **_sets(name, resets)}
        return f'<label class="sb-pill">{tag("input", radio, None)}{escape(options[key])}</label>'

    group = {"class": "sb-pills", "role": "radiogroup", "aria-label": label}
    show(name, tag("div", group, "".join(map(pill, options))), "content")


def menu(
    name: str,
    label: str,
    options: Mapping[str, str],
    value: str,
    resets: Sequence[str] = (),
    width: int = 320,
) -> None:
    show(name, labelled(label, select(options, value, _sets(name, resets))), width)


def several(name: str, label: str, options: Sequence[str], values: Sequence[str]) -> None:
    def pill(option: str) -> str:
        toggled = ",".join(each for each in options if (each in values) != (each == option))
        attributes = {
            "class": "sb-pill",
            "data-changes": query({name: toggled or "none"}),
            "data-name": f"{name} {option}",
            "aria-pressed": str(option in values).lower(),
        }
        return tag("button", attributes, escape(option))

    group = {"class": "sb-pills", "role": "group", "aria-label": label}
    show(name, tag("div", group, f"<span>{escape(label)}</span>{''.join(map(pill, options))}"))


def text(
    name: str, label: str, value: str, resets: Sequence[str] = (), width: int = 220, placeholder: str = ""
) -> None:
    field = f"{link.current_page().path} {name}"
    show(
        name,
        labelled(label, text_input(field, value, {"placeholder": placeholder, **_sets(name, resets)})),
        width,
    )


def button(label: str, changes: Attributes | None, primary: bool = False, hint: str | None = None) -> None:
    """Show a button that makes `changes` to the link, or without them one that is disabled."""
    attributes = {
        "class": f"sb-button{' primary' * primary}",
        "data-changes": query(changes or {}),
        "data-name": label,
        "aria-disabled": changes is None and "true",
        "title": hint,
    }
    show(label, tag("button", attributes, escape(label)), "content")


def request_button(label: str, action: Attributes, primary: bool = False) -> None:
    show(label, action_button(label, action, "primary" * primary), "content")


def press_button(label: str, press: str) -> None:
    """Show a button that changes no link. The drawing's `pressed` tells of it, under the name `press`."""
    show(press, tag("button", {"class": "sb-button", "data-press": press}, escape(label)), "content")
