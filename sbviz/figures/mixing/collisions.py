"""Pair sums as a collision graph over a number line, and what a collision proves."""

import networkx as nx

from sbviz.analysis.instance.mixing import Collision, Mixing
from sbviz.analysis.instance.pairs import ShiftedPairs
from sbviz.core.integers import counted, show, show_count, show_vector
from sbviz.figures.drawing.axes import share_between
from sbviz.figures.drawing.canvas import Canvas, arrange, panel_widths, text_width
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import Columns, brief, equation, heading, legend, symbol
from sbviz.figures.drawing.theme import AMBIENT, INK, LEFT, MATCH, MUTED, PANEL, RIGHT, RULE, WIDE

_WITH_DERIVATION, _ROW_OF_B = 370, 34


def mixing_figure(
    own: Mixing, example: Mixing | None, chosen: Collision | None, member: int = 1, width: int = WIDE
) -> Diagram:
    """`own` beside a contrasting `example`, above the derivation for one collision of either."""
    sides = [("These numbers", own)] + ([("Other numbers", example)] if example else [])
    halves = panel_widths(width, *[1] * len(sides))
    graphs = [
        _graph(mixing, name, chosen, half, bool(example))
        for (name, mixing), half in zip(sides, halves, strict=True)
    ]
    key = Canvas(width)
    legend(
        key,
        8,
        ("diamond", MATCH, "a pair"),
        ("ring", MUTED, "a sum that one pair reaches"),
        ("dot", INK, "a collision: click it"),
    )
    summary = " ".join(f"{name}: {_tally(mixing)}." for name, mixing in sides)
    rows = [
        (name, total, len(members))
        for name, mixing in sides
        for total, members in list(mixing.groups.items())[:2000]
    ]
    panels = [*graphs, key]
    if chosen is not None:
        place = "" if chosen.pairs == own.pairs else ", in the other numbers"
        panels.append(_derivation(chosen, member, f"The collision at {brief(chosen.total)}{place}", width))
        implied = equation(chosen.pairs.instance, chosen.implied_solution(member))
        summary += f" The collision at {show(chosen.total)} gives {implied}."
    canvas = arrange(width, *panels, gap=14)
    if example is None:
        # So that opening a collision does not resize the picture.
        canvas.reach(_WITH_DERIVATION + _ROW_OF_B * isinstance(own.pairs, ShiftedPairs))
    return Diagram.of(canvas, summary, as_csv(("instance", "sum", "pairs"), rows))


def collision_question_figure(own: Mixing, width: int = WIDE) -> Diagram:
    """c and the two a's of the largest collision, not yet subtracted."""
    collision, rows = own.collisions[0], Canvas(panel_widths(width, 1, 1)[0])
    columns, y = _colliding_rows(rows, collision, 1, f"The collision at {brief(collision.total)}")
    columns.label(rows, y + 25, "a − a′", MATCH)
    for position in range(columns.shown):
        rows.rect(columns.x(position) + 1, y + 9, columns.size - 2, 32, stroke=RULE, dashed=True)
    canvas = arrange(width, _graph(own, "These numbers", collision, width, False), rows, gap=14)
    canvas.reach(_WITH_DERIVATION)
    return Diagram.of(
        canvas,
        f"{_tally(own)}. a = {show_vector(collision.first(0))} and a′ = {show_vector(collision.first(1))} "
        f"share a sum, for c = {show_vector(own.pairs.solution)}.",
        as_csv(("c", "a", "a′"), [(own.pairs.solution, collision.first(0), collision.first(1))]),
    )


def _colliding_rows(canvas: Canvas, collision: Collision, member: int, title: str) -> tuple[Columns, float]:
    """Returns the columns, and the y of the line under the rows."""
    pairs, a = collision.pairs, collision.first(0)
    columns = Columns.fit(58, canvas.width, pairs.instance.n, 50, 19)
    y = columns.numbers(canvas, heading(canvas, title, columns.note) - 8, pairs.instance.x)
    y = columns.row(canvas, y, "c", pairs.solution) + 6
    y = columns.row(canvas, columns.row(canvas, y, "a", a, LEFT), "a′", collision.first(member), LEFT)
    if isinstance(pairs, ShiftedPairs):
        y = columns.row(canvas, y, "b", pairs.partner(a), RIGHT)
    canvas.line((columns.left, y + 4), (columns.right, y + 4), colour=INK)
    return columns, y


def _tally(mixing: Mixing) -> str:
    pairs = counted(mixing.examined, "pair")
    if mixing.is_sample:
        pairs = f"a sample of {mixing.examined} of {counted(mixing.pairs.count, 'pair')}"
    return f"{pairs}, {counted(mixing.distinct_sums, 'different sum')}"


def _graph(
    mixing: Mixing, name: str, chosen: Collision | None, width: float, with_number_line: bool
) -> Canvas:
    canvas = Canvas(width)
    chosen = chosen if chosen and chosen.pairs == mixing.pairs else None
    graph = mixing.graph(int(width // 19), chosen)
    groups = sorted(
        (next(value for kind, value in part if kind == "sum"), len(part) - 1)
        for part in nx.connected_components(graph)
    )
    drawn = graph.number_of_edges()
    verdict = (
        "pairs collide"
        if mixing.collisions
        else "no collision seen"
        if mixing.is_sample
        else "no two pairs share a sum"
    )
    top = heading(
        canvas, f"{name}: {verdict}", _tally(mixing) + (f"; {drawn} drawn" if drawn < mixing.examined else "")
    )
    left = 44
    step = (width - left) / drawn
    pair_y, sum_y, line_y = top + 8, top + 54, top + 112
    for y, label in ((pair_y, "pairs"), (sum_y, "a·x")):
        canvas.text(0, y, label, 14, MUTED)
    low, high = next(iter(mixing.groups)), next(reversed(mixing.groups))
    if with_number_line:
        canvas.line((left, line_y), (width, line_y), colour=AMBIENT)
        canvas.text(left, line_y + 16, brief(low), 13, MUTED)
        canvas.text(width, line_y + 16, brief(high), 13, MUTED, "end")
        canvas.text((left + width) / 2, line_y + 16, "the same sums, to scale", 13, MUTED, "middle")
    fits = max(text_width(show(total), 13.5) for total, _ in groups) < step - 3
    slot = 0
    for total, size in groups:
        xs = [left + (slot + i + 0.5) * step for i in range(size)]
        x, slot = sum(xs) / size, slot + size
        on_line = left + 6 + (width - left - 12) * share_between(total, low, high)
        collides = len(mixing.groups[total]) > 1
        is_open = chosen is not None and total == chosen.total
        if is_open:
            canvas.rect(
                xs[0] - step / 2 + 1, pair_y - 12, size * step - 2, sum_y - pair_y + 42, PANEL, INK, 2, 8
            )
        is_labelled = fits or (collides and text_width(show(total), 13.5) < size * step - 3)
        if with_number_line:
            canvas.curve(
                (x, sum_y + (30 if is_labelled or is_open else 8)),
                (on_line, line_y),
                INK if collides else RULE,
                1.2,
                vertical=True,
            )
            canvas.circle(on_line, line_y, 3.5, INK if collides else MUTED)
        for pair_x in xs:
            canvas.line(
                (pair_x, pair_y),
                (x, sum_y - 5),
                colour=INK if collides else AMBIENT,
                weight=2.2 if collides else 1.3,
            )
            with canvas.layer("pairs"):
                symbol(canvas, pair_x, pair_y, "diamond", MATCH)
        if is_labelled:
            canvas.text(x, sum_y + 19, show(total), 13.5, INK, "middle", bold=collides)
        if not collides:
            symbol(canvas, x, sum_y, "ring", MUTED)
            continue
        with canvas.action(
            f"Collision of {len(mixing.groups[total])} pairs at {show(total)}",
            {"sum": total, "member": None},
            is_open,
        ):
            symbol(canvas, x, sum_y, "dot", INK, 9)
            canvas.hit_area(xs[0] - step / 2, pair_y - 12, size * step, sum_y - pair_y + 42)
    return canvas


def _derivation(collision: Collision, member: int, title: str, width: float) -> Canvas:
    rows_width, words_width = panel_widths(width, 1, 1)
    pairs, instance = collision.pairs, collision.pairs.instance
    rows, words = Canvas(rows_width), Canvas(words_width)
    is_shifted = isinstance(pairs, ShiftedPairs)
    implied = collision.implied_solution(member)
    columns, y = _colliding_rows(rows, collision, member, title)
    columns.row(rows, y + 8, "a′ + b" if is_shifted else "a − a′", implied, MATCH)

    y = heading(words, "What it proves") + 4
    if is_shifted:
        reason = (
            "a′ has the same sum as a, so it also cancels a's partner b, whose sum is "
            f"{brief(-collision.total)}:"
        )
        gift = (
            f"All {show_count(len(collision.members))} pairs at this sum give a different solution with the "
            "same b. Many collisions mean many solutions, and sampling finds one."
        )
    else:
        reason = (
            f"a and a′ have the same sum, {brief(collision.total)}, so their difference is a new solution:"
        )
        gift = (
            f"It has {counted(implied.count(0), 'zero')}, and c has {pairs.solution.count(0)}. "
            "Wherever c leaves no choice, a and a′ agree, "
            f"so at least {collision.promised_zeros} zeros are certain."
        )
        if pairs.firsts.quotas:
            gift = (
                f"It uses {counted(instance.n - implied.count(0), 'number')} where c uses "
                f"{instance.n - pairs.solution.count(0)}. It can use at most "
                f"{instance.n - collision.promised_zeros}: under c's ±1s, only the few 2s can differ."
            )
    y = words.paragraph(0, y, reason, 16)
    is_legible = all(abs(number) < 10**7 for number in instance.x)
    balance = (
        equation(instance, implied, 10) if is_legible else f"({'a′ + b' if is_shifted else 'a − a′'})·x = 0"
    )
    y = words.paragraph(0, y + 10, balance, 20, MATCH, bold=True)
    words.paragraph(0, y + 6, gift, 16)
    return arrange(width, rows, words)
