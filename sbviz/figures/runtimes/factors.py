"""The base for Equal Subset Sum as a waterfall of its factors, on a log scale."""

import math
from dataclasses import dataclass

from sbviz.analysis.asymptotics.ess_bound import EssBound
from sbviz.figures.balance.results import rounded_up
from sbviz.figures.drawing.axes import Scale
from sbviz.figures.drawing.canvas import STACK_BELOW, Canvas, Span
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.theme import INK, MARKS, MUTED, RULE, WIDE

_ROW, _GROUP_GAP = 45, 9


@dataclass(frozen=True)
class _Bar:
    mark: str
    name: str
    meaning: str
    base: float
    span: tuple[float, float] | None = None
    """From one running product to the next. A bar without a span starts at 1."""


def factors_figure(q: float, epsilon: float, shown: int = 3, width: int = WIDE) -> Diagram:
    """Draw the factors up to one class (`shown` = 1), the certificates too (2), or the total too (3)."""
    canvas, bound = Canvas(width), EssBound(q, epsilon)
    highest = max(2.4, bound.ambient, bound.one_class * bound.drawn)
    scale = Scale(1, highest, 0 if width < STACK_BELOW else 320, width - 2, is_log=True)
    groups, y = _groups(bound)[:shown], 0
    reached: dict[int, float] = {}
    for group in groups:
        for bar in group:
            # A thread joins the bars that end at the same running product.
            for x in (round(scale(end)) for end in bar.span or (bar.base,)):
                if x in reached and width >= STACK_BELOW:
                    canvas.line((x, reached[x] + 22), (x, y + 22), colour=MUTED, weight=1)
                reached[x] = y
            with canvas.layer(bar.mark):
                _draw_bar(canvas, scale, y, bar)
            y += _ROW
        canvas.line((0, y + 2), (width, y + 2), colour=RULE, weight=1)
        y += _GROUP_GAP
    for tick in (1, 1.25, 1.5, 1.75, 2, 2.25):
        canvas.line((scale(tick), y - 7), (scale(tick), y - 1), colour=MUTED)
        canvas.text(scale(tick), y + 10, f"{tick:g}", 15, MUTED, "middle" if tick > 1 else "start")
    canvas.text((scale.start + scale.end) / 2, y + 30, "base, on a log scale", 15, MUTED, "middle")
    bars = [bar for group in groups for bar in group]
    return Diagram.of(
        canvas,
        f"Bases for q = {q:.4g} and ε = {epsilon:.4g}. " + " ".join(f"{b.name}: {b.base:.4f}." for b in bars),
        as_csv(("factor", "base"), ((bar.name.lstrip("×÷= "), bar.base) for bar in bars)),
    )


def _groups(bound: EssBound) -> list[list[_Bar]]:
    ambient, one_class, total = bound.ambient, bound.one_class, bound.total
    peak = one_class * bound.drawn
    return [
        [
            _Bar("haystack", "Ambient set", "vectors with half 1s and a share ε of 2s", ambient),
            _Bar("pairs", "÷ Good pairs", "ways to write c as a − b", bound.good_pairs, (ambient, one_class)),
            _Bar("class", "= One class", "vectors that we list", one_class),
        ],
        [
            _Bar(
                "false",
                "× Certificates drawn",
                "enough for one to suit a pair",
                bound.drawn,
                (one_class, peak),
            ),
            _Bar(
                "false", "× Share held", "a base under 1: it shrinks with n", bound.share_held, (peak, total)
            ),
            _Bar("false", "Both together", "boxes for each vector", bound.held, (one_class, total)),
        ],
        [
            _Bar("class", "Total", "one class × boxes for each vector", float(rounded_up(total))),
            _Bar("short", "Unbalanced", "half lists of this profile", float(rounded_up(bound.unbalanced))),
            _Bar(
                "class", "Plain class", "one class, with no 2s allowed", float(rounded_up(bound.plain_class))
            ),
            _Bar("yardstick", "Meet-in-the-middle", "its half list", float(rounded_up(math.sqrt(3)))),
        ],
    ]


def _draw_bar(canvas: Canvas, scale: Scale, y: float, bar: _Bar) -> None:
    colour, is_narrow = MARKS[bar.mark], canvas.width < STACK_BELOW
    name = [Span(bar.name, colour, bold=True), Span(f" {bar.base:.4f}", INK, bold=True)]
    canvas.text(0, y + (8 if is_narrow else 12), name, 15 if is_narrow else 17)
    canvas.text(0, y + (23 if is_narrow else 31), bar.meaning, 13 if is_narrow else 15, MUTED)
    top, height = (y + 32, 8) if is_narrow else (y + 8, 28)
    start, end = map(scale, bar.span or (1, bar.base))
    if bar.span is None:
        fill, stroke = ("none", colour) if bar.mark == "yardstick" else (colour, None)
        canvas.rect(start, top, end - start, height, fill, stroke, radius=2, dashed=True)
        return
    # A factor is an arrow, which points right if it multiplies the work and left if it divides it.
    neck, bottom = end - math.copysign(min(height / 2, abs(end - start)), end - start), top + height
    canvas.polygon(
        (start, top), (neck, top), (end, top + height / 2), (neck, bottom), (start, bottom), fill=colour
    )
