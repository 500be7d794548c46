"""One solution above its pairs (a, b), with the sums that move together."""

from sbviz.analysis.pairs import Pairs, ShiftedPairs
from sbviz.analysis.vectors import spread
from sbviz.core.integers import Vector, counted, show, show_count, show_set, show_vector
from sbviz.figures.axes import share_between
from sbviz.figures.canvas import STACK_BELOW, Canvas, Span, arrange, panel_widths, text_width
from sbviz.figures.figure import Diagram, as_csv
from sbviz.figures.marks import Columns, cells, coefficient_key, fitted_size, heading, legend
from sbviz.figures.theme import AMBIENT, INK, LEFT, MATCH, MUTED, PANEL, RIGHT, RULE, WIDE
from sbviz.inputs.links import link_value


def pairs_figure(pairs: Pairs, a: Vector, width: int = WIDE) -> Diagram:
    rows_width, sums_width = (
        panel_widths(width, 5, 3) if pairs.instance.n <= 20 else panel_widths(width, 7, 2)
    )
    b, dot = pairs.partner(a), pairs.instance.dot
    listed = [pairs.firsts.at(i) for i in spread(pairs.count, 64)]
    return Diagram.of(
        arrange(
            width,
            _rows(pairs, a, rows_width),
            _sums(pairs, a, listed, sums_width),
            _gallery(pairs, a, width),
            gap=14,
        ),
        f"The solution written as a pair a = {show_vector(a)}, b = {show_vector(b)}, with sums "
        f"{show(dot(a))} and {show(dot(b))}. It has {counted(pairs.count, 'pair')}.",
        as_csv(
            ("a", "b", "a·x", "b·x"), ((v, pairs.partner(v), dot(v), dot(pairs.partner(v))) for v in listed)
        ),
    )


def _rows(pairs: Pairs, a: Vector, width: float) -> Canvas:
    canvas = Canvas(width)
    columns = Columns.fit(48, width - 2, pairs.instance.n, 66, 21)
    top = heading(
        canvas,
        f"c = a {'+' if pairs.sign > 0 else '−'} b",
        f"Click an outlined column to write it another way. {columns.note}",
    )
    y = columns.row(canvas, columns.numbers(canvas, top - 4, pairs.instance.x), "c", pairs.solution) + 12
    middle = columns.row(canvas, y, "a", a, LEFT)
    bottom = columns.row(canvas, middle, "b", pairs.partner(a), RIGHT)
    for position in range(columns.shown):
        if (changed := pairs.changed_at(a, position)) is not None:
            with canvas.action(f"Change position {position + 1}", {"a": link_value(changed)}):
                canvas.rect(
                    columns.x(position) + 1, y, columns.size - 2, bottom - y, stroke=INK, weight=2.2, radius=6
                )
                canvas.hit_area(columns.x(position), y, columns.size, bottom - y)
    if not pairs.firsts.quotas:
        columns.label(canvas, bottom + 16, "ways", MUTED)
        for position, values in enumerate(pairs.firsts.choices[: columns.shown]):
            is_free = len(values) > 1
            canvas.text(
                columns.middle(position),
                bottom + 16,
                str(len(values)),
                17,
                INK if is_free else MUTED,
                "middle",
                is_free,
            )
        bottom += 26
    formula = f"{pairs.formula()} = "
    count = counted(pairs.count, "pair")
    size = fitted_size(formula + count, width - 48, 20)
    canvas.text(48, bottom + 20, [Span(formula), Span(count, MATCH, True)], size)
    if isinstance(pairs, ShiftedPairs):
        first, second, half = pairs.factoring.first, pairs.factoring.second, pairs.instance.n // 2
        note = (
            f"a uses {show_set(first)} in the first {half} positions and {show_set(second)} after; "
            "b the reverse."
        )
        canvas.paragraph(48, bottom + 46, note, 14, MUTED)
    return canvas


def _sums(pairs: Pairs, a: Vector, listed: list[Vector], width: float) -> Canvas:
    canvas = Canvas(width)
    dot = pairs.instance.dot
    title = "The sums stay opposite" if pairs.sign > 0 else "The sums stay equal"
    top = heading(
        canvas, title, f"ticks: where {'the' if len(listed) == pairs.count else len(listed)} pairs land"
    )
    totals = [dot(vector) for vector in (*listed, a)]
    reachable = totals + [-total for total in totals] if pairs.sign > 0 else totals
    low, high = min(reachable), max(reachable)

    def across(total: int) -> float:
        return 14 + (width - 28) * share_between(total, low, high)

    lanes = ((top + 46, "a·x", LEFT, 1, -1), (top + 100, "b·x", RIGHT, -pairs.sign, 1))
    for y, _, _, sign, _ in lanes:
        canvas.line((4, y), (width - 4, y), weight=2)
        for x in sorted({across(sign * total) for total in totals[:-1]}):
            canvas.line((x, y - 5), (x, y + 5), colour=AMBIENT)
    for y, name, colour, sign, side in lanes:
        label = f"{name} = {show(sign * dot(a), 11)}"
        half = text_width(label, 19) / 2
        x = across(sign * dot(a))
        with canvas.moving(x, y):
            canvas.line((0, 0), (0, -side * 27), colour=AMBIENT, dashed=True)
            canvas.circle(0, 0, 9, colour)
            canvas.text(
                min(max(x, half), width - half) - x, side * 25, label, 19, colour, "middle", bold=True
            )
    legend(canvas, top + 158, *coefficient_key(*pairs.solution, *a))
    return canvas


def _gallery(pairs: Pairs, current: Vector, width: float) -> Canvas:
    canvas = Canvas(width)
    columns = Columns.fit(0, min(width - 14, 470), pairs.instance.n, 22 if pairs.instance.n <= 8 else 18, 15)
    card = max(columns.right + 14, 104)
    per_row = max(1, int((width + 8) // (card + 8)))
    indices = spread(pairs.count, per_row * (2 if width >= STACK_BELOW else 4))
    title = (
        f"All {counted(pairs.count, 'pair')}"
        if len(indices) == pairs.count
        else f"{len(indices)} of the {show_count(pairs.count)} pairs"
    )
    top = heading(canvas, title if pairs.count > 1 else "The only pair") - 6
    for slot, index in enumerate(indices):
        a = pairs.firsts.at(index)
        x, y = slot % per_row * (card + 8), top + slot // per_row * 78
        total = pairs.instance.dot(a)
        with canvas.action(f"Show the pair with a·x = {show(total)}", {"a": link_value(a)}, a == current):
            canvas.rect(
                x,
                y,
                card,
                71,
                "none" if a == current else PANEL,
                INK if a == current else RULE,
                2.2 if a == current else 1,
                8,
            )
            left = x + (card - columns.right) / 2
            cells(canvas, left, y + 6, columns.size, a[: columns.shown], 20)
            cells(canvas, left, y + 26, columns.size, pairs.partner(a)[: columns.shown], 20)
            label = f"a·x = {show(total, 11)}"
            canvas.text(
                x + card / 2,
                y + 58,
                label,
                fitted_size(label, card - 8, 14),
                anchor="middle",
                bold=a == current,
            )
            canvas.hit_area(x, y, card, 71)
    return canvas
