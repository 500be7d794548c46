"""Two sorted half lists, the pointers that walk them, and the staircase they trace."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from sbviz.analysis.instance.walk import Comparison, Outcome
from sbviz.core.events import ListView
from sbviz.core.instance import Instance
from sbviz.core.integers import counted, show
from sbviz.figures.drawing.canvas import STACK_BELOW, Canvas, Span, arrange, panel_widths, text_width
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.lists import ROW, EntryRows, size_note, window
from sbviz.figures.drawing.marks import fitted_size, heading, legend, symbol
from sbviz.figures.drawing.theme import (
    AMBIENT,
    INK,
    LEFT,
    LEFT_TINT,
    MATCH,
    MATCH_TINT,
    MUTED,
    PANEL,
    RIGHT,
    RIGHT_TINT,
    RULE,
    WIDE,
)

_ROWS = 9
_VERDICTS = {
    Outcome.TOO_LOW: ("too low: left pointer moves on", LEFT),
    Outcome.TOO_HIGH: ("too high: right pointer moves on", RIGHT),
    Outcome.ZERO_VECTOR: ("all zeros: does not count", MUTED),
    Outcome.MATCH: ("a match", MATCH),
}


def walk_figure(
    instance: Instance,
    left: ListView,
    right: ListView,
    walk: Sequence[Comparison],
    step: int,
    width: int = WIDE,
    with_grid: bool = True,
) -> Diagram:
    now = walk[step]
    lists_width, grid_width = panel_widths(width, 5, 3)
    if with_grid:
        grid = staircase(left, right, instance.target, walk[: step + 1], grid_width)
        if width < STACK_BELOW:  # The grid must stay on screen while the walk plays.
            canvas = arrange(width, grid, half_lists(instance, left, right, now, width, rows=3), gap=8)
        else:
            canvas = arrange(width, half_lists(instance, left, right, now, lists_width), grid)
    else:
        canvas = half_lists(instance, left, right, now, width)
    a, b = left.entries[now.left], right.entries[now.right]
    return Diagram.of(
        canvas,
        f"Two sorted half lists. The pointers are at {show(a.total)} and {show(b.total)}: "
        f"{_VERDICTS[now.outcome][0]}.",
        # The lists are the same at every step, so only the first carries them.
        lists_csv(left, right) if step == 0 else "",
    )


def lists_csv(left: ListView, right: ListView | None) -> str:
    named = [("left", left)] + ([("right", right)] if right else [])
    return as_csv(
        ("list", "vector", "sum"), ((name, e.vector, e.total) for name, view in named for e in view.entries)
    )


def half_lists(
    instance: Instance,
    left: ListView,
    right: ListView,
    now: Comparison,
    width: float,
    rows: int = _ROWS,
    is_judged: bool = True,
) -> Canvas:
    canvas = Canvas(width)
    gutter = 84 if width > 500 else 36
    half, top = (width - gutter) / 2, 62
    is_match = is_judged and now.outcome is Outcome.MATCH
    tips = []
    for view, at, is_right in ((left, now.left, False), (right, now.right, True)):
        colour, tint = (RIGHT, RIGHT_TINT) if is_right else (LEFT, LEFT_TINT)
        layout = EntryRows(view, half, mirrored=is_right)
        edge, anchor = (half + gutter, "start") if is_right else (half, "end")
        numbers = ", ".join(show(instance.x[i], 7) for i in view.positions[:8])
        title = f"{'Right' if is_right else 'Left'} half"
        if len(view.positions) <= 8 and text_width(f"{title}: {numbers}", 17) <= half:
            title += f": {numbers}"
        with canvas.layer("right" if is_right else "left"):
            canvas.text(edge, 10, title, 17, colour, anchor, bold=True)
        order = f"{size_note(view)}, {'falling' if is_right else 'rising'}"
        canvas.text(edge, 30, order, fitted_size(order, half, 14), MUTED, anchor)
        entries = view.entries[::-1] if is_right else view.entries
        at = len(entries) - 1 - at if is_right else at
        shown = window(len(entries), at, rows)
        x = edge if is_right else edge - layout.width
        for row, index in enumerate(shown):
            if index == at:
                layout.draw(
                    canvas,
                    x,
                    top + row * ROW,
                    entries[index],
                    *((MATCH, MATCH_TINT) if is_match else (colour, tint)),
                )
            else:
                layout.draw(canvas, x, top + row * ROW, entries[index], MUTED if index < at else INK)
        above, below = shown.start, len(entries) - shown.stop
        canvas.text(edge, top - 10, f"↑ {above} passed" if above else "", 13, MUTED, anchor)
        canvas.text(edge, top + len(shown) * ROW + 11, f"↓ {below} more" if below else "", 13, MUTED, anchor)
        tips.append(
            (
                edge + (-4 if is_right else 4),
                top + (at - shown.start + 0.5) * ROW,
                -1 if is_right else 1,
                colour,
            )
        )
    canvas.curve(
        (tips[0][0] + 9, tips[0][1]), (tips[1][0] - 9, tips[1][1]), MATCH if is_match else AMBIENT, 2.5
    )
    for x, y, direction, colour in tips:
        canvas.polygon(
            (x, y),
            (x + 12 * direction, y - 8),
            (x + 12 * direction, y + 8),
            fill=MATCH if is_match else colour,
        )
    a, b = left.entries[now.left].total, right.entries[now.right].total
    verdict, colour = _VERDICTS[now.outcome]
    spans = [
        Span(show(a, 9), LEFT, True),
        Span(" − " if b < 0 else " + "),
        Span(show(abs(b), 9), RIGHT, True),
        Span(f" = {show(now.total, 9) if is_judged else '?'}", INK, True),
    ]
    y = top + rows * ROW + (40 if is_judged else 20)
    canvas.text(
        width / 2, y, spans, fitted_size("".join(span.text for span in spans), width, 23), anchor="middle"
    )
    if is_judged:
        canvas.text(width / 2, y + 25, verdict, 16, colour, "middle", bold=True)
    return canvas


def staircase(
    left: ListView,
    right: ListView,
    target: int,
    walk: Sequence[Comparison],
    width: float,
    with_solutions: bool = True,
) -> Canvas:
    canvas = Canvas(width)
    rows, columns = len(left.entries), len(right.entries)
    note = f"{counted(len(walk), 'comparison')} so far, of {counted(rows * columns, 'combination')}"
    top = heading(canvas, "Every combination, one square each", note) + 16
    side = min(width - 30, 250)
    step_x, step_y = side / columns, side / rows

    def corner(row: float, column: float) -> tuple[float, float]:
        return 24 + column * step_x, top + row * step_y

    canvas.text(24, top - 12, "right sum, falling →", 14, RIGHT)
    canvas.text(9, top, "← left sum, rising", 14, LEFT, "end", upright=True)
    canvas.rect(24, top, side, side, PANEL, radius=0)
    # Each step rules out the rest of a row or a column.
    for earlier in _turns(walk):
        row, column = earlier.left, columns - 1 - earlier.right
        if earlier.outcome is Outcome.TOO_LOW:
            canvas.rect(
                *corner(row, column),
                side - column * step_x,
                (walk[-1].left - row) * step_y,
                LEFT_TINT,
                radius=0,
            )
        else:
            passed = earlier.right - walk[-1].right
            canvas.rect(*corner(row, column), passed * step_x, side - row * step_y, RIGHT_TINT, radius=0)
    if max(rows, columns) <= 40:
        for row in range(1, rows):
            canvas.line(corner(row, 0), corner(row, columns), weight=0.4)
        for column in range(1, columns):
            canvas.line(corner(0, column), corner(rows, column), weight=0.4)
    canvas.rect(24, top, side, side, stroke=RULE, radius=0)
    totals = [entry.total for entry in right.entries]
    spots = [
        (row, columns - 1 - index)
        for row, a in enumerate(left.entries)
        for index in range(bisect_left(totals, target - a.total), bisect_right(totals, target - a.total))[:4]
        if target or any(a.vector + right.entries[index].vector)
    ]
    canvas.line(*(corner(c.left + 0.5, columns - c.right - 0.5) for c in walk), colour=INK, weight=2.2)
    for row, column in spots[: 60 * with_solutions]:
        symbol(canvas, *corner(row + 0.5, column + 0.5), "tick", MATCH)
    canvas.circle(*corner(walk[-1].left + 0.5, columns - walk[-1].right - 0.5), 7, stroke=INK, weight=2)
    legend(
        canvas,
        top + side + 18,
        ("box", LEFT_TINT, "too low"),
        ("box", RIGHT_TINT, "too high"),
        ("tick", MATCH, "solution"),
        ("ring", INK, "now"),
    )
    return canvas


def _turns(walk: Sequence[Comparison]) -> list[Comparison]:
    """The first comparison of each straight run. Later runs are painted over earlier ones."""
    return [now for i, now in enumerate(walk[:-1]) if i == 0 or now.outcome is not walk[i - 1].outcome]
