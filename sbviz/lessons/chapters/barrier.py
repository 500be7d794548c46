"""Chapter 1: the problem, and meet-in-the-middle."""

import math

from sbviz.analysis.instance.haystack import yardstick
from sbviz.analysis.instance.solutions import Solutions
from sbviz.core.integers import show_count
from sbviz.experiments.traced import Request, trace
from sbviz.figures.drawing.theme import WIDE
from sbviz.inputs.links import link_value
from sbviz.lessons.challenges.pointers import POINTERS
from sbviz.lessons.examples import example_instance, example_pairs
from sbviz.lessons.questions.meet import half_list_growth, half_list_length, pointer_move
from sbviz.lessons.steps import walk_steps
from sbviz.lessons.stop import Stop, any_of, staged


def balancing_stops() -> list[Stop]:
    four, six = Solutions(example_instance("four-weights")), example_pairs("six-weights")
    level = [link_value(sign * z for z in c) for c in four.listed for sign in (1, -1)]
    instance, n = six.instance, six.instance.n
    comparisons = len(walk_steps(trace(Request(instance, "mitm")), WIDE))
    return [
        staged(
            "balancing",
            "/",
            "four-weights",
            start={"c": "0,0,0,0"},
            goal={"c": any_of(*level)},
            reveal={"c": level[0]},
        ),
        staged("why-care", "//puzzles", reveal={"stacked": 1}),
        staged(
            "every-way",
            "//ways",
            start={"n": 2},
            number=3**n,
            mistakes={"added": (3 * n, 3**2 * n // 2)},
            reveal={"n": n},
            dial="n",
            n=n,
            few=3**2,
            solutions=Solutions(instance).count,
            ways_at_40=show_count(3**40),
        ),
        staged("two-halves", "/meet/challenge", challenge=POINTERS, base=f"{math.sqrt(3):.3f}"),
        staged(
            "barrier",
            "/meet/pointers",
            goal={"step": any_of(comparisons - 1)},
            reveal={"step": comparisons - 1},
            comparisons=comparisons,
            ways=3**n,
            half_list=yardstick(six.profile),
        ),
        staged("check-barrier", "//sets", checks=(half_list_length, pointer_move, half_list_growth)),
    ]
