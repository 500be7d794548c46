"""Running a function over many items on several threads, with the results in order."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from itertools import islice
from typing import TypeVar

Item = TypeVar("Item")
Value = TypeVar("Value")

MAX_THREADS = 2
_POLL_SECONDS = 0.05


def in_order(
    function: Callable[[Item], Value],
    items: Iterable[Item],
    threads: int,
    chunk: int,
    tick: Callable[[], None],
) -> Generator[Value, None, None]:
    """`map`, worked a little ahead in tasks of `chunk` items. Close it to drop what is not needed.

    `tick` is called on the caller's thread while it waits, and raises to end the run.
    """
    threads = min(threads, MAX_THREADS, os.cpu_count() or 1)
    remaining = iter(items)
    if threads < 2:
        yield from map(function, remaining)
        return
    closed = False

    def task(batch: list[Item]) -> list[Value]:
        return [function(item) for item in batch if not closed]

    pool = ThreadPoolExecutor(threads)
    pending: deque[Future[list[Value]]] = deque()
    try:
        while True:
            while len(pending) < 2 * threads and (batch := list(islice(remaining, chunk))):
                pending.append(pool.submit(task, batch))
            if not pending:
                return
            while not wait([pending[0]], _POLL_SECONDS).done:
                tick()
            yield from pending.popleft().result()
    finally:
        closed = True
        pool.shutdown(wait=False, cancel_futures=True)
