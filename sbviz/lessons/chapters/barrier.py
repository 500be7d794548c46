"""Chapter 1: the problem, and meet-in-the-middle."""

from sbviz.analysis.instance.solutions import Solutions
from sbviz.core.draws import Draws
from sbviz.core.integers import show
from sbviz.experiments.games.pointers import Pointers
from sbviz.experiments.traced import Request, trace
from sbviz.figures.drawing.marks import equation, plus
from sbviz.figures.drawing.theme import WIDE
from sbviz.inputs.links import link_value
from sbviz.lessons.challenges.pointers import POINTERS
from sbviz.lessons.examples import WORKED_DEAL, example_instance, example_pairs, worked_game
from sbviz.lessons.questions.meet import half_list_growth, half_list_length, pointer_move
from sbviz.lessons.steps import walk_steps
from sbviz.lessons.stop import Stop, any_of, staged


def balancing_stops() -> list[Stop]:
    six = example_instance("six-weights")
    comparisons = len(walk_steps(trace(Request(six, "mitm")), WIDE))
    first, last = Pointers(WORKED_DEAL), worked_game(Pointers)
    return [
        _scale_stop(),
        staged("why-care", "//puzzles", reveal={"stacked": 1}),
        staged(
            "every-way", "//ways", dial="n", dealer=_set_and_length, n=six.n, solutions=Solutions(six).count
        ),
        staged(
            "two-halves",
            "/meet/challenge",
            challenge=POINTERS,
            first=f"{plus(*first.sums)} = {show(sum(first.sums))}",
            last=f"{plus(*last.sums)} = {sum(last.sums)}",
            moves=len(last.so_far) - 1,
        ),
        staged(
            "barrier",
            "/meet/pointers",
            start={"step": comparisons - 1},
            dealer=_set_and_length,
            comparisons=comparisons,
            n=six.n,
            half=six.n // 2,
        ),
        staged("check-barrier", "//sets", checks=(half_list_length, pointer_move, half_list_growth)),
    ]


def _scale_stop() -> Stop:
    four, five, tipped = example_instance("four-weights"), example_pairs("five-weights"), (2, 0, -1, 0)
    level = [link_value(sign * z for z in c) for c in Solutions(four).listed for sign in (1, -1)]
    return staged(
        "balancing",
        "/",
        "four-weights",
        start={"c": "0,0,0,0"},
        goal={"c": any_of(*level)},
        reveal={"c": level[0]},
        x=four.x,
        n=four.n,
        tipped=tipped,
        tipped_link=link_value(tipped),
        tipped_sum=equation(four, tipped),
        worked=five.solution,
        worked_link=link_value(five.solution),
        worked_sum=equation(five.instance, five.solution),
    )


def _set_and_length(draws: Draws) -> dict[str, object]:
    return {"size": draws.choice((7, 8, 10, 11)), "count": draws.choice((4, 6, 8))}
