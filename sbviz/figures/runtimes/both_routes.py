"""Both routes in one vector: where the zeros should fall, and the curve that passes under the crossing."""

import math
from dataclasses import dataclass

from sbviz.analysis.asymptotics.blend_exponents import Blend, blend_curve, lowest_peak, peak
from sbviz.analysis.asymptotics.optima import mucha_optimum, worst_case
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.draws import Draws
from sbviz.figures.balance.results import rounded_up
from sbviz.figures.drawing.areas import TOP, titles
from sbviz.figures.drawing.axes import Plot, Scale
from sbviz.figures.drawing.canvas import Canvas, arrange, panel_widths, text_width
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import legend
from sbviz.figures.drawing.theme import (
    BALANCED,
    BALANCED_TINT,
    INK,
    MATCH,
    MUTED,
    PAPER,
    UNBALANCED,
    UNBALANCED_TINT,
    WIDE,
)

POSITIONS = 100
_ROWS = 5
_SOURCE = "A 2026 preprint reports the base 5/3. This is our reconstruction of its idea."
_HEIGHT = 250
_MOST_ZEROS = 40
_LABELS = 42
"""Room on the left for the names of the rows."""


@dataclass(frozen=True)
class Placing:
    """The best bet for the hardest solution, in whole positions. `private` counts one private part."""

    shared: int
    private: int
    zeros: int
    private_zeros: int

    @classmethod
    def of(cls, percent: int) -> "Placing":
        """
        >>> Placing.of(40)
        Placing(shared=40, private=30, zeros=20, private_zeros=3)
        """
        bet, private = Blend.of(percent / 100, lowest_peak().zeros), POSITIONS * (100 - percent) // 200
        zeros = round(POSITIONS * bet.zeros)
        return cls(POSITIONS - 2 * private, private, zeros, round(private * bet.zeros_if_private))

    @property
    def shared_zeros(self) -> int:
        return self.zeros - 2 * self.private_zeros

    @property
    def parts(self) -> list[tuple[range, int]]:
        """The left, shared and right positions, each with its number of zeros."""
        start, stop = self.private, self.private + self.shared
        return [
            (range(start), self.private_zeros),
            (range(start, stop), self.shared_zeros),
            (range(stop, POSITIONS), self.private_zeros),
        ]


def both_routes_figure(percent: int, hides_zeros: bool = False, width: int = WIDE) -> Diagram:
    """With `percent` of the positions shared. The curves are exponents, without polynomial factors."""
    parts_width, plot_width = panel_widths(width, 1, 1)
    placing, curves = Placing.of(percent), [blend_curve(share) for share in (0, 1, percent / 100)]
    bet = f" Of {placing.zeros} zeros, the best bet puts {placing.shared_zeros} there."
    return Diagram.of(
        arrange(width, _parts(placing, hides_zeros, parts_width), _curves(percent, plot_width)),
        f"Both lists share {placing.shared} of {POSITIONS} positions.{'' if hides_zeros else bet} "
        f"{_SOURCE} The base peaks at {peak(percent / 100).base:.4f}, and the two routes alone cross at "
        f"{rounded_up(mucha_optimum().base)}.",
        as_csv(
            ("share of zeros", "short half lists", "one class", "both at once"),
            ((bets[0].zeros, *(round(bet.base, 6) for bet in bets)) for bets in zip(*curves, strict=True)),
        ),
    )


def _parts(placing: Placing, hides_zeros: bool, width: float) -> Canvas:
    canvas, cell = Canvas(width), (width - _LABELS) * _ROWS / POSITIONS
    bet = "where should they fall?" if hides_zeros else "cut again until they fall like this"
    titles(canvas, f"A solution with {placing.zeros} zeros in {POSITIONS}", bet)
    _positions(canvas, placing, cell)
    if not hides_zeros:
        _zeros(canvas, placing, cell)
    y = _lists(canvas, placing, cell, TOP + _ROWS * cell + 10)
    shared, private = f"{placing.shared} shared", f"{2 * placing.private} private"
    if not hides_zeros:
        shared += f", with {placing.shared_zeros} zeros: each doubles the pairs"
        private += f", with {2 * placing.private_zeros} zeros: few keep the lists short"
    y = legend(canvas, y + 18, ("box", BALANCED, shared))
    legend(canvas, y + 2, ("outline", UNBALANCED, private))
    return canvas


def _corner(position: int, cell: float) -> tuple[float, float]:
    return _LABELS + position // _ROWS * cell, TOP + position % _ROWS * cell


def _positions(canvas: Canvas, placing: Placing, cell: float) -> None:
    (left, _), (shared, _), (right, _) = placing.parts
    canvas.text(0, TOP + _ROWS * cell / 2, "c", 16, bold=True)
    for mark, positions, tint in (
        ("short", [*left, *right], UNBALANCED_TINT),
        ("class", shared, BALANCED_TINT),
    ):
        with canvas.layer(mark):
            canvas.boxes(((*_corner(i, cell), cell - 1.5, cell - 1.5) for i in positions), tint)


def _zeros(canvas: Canvas, placing: Placing, cell: float) -> None:
    scattered = Draws(0, "zeros of the blend").shuffled(range(POSITIONS))
    places = sorted(i for part, count in placing.parts for i in [i for i in scattered if i in part][:count])
    for x, y in (_corner(place, cell) for place in places):
        with canvas.moving(x + cell / 2 - 0.75, y + cell / 2 - 0.75):
            canvas.circle(0, 0, cell / 2 - 1, INK)
            canvas.text(0, 0, "0", max(12, cell * 0.66), PAPER, "middle", bold=True)


def _lists(canvas: Canvas, placing: Placing, cell: float, y: float) -> float:
    """What a vector of each list may hold, under the positions. Returns the y below."""
    (left, _), (shared, _), (right, _) = placing.parts
    for name, own in (("left", left), ("right", right)):
        canvas.text(0, y + 14, name, 15, bold=True)
        for mark, part, values in (("short", own, "−1, 0, 1"), ("class", shared, "0, 1")):
            x, length = _LABELS + part.start * cell / _ROWS, len(part) * cell / _ROWS - 1.5
            fill, stroke, ink = (BALANCED, None, PAPER) if mark == "class" else (PAPER, UNBALANCED, INK)
            with canvas.layer(mark):
                canvas.rect(x, y, length, 28, fill, stroke, 2)
                canvas.text(x + length / 2, y + 14, values * (text_width(values) < length), 15, ink, "middle")
        y += 34
    return y


def _curves(percent: int, width: float) -> Canvas:
    canvas, crossing, top = Canvas(width), mucha_optimum(), peak(percent / 100)
    with_twos = rounded_up(worst_case(CoefficientSet.interval(1)).base)
    titles(
        canvas,
        "Later work: both routes at once",
        f"alone they cross at {rounded_up(crossing.base)}; the paper's 2s give {with_twos}",
    )
    plot = Plot(canvas, Scale(0, _MOST_ZEROS, 58, width - 10), Scale(1.55, 1.8, TOP + _HEIGHT, TOP + 6))
    plot.axes("zeros in the solution, in %", "predicted base", lambda base: f"{base:.2f}")
    plot.yardstick(math.sqrt(3), "meet-in-the-middle")
    for mark, shared, colour, weight in (
        ("short", 0, UNBALANCED, 2),
        ("class", 1, BALANCED, 2),
        ("pairs", percent / 100, MATCH, 5),
    ):
        with canvas.layer(mark):
            points = [(100 * bet.zeros, bet.base) for bet in blend_curve(shared)]
            plot.curve(points[: 2 * _MOST_ZEROS + 1], colour, weight)
    canvas.circle(*plot.at(100 * crossing.share(0), crossing.base), 4, MUTED)
    canvas.text(plot.across(17), plot.up(1.79), "representation", 15, BALANCED, bold=True, halo=True)
    canvas.text(plot.across.end, plot.up(1.71), "unbalanced", 15, UNBALANCED, "end", True, halo=True)
    (x, y), is_above = plot.at(100 * top.zeros, top.base), top.base > plot.up.high
    with canvas.layer():
        canvas.circle(x, y, 0 if is_above else 5, PAPER, MATCH, 3)
    label = f"{'↑ ' * is_above}peak {rounded_up(top.base)}"
    left = min(max(x - text_width(label, 17) / 2, plot.across.start + 12), width - text_width(label, 17))
    canvas.text(left, y + (56 if not percent else 30), label, 17, MATCH, bold=True, halo=True)
    canvas.paragraph(0, canvas.height + 12, _SOURCE, 15, MUTED)
    return canvas
