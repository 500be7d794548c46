"""Be the opponent, who picks the input."""

from sbviz.experiments.games.routes import Goal, Routes, cheaper_base
from sbviz.figures.mixing.pick_the_input import routes_figure
from sbviz.figures.runtimes.base_bars import percent
from sbviz.lessons.challenges.challenge import Challenge

_PROMPTS = {
    Goal.REPRESENTATION: "Click the profile on which the representation technique is the cheaper route. "
    "It needs many solution pairs, and only the 0s and ±1s give any choice.",
    Goal.UNBALANCED: "Now click the profile on which the unbalanced algorithm is the cheaper route.",
    Goal.COLLISION: "You make two pairs of a nearly balanced solution c collide, so a − a′ is a solution "
    "too. Click the only profile that it could have.",
    Goal.FEW_PAIRS: "Click the profile with so few pairs that one class costs more than meet-in-the-middle.",
    Goal.COSTLIEST: "We run whichever route is cheaper. Click the profile that makes us pay the most.",
}


def _hint(game: Routes, move: int) -> str:
    now, shares = game.round, game.round.offers[move]
    if now.collided:
        return (
            "Under a 2 or a −2 of c a pair has no choice, so a and a′ agree there. That gives a − a′ at "
            f"least {percent(now.collided.share(-2, 2))} zeros, but this profile has only "
            f"{percent(shares.share(0))}."
        )
    pairs = f"Its pair base is {shares.pair_base:.3f}, so one class costs {shares.class_base:.3f}."
    entropy = (
        f"Its entropy is {shares.entropy:.3f}, so the unbalanced algorithm "
        f"costs {shares.unbalanced_base:.3f}."
    )
    return {
        Goal.REPRESENTATION: f"This profile has too many ±2s, which give no choice. {pairs} {entropy}",
        Goal.UNBALANCED: f"This profile has too many pairs for that. {pairs} {entropy}",
        Goal.FEW_PAIRS: f"{pairs} That is still less than meet-in-the-middle's {shares.mitm_base:.3f}.",
        Goal.COSTLIEST: f"{pairs} {entropy} We pay only the smaller, so you must make both routes costly.",
    }[now.goal]


def _outcome(game: Routes) -> str:
    best = game.done[-1].answer
    return (
        f"Each route won somewhere. Your last input costs us {cheaper_base(best):.3f}, which is still less "
        f"than meet-in-the-middle's {best.mitm_base:.3f}."
    )


ROUTES = Challenge(
    Routes, routes_figure, lambda game: _PROMPTS[game.round.goal], _hint, _outcome, "New profiles"
)
