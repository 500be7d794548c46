"""Be the opponent."""

from sbviz.core.integers import show
from sbviz.experiments.games.opponent import ALIKE, Opponent
from sbviz.figures.mixing.be_the_opponent import opponent_figure
from sbviz.lessons.challenges.challenge import Challenge


def _prompt(game: Opponent) -> str:
    if not game.has_spoiled:
        return (
            "You are the opponent. Make the representation technique lose to meet-in-the-middle. "
            f"Click numbers to turn them into {ALIKE}, so that the pairs collide."
        )
    undo = f", and click the {ALIKE}s back," * bool(game.board.alike)
    goal = f"Edit c{undo} until both routes list {game.par} entries or more."
    if game.board.routes.easiest_solution != game.board.routes.pairs.solution:
        opening = "The representation technique loses, but your" if game.board.spoils_classes else "Your"
        return f"{opening} collisions gave the unbalanced algorithm an easy solution. {goal}"
    if game.board.routes.other_work < game.par:
        return f"Few half vectors fit the profile of this c, so the unbalanced algorithm is quick. {goal}"
    return f"This c has so many pairs that the representation technique is quick. {goal}"


def _hint(game: Opponent, move: int) -> str:
    return (
        f"Where c has a {show(game.board.solution[move])}, a pair has no choice. Changing that number moves "
        "the sum of every pair by the same amount, so it makes none of them collide."
    )


def _outcome(game: Opponent) -> str:
    return (
        f"At your best, the cheaper route listed {game.best} entries. That is still fewer than the "
        f"{game.board.routes.yardstick} of meet-in-the-middle's half list."
    )


OPPONENT = Challenge(Opponent, opponent_figure, _prompt, _hint, _outcome)
