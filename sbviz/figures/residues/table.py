"""The paper's way to list a class: fill a table of counts, then walk it backwards."""

from dataclasses import dataclass

from sbviz.analysis.instance.pairs import Pairs
from sbviz.analysis.instance.vectors import ResidueTable, VectorSet
from sbviz.core.integers import Vector, dot, show
from sbviz.figures.drawing.canvas import Canvas, Point, Span
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import cell, fitted_size
from sbviz.figures.drawing.theme import AMBIENT, BALANCED, BALANCED_TINT, INK, MUTED, PANEL, WIDE

MOST_NUMBERS, LARGEST_PRIME = 8, 13
_TOP = 92


@dataclass(frozen=True)
class _Table:
    x: Vector
    choices: tuple[Vector, ...]
    rows: list[list[int]]
    """Row i counts the vectors on the first i numbers."""
    member: Vector
    left: float
    column: float
    height: float

    @property
    def prime(self) -> int:
        return len(self.rows[0])

    def at(self, row: int, residue: int) -> Point:
        return self.left + (residue % self.prime + 0.5) * self.column, _TOP + (row + 0.5) * self.height

    def on_path(self, row: int) -> int:
        return dot(self.member[:row], self.x[:row]) % self.prime


def table_steps(pairs: Pairs) -> int:
    """One step down for each number, and one back up."""
    return 2 * min(pairs.instance.n, MOST_NUMBERS)


def table_figure(pairs: Pairs, prime: int, residue: int, step: int, width: int = WIDE) -> Diagram:
    canvas, table = Canvas(width), _table(pairs, prime, residue, width)
    n = len(table.x)
    filled, reached = min(step, n), 2 * n - step if step > n else None
    sentence = _sentence(table, filled, reached, residue)
    canvas.paragraph(0, 10, sentence, 18 if width > 600 else 15, bold=True)
    _heads(canvas, table, pairs.instance.n)
    _counts(canvas, table, filled, residue, reached)
    _sources(canvas, table, filled if reached is None else 0, residue)
    _walk(canvas, table, reached)
    header = ("numbers used", *(f"remainder {r}" for r in range(prime)))
    return Diagram.of(canvas, sentence, as_csv(header, ((i, *row) for i, row in enumerate(table.rows))))


def _table(pairs: Pairs, prime: int, residue: int, width: float) -> _Table:
    x, choices = pairs.instance.x[:MOST_NUMBERS], pairs.left.choices[:MOST_NUMBERS]
    counted = ResidueTable(VectorSet(choices[::-1]), x[::-1], prime)
    rows = [counted.counts_from(len(x) - i).tolist() for i in range(len(x) + 1)]
    size = rows[-1][residue]
    member = counted.member(residue, size * 2 // 3)[::-1] if size else ()
    left = 190 if width > 600 else 62
    return _Table(
        x, choices, rows, member, left, min(96, (width - left - 44) / prime), min(42, 290 / len(rows))
    )


def _sentence(table: _Table, filled: int, reached: int | None, residue: int) -> str:
    if reached is None and not filled:
        return "With no numbers yet there is one vector, and its sum leaves remainder 0."
    if reached is None:
        parts = [
            table.rows[filled - 1][(residue - z * table.x[filled - 1]) % table.prime]
            for z in table.choices[filled - 1]
        ]
        total = f"{' + '.join(f'{part:,}' for part in parts)} = " if len(parts) <= 4 else ""
        return f"Fill: a count adds up one count above it for each coefficient: {total}{sum(parts):,}."
    if not table.member:
        return f"Class {residue} is empty, so there is no walk back."
    if reached:
        return f"Walk back from class {residue}: step only onto a count above 0, so no step is wasted."
    return f"The walk spells out one vector of class {residue}. Other turns give the others."


def _heads(canvas: Canvas, table: _Table, n: int) -> None:
    some = f" (the first {len(table.x)} numbers)" if n > len(table.x) else ""
    words = f"how many sums leave each remainder mod {table.prime}{some}"
    canvas.text(table.left, _TOP - 34, words, fitted_size(words, canvas.width - table.left), MUTED)
    for r in range(table.prime):
        canvas.text(table.at(0, r)[0], _TOP - 12, str(r), 16, anchor="middle", bold=True)
    for row, number in enumerate(table.x, 1):
        shift = f"moves by {number % table.prime}" if table.left > 100 else f"+{number % table.prime}"
        name = f"{show(number)} " if abs(number) < 10**5 and table.left > 100 else ""
        canvas.text(
            table.left - 10,
            table.at(row, 0)[1],
            [Span(name, INK, True), Span(shift, MUTED)],
            16,
            anchor="end",
        )


def _counts(canvas: Canvas, table: _Table, filled: int, residue: int, reached: int | None) -> None:
    for row, counts in enumerate(table.rows):
        with canvas.layer():
            for r, count in enumerate(counts):
                x, y = table.at(row, r)
                is_walked = (
                    reached is not None and row >= reached and table.member and r == table.on_path(row)
                )
                is_lit = is_walked or (reached is None and (row, r) == (filled, residue))
                box = (
                    x - table.column / 2 + 2,
                    y - table.height / 2 + 5,
                    table.column - 4,
                    table.height - 10,
                )
                canvas.rect(*box, BALANCED_TINT if is_lit else PANEL)
                text = (f"{count:,}" if count < 10**5 else "many") if row <= filled else ""
                canvas.text(
                    x,
                    y,
                    text,
                    fitted_size(text, table.column - 4, 17),
                    INK if count else MUTED,
                    "middle",
                    bool(is_lit),
                )


def _edge(table: _Table, row: int, source: int, residue: int) -> tuple[Point, Point]:
    (x1, y1), (x2, y2) = table.at(row - 1, source), table.at(row, residue)
    return (x1, y1 + table.height / 2 - 9), (x2, y2 - table.height / 2 + 9)


def _sources(canvas: Canvas, table: _Table, row: int, residue: int) -> None:
    values = table.choices[row - 1][:4] if row else ()
    canvas.segments(
        (_edge(table, row, residue - z * table.x[row - 1], residue) for z in values), BALANCED, 2.5
    )


def _walk(canvas: Canvas, table: _Table, reached: int | None) -> None:
    rows = range(len(table.x), reached, -1) if reached is not None and table.member else ()
    x = table.left + table.prime * table.column + 10
    with canvas.layer("class"):
        canvas.text(x + 16, _TOP + table.height / 2, "a", 17, INK if rows else AMBIENT, "middle", bold=True)
        for row in rows:
            canvas.line(
                *_edge(table, row, table.on_path(row - 1), table.on_path(row)), colour=BALANCED, weight=3.5
            )
            cell(canvas, x, table.at(row, 0)[1] - 15, 32, table.member[row - 1], 30)
