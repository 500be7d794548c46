"""Any function as a task for the queue. It stands alone, so that a worker need not load Streamlit for it."""

from collections.abc import Callable


def call(task: tuple[Callable[..., object], tuple[object, ...]], report: object) -> object:
    function, arguments = task
    return function(*arguments)
