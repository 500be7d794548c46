"""What an opponent gives away by making two numbers alike."""

from collections.abc import Iterator

from sbviz.analysis.instance.mixing import Collision, Mixing
from sbviz.core.draws import Draws
from sbviz.course.worksheet.grid import Grid, blank, given, positions
from sbviz.course.worksheet.problem import Part, Problem, deals
from sbviz.experiments.games.opponent import ALIKE, dealt_boards
from sbviz.figures.drawing.marks import equation


def collision_problem(draws: Draws) -> Problem:
    collision = next(collision for deal in deals(draws) for collision in _plain_collisions(deal))
    pairs, implied = collision.pairs, collision.implied_solution()
    instance, a, other = pairs.instance, collision.first(0), collision.first(1)
    ways = [len(choices) for choices in pairs.firsts.choices]
    giver, taker = implied.index(1) + 1, implied.index(-1) + 1
    rows = (
        positions(instance.n),
        given("x", instance.x),
        given("c", pairs.solution),
        blank("ways", ways),
        given("a", a),
        blank("b", pairs.partner(a)),
        blank("a′", other),
        blank("b′", pairs.partner(other)),
        blank("a − a′", implied),
    )
    return Problem(
        "What an opponent gives away",
        f"On {instance.coefficients.label}, a solution pair writes c as a − b, where a and b hold only "
        f"0s, 1s and 2s. To make pairs collide, an opponent has set two of the numbers to {ALIKE}.",
        (
            Part(
                "Under each entry of c, write in how many ways a pair can make it. How many pairs write c?",
                f"The positions choose independently: {pairs.formula()} = {pairs.count}.",
                {"": pairs.count},
            ),
            Part(
                "Complete the pair (a, b). Then find another pair (a′, b′) of c that collides with it: "
                "a′·x = a·x. You need not work out that sum.",
                f"b = a − c. Moving one {ALIKE} from position {giver} to position {taker} keeps the sum, and "
                "no other pair has it.",
            ),
            Part(
                "Fill in a − a′. Why is it a solution, and why is the unbalanced algorithm quick on it?",
                f"It is not 0, its entries are in C, and the equal sums cancel: "
                f"{equation(instance, implied)}. With {implied.count(0)} zeros in {instance.n} it is "
                "unbalanced, so few half vectors fit its profile.",
                wants_reason=True,
            ),
        ),
        ((Grid("", rows, 36),),),
    )


def _plain_collisions(deal: int) -> Iterator[Collision]:
    """Of just two pairs, which differ only in where one of the alike numbers lies."""
    draws, (board, _) = Draws(deal, "worksheet collision"), dealt_boards(deal)
    for position in draws.shuffled(board.free)[:2]:
        board = board.after(position)
    pairs = board.routes.pairs
    if min(pairs.instance.x) > 0 and pairs.instance.x.count(ALIKE) == 2:
        for collision in draws.shuffled(Mixing(pairs).collisions):
            moved = {position: z for position, z in enumerate(collision.implied_solution()) if z}
            if len(collision.members) == 2 and moved.keys() == board.alike and max(moved.values()) == 1:
                yield collision
