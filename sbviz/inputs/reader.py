"""The one reader behind the text box, file upload and the command line."""

import re
from dataclasses import replace

from sbviz.inputs.notation import parse_integer, parse_integer_list
from sbviz.inputs.reading import AmbiguousInputError, Choice, Reading

__all__ = ["AmbiguousInputError", "Choice", "Reading", "read_file", "read_text", "with_target"]


def read_text(
    text: str, *, column: str | None = None, commas: str | None = None, points: str | None = None
) -> Reading:
    return Reading(parse_integer_list(re.sub(r"[\s,;]+", ",", text.strip()), "x"))


def read_file(
    data: bytes,
    name: str,
    *,
    column: str | None = None,
    commas: str | None = None,
    points: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Reading:
    return read_text(
        data.decode(encoding or "utf-8-sig", "replace"), column=column, commas=commas, points=points
    )


def with_target(reading: Reading, text: str) -> Reading:
    """`reading` with a target typed apart from it, in the units that the numbers were typed in."""
    return replace(reading, target=parse_integer(text, "The target") * reading.scale)
