"""The address bar is the app's state: reading it, and changing it."""

import hashlib
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import NoReturn, TypeVar
from urllib.parse import parse_qsl, urlencode

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from sbviz.core.errors import InputError
from sbviz.core.integers import Vector
from sbviz.inputs.limits import quoted
from sbviz.inputs.links import SETTING_PARAMETERS, Setting, link_value, read_setting
from sbviz.inputs.notation import parse_integer, parse_integer_list
from sbviz.inputs.presets import preset
from sbviz.ui import late_messages, prose
from sbviz.ui.site import PAGES, PageInfo

Value = TypeVar("Value")

_HELD = "held"
_MAX_HELD = 3
_PAIR_PAGES = {"pairs", "residues", "mixing"}
PAIR_PARAMETERS = ("c", "kind", "k")
_CARRIED = (*SETTING_PARAMETERS, _HELD, "present")
_MAX_OUTDATED = 32
# Common proxies refuse a request line past 8 kB.
_MAX_COPIED_LENGTH = 7_800


@dataclass(frozen=True)
class _Choice:
    """The visitor's latest instance, which the browser may not have heard of yet."""

    page: str
    instance: dict[str, str]
    kept: dict[str, str]
    outdated: list[dict[str, str]]
    """The instances that the link held before it."""


def current_page() -> PageInfo:
    return PAGES[st.session_state["page_path"]]


def is_presenting() -> bool:
    return st.query_params.get("present") == "1"


def has_chosen_instance() -> bool:
    return any(name in st.query_params for name in ("x", "C", "t", _HELD))


def current_setting() -> Setting:
    """Raises `InputError` for a link that cannot be read."""
    if _HELD not in st.query_params:
        return read_setting(st.query_params, preset(current_page().example).instance)
    held: Setting | None = st.session_state.get("held_settings", {}).get(st.query_params[_HELD])
    if held is None:
        raise InputError(
            "This instance was too long for a link, so it lasted only until its tab was reloaded or closed. "
            "Upload its file, or paste the numbers again."
        )
    return held


def parameters_for(setting: Setting) -> dict[str, str]:
    """An instance too long for a link stays with this browser tab, and the link only names it."""
    if setting.fits_in_a_link:
        return setting.parameters
    name = hashlib.sha256(repr(setting).encode()).hexdigest()[:12]
    others = [item for item in st.session_state.get("held_settings", {}).items() if item[0] != name]
    st.session_state["held_settings"] = dict([*others, (name, setting)][-_MAX_HELD:])
    return {_HELD: name}


def carried_parameters(to: str | None = None) -> dict[str, str]:
    """What goes along to the page `to`. The three pages about pairs also keep the choice of pairs."""
    names = _CARRIED + PAIR_PARAMETERS * ({current_page().path, to} <= _PAIR_PAGES)
    return {name: st.query_params[name] for name in names if name in st.query_params}


def own_parameters() -> dict[str, str]:
    """The visitor's own instance, which a lesson's link keeps aside until they leave it."""
    if "stop" not in st.query_params:
        return carried_parameters()
    kept = parse_qsl(st.query_params.get("own", ""))
    return {name: value for name, value in kept if name in _CARRIED and name != "present"} | presenting()


def page_parameters() -> dict[str, str]:
    return {name: value for name, value in st.query_params.items() if name not in _CARRIED}


def change(changes: Mapping[str, object]) -> None:
    """`None` or an empty text removes a parameter."""
    late_messages.restore_link()
    catch_up()
    merged = {**st.query_params.to_dict(), **changes}
    _write({name: str(value) for name, value in merged.items() if value not in (None, "")})


def choose(setting: Setting, keep: Mapping[str, str] | None = None) -> None:
    """Switch to `setting`. The page's own parameters described the old instance, so only `keep` stays."""
    _write({**parameters_for(setting), **(keep or {}), **presenting()})


def _write(parameters: Mapping[str, str]) -> None:
    _remember(current_page().path, parameters)
    st.query_params.from_dict(parameters)
    late_messages.note_link()


def _remember(page: str, parameters: Mapping[str, str]) -> None:
    """A lesson's numbers are not the visitor's, so they neither replace a choice nor count as outdated."""
    if "stop" in parameters:
        return
    instance, earlier = _instance_in(parameters), st.session_state.get("choice")
    before = [*(earlier.outdated if earlier else ()), *([earlier.instance] if earlier else ())]
    if "stop" not in st.query_params and _instance_in(st.query_params) not in before:
        before.append(_instance_in(st.query_params))
    outdated = [each for each in before if each != instance][-_MAX_OUTDATED:]
    kept = {name: value for name, value in parameters.items() if name not in _CARRIED}
    st.session_state["choice"] = _Choice(page, instance, kept, outdated)


def is_outdated() -> bool:
    """Whether the browser sent this link before it heard of the latest instance. Back means the old one."""
    context = get_script_run_ctx()
    if context and context.is_history_navigation:
        st.session_state.pop("choice", None)
    choice: _Choice | None = st.session_state.get("choice")
    if choice is None or "stop" in st.query_params:
        return False
    return _instance_in(st.query_params) in choice.outdated


def catch_up() -> None:
    if is_outdated():
        choice: _Choice = st.session_state["choice"]
        kept = choice.kept if choice.page == current_page().path else {}
        st.query_params.from_dict({**choice.instance, **kept, **presenting()})
        late_messages.note_link()
    # Every drawing of a page begins here.
    shown_view().clear()
    shown_view().update(page_parameters())


def shown_view() -> dict[str, str]:
    """The page's own parameters and the solution that it shows. One object, which follows the page."""
    view: dict[str, str] = st.session_state.setdefault("shown_view", {})
    return view


def carry_solution(solution: Vector) -> None:
    """Put the page's solution into a copied link and a saved file, since a later search may find another.

    It stays out of the address, where it would cost an entry of the history. The sidebar is drawn first and
    less often than the page, so web/copy.js gets it from a style, which takes no room.
    """
    shown_view()["c"] = link_value(solution)
    if len(urlencode(st.query_params.to_dict() | shown_view(), safe=",")) <= _MAX_COPIED_LENGTH:
        st.html(f"<style>:root{{--sb-solution:'{link_value(solution)}'}}</style>")


def _instance_in(parameters: Mapping[str, str]) -> dict[str, str]:
    return {name: parameters[name] for name in (*SETTING_PARAMETERS, _HELD) if name in parameters}


def presenting() -> dict[str, str]:
    return {"present": "1"} if is_presenting() else {}


def go(path: str, parameters: Mapping[str, str]) -> NoReturn:
    _remember(path, parameters)
    st.switch_page(PAGES[path].script, query_params=dict(parameters))


def read(name: str, parse: Callable[[str], Value], default: Value) -> Value:
    """A page's own parameter. One that cannot be used is named in a notice, and the default is shown."""
    if name not in st.query_params:
        return default
    try:
        return parse(st.query_params[name])
    except InputError as error:
        prose.notice(f"The link's {name} was not used. {error}")
        return default


def integer(name: str, default: int, low: int, high: int) -> int:
    def parse(text: str) -> int:
        if not low <= (value := parse_integer(text, name)) <= high:
            raise InputError(f"Here it must be from {low} to {high}, not {quoted(text)}.")
        return value

    return read(name, parse, default)


def decimal(name: str, default: float, most: float) -> float:
    """From 0 to `most`, in thousandths."""

    def parse(text: str) -> float:
        if not re.fullmatch(r"[0-9]+(\.[0-9]*)?", text) or float(text) > most:
            raise InputError(f"Here it must be a decimal from 0 to {most:g}, not {quoted(text)}.")
        return round(float(text), 3)

    return read(name, parse, default)


def one_of(name: str, options: Collection[Value], default: Value) -> Value:
    def parse(text: str) -> Value:
        for option in options:
            if str(option) == text:
                return option
        listed = ", ".join(map(str, list(options)[:12]))
        raise InputError(f"{quoted(text)} is not one of: {listed}{'…' if len(options) > 12 else ''}.")

    return read(name, parse, default)


def vector(name: str, default: Value, is_valid: Callable[[Vector], bool], wanted: str) -> Vector | Value:
    def parse(text: str) -> Vector:
        if not is_valid(values := parse_integer_list(text, name)):
            raise InputError(f"{quoted(text)} is not {wanted}.")
        return values

    linked: Vector | None = read(name, parse, None)
    return default if linked is None else linked
