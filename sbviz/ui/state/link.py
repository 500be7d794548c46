"""Reading the link that a page is drawn for. Only the browser writes it."""

import re
from collections.abc import Callable, Collection, Mapping
from typing import TypeVar
from urllib.parse import urlencode

from sbviz.core.errors import InputError
from sbviz.core.integers import Vector
from sbviz.inputs.limits import quoted
from sbviz.inputs.links import Setting, link_value
from sbviz.inputs.notation import parse_integer, parse_integer_list
from sbviz.ui import prose
from sbviz.ui.site import PAGES, PageInfo
from sbviz.ui.state.place import HELD
from sbviz.ui.surface import drawing

Value = TypeVar("Value")

# Common proxies refuse a request line past 8 kB.
_MAX_COPIED_LENGTH = 7_800


def parameters() -> Mapping[str, str]:
    return drawing().place.parameters


def text(name: str) -> str:
    return parameters().get(name, "")


def current_page() -> PageInfo:
    return PAGES[drawing().place.page]


def current_setting() -> Setting:
    """Return the link's instance, seed and labels. Raises `InputError` if they cannot be read."""
    return drawing().place.setting


def is_presenting() -> bool:
    return text("present") == "1"


def catch_up() -> None:
    """Do nothing, since every drawing is of the newest link. Pages written for version 0.2 call this."""


def carry_solution(solution: Vector) -> None:
    """Put the page's solution into a copied link and a saved file, since a later search may find another."""
    drawing().solution = solution


def copied() -> str | None:
    """Return the query for “Copy link”, which spells out an example's numbers. Too many give `None`."""
    place, solution = drawing().place, drawing().solution
    try:
        spelled = place.with_setting(place.setting, place.page_parameters).parameters
    except InputError:
        return None
    if HELD in spelled:
        return None
    carrying = urlencode({**spelled, **({"c": link_value(solution)} if solution else {})}, safe=",")
    return carrying if len(carrying) <= _MAX_COPIED_LENGTH else urlencode(spelled, safe=",")


def read(name: str, parse: Callable[[str], Value], default: Value) -> Value:
    """Return a page's own parameter. A notice names one that cannot be used, and the default is shown."""
    if name not in parameters():
        return default
    try:
        return parse(parameters()[name])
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
    """Return a parameter from 0 to `most`, rounded to thousandths."""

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
