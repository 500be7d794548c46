"""Kinds of stop that several chapters use."""

import math
from typing import Any

from sbviz.analysis.asymptotics.leaning import Leaning, hardest_notch, notches
from sbviz.analysis.instance.haystack import Haystack
from sbviz.core.coefficients import CoefficientSet
from sbviz.experiments.tries import BATCH
from sbviz.lessons.stop import Stop, any_of, at_least, staged

HUNDRED_TRIES = {"tries": any_of(*range(BATCH, 20 * BATCH, BATCH))}


def growth_stop(name: str, where: str, example: str, large: int, **slots: Any) -> Stop:
    """A stop that asks for n to be dragged to `large`."""
    return staged(
        name, where, example, goal={"n": at_least(large)}, reveal={"n": large}, large=large, **slots
    )


def bases(haystack: Haystack) -> dict[str, Any]:
    n = haystack.profile.n
    return {
        "class_base": f"{(haystack.vectors / haystack.pairs) ** (1 / n):.3f}",
        "mitm_base": f"{math.sqrt(len(haystack.profile.values)):.3f}",
    }


def hardest_stop(name: str, family: str, coefficients: CoefficientSet) -> Stop:
    """The student finds where the two routes cross. Mistakes are named by the count of ±2s."""
    hardest = Leaning(coefficients, hardest_notch(coefficients))
    return staged(
        name,
        "/runtimes/hardest",
        start={"family": family},
        goal={"answer": any_of(hardest.notch)},
        reveal={"lean": hardest.notch},
        dial="lean",
        mistakes={
            "too few": [notch for notch in notches(coefficients) if notch < hardest.notch],
            "too many": [notch for notch in notches(coefficients) if notch > hardest.notch],
        },
        base=f"{hardest.class_base:.3f}",
        mitm_base=f"{hardest.mitm_base:.3f}",
    )
