"""Storing many pictures that differ little. file.js unpacks them."""

import base64
import json
import re
import zlib
from collections.abc import Hashable
from functools import lru_cache
from itertools import pairwise
from typing import Any

_UNUSED = {"alt", "csv", "buttons"}
_RUN_LENGTH = 8
_MOVES_SO_FAR = re.compile(r'data-set="played=(?:[^"]*,)?')


class Numbering(dict[Hashable, int]):
    """Gives each new key the next number."""

    def __missing__(self, key: Hashable) -> int:
        self[key] = len(self)
        return self[key]


class Frames:
    """Each tag is stored once, and so is each run of tags. A frame lists its runs."""

    def __init__(self) -> None:
        self.tags, self.runs, self.frames = Numbering(), Numbering(), Numbering()
        self._number = lru_cache(maxsize=256)(self._add)

    def _add(self, svg: str) -> int:
        # A mark names only its own move, so that games with different pasts share their tags.
        numbers = [self.tags[tag] for tag in _MOVES_SO_FAR.sub('data-set="move=', svg).split("<")]
        # A run starts at certain tags, not at certain places, so frames that differ little share most runs.
        starts = [0, *(at for at, number in enumerate(numbers) if number % _RUN_LENGTH == 0 and at)]
        runs = (_listed(numbers[start:end]) for start, end in pairwise([*starts, len(numbers)]))
        return self.frames[_listed([self.runs[run] for run in runs])]

    def taken_from(self, data: Any) -> Any:
        """A component's data, with a number for each frame, and without what the file sets or never uses."""
        if isinstance(data, list):
            return [self.taken_from(each) for each in data]
        if not isinstance(data, dict):
            return data
        return {
            name: self._number(value) if name == "svg" and value else self.taken_from(value)
            for name, value in data.items()
            if name not in _UNUSED
        }


def _listed(numbers: list[int]) -> str:
    """By their differences, which repeat and so deflate well."""
    return " ".join([str(b - a) for a, b in pairwise([0, *numbers])])


def as_json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def packed(value: object) -> str:
    return base64.b64encode(zlib.compress(as_json(value).encode())).decode()
