"""Run the unbalanced algorithm by hand."""

from sbviz.analysis.plans.splits import ProfileSplit
from sbviz.core.integers import show
from sbviz.experiments.games.unbalanced import BELONGING, HALF, HALF_VECTORS, PROFILE, SHUFFLE, Unbalanced
from sbviz.figures.drawing.marks import plus
from sbviz.figures.meet.be_unbalanced import unbalanced_figure
from sbviz.lessons.challenges.challenge import Challenge

_NAMES = {0: "zeros", 1: "1s", -1: "−1s"}


def _prompt(game: Unbalanced) -> str:
    if game.is_listing:
        return (
            "We hope that each half of the numbers gets half of the profile. Click the half vectors that "
            f"belong on the list. You have found {len(game.played)} of the {BELONGING} shown."
        )
    if game.picked:
        return (
            f"Now click the sum in the other list that cancels {show(game.cut.entries[game.picked[0]][0])}."
        )
    opening = (
        "The new cut gives the same half vectors new sums."
        if SHUFFLE in game.played
        else f"In all, {len(HALF_VECTORS)} half vectors belong, and here are their sums on each half."
    )
    return f"{opening} Click a sum that the other list cancels. If there is none, shuffle again."


def _hint(game: Unbalanced, move: int) -> str:
    if game.is_listing:
        vector = game.offered[move]
        z = next(z for z in _NAMES if vector.count(z) != HALF[z])
        return (
            f"Count the {_NAMES[z]}. The profile has {PROFILE[z]}, so a half vector on the list has "
            f"{HALF[z]}, but this one has {vector.count(z) or 'none'}."
        )
    if move == SHUFFLE:
        return (
            "Shuffling now would throw a solution away. Look for a sum whose negative is in the other list."
        )
    total = game.cut.entries[move][0]
    if game.picked:
        first = game.cut.entries[game.picked[0]][0]
        return (
            f"These two sums give {plus(first, total)} = {show(first + total)}, but sums that cancel give 0."
        )
    return f"To cancel {show(total)}, the other list would have to hold {show(-total)}, and it does not."


def _outcome(game: Unbalanced) -> str:
    return (
        f"You found a solution with lists of {len(HALF_VECTORS)}, where meet-in-the-middle lists "
        f"{len(HALF.values) ** HALF.n}. The price is that a cut can miss: "
        f"{float(ProfileSplit.of(PROFILE).chance):.0%} of all cuts halve this solution's profile."
    )


UNBALANCED = Challenge(Unbalanced, unbalanced_figure, _prompt, _hint, _outcome)
