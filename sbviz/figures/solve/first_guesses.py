"""The problem before a run starts: a few guesses that miss, among the sums of all vectors."""

from sbviz.analysis.instance.sum_histogram import SumSpread
from sbviz.core.instance import Instance
from sbviz.core.integers import counted, show
from sbviz.figures.drawing.canvas import Canvas, text_width
from sbviz.figures.drawing.marks import Columns, heading, symbol
from sbviz.figures.drawing.theme import AMBIENT, INK, MATCH, MUTED, PAPER

_BARS_HEIGHT = 84


def guesses_among_sums(instance: Instance, width: float) -> Canvas:
    canvas, spread = Canvas(width), SumSpread.of(instance)
    floor = _guesses(canvas, instance, spread) + 34 + _BARS_HEIGHT
    _bars(canvas, spread, floor)
    _target(canvas, instance, spread, floor)
    for number, (_, place) in enumerate(spread.misses, 1):
        _badge(canvas, place * width, floor + 12, number)
    vectors = counted(sum(spread.counts), "random vector" if spread.is_sample else "vector")
    axis = (
        f"c·x of {'a sample of' if spread.is_sample else 'all'} {vectors}, low to high. A bar spans a range."
    )
    canvas.paragraph(0, floor + 36, axis, 14, MUTED)
    return canvas


def _guesses(canvas: Canvas, instance: Instance, spread: SumSpread) -> float:
    """Returns the y below them."""
    totals = [show(instance.dot(vector), 9) for vector, _ in spread.misses]
    room = max(text_width(total, 17) for total in ("c·x", *totals)) + 36
    columns = Columns.fit(34, canvas.width - room, instance.n, 62)
    y = heading(canvas, f"Find c with c·x = {show(instance.target)}", columns.note)
    y = columns.numbers(canvas, y - 6, instance.x)
    end = columns.right + room - 24
    canvas.text(end, y - 12, "c·x" if totals else "", 15, MUTED, "end")
    for number, ((vector, _), total) in enumerate(zip(spread.misses, totals, strict=True), 1):
        middle = y + columns.height / 2
        _badge(canvas, 14, middle, number)
        canvas.text(end, middle, total, 17, anchor="end", bold=True)
        symbol(canvas, end + 14, middle, "cross", MUTED)
        y = columns.row(canvas, y, "", vector)
    return y


def _bars(canvas: Canvas, spread: SumSpread, floor: float) -> None:
    step = canvas.width / len(spread.counts)
    for slot, count in enumerate(spread.counts):
        height = max(1.5, _BARS_HEIGHT * count / max(spread.counts)) if count else 0
        canvas.rect((slot + 0.08) * step, floor - height, step * 0.84, height, AMBIENT, radius=1.5)
    canvas.line((0, floor), (canvas.width, floor))


def _target(canvas: Canvas, instance: Instance, spread: SumSpread, floor: float) -> None:
    x, label = spread.target_place * canvas.width, f"the target, {show(instance.target, 9)}"
    canvas.line((x, floor - _BARS_HEIGHT - 8), (x, floor), colour=MATCH, weight=3)
    half = text_width(label, 16) / 2
    canvas.text(
        min(max(x, half), canvas.width - half), floor - _BARS_HEIGHT - 19, label, 16, MATCH, "middle", True
    )


def _badge(canvas: Canvas, x: float, y: float, number: int) -> None:
    canvas.circle(x, y, 10, INK, PAPER)
    canvas.text(x, y, str(number), 13, PAPER, "middle", bold=True)
