"""Why crowding leaves a third of the saving: a class slows down twice as fast as sampling speeds up."""

import math

from sbviz.analysis.asymptotics.shifting_bound import Crowding
from sbviz.figures.drawing.axes import Plot, Scale
from sbviz.figures.drawing.canvas import STACK_BELOW, Canvas
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.theme import HAY, INK, MARKS, MATCH, MATCH_TINT, MUTED, PAPER, RULE, WIDE

_TOP, _FLOOR = 112, 450


def third_figure(mitm: int, mixed_class: int, k: int, width: int = WIDE) -> Diagram:
    """Draw both costs against K on doubling axes. `mixed_class` must be less than `mitm`."""
    canvas, crowding = Canvas(width), Crowding(mitm, mixed_class)
    most = max(k, 4 * 2 ** round(math.log2(crowding.worst_k)))
    across = Scale(1, most, 62, width - (66 if width < STACK_BELOW else 170), is_log=True)
    plot = Plot(canvas, across, Scale(mixed_class, crowding.class_cost(most), _FLOOR, _TOP, is_log=True))
    by_class, by_sampling = crowding.class_cost(k), crowding.sampling_cost(k)
    _grid(plot, k)
    _cheaper(plot, crowding)
    with canvas.layer("yardstick"):
        canvas.line(plot.at(1, mitm), plot.at(most, mitm), colour=INK, weight=2, dashed=True)
        canvas.text(across.start + 4, plot.up(mitm) - 13, "meet-in-the-middle", bold=True)
    lines = (
        f"Classes: {mixed_class:,} × {k} {_equals(by_class)}",
        f"Sampling: {mitm:,} ÷ √{k} {_equals(by_sampling)}",
        f"We run both, so our cost {_equals(min(by_class, by_sampling))}",
    )
    for row, (mark, cost) in enumerate((("class", crowding.class_cost), ("short", crowding.sampling_cost))):
        with canvas.layer(mark):
            canvas.text(0, 10 + 25 * row, lines[row], 18, MARKS[mark], bold=True)
            canvas.line(plot.at(1, cost(1)), plot.at(most, cost(most)), colour=MARKS[mark], weight=3)
            _steps(plot, k, cost(1), cost(k), MARKS[mark])
            x, y = plot.at(most**0.88, cost(most**0.88))
            name, drop = ("classes", -10) if mark == "class" else ("sampling", 18)
            canvas.text(x - 14, y + drop, name, 15, MARKS[mark], "end", bold=True, halo=True)
    canvas.text(0, 60, lines[2], 16)
    _thirds(plot, crowding)
    return Diagram.of(
        canvas,
        f"{'. '.join(lines)}. The lower cost peaks at K {_equals(crowding.worst_k)}, "
        f"which keeps one of three equal steps from {mitm:,} down to {mixed_class:,}.",
        as_csv(("K", "one class", "sampling"), [(k, by_class, by_sampling)]),
    )


def _equals(value: float) -> str:
    if math.isclose(value, round(value)):
        return f"= {round(value):,}"
    return f"≈ {value:,.{0 if value >= 100 else 1}f}"


def _grid(plot: Plot, k: int) -> None:
    canvas, across, up = plot.canvas, plot.across, plot.up
    for doublings in range(int(math.log2(across.high)) + 1):
        factor = 2**doublings
        cost = up.low * factor
        canvas.line(plot.at(1, cost), plot.at(across.high, cost), colour=RULE, weight=1)
        canvas.text(across.start - 14, up(cost), f"{cost:,}", 15, MUTED, "end")
        colour = INK if factor == k else MUTED
        canvas.text(across(factor), _FLOOR + 22, str(factor), 16, colour, "middle", bold=factor == k)
    canvas.text(0, _TOP - 21, "cost: each line is twice the one below", 15, MUTED)
    canvas.text((across.start + across.end) / 2, _FLOOR + 44, "K pairs share each sum", 15, MUTED, "middle")


def _cheaper(plot: Plot, crowding: Crowding) -> None:
    """Underlay the lower of the two lines, whose peak is the worst case."""
    corners = (1, crowding.worst_k, plot.across.high)
    points = (plot.at(k, min(crowding.class_cost(k), crowding.sampling_cost(k))) for k in corners)
    plot.canvas.line(*points, colour=HAY, weight=15)


def _steps(plot: Plot, k: int, start: float, end: float, colour: str) -> None:
    """Draw how far a cost has moved from its start, as a bar that breaks at every doubling."""
    x, step = plot.across(k), plot.up(1) - plot.up(2)
    length, is_rising = abs(plot.up(end) - plot.up(start)), end > start
    for done in range(math.ceil(length / step - 1e-6)):
        height = min(step, length - done * step)
        top = plot.up(start) + (-done * step - height if is_rising else done * step)
        plot.canvas.rect(x - 10 * is_rising, top + 2, 10, height - 4, colour, radius=3)
    plot.canvas.circle(x, plot.up(end), 7 if colour == MARKS["short"] else 11, PAPER, colour, 3)


def _thirds(plot: Plot, crowding: Crowding) -> None:
    """Cut the saving into three equal steps, of which the worst K leaves the top one."""
    canvas, left = plot.canvas, plot.across.end + 16
    top, room = plot.up(crowding.mitm), canvas.width - left
    height, is_roomy = (_FLOOR - top) / 3, room > 100
    with canvas.layer("solutions"):
        canvas.text(
            left + room / 2, top - 13, "at the worst K" if is_roomy else "worst K", 15, MUTED, "middle"
        )
        for third, word in enumerate(("kept", "lost", "lost")):
            fill, colour = (HAY, MUTED) if third else (MATCH_TINT, MATCH)
            canvas.rect(left, top + third * height + 1, room, height - 2, fill, colour, 1.2)
            words = f"a third is {word}" if is_roomy else word
            canvas.text(left + room / 2, top + (third + 0.5) * height, words, 16, colour, "middle", bold=True)
