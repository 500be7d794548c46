"""The problem itself: three puzzles of its kind, and every way to try one."""

from dataclasses import dataclass
from itertools import product

from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, counted, show
from sbviz.figures.drawing.areas import TOP, titles
from sbviz.figures.drawing.canvas import Canvas, Span, arrange, panel_widths
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import button, cells, fitted_size, legend
from sbviz.figures.drawing.theme import AMBIENT, HAY, LEFT, LEFT_TINT, MATCH, RIGHT, RIGHT_TINT, WIDE
from sbviz.inputs.presets import preset
from sbviz.solvers.dispatch import solve

_TALL, _FLOOR = 220, TOP + 236
_MOST_WAYS, _GRID = 2_500, 290


@dataclass(frozen=True)
class _Puzzle:
    name: str
    question: str
    instance: Instance


def _puzzles() -> list[_Puzzle]:
    payment = preset("subset-sum").instance
    return [
        _Puzzle("Partition", "Split the players into two fair teams", preset("partition").instance),
        _Puzzle("Subset Sum", f"Which invoices make a payment of {payment.target}?", payment),
        _Puzzle(
            "Equal Subset Sum",
            "Find two different bundles of equal weight",
            Instance.of([19, 34, 23, 67, 52, 41], (-1, 0, 1)),
        ),
    ]


def puzzles_figure(is_solved: bool, width: int = WIDE) -> Diagram:
    """Each number is a block as tall as itself. The solver's answer stacks them into two level towers."""
    puzzles, control = _puzzles(), Canvas(width)
    answers = [
        solve(p.instance.x, p.instance.coefficients, target=p.instance.target).solution or () for p in puzzles
    ]
    panels = [
        _puzzle(p, c, is_solved, panel_widths(width, 1, 1, 1)[0])
        for p, c in zip(puzzles, answers, strict=True)
    ]
    button(control, 0, 16, "Mix them up" if is_solved else "Solve all three", {"stacked": int(not is_solved)})
    return Diagram.of(
        arrange(width, *panels, control, gap=12),
        " ".join(f"{p.name}: {p.question}." for p in puzzles)
        + " Each is solved by two level towers." * is_solved,
        as_csv(
            ("puzzle", "x", "solution"),
            ((p.name, p.instance.x, c) for p, c in zip(puzzles, answers, strict=True)),
        ),
    )


def _puzzle(puzzle: _Puzzle, answer: Vector, is_solved: bool, width: float) -> Canvas:
    canvas, instance = Canvas(width), puzzle.instance
    titles(canvas, puzzle.name, puzzle.question)
    x = instance.x + (instance.target,) * bool(instance.target)
    sides = answer + (-1,) * bool(instance.target)
    level = sum(number for number, side in zip(x, sides, strict=True) if side > 0)
    unit, step = _TALL / level, width / len(x)
    canvas.line((0, _FLOOR), (width, _FLOOR), colour=AMBIENT, weight=2)
    heights, spare = {1: 0.0, -1: 0.0}, 0
    for i, (number, side) in enumerate(zip(x, sides, strict=True)):
        left, floor, colours = i * step, float(_FLOOR), (HAY, AMBIENT)
        if i == instance.n:
            colours = (RIGHT_TINT, RIGHT)
        if is_solved and side:
            left, floor = (0 if side > 0 else step + 6), _FLOOR - heights[side]
            colours = (LEFT_TINT, LEFT) if side > 0 else (RIGHT_TINT, RIGHT)
            heights[side] += number * unit
        elif is_solved:
            spare += 1
            left = width - spare * step
        with canvas.moving(left, floor):
            canvas.rect(0, -number * unit, step - 3, number * unit, *colours, 1.5, 2)
            canvas.text(
                step / 2 - 1.5,
                -number * unit / 2,
                show(number),
                min(16, fitted_size(show(number), step - 4, 16), number * unit + 1),
                anchor="middle",
            )
    if is_solved:
        canvas.text(2 * step + 14, _FLOOR - _TALL + 8, f"✓ both {level}", 18, MATCH, bold=True)
    return canvas


def most_numbers(instance: Instance) -> int:
    """How many of the numbers have few enough ways to draw them all."""
    return max(n for n in range(1, min(instance.n, 11) + 1) if len(instance.coefficients) ** n <= _MOST_WAYS)


def ways_figure(instance: Instance, n: int, width: int = WIDE) -> Diagram:
    """One tile for each way to give the first n numbers a coefficient."""
    canvas, values = Canvas(width), instance.coefficients.values
    vectors = list(product(values, repeat=n))
    across = len(values) ** -(-n // 2)
    wide, tall = min(width, 760) / across, _GRID / (len(vectors) // across)
    tiles = [
        (i % across * wide, 36 + i // across * tall, wide - 1.5, tall - 1.5) for i in range(len(vectors))
    ]
    first = Instance(instance.x[:n], instance.coefficients, instance.target)
    level = [tile for tile, vector in zip(tiles, vectors, strict=True) if first.is_solution(vector)]
    factors = " × ".join([str(len(values))] * n) + " = " if n > 1 else ""
    canvas.line_of(
        0,
        12,
        [Span(f"{counted(n, 'number')}: {factors}"), Span(counted(len(vectors), "vector"), bold=True)],
        22,
    )
    with canvas.layer("haystack"):
        canvas.boxes(tiles, HAY)
        if (size := min(40, (wide - 12) / n, tall - 10)) >= 16:
            for (x, y, _, _), vector in zip(tiles, vectors, strict=True):
                cells(canvas, x + (wide - size * n) / 2, y + (tall - size) / 2, size, vector)
    with canvas.layer("solutions"):
        for x, y, _, _ in level[:200]:
            canvas.rect(x - 1, y - 1, wide, tall, MATCH if size < 16 else "none", MATCH, 3, 2)
    legend(canvas, _GRID + 54, ("box", HAY, "one vector"), ("box", MATCH, f"solutions: {len(level):,}"))
    return Diagram.of(
        canvas,
        f"The first {counted(n, 'number')} have {counted(len(vectors), 'vector')}, of which {len(level)} "
        "have the sum 0.",
        as_csv(("numbers", "vectors"), ((k, len(values) ** k) for k in range(1, n + 1))),
    )
