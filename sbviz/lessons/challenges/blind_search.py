"""Run the representation technique without knowing the solution."""

from sbviz.core.integers import counted
from sbviz.experiments.games.blind_search import NO_TWO_EQUAL, BlindSearch, Phase
from sbviz.figures.residues.blind_search import blind_search_figure
from sbviz.lessons.challenges.challenge import Challenge


def _prompt(game: BlindSearch) -> str:
    if game.phase is Phase.PRIME:
        return (
            "Pick a prime p. A larger prime makes each residue class shorter, "
            "but it also makes a class less likely to hold a solution pair."
        )
    if game.phase is Phase.CLASS:
        if game.classes:
            return "That class held no solution pair. Pick another one."
        return "Pick a residue class to open. You cannot know yet which classes hold a solution pair."
    if game.phase is Phase.JOIN:
        return (
            f"To list class {game.classes[-1]}, we add sums of the left half to sums of the right half. "
            f"Which bucket of the right half goes with bucket {game.left_bucket} of the left half?"
        )
    return (
        "We have joined the other buckets for you, and sorted the class. "
        "If two vectors have the same sum, click one of them."
    )


def _hint(game: BlindSearch, move: int) -> str:
    prime, residue = game.prime, game.classes[-1]
    if game.phase is Phase.JOIN:
        total = game.left_bucket + move
        wrap = f" Remainders wrap round, so aim for {residue} + {prime}." * (game.left_bucket > residue)
        return (
            f"{game.left_bucket} + {move} leaves remainder {total % prime}, so that join builds another "
            f"class.{wrap}"
        )
    if move == NO_TWO_EQUAL:
        return "That would throw a solution pair away. Look again: equal sums are neighbours in this list."
    total = game.opened.left.entries[move].total
    return (
        f"The sum {total} is here only once. All these sums have the same remainder, "
        "but the two vectors of a solution pair have exactly the same sum."
    )


def _outcome(game: BlindSearch) -> str:
    misses, rival = len(game.classes) - 1, game.hidden.rival_work
    how = f"after {counted(misses, 'miss', 'misses')}" if misses else "at the first try"
    found = (
        f"You found a solution {how}. You listed {game.work} entries, and meet-in-the-middle lists {rival}."
    )
    return found if game.is_won else f"{found} Such bad luck is rare, so try again on new numbers."


BLIND_SEARCH = Challenge(BlindSearch, blind_search_figure, _prompt, _hint, _outcome)
