"""Be meet-in-the-middle."""

from sbviz.core.integers import show
from sbviz.experiments.games.pointers import CANCEL, MOVE_LEFT, Pointers
from sbviz.figures.drawing.marks import plus
from sbviz.figures.meet.be_the_pointers import pointers_figure
from sbviz.lessons.challenges.challenge import Challenge


def _prompt(game: Pointers) -> str:
    return (
        "Add the two marked sums. If they do not cancel, move the pointer whose sum can no longer be of use."
    )


def _hint(game: Pointers, move: int) -> str:
    left, right = game.sums
    total = f"{plus(left, right)} = {show(left + right)}"
    if left + right == 0:
        return f"{total}. Moving on would walk past the solution."
    if move == CANCEL:
        return f"{total}. Two sums cancel only if they add up to 0."
    if move == MOVE_LEFT:
        return (
            f"{total} is too high already. That move drops {show(left)}, which a smaller right sum "
            "might cancel."
        )
    return f"{total} is too low already. That move drops {show(right)}, which a larger left sum might cancel."


def _outcome(game: Pointers) -> str:
    return (
        f"You needed only {len(game.so_far)} comparisons to search "
        f"{game.walk.left.size * game.walk.right.size} vectors, because each move ruled out many at once."
    )


POINTERS = Challenge(Pointers, pointers_figure, _prompt, _hint, _outcome)
