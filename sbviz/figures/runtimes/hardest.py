"""One profile, what each route costs on it, and where the two cross."""

import math

from sbviz.analysis.asymptotics.leaning import Leaning, notches
from sbviz.core.integers import show
from sbviz.figures.drawing.axes import Plot, Scale, x_axis, y_axis
from sbviz.figures.drawing.canvas import STACK_BELOW, Canvas, Span, arrange, panel_widths
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.theme import (
    AMBIENT,
    BALANCED,
    INK,
    MATCH_TINT,
    MUTED,
    UNBALANCED,
    WIDE,
    coefficient_colour,
)


def hardest_figure(leaning: Leaning, width: int = WIDE) -> Diagram:
    """Draw the profile with both routes' bases, beside their curves over the whole line of profiles."""
    is_wide = width >= STACK_BELOW
    left_width, plot_width = panel_widths(width, 1, 1)
    has_tug = is_wide and not leaning.coefficients.is_interval
    left = _profile(leaning, left_width, 100 if is_wide and not has_tug else 44)
    _formulas(left, leaning, 26 if is_wide else 20, has_tug)
    line = [Leaning(leaning.coefficients, notch) for notch in notches(leaning.coefficients)]
    return Diagram.of(
        arrange(width, left, _plot(leaning, line, plot_width, 310 if is_wide else 104), gap=6),
        f"With {leaning.share_of_twos:.0%} of c at ±2, the unbalanced algorithm has base "
        f"{leaning.short_base:.3f} and the representation technique {leaning.class_base:.3f}. "
        f"Meet-in-the-middle has {leaning.mitm_base:.3f}.",
        as_csv(
            ("share of ±2", "short half lists", "classes"),
            ((each.share_of_twos, each.short_base, each.class_base) for each in line),
        ),
    )


def _profile(leaning: Leaning, width: float, tall: float) -> Canvas:
    canvas, values = Canvas(width), leaning.coefficients.values
    step, floor, unit = (width - 84) / len(values), tall + 20, tall * len(values) / 1.7
    for y, words in ((floor - 14, "share of c"), (floor + 12, "coefficient"), (floor + 31, "ways in a pair")):
        canvas.text(0, y, words, 14, MUTED)
    with canvas.layer():
        for slot, (z, share, ways) in enumerate(zip(values, leaning.shares, leaning.ways, strict=True)):
            x, top = 84 + (slot + 0.5) * step, floor - share * unit
            canvas.rect(x - step * 0.4, top, step * 0.8, share * unit, coefficient_colour(z), AMBIENT, 1, 2)
            canvas.text(x, top - 10, f"{share:.1%}", 14, anchor="middle")
            canvas.text(x, floor + 12, show(z), 16, anchor="middle", bold=True)
            canvas.text(x, floor + 31, str(ways), 15, MUTED, "middle")
    return canvas


def _formulas(canvas: Canvas, leaning: Leaning, step: float, has_tug: bool) -> None:
    short = (
        f"Unbalanced: {leaning.short_base:.3f}",
        f"the entropy is H = {2 * math.log2(leaning.short_base):.3f}",
    )
    for mark, colour, (formula, *meanings) in (
        ("short", UNBALANCED, short),
        ("class", BALANCED, _class_lines(leaning)),
    ):
        y = canvas.height + step
        with canvas.layer(mark):
            _marker(canvas, 10, y, mark, colour)
            canvas.line_of(28, y, [Span(formula, colour, True)], step - 3)
        for row, meaning in enumerate(meanings):
            canvas.line_of(28, y + step - 2 + 19 * row, [Span(meaning, MUTED)], 15)
    if has_tug:
        _tug(canvas, leaning, canvas.height + 20)
    cheaper = Span(f"We run the cheaper: base {min(leaning.short_base, leaning.class_base):.3f}", INK, True)
    canvas.line_of(0, canvas.height + step, [cheaper], step - 3)


def _tug(canvas: Canvas, leaning: Leaning, top: float) -> None:
    """The saving in three steps of the exponent: crowding moves classes two, and sampling one."""
    canvas.reach(top + 48)
    if leaning.mixed_base >= leaning.mitm_base:
        return
    left, third, y = 50, (canvas.width - 110) / 3, top + 18
    meeting, right = left + 2 * third, left + 3 * third
    for start, end in ((left, left + third), (left + third, meeting), (right, meeting)):
        colour = BALANCED if start < end else INK
        heading = math.copysign(1, end - start)
        tip = end - 5 * heading
        canvas.line((start + 5 * heading, y), (tip - 9 * heading, y), colour=colour, weight=3)
        canvas.polygon((tip, y), (tip - 12 * heading, y - 6), (tip - 12 * heading, y + 6), fill=colour)
    canvas.text(left + third, top, "classes slow down", 15, BALANCED, "middle")
    canvas.text(meeting + third / 2, top, "sampling gains", 15, INK, "middle")
    for x, base in ((left, leaning.mixed_base), (meeting, leaning.class_base), (right, leaning.mitm_base)):
        canvas.line((x, y - 7), (x, y + 7), colour=INK, weight=2)
        canvas.text(x, y + 20, f"{base:.3f}", 15, anchor="middle", bold=x == meeting)


def _class_lines(leaning: Leaning) -> tuple[str, str, str]:
    ideal, base = leaning.mixed_base, f"{leaning.class_base:.3f}"
    if not leaning.coefficients.is_interval:
        saves = ideal < leaning.mitm_base
        return (
            f"Representation{' or sampling' * saves}: {base}",
            f"if pairs mix: √{leaning.haystack_base**2:.0f} ÷ {leaning.pair_base:.3f} pairs = {ideal:.3f}",
            f"at worst: about a third of that saving on {leaning.mitm_base:.3f}"
            if saves
            else "too few pairs to save anything",
        )
    if not math.isclose(ideal, leaning.class_base):
        return (
            f"Representation: {base}",
            "there are so many pairs that",
            "filling the buckets is most of the work",
        )
    haystack = f"{leaning.haystack_base:.0f}"
    return (
        f"Representation: {haystack} ÷ {leaning.pair_base:.3f} = {base}",
        f"each number makes {haystack}× the ambient set,",
        f"and {leaning.pair_base:.3f}× the pairs",
    )


def _plot(now: Leaning, line: list[Leaning], width: float, tall: float) -> Canvas:
    canvas = Canvas(width)
    routes = [
        ("short", UNBALANCED, [(100 * at.share_of_twos, at.short_base) for at in line], now.short_base),
        ("class", BALANCED, [(100 * at.share_of_twos, at.class_base) for at in line], now.class_base),
    ]
    bases = [base for _, _, points, _ in routes for _, base in points]
    margin = (max(bases) - min(bases)) / 12
    across = Scale(100 * line[0].share_of_twos, 100 * line[-1].share_of_twos, 66, width - 14)
    plot = Plot(canvas, across, Scale(min(bases) - margin, max(bases) + margin, tall + 8, 8))
    _axes(plot, now.mitm_base, is_label_left=now.coefficients.is_interval)
    plot.curve(list(map(min, routes[0][2], routes[1][2])), MATCH_TINT, 14)
    for mark, colour, points, base in routes:
        with canvas.layer(mark):
            plot.curve(points, colour)
            _marker(canvas, *plot.at(100 * now.share_of_twos, base), mark, colour)
    return canvas


def _marker(canvas: Canvas, x: float, y: float, mark: str, colour: str) -> None:
    """A ring and a dot, so that both show where they meet."""
    is_ring = mark == "short"
    canvas.circle(x, y, 9 if is_ring else 4.5, "none" if is_ring else colour, colour, 3)


def _axes(plot: Plot, barrier: float, is_label_left: bool) -> None:
    """The barrier's label goes where no curve crosses it."""
    left, right = plot.across.start, plot.across.end
    y_axis(plot.canvas, plot.up, left, right, "base", "{:.2f}".format)
    x_axis(plot.canvas, plot.across, plot.up.start, "share of c that is ±2, in %")
    with plot.canvas.layer("yardstick"):
        plot.canvas.line(
            (left, plot.up(barrier)), (right, plot.up(barrier)), colour=INK, weight=2, dashed=True
        )
        x, anchor = (left + 2, "start") if is_label_left else (right, "end")
        plot.canvas.text(
            x, plot.up(barrier) - 20, f"meet-in-the-middle: {barrier:.3f}", 15, INK, anchor, True
        )
