"""Letting a second thread do one long step while the caller prepares the next."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice
from typing import TypeVar

Item = TypeVar("Item")
Value = TypeVar("Value")

AHEAD = 3
"""The most items that are in hand at once."""


def overlapped(
    function: Callable[[Item], Value], items: Iterable[Item], threads: int
) -> Generator[tuple[Item, Value], None, None]:
    """Each item with its value, in order. Items are made on the caller's thread, a little ahead.

    Only `function` moves to the other thread, so it should be a few long NumPy calls. Two threads that
    both make many short calls spend their time passing Python's interpreter lock back and forth.
    """
    remaining = iter(items)
    # A search that ends within its first items should not pay for those made ahead.
    alone = AHEAD if threads > 1 and (os.cpu_count() or 1) > 1 else None
    yield from ((item, function(item)) for item in islice(remaining, alone))
    pool = ThreadPoolExecutor(1)
    pending: deque[tuple[Item, Future[Value]]] = deque()
    try:
        while True:
            for item in islice(remaining, AHEAD - len(pending)):
                pending.append((item, pool.submit(function, item)))
            if not pending:
                return
            item, future = pending.popleft()
            yield item, future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
