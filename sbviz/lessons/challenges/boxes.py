"""Put vectors into certificate boxes."""

from sbviz.experiments.games.boxes import NAMES, NO_MORE, PROVES, Boxing, is_an_a
from sbviz.experiments.games.certificate import places_of
from sbviz.figures.certificates.boxes import boxes_figure
from sbviz.lessons.challenges.challenge import Challenge


def _prompt(game: Boxing) -> str:
    if not game.is_filling:
        return "All the vectors have the same sum. Click the box that proves a solution."
    return (
        f"This is `{NAMES[game.current]}`, vector {game.current + 1} of {len(NAMES)}. "
        "Click every box whose rules it passes, and then click “No more boxes”."
    )


def _hint(game: Boxing, move: int) -> str:
    if not game.is_filling:
        held = " and ".join(NAMES[index] for index in game.contents(move - PROVES))
        return f"Box {move - PROVES + 1} holds only {held}. A proof needs both an a and a b in one box."
    name, vector = NAMES[game.current], game.dealt.vectors[game.current]
    covering, avoiding = "LR" if is_an_a(game.current) else "RL"
    two, zeros = vector.index(2), places_of(vector, 0)
    if move == NO_MORE:
        listed = f"{', '.join(str(zero + 1) for zero in zeros[:-1])} and {zeros[-1] + 1}"
        return (
            f"The vector {name} belongs in a box that you have not clicked. Look for one whose {covering} "
            f"covers the 2 at position {two + 1}, and whose {avoiding} avoids the 0s at positions {listed}."
        )
    sets = dict(zip("LR", game.dealt.certificates[move], strict=True))
    if two not in sets[covering]:
        fault = f"its 2 at position {two + 1}, and {covering} of box {move + 1} does not cover it"
    else:
        touched = min(set(zeros) & set(sets[avoiding]))
        fault = f"a 0 at position {touched + 1}, and {avoiding} of box {move + 1} does not avoid it"
    return f"The vector {name} has {fault}."


def _outcome(game: Boxing) -> str:
    a, b = (NAMES[index] for index in game.dealt.holders[game.dealt.proof])
    return (
        f"Box {game.dealt.proof + 1} holds both {a} and {b}, so no 2 faces a 0, and {a} − {b} is a solution. "
        "Each other choice of an a and a b is a pseudosolution, and those never met in a box."
    )


BOXING = Challenge(Boxing, boxes_figure, _prompt, _hint, _outcome)
