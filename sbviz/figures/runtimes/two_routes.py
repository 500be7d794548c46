"""The trade-off with its lists opened, and what the 2s do to its peak."""

import math
from fractions import Fraction
from functools import lru_cache

from sbviz.analysis.asymptotics.exponents import ess_costs
from sbviz.analysis.asymptotics.optima import ess_worst_case_at, mucha_optimum
from sbviz.analysis.instance.haystack import Haystack, short_list_work, yardstick
from sbviz.analysis.plans.branches import Flow
from sbviz.analysis.plans.profiles import profile_with
from sbviz.analysis.plans.splits import ProfileSplit
from sbviz.core.coefficients import CoefficientSet
from sbviz.figures.balance.results import rounded_up
from sbviz.figures.drawing.areas import TOP, Gauge, about, amount, titles, verdict
from sbviz.figures.drawing.axes import Plot, Scale
from sbviz.figures.drawing.canvas import GAP, STACK_BELOW, Canvas, arrange, panel_widths
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.theme import BALANCED, INK, MATCH_TINT, MUTED, UNBALANCED, WIDE
from sbviz.figures.meet.short_lists import pivot_name

NUMBERS = 120
"""Enough for the exact counts to cross about where the exponents do."""
COUNTS = range(0, 61, 4)
THOUSANDTHS = range(0, 81, 5)
_HEIGHT = 260
_FLOOR = 1e-4
"""The lowest share of a full half list that the chart shows."""


@lru_cache(maxsize=256)
def route_costs(coefficients: CoefficientSet, count: int) -> tuple[int, Haystack]:
    """Return the unbalanced algorithm's work, and the ambient set whose class is the other route."""
    profile = profile_with(count, NUMBERS, coefficients)
    return short_list_work(profile), Haystack(profile, Flow.of(coefficients).factoring)


def cheaper_cost(coefficients: CoefficientSet, count: int) -> int:
    short, haystack = route_costs(coefficients, count)
    return min(short, haystack.class_size)


def hardest_count(coefficients: CoefficientSet) -> int:
    return max(COUNTS, key=lambda count: cheaper_cost(coefficients, count))


def crossing_reading(coefficients: CoefficientSet) -> str:
    """Return the sentences that say where the curves of `two_routes_figure` cross, and how high."""
    costs = {count: route_costs(coefficients, count) for count in COUNTS}
    after = next(count for count, (short, haystack) in costs.items() if haystack.class_size < short)
    highest, full = cheaper_cost(coefficients, hardest_count(coefficients)), costs[after][1].yardstick
    crossing = (
        "[The unbalanced algorithm](#short) and [the representation technique](#class) cross between "
        f"{after - COUNTS.step} and {after} {pivot_name(coefficients)}"
    )
    if Fraction(highest, full) < _FLOOR:
        return (
            f"{crossing}, but the cheaper one lies under the chart's floor at every setting. The hardest "
            "profile is not on this chart, because here the other coefficients are used equally often."
        )
    return (
        f"{crossing}. If the pairs mix, the cheaper route's lists are **{verdict(highest, full)}** "
        "than [meet-in-the-middle's half list](#yardstick) even at the dial's hardest setting."
    )


def two_routes_figure(coefficients: CoefficientSet, count: int, width: int = WIDE) -> Diagram:
    plot_width, gauge_width, _ = panel_widths(width, 9, 4, 4)
    if width < STACK_BELOW:
        gauge_width = (width - GAP) / 2
    short, haystack = route_costs(coefficients, count)
    full, name = haystack.yardstick, pivot_name(coefficients)
    split = ProfileSplit.of(haystack.profile)
    parts = "pairs" if haystack.classes == haystack.pairs else "classes"
    routes = (
        ("short", short, "Unbalanced", f"{amount(max(split.sizes))} × {about(1 / split.chance)} cuts"),
        (
            "class",
            haystack.class_size,
            "Representation",
            f"{amount(haystack.vectors)} ÷ {amount(haystack.classes)} {parts}",
        ),
    )
    panels = []
    for mark, size, title, note in routes:
        gauge = Gauge(mark, size, full, min(gauge_width, _HEIGHT), 1.25)
        panels.append(gauge.panel(title, note, gauge_width, with_size=False))
        choice = "✓ we run this one" if size == min(short, haystack.class_size) else ""
        panels[-1].text(0, gauge.floor + 50, choice, 17, bold=True)
    return Diagram.of(
        arrange(width, _curves(coefficients, count, plot_width), *panels),
        f"With {count} {name} among {NUMBERS}, the unbalanced algorithm's lists are {verdict(short, full)} "
        f"than meet-in-the-middle's, and one residue class is {verdict(haystack.class_size, full)}.",
        as_csv(
            (name, "short half lists", "one class", "half list"),
            ((k, cost, hay.class_size, full) for k in COUNTS for cost, hay in [route_costs(coefficients, k)]),
        ),
    )


def _curves(coefficients: CoefficientSet, count: int, width: float) -> Canvas:
    canvas, counts = Canvas(width), sorted({*COUNTS, count})
    titles(canvas, f"Two routes, at n = {NUMBERS}", "exact list lengths; the band follows the cheaper")
    full = yardstick(route_costs(coefficients, count)[1].profile)
    short = [(k, float(Fraction(route_costs(coefficients, k)[0], full))) for k in counts]
    one_class = [(k, float(Fraction(route_costs(coefficients, k)[1].class_size, full))) for k in counts]
    plot = Plot(
        canvas, Scale(0, COUNTS[-1], 80, width - 10), Scale(_FLOOR, 1e2, TOP + _HEIGHT, TOP, is_log=True)
    )
    plot.axes(f"{pivot_name(coefficients)} in the solution", "against a full half list (log scale)", _times)
    plot.curve(list(map(min, short, one_class)), MATCH_TINT, 14)
    plot.yardstick(1, "meet-in-the-middle")
    for mark, points, colour in (("short", short, UNBALANCED), ("class", one_class, BALANCED)):
        with canvas.layer(mark):
            plot.curve(points, colour)
            plot.cursor(count, dict(points)[count], "", colour)
            _off_the_scale(plot, count, dict(points)[count], colour)
    even, share = max(short, key=lambda point: point[1])
    canvas.text(
        plot.across(even),
        plot.up(share) + 24,
        f"only {about(1 / Fraction(share))}×",
        14,
        UNBALANCED,
        "middle",
    )
    lowest = plot.up(max(1e-3, min(share for k, share in short if k >= 48)))
    canvas.text(plot.across.end, lowest + 22, "unbalanced", 15, UNBALANCED, "end", bold=True)
    entering, height = next((k, share) for k, share in one_class if share < 30)
    # A curve that only clips the bottom left corner is named where it leaves the chart.
    x, y = plot.at(entering, 40) if height > 1 else plot.at(entering + 2 * COUNTS.step, 2 * _FLOOR)
    canvas.text(x + 6, y, "representation", 15, BALANCED, bold=True)
    return canvas


def _off_the_scale(plot: Plot, count: int, share: float, colour: str) -> None:
    """An arrow at the edge, in place of the ring."""
    edge = min(max(share, plot.up.low), plot.up.high)
    (x, y), inwards = plot.at(count, edge), 14 * ((share > edge) - (share < edge))
    plot.canvas.polygon((x, y), (x - 8, y + inwards), (x + 8, y + inwards), fill=colour)


def _times(ratio: float) -> str:
    return f"{ratio:,.0f}×" if ratio >= 1 else f"÷{1 / ratio:,.0f}"


def peak_figure(epsilon: float, width: int = WIDE) -> Diagram:
    """The paper's exponents for Equal Subset Sum, close to the crossing."""
    left_width, right_width = panel_widths(width, 1, 1)
    peak = ess_worst_case_at(epsilon)
    panels = [_crossing(epsilon, left_width), _peaks(epsilon, right_width)]
    if width < STACK_BELOW:  # On a phone, what the dial changes most comes first.
        panels = panels[::-1]
    return Diagram.of(
        arrange(width, *panels),
        f"At ε = {epsilon:g} the two routes cross at base {peak.base:.5f}. With no 2s it is "
        f"{mucha_optimum().base:.5f}.",
        as_csv(("epsilon", "base at the crossing"), _peak_bases()),
    )


@lru_cache(maxsize=1)
def _peak_bases() -> list[tuple[float, float]]:
    return [(step / 1000, ess_worst_case_at(step / 1000).base) for step in range(0, 84, 2)]


def _base_plot(canvas: Canvas, low: float, high: float, x_title: str) -> Plot:
    bases = [base for _, base in _peak_bases()]
    margin = (max(bases) - min(bases)) / 3
    up = Scale(min(bases) - margin, max(bases) + margin, TOP + _HEIGHT, TOP)
    plot = Plot(canvas, Scale(low, high, 66, canvas.width - 14), up)
    plot.axes(x_title, "base", lambda base: f"{base:.3f}")
    return plot


def _crossing(epsilon: float, width: float) -> Canvas:
    canvas, peak, earlier = Canvas(width), ess_worst_case_at(epsilon), mucha_optimum()
    titles(
        canvas,
        "The crossing, from very close",
        f"the paper's formulas; meet-in-the-middle is far above, at {math.sqrt(3):.4f}",
    )
    low, high = 100 * earlier.share(0) - 1.3, 100 * earlier.share(0) + 0.9
    plot = _base_plot(canvas, low, high, "zeros in the solution, in %")

    def bases(share_of_twos: float, route: int) -> list[tuple[float, float]]:
        return [(p, 2 ** ess_costs(p / 100, share_of_twos)[route]) for p in (low, (low + high) / 2, high)]

    plot.curve(bases(0, 1), MUTED, 1)
    plot.label(100 * earlier.share(0) + 0.22, plot.up.low + 0.0003, "with no 2s", MUTED)
    with canvas.layer("short"):
        plot.curve(bases(epsilon, 0), UNBALANCED)
        plot.label(100 * earlier.share(0) + 0.05, earlier.base + 0.0001, "unbalanced", UNBALANCED)
    with canvas.layer("class"):
        plot.curve(bases(epsilon, 1), BALANCED)
        canvas.text(
            plot.across(100 * peak.share(0) - 0.1),
            plot.up(peak.base) - 22,
            "representation",
            15,
            BALANCED,
            "end",
            bold=True,
        )
    plot.cursor(100 * peak.share(0), peak.base, "", INK)
    return canvas


def _peaks(epsilon: float, width: float) -> Canvas:
    canvas, earlier = Canvas(width), mucha_optimum().base
    reading = "first the shorter lists win, then the certificates cost too much"
    titles(canvas, "How high the two routes cross", reading)
    plot = _base_plot(canvas, 0, _peak_bases()[-1][0], "ε: the share of 2s")
    plot.curve([(0, earlier), (plot.across.high, earlier)], MUTED, 1)
    middle = plot.across(plot.across.high / 2)
    canvas.text(middle, plot.up(earlier) - 12, f"with no 2s: {rounded_up(earlier)}", 15, MUTED, "middle")
    plot.curve(_peak_bases(), INK, 2.5)
    base = ess_worst_case_at(epsilon).base
    plot.cursor(epsilon, base, "", INK)
    # Inside the curve's bowl, where nothing can strike through it.
    canvas.text(middle, plot.up(earlier) + 26, f"now {rounded_up(base)}", 22, INK, "middle", bold=True)
    return canvas
