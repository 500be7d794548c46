"""The guided lesson. A stop's name is part of its link, so it is never changed or reused."""

from functools import cache
from itertools import takewhile

from sbviz.lessons.stop import Stop, script
from sbviz.lessons.stops_basics import balancing_stops, mixing_stops, representing_stops
from sbviz.lessons.stops_results import certifying_stops, closing_stops, shifting_stops
from sbviz.lessons.words import WordsError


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


def main_path() -> list[Stop]:
    return [stop for stop in stops() if not stop.is_aside]


def main_stop(stop: Stop) -> Stop:
    """`stop` itself, or the one that it hangs off."""
    return next(earlier for earlier in stops()[stops().index(stop) :: -1] if not earlier.is_aside)


def asides_after(stop: Stop) -> list[Stop]:
    return list(takewhile(lambda later: later.is_aside, stops()[stops().index(stop) + 1 :]))


def chapters() -> dict[str, list[Stop]]:
    return {
        stop.chapter: [other for other in main_path() if other.chapter == stop.chapter] for stop in stops()
    }
