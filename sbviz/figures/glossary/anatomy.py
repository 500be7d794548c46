"""One small instance with each of the main symbols pointed out."""

from sbviz.analysis.instance.pairs import Pairs
from sbviz.core.integers import counted, show, show_vector
from sbviz.figures.drawing.canvas import STACK_BELOW, Canvas
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import Columns
from sbviz.figures.drawing.theme import INK, LEFT, MUTED, RIGHT, WIDE


def anatomy_figure(pairs: Pairs, prime: int, width: int = WIDE) -> Diagram:
    canvas, instance = Canvas(width), pairs.instance
    a = pairs.firsts.at(pairs.count - 1)
    is_wide = width >= WIDE
    columns = Columns.fit(30, 380 if is_wide else width, instance.n, 58)
    total = instance.dot(a)
    rows = (
        (
            "c",
            pairs.solution,
            INK,
            f"a solution: c·x = 0, with every entry in C = {instance.coefficients.label}",
        ),
        (
            "a",
            a,
            LEFT,
            f"one side of a solution pair: a·x = {show(total)}, in class r = {total % prime} mod p = {prime}",
        ),
        ("b", pairs.partner(a), RIGHT, "the other side: c = a − b, so its sum and its class are the same"),
    )

    def explain(y: float, text: str) -> float:
        if is_wide:
            canvas.text(columns.right + 18, y - 15, text, 17)
            return y + 6
        return canvas.paragraph(30, y + 11, text, 14 if width < STACK_BELOW else 17, MUTED) - 4

    y = explain(
        columns.numbers(canvas, 4, instance.x) + 3, f"the instance: n = {counted(instance.n, 'number')}"
    )
    for label, vector, colour, meaning in rows:
        y = explain(columns.row(canvas, y, label, vector, colour), meaning)
    return Diagram.of(
        canvas,
        " ".join(f"{label} = {show_vector(vector)} is {meaning}." for label, vector, _, meaning in rows),
        as_csv(("symbol", "value"), [("x", instance.x), *((label, vector) for label, vector, _, _ in rows)]),
    )
