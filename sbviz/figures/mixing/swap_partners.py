"""Lemma 6.1 with numbers: pairs that share a sum can swap partners, and each swap is a new solution."""

from sbviz.analysis.instance.mixing import Collision
from sbviz.core.integers import show, show_set, show_vector
from sbviz.figures.drawing.canvas import Canvas
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import Columns, cells, heading, plus
from sbviz.figures.drawing.theme import AMBIENT, INK, LEFT, MARKS, MATCH, MUTED, RIGHT, WIDE

_PRIMES = ("", "′", "″")


def swap_partners_figure(collision: Collision, is_swapped: bool = True, width: int = WIDE) -> Diagram:
    """Draw up to three shifted pairs of one collision, and add b to its own a or to the others."""
    canvas, pairs = Canvas(width), collision.pairs
    primes = _PRIMES[: len(collision.members)]
    heading(canvas, f"{len(primes)} pairs of c share one sum")
    _partners(canvas, collision, primes, is_swapped)
    _addition(canvas, collision, primes, is_swapped)
    made = [(f"a{prime} + b", collision.implied_solution(member)) for member, prime in enumerate(primes)]
    made = made if is_swapped else made[:1]
    return Diagram.of(
        canvas,
        f"In {len(primes)} pairs, a has the sum {show(collision.total)} and b its opposite. Solutions: "
        + "; ".join(f"{name} = {show_vector(vector)}" for name, vector in made),
        as_csv(("name", "vector", "sum"), ((name, v, pairs.instance.dot(v)) for name, v in made)),
    )


def _partners(canvas: Canvas, collision: Collision, primes: tuple[str, ...], is_swapped: bool) -> None:
    """Draw the a's facing the b's, with a line between any two that are added."""
    instance, span = collision.pairs.instance, canvas.width * 0.4
    tops = [56 + 60 * member for member in range(len(primes))]
    for member, (prime, top) in enumerate(zip(primes, tops, strict=True)):
        a = collision.first(member)
        sides = (("left", "a", a, 0.0), ("right", "b", collision.pairs.partner(a), canvas.width - span))
        for mark, name, vector, x in sides:
            with canvas.layer(mark):
                words = f"{name}{prime} has sum {show(instance.dot(vector))}"
                canvas.text(x + 2, top - 11, words, 16, MARKS[mark], bold=True)
                cells(canvas, x, top, span / instance.n, vector, 30)
        start, end = (span + 4, top + 15), canvas.width - span - 4
        with canvas.layer("pairs"):
            canvas.line(start, (end, top + 15), colour=AMBIENT, weight=2, dashed=is_swapped and member > 0)
        if is_swapped and member:
            with canvas.layer("solutions"):
                canvas.curve(start, (end, tops[0] + 15), MATCH, 3.5)


def _addition(canvas: Canvas, collision: Collision, primes: tuple[str, ...], is_swapped: bool) -> None:
    """Add b to one a, position by position. After a swap, list every solution that b gives."""
    instance, total, member = collision.pairs.instance, collision.total, int(is_swapped)
    title = "Swap partners: b cancels the others too" if is_swapped else "Each pair adds up to c"
    columns = Columns.fit(58, canvas.width - 66, instance.n, 58)
    y = columns.numbers(canvas, heading(canvas, title, y=canvas.height + 30) - 6, instance.x)
    canvas.text(columns.right + 12, y - 12, "sum", 15, MUTED)
    for mark, colour, name, vector in (
        ("left", LEFT, f"a{primes[member]}", collision.first(member)),
        ("right", RIGHT, "b", collision.pairs.partner(collision.first(0))),
    ):
        with canvas.layer(mark):
            y = columns.row(canvas, y, name, vector, colour)
            canvas.text(columns.right + 12, y - 17, show(instance.dot(vector)), 16, colour, bold=True)
    canvas.line((0, y + 4), (columns.right + 60, y + 4), colour=INK)
    y += 8
    with canvas.layer("solutions"):
        for other in (*range(1, len(primes) if is_swapped else 1), 0):
            made, colour = collision.implied_solution(other), MATCH if other else INK
            below = columns.row(canvas, y, f"a{primes[other]} + b" if other else "c", made, colour)
            words = f"{show(instance.dot(made))}{', new' if other else ''}"
            canvas.text(columns.right + 12, below - 17, words, 16, colour, bold=True)
            for position in range(columns.shown):
                if made[position] != collision.pairs.solution[position]:
                    canvas.rect(columns.x(position) + 2, y + 2, columns.size - 4, below - y - 4, stroke=MATCH)
            y = below + 2
        canvas.text(0, y + 16, f"The sum is {plus(total, -total)} = 0.", 16)
        canvas.text(0, y + 37, f"Every entry is in C = {show_set(instance.coefficients)}.", 16)
