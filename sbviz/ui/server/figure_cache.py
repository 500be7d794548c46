"""Drawing each figure once, for all visitors."""

import sys
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Mapping
from dataclasses import fields, is_dataclass
from typing import Generic, TypeVar

from sbviz.figures.drawing.figure import Figure
from sbviz.ui.server.memory import memory_plan

Value = TypeVar("Value")


def text_bytes(value: object) -> int:
    """The memory of all text in `value`, through dataclasses and containers at any depth."""
    if isinstance(value, str | bytes):
        return sys.getsizeof(value)
    if is_dataclass(value):
        return sum(text_bytes(getattr(value, field.name)) for field in fields(value))
    if isinstance(value, Mapping):
        return sum(map(text_bytes, value.items()))
    return sum(map(text_bytes, value)) if isinstance(value, tuple | list) else 0


class TextCache(Generic[Value]):
    """Keeps the values that were used last. The count is bounded too, since keys hold memory of their own."""

    def __init__(self, max_bytes: int, max_entries: int) -> None:
        """A server that is short of memory keeps only a share of `max_bytes`."""
        self._max_bytes, self._max_entries = max_bytes * memory_plan().cache_scale, max_entries
        self._entries: OrderedDict[Hashable, tuple[Value, int]] = OrderedDict()
        self._bytes = 0
        self._lock = threading.Lock()

    def get(self, key: Hashable, make: Callable[[], Value]) -> Value:
        with self._lock:
            if (entry := self._entries.get(key)) is not None:
                self._entries.move_to_end(key)
                return entry[0]
        value = make()  # Outside the lock, so that a slow one holds up nobody else.
        size = text_bytes(value)
        with self._lock:
            if size <= self._max_bytes and key not in self._entries:
                self._entries[key] = value, size
                self._bytes += size
            while self._bytes > self._max_bytes or len(self._entries) > self._max_entries:
                self._bytes -= self._entries.popitem(last=False)[1][1]
        return value


_figures = TextCache[Figure](max_bytes=64 * 10**6, max_entries=1024)


def drawn(function: Callable[..., Figure], arguments: tuple[object, ...], width: int) -> Figure:
    key = (function, tuple(map(_without_cached_counts, arguments)), width)
    return _figures.get(key, lambda: function(*arguments, width=width))


def _without_cached_counts(argument: object) -> object:
    """An equal value, so that a key does not keep large tables alive."""
    if not is_dataclass(argument) or isinstance(argument, type):
        return argument
    bare = object.__new__(type(argument))
    vars(bare).update({field.name: getattr(argument, field.name) for field in fields(argument)})
    return bare
