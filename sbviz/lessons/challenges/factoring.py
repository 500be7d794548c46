"""Invent a factoring."""

from sbviz.analysis.asymptotics.factorings import rate
from sbviz.core.integers import show
from sbviz.experiments.games.factoring import Invention
from sbviz.figures.drawing.marks import plus
from sbviz.figures.factorings.invent import invention_figure
from sbviz.lessons.challenges.challenge import Challenge


def _prompt(game: Invention) -> str:
    return f"Fill C1 and C2 so that their sums are exactly C, with a base under {game.best.mitm_base:.3f}."


def _hint(game: Invention, move: int) -> str:
    factoring, coefficients = game.factoring, game.coefficients
    if stray := factoring.stray(coefficients):
        first = next(z for z in factoring.first if stray[0] - z in factoring.second)
        return (
            f"{plus(first, stray[0] - first)} makes {show(stray[0])}, which is not in C. Take one of "
            "the two out."
        )
    if missing := factoring.missing(coefficients):
        return f"Nothing makes {show(missing[0])}, so a solution that uses it could never be found."
    if max(rate(factoring).multiplicities) == 1:
        return "That is a factoring, but no sum repeats, so c has one pair and nothing is gained. Add values."
    return (
        f"That is a factoring, but its base is {rate(factoring).base:.3f}: too few repeats for so "
        "large a grid."
    )


def _outcome(game: Invention) -> str:
    own, best = rate(game.factoring), game.best
    is_best = own.gamma == best.gamma
    return f"Base {own.base:.3f}" + (
        ": no factoring does better." if is_best else f"; the best has {best.base:.3f}."
    )


FACTORING = Challenge(Invention, invention_figure, _prompt, _hint, _outcome)
