"""One solution above its pairs (a, b), with the sums that move together."""

from sbviz.analysis.instance.pairs import Pairs, ShiftedPairs
from sbviz.analysis.instance.vectors import spread
from sbviz.core.integers import Vector, counted, show, show_count, show_set, show_vector
from sbviz.figures.drawing.axes import share_between
from sbviz.figures.drawing.canvas import STACK_BELOW, Canvas, Span, arrange, panel_widths, text_width
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import (
    Columns,
    brief,
    cells,
    coefficient_key,
    fitted_size,
    heading,
    legend,
    stripe,
)
from sbviz.figures.drawing.theme import AMBIENT, INK, LEFT, MATCH, MATCH_TINT, MUTED, PANEL, RIGHT, RULE, WIDE
from sbviz.inputs.links import link_value


def pairs_figure(pairs: Pairs, a: Vector, width: int = WIDE) -> Diagram:
    rows_width, sums_width = (
        panel_widths(width, 4, 3) if pairs.instance.n <= 16 else panel_widths(width, 7, 2)
    )
    b, dot = pairs.partner(a), pairs.instance.dot
    listed = [pairs.firsts.at(i) for i in spread(pairs.count, 64)]
    return Diagram.of(
        arrange(
            width,
            _rows(pairs, a, rows_width),
            _on_the_scale(pairs, a, sums_width)
            if _fits_the_scale(pairs)
            else _sums(pairs, a, listed, sums_width),
            _gallery(pairs, a, width) if pairs.instance.n <= 16 else _barcode(pairs, a, width),
            gap=14,
        ),
        f"The solution written as a pair a = {show_vector(a)}, b = {show_vector(b)}, with sums "
        f"{show(dot(a))} and {show(dot(b))}. It has {counted(pairs.count, 'pair')}.",
        as_csv(
            ("a", "b", "a·x", "b·x"), ((v, pairs.partner(v), dot(v), dot(pairs.partner(v))) for v in listed)
        ),
    )


def uncounted_pairs_figure(pairs: Pairs, a: Vector, width: int = WIDE) -> Diagram:
    """One pair to change, with nothing that says how many there are."""
    rows_width, scale_width = panel_widths(width, 4, 3) if _fits_the_scale(pairs) else (width, 0)
    panels = [_rows(pairs, a, rows_width, with_count=False)]
    if scale_width:
        panels.append(_on_the_scale(pairs, a, scale_width))
    canvas, b = arrange(width, *panels, gap=14), pairs.partner(a)
    return Diagram.of(
        canvas,
        f"The solution {show_vector(pairs.solution)}, written as a = {show_vector(a)} and b = "
        f"{show_vector(b)}.",
        as_csv(("a", "b"), [(a, b)]),
    )


def _rows(pairs: Pairs, a: Vector, width: float, with_count: bool = True) -> Canvas:
    canvas = Canvas(width)
    columns = Columns.fit(48 if with_count else 26, width - 2, pairs.instance.n, 66, 16)
    top = heading(
        canvas,
        f"c = a {'+' if pairs.sign > 0 else '−'} b",
        f"Click an outlined column to write it another way. {columns.note}",
    )
    y = columns.row(canvas, columns.numbers(canvas, top - 4, pairs.instance.x), "c", pairs.solution) + 12
    with canvas.layer("left"):
        middle = columns.row(canvas, y, "a", a, LEFT)
    with canvas.layer("right"):
        bottom = columns.row(canvas, middle, "b", pairs.partner(a), RIGHT)
    for position in range(columns.shown):
        if (changed := pairs.changed_at(a, position)) is not None:
            with canvas.action(
                f"Change position {position + 1}", {"a": link_value(changed)}, name=f"position {position}"
            ):
                canvas.rect(
                    columns.x(position) + 1, y, columns.size - 2, bottom - y, stroke=INK, weight=2.2, radius=6
                )
                canvas.hit_area(columns.x(position), y, columns.size, bottom - y)
    if not with_count:
        return canvas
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
    size = fitted_size(formula + count, width - 70, 20)
    with canvas.layer("pairs"):
        canvas.text(48, bottom + 20, [Span(formula), Span(f"◆ {count}", MATCH, True)], size)
    if isinstance(pairs, ShiftedPairs):
        first, second, half = pairs.factoring.first, pairs.factoring.second, pairs.instance.n // 2
        note = (
            f"Coefficient shifting: a uses C1 = {show_set(first)} in the first {half} positions and "
            f"C2 = {show_set(second)} after them, and b the reverse."
        )
        canvas.paragraph(48, bottom + 46, note, 16)
    return canvas


def _fits_the_scale(pairs: Pairs) -> bool:
    instance = pairs.instance
    is_few = instance.n * max(pairs.left.choices[0]) <= 12
    return pairs.sign < 0 and is_few and all(0 < number < 10**5 for number in instance.x)


def _on_the_scale(pairs: Pairs, a: Vector, width: float) -> Canvas:
    """a is the left pan and b the right. What they have in common is weight added to both."""
    canvas, b, x = Canvas(width), pairs.partner(a), pairs.instance.x
    top = heading(canvas, "The same weight on both pans", "keeps the scale level")
    pan, floor = width / 2 - 12, top + 112
    chip = text_width(show(max(x)), 16) + 14
    per_row, height = max(1, int(pan // chip)), 26
    canvas.line(
        (pan / 2, floor + 8),
        (pan / 2, floor + 18),
        (width - pan / 2, floor + 18),
        (width - pan / 2, floor + 8),
        colour=INK,
        weight=3,
    )
    canvas.polygon(
        (width / 2, floor + 18), (width / 2 - 14, floor + 44), (width / 2 + 14, floor + 44), fill=INK
    )
    for name, vector, other, left, colour in (("a", a, b, 0.0, LEFT), ("b", b, a, width - pan, RIGHT)):
        weights = sorted(
            (copy >= vector[i] - other[i], i) for i in range(len(x)) for copy in range(vector[i])
        )
        start = left + (pan - chip * min(per_row, len(weights))) / 2
        with canvas.layer("left" if name == "a" else "right"):
            canvas.rect(left, floor, pan, 7, colour)
            canvas.text(
                left + pan / 2,
                floor + 36,
                f"{name}·x = {show(pairs.instance.dot(vector))}",
                19,
                colour,
                "middle",
                True,
            )
            for slot, (is_shared, i) in enumerate(weights):
                place = (start + slot % per_row * chip, floor - (slot // per_row + 1) * height)
                with canvas.moving(*place, origin=(place[0], place[1] - 40)):
                    canvas.rect(
                        1,
                        0,
                        chip - 3,
                        height - 2,
                        *((MATCH_TINT, MATCH) if is_shared else (PANEL, AMBIENT)),
                        dashed=is_shared,
                    )
                    canvas.text(chip / 2, height / 2 - 1, show(x[i]), 16, anchor="middle", bold=True)
    legend(canvas, floor + 66, ("outline", AMBIENT, "weights of c"), ("dash", MATCH, "on both pans"))
    return canvas


def _barcode(pairs: Pairs, current: Vector, width: float) -> Canvas:
    """Many a's, one above the other: fixed positions form solid bands, and free ones flicker."""
    canvas, indices = Canvas(width), spread(pairs.count, 20)
    title = f"The a of {len(indices)} of the {show_count(pairs.count)} pairs; click one"
    top = heading(canvas, title, "solid bands are fixed by c, and broken ones are free") - 4
    right = Columns.fit(48, panel_widths(width, 7, 2)[0] - 2, pairs.instance.n, 66, 16).right
    for row, index in enumerate(indices):
        a, y = pairs.firsts.at(index), top + row * 7
        with canvas.action(f"Show pair {show_count(index + 1)}", {"a": link_value(a)}, a == current):
            stripe(canvas, 48, y, right - 48, 8, a)
            canvas.hit_area(48, y, right - 48, 7)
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
        label = f"{name} = {brief(sign * dot(a))}".replace("= ≈", "≈ ")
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
            label = f"a·x = {brief(total)}".replace("= ≈", "≈ ")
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
