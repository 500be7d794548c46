"""Giving long NumPy calls to a second thread."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from itertools import islice
from typing import TypeVar

Item = TypeVar("Item")
Value = TypeVar("Value")

AHEAD = 3
"""The most items that are in hand at once."""
_POLL_SECONDS = 0.05


def overlapped(
    function: Callable[[Item], Value], items: Iterable[Item], threads: int
) -> Generator[tuple[Item, Value], None, None]:
    """Each item with its value, in order. Items are made on the caller's thread, a little ahead.

    Only `function` moves to the other thread, so it should be a few long NumPy calls. Two threads that
    both make many short calls spend their time passing Python's interpreter lock back and forth.
    """
    remaining = iter(items)
    # A search that ends within its first items should not pay for those made ahead.
    alone = AHEAD if _has_second_core(threads) else None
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


def side_by_side(
    jobs: Sequence[Callable[[Callable[[], None]], Value]], threads: int, tick: Callable[[], None]
) -> list[Value]:
    """The value of each job. A job takes a function to call now and then, which raises to end the run."""
    if len(jobs) < 2 or not _has_second_core(threads):
        return [job(tick) for job in jobs]
    pool = ThreadPoolExecutor(1)
    try:
        # `tick` reports to the caller, so it stays on the caller's thread.
        others = [pool.submit(job, lambda: None) for job in jobs[1:]]
        first = jobs[0](tick)
        while wait(others, _POLL_SECONDS).not_done:
            tick()
        return [first, *(future.result() for future in others)]
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _has_second_core(threads: int) -> bool:
    return threads > 1 and (os.cpu_count() or 1) > 1
