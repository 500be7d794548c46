"""Talking to a terminal: printing, the progress line and Ctrl-C."""

import re
import shlex
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from sbviz.core.budget import Progress
from sbviz.core.integers import show_count

_ASCII = str.maketrans({"−": "-", "·": "*", "×": "x", "…": "...", "≈": "~", "±": "+-", "π": "pi"})


def say(text: str, *, is_answer: bool = False, end: str = "\n") -> None:
    """Print in whatever the console can show. Only the answer goes to standard output."""
    stream = sys.stdout if is_answer else sys.stderr
    encoding = getattr(stream, "encoding", None) or "utf-8"
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        text = text.translate(_ASCII).encode(encoding, "replace").decode(encoding)
    print(text, end=end, file=stream, flush=True)


def as_argument(text: str) -> str:
    """`text` as the user would type it in a command. Windows' cmd takes single quotes for part of a word."""
    if sys.platform != "win32":
        return shlex.quote(text)
    return text if re.fullmatch(r"[\w.-]+", text) else '"' + text.replace('"', '""') + '"'


@contextmanager
def stop_on_interrupt() -> Iterator[Callable[[], bool]]:
    """The first Ctrl-C asks the solver to stop and report. A second one ends the program."""
    requests: list[int] = []

    def request(number: int, frame: object) -> None:
        requests.append(number)
        signal.signal(signal.SIGINT, signal.default_int_handler)

    previous = signal.signal(signal.SIGINT, request)
    try:
        yield lambda: bool(requests)
    finally:
        signal.signal(signal.SIGINT, previous)


@contextmanager
def progress_line() -> Iterator[Callable[[Progress], None] | None]:
    def draw(progress: Progress) -> None:
        done = "" if progress.fraction is None else f", {progress.fraction:.0%}"
        line = f"{progress.seconds:.1f} s{done}, work {show_count(progress.work)}: {progress.stage}"
        say(f"\r{line:<79.79}", end="")

    if not sys.stderr.isatty():
        yield None
        return
    try:
        yield draw
    finally:
        say(f"\r{'':79}\r", end="")
