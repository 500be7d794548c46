"""The opponent's controls, beside what each route then costs."""

from sbviz.core.integers import show
from sbviz.experiments.games.opponent import ALIKE, COEFFICIENTS, EDITABLE, Opponent, coefficient_move
from sbviz.figures.drawing.areas import Gauge, verdict
from sbviz.figures.drawing.canvas import GAP, STACK_BELOW, Canvas, Span, arrange, panel_widths
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import Columns, cell, cells, fitted_size
from sbviz.figures.drawing.moves import THUMB, move_area, move_button
from sbviz.figures.drawing.theme import INK, MUTED, PANEL, PSEUDO, PSEUDO_TINT, RULE, UNBALANCED, WIDE

_HEADROOM = 1.3


def opponent_figure(game: Opponent, width: int = WIDE) -> Diagram:
    board, routes, is_wide = game.board, game.board.routes, width >= STACK_BELOW
    edit_width, gauge_width, _ = panel_widths(width, 2, 1, 1)
    gauge_width = gauge_width if is_wide else (width - GAP) / 2
    mixing = (
        f"{routes.pairs.count} pairs in {routes.residues.classes_with_a_pair} of "
        f"{routes.residues.prime} classes"
    )
    source = "c" if routes.easiest_solution == routes.pairs.solution else "a − a′"
    gauges = [
        _gauge("class", "Representation", mixing, board.class_work, routes.yardstick, gauge_width, is_wide),
        _gauge(
            "short",
            "Unbalanced",
            f"to find {source}",
            routes.other_work,
            routes.yardstick,
            gauge_width,
            is_wide,
        ),
    ]
    return Diagram.of(
        arrange(width, _controls(game, edit_width, is_wide), *gauges, _score(game, width), gap=4),
        f"With {mixing}, the representation technique lists {board.class_work} entries to find c. The "
        f"unbalanced algorithm lists {routes.other_work} to find {source}. "
        f"Meet-in-the-middle's half list has {routes.yardstick}.",
        as_csv(
            ("x", "c", "easiest solution", "classes", "short half lists", "half list"),
            [
                (
                    routes.pairs.instance.x,
                    routes.pairs.solution,
                    routes.easiest_solution,
                    board.class_work,
                    routes.other_work,
                    routes.yardstick,
                )
            ],
        ),
    )


def _controls(game: Opponent, width: float, is_wide: bool) -> Canvas:
    canvas, routes = Canvas(width), game.board.routes
    x, c = routes.pairs.instance.x, routes.pairs.solution
    columns = Columns.fit(44 if is_wide else 14, width, len(x))
    columns.label(canvas, THUMB / 2, "x" * is_wide)
    for position in range(EDITABLE):
        is_alike = position in game.board.alike
        label = (
            f"Number {position + 1}, under {show(c[position])}: make it {'as it was' if is_alike else ALIKE}"
        )
        box, colours = (
            (columns.x(position), 0, columns.size, THUMB),
            (PSEUDO_TINT, PSEUDO) if is_alike else (PANEL, MUTED),
        )
        move_button(canvas, game, position, box, show(x[position]), colours, label, is_alike)
    last = show(x[-1])
    canvas.text(
        columns.middle(EDITABLE), THUMB / 2, last, fitted_size(last, columns.size, 16), MUTED, "middle"
    )
    row = 40 if is_wide else 34
    if game.has_spoiled:
        _tray(canvas, game, columns, THUMB + 4, row)
    else:
        cells(canvas, columns.left, THUMB + 4, columns.size, c, row)
    canvas.text(columns.left - 6, (THUMB + 4 + canvas.height) / 2, "c", 16, INK, "end", True)
    y = canvas.height + 8
    if is_wide:
        canvas.text(columns.left, y + 6, "The last number follows, so that c always balances.", 14, MUTED)
        y += 24
    if routes.easiest_solution != c:
        with canvas.layer("short"):
            cells(canvas, columns.left, y, columns.size, routes.easiest_solution, 26)
            canvas.rect(columns.left, y, columns.right - columns.left, 26, stroke=UNBALANCED, weight=2)
            canvas.text(
                columns.left,
                y + 38,
                "↑ a − a′: the solution that your edit gave away",
                15,
                UNBALANCED,
                bold=True,
            )
    canvas.reach(322 if is_wide else y + 48)
    return canvas


def _tray(canvas: Canvas, game: Opponent, columns: Columns, top: float, height: float) -> None:
    """A column for each number and a row for each coefficient, so that the rows show the profile."""
    for row, value in enumerate(reversed(COEFFICIENTS.values)):
        for position, chosen in enumerate(game.board.routes.pairs.solution):
            x, y = columns.x(position), top + row * height
            label = f"Give number {position + 1} the coefficient {show(value)}"
            with move_area(
                canvas, game, coefficient_move(position, value), label, (x, y, columns.size, height)
            ):
                if value == chosen:
                    cell(canvas, x, y, columns.size, value, height)
                    canvas.rect(x + 1, y + 1, columns.size - 2, height - 2, stroke=INK, weight=2)
                elif position < EDITABLE:
                    canvas.rect(x + 1, y + 1, columns.size - 2, height - 2, stroke=RULE, weight=1)
                    canvas.text(x + columns.size / 2, y + height / 2, show(value), 14, MUTED, "middle")


def _gauge(
    mark: str, title: str, note: str, work: int, yardstick: int, width: float, is_wide: bool
) -> Canvas:
    gauge = Gauge(mark, work, yardstick, min(width, 235 if is_wide else 112), _HEADROOM)
    canvas = gauge.panel(title, note, width, with_size=is_wide)
    if not is_wide:
        canvas.text(width, gauge.floor - 10, str(work), 17, anchor="end", bold=True)
    return canvas


def _score(game: Opponent, width: float) -> Canvas:
    canvas, score = Canvas(width), game.board.score
    spans = [Span("The faster route lists "), Span(str(score), INK, True)]
    if width >= STACK_BELOW:
        spans.append(Span(f", {verdict(score, game.board.routes.yardstick)} than meet-in-the-middle"))
    canvas.line_of(0, 14, [*spans, Span(". Your best: "), Span(str(game.best), INK, True)], 20)
    if width >= STACK_BELOW:
        canvas.paragraph(
            0,
            38,
            "At this small n, the unbalanced algorithm looks good on any c. At large n, a balanced c needs "
            "representation.",
            15,
            MUTED,
        )
    return canvas
