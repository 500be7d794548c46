"""Build a certificate, and try to cheat."""

from sbviz.experiments.games.certificate import BLAME, IN_LEFT, IN_RIGHT, SIZE, Certifying, places_of
from sbviz.figures.certificates.build_and_cheat import certifying_figure
from sbviz.lessons.challenges.challenge import Challenge


def _prompt(game: Certifying) -> str:
    if game.is_cheating:
        return (
            "Your certificate holds. Now try to cheat with b′, a vector that is not compatible with a. "
            "If no L can pass both checks, click the entry of b′ that makes it impossible."
        )
    return (
        f"Build a certificate for a and b. Click {SIZE} positions for L and {SIZE} for R that meet the rules."
    )


def _hint(game: Certifying, move: int) -> str:
    a, b, impostor = game.vectors
    if game.is_cheating:
        if impostor[move - BLAME]:
            return f"L may touch a {impostor[move - BLAME]}, because b′ asks only that L avoids its 0s."
        return "L can simply leave that 0 out, since a has no 2 there."
    for name, lane, covered, facing, owner, other in (
        ("L", IN_LEFT, a, b, "a", "b"),
        ("R", IN_RIGHT, b, a, "b", "a"),
    ):
        chosen = set(game.chosen(lane))
        if missed := set(places_of(covered, 2)) - chosen:
            return (
                f"{name} misses {owner}'s 2 at position {min(missed) + 1}, so it proves nothing about that 2."
            )
        if touched := set(places_of(facing, 0)) & chosen:
            return f"{name} touches {other}'s 0 at position {min(touched) + 1}, so {other} does not hold it."
    return f"The rules are met, but L and R must each have {SIZE} positions."


def _outcome(game: Certifying) -> str:
    return (
        f"At position {game.clash + 1}, a 2 of a faces a 0 of b′. No L can both cover that position and "
        "avoid it, so a pseudosolution never shares a certificate."
    )


CERTIFICATE = Challenge(Certifying, certifying_figure, _prompt, _hint, _outcome)
