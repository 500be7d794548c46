"""The guided lesson. A stop's name is part of its link, so it is never changed or reused."""

from functools import cache

from sbviz.lessons.stop import Stop
from sbviz.lessons.stops_basics import balancing_stops, representing_stops
from sbviz.lessons.stops_results import certifying_stops, shifting_stops


@cache
def stops() -> tuple[Stop, ...]:
    return (*balancing_stops(), *representing_stops(), *shifting_stops(), *certifying_stops())
