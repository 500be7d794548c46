"""Drawing each figure once, for all visitors."""

from collections.abc import Callable
from functools import lru_cache

from sbviz.figures.figure import Figure


@lru_cache(maxsize=256)
def drawn(function: Callable[..., Figure], arguments: tuple[object, ...], width: int) -> Figure:
    return function(*arguments, width=width)
