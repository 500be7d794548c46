"""What several chapters use: kinds of stop, profiles, and ways to write a number."""

import math
from collections.abc import Iterable
from typing import Any

from sbviz.analysis.asymptotics.shares import INTERVAL2, Shares
from sbviz.analysis.instance.haystack import Haystack
from sbviz.experiments.tries import BATCH
from sbviz.lessons.stop import Stop, any_of, at_least, staged

HUNDRED_TRIES = {"tries": any_of(*range(BATCH, 20 * BATCH, BATCH))}
BALANCED = Shares.of_percents(INTERVAL2, (20,) * 5)
MANY_TWOS = Shares.of_percents(INTERVAL2, (35, 10, 10, 10, 35))


def growth_stop(name: str, where: str, example: str, large: int, **slots: Any) -> Stop:
    """Return a side stop that asks for n to be dragged to `large`."""
    return staged(
        name, where, example, goal={"n": at_least(large)}, reveal={"n": large}, large=large, **slots
    )


def bases(haystack: Haystack) -> dict[str, Any]:
    n = haystack.profile.n
    return {
        "class_base": f"{(haystack.vectors / haystack.pairs) ** (1 / n):.3f}",
        "mitm_base": f"{math.sqrt(len(haystack.profile.values)):.3f}",
    }


def product(factors: Iterable[int]) -> str:
    return " × ".join(map(str, factors))
