"""The guided lesson. A stop's name is part of its link, so it is never changed or reused."""

import math
from collections.abc import Iterable
from functools import cache
from itertools import takewhile

from sbviz.lessons.chapters.barrier import balancing_stops
from sbviz.lessons.chapters.every_input import mixing_stops
from sbviz.lessons.chapters.needles import representing_stops
from sbviz.lessons.chapters.no_zero import shifting_stops
from sbviz.lessons.chapters.results import closing_stops
from sbviz.lessons.chapters.twos import certifying_stops
from sbviz.lessons.stop import Stop, script
from sbviz.lessons.words import WordsError

MERGED = {"cover": "certify", "cover-both": "certify"}
"""Former stops, and the one that now teaches their idea."""
WORDS_A_MINUTE, MINUTES_FOR_A_QUESTION, MINUTES_FOR_A_CHALLENGE = 70, 2, 4


@cache
def stops() -> tuple[Stop, ...]:
    """Main and optional stops, in the order of their words."""
    parts = (
        balancing_stops,
        representing_stops,
        mixing_stops,
        shifting_stops,
        certifying_stops,
        closing_stops,
    )
    named = {stop.name: stop for part in parts for stop in part()}
    if unstaged := script().keys() - named.keys():
        raise WordsError(f"No picture is staged for {', '.join(sorted(unstaged))}. See docs/development.md.")
    return tuple(named[name] for name in script())


def is_stop(name: str) -> bool:
    """Quick, since it stages nothing."""
    return name in script() or name in MERGED


def stop_named(name: str) -> Stop:
    return next(stop for stop in stops() if stop.name == MERGED.get(name, name))


def main_path() -> list[Stop]:
    return [stop for stop in stops() if not stop.is_aside]


def main_stop(stop: Stop) -> Stop:
    """`stop` itself, or the one that it hangs off."""
    return next(earlier for earlier in stops()[stops().index(stop) :: -1] if not earlier.is_aside)


def neighbour(stop: Stop, by: int) -> Stop | None:
    """Return the main stop after `stop` if `by` is 1, or before it if `by` is −1."""
    path = main_path()
    at = path.index(main_stop(stop)) + (0 if stop.is_aside and by < 0 else by)
    return path[at] if 0 <= at < len(path) else None


def neighbouring_step(stop: Stop, part: int, by: int) -> tuple[Stop, int] | None:
    """Return the stop and the number of the step after this one, or before it."""
    if 1 <= part + by <= len(stop.steps):
        return stop, part + by
    other = neighbour(stop, by)
    return None if other is None else (other, 1 if by > 0 else len(other.steps))


def asides_after(stop: Stop) -> list[Stop]:
    return list(takewhile(lambda later: later.is_aside, stops()[stops().index(stop) + 1 :]))


def minutes(members: Iterable[Stop]) -> int:
    """Estimate how long these stops take, from their words and tasks, rounded up to five minutes."""
    total = sum(
        len(" ".join(block for step in stop.steps for block in (step.headline, *step.prose)).split())
        / WORDS_A_MINUTE
        + MINUTES_FOR_A_QUESTION * stop.question_count
        + MINUTES_FOR_A_CHALLENGE * bool(stop.challenge or stop.goal)
        for stop in members
    )
    return 5 * math.ceil(total / 5)


def chapters() -> dict[str, list[Stop]]:
    members: dict[str, list[Stop]] = {}
    for stop in main_path():
        members.setdefault(stop.chapter, []).append(stop)
    return members
