"""The three max–min trade-offs. Costs are drawn as bases: a height of 1.7 means 1.7ⁿ steps."""

import math
from collections.abc import Callable

import numpy as np

from sbviz.analysis.asymptotics.exponents import (
    MAX_EPSILON,
    certificate_exponent,
    ess_costs,
    interval2_costs,
    without_zero3_costs,
)
from sbviz.analysis.asymptotics.optima import ess_worst_case_at, mucha_optimum, worst_case
from sbviz.core.coefficients import CoefficientSet
from sbviz.figures.drawing.charts import Spec, axis, chart, curve, dragging, point
from sbviz.figures.drawing.figure import Chart, as_csv
from sbviz.figures.drawing.theme import (
    AMBIENT,
    BALANCED,
    INK,
    MATCH,
    MATCH_TINT,
    MUTED,
    PANEL,
    UNBALANCED,
    WIDE,
)

Costs = Callable[[float], tuple[float, float]]
# How far each share can be moved. α0 + 2·α1 never passes 1.
MOST_ZEROS, MOST_EPSILON, MOST_BETA, MOST_ALPHA0, MOST_ALPHA1 = 0.333, 0.083, 0.35, 0.4, 0.3
_BASE_TITLE = "base: the time is baseⁿ"


def _bases(costs: Costs, low: float, high: float) -> tuple[list[float], list[float], list[float]]:
    xs = np.linspace(low, high, 81).tolist()
    unbalanced, balanced = zip(*map(costs, xs), strict=True)
    return xs, [2**cost for cost in unbalanced], [2**cost for cost in balanced]


def _crossing_curves(
    costs: Costs, low: float, high: float, rival: str, size: int, panel: int = 1
) -> list[Spec]:
    xs, unbalanced, balanced = _bases(costs, low, high)
    shown = panel == 1
    return [
        curve(
            "the cheaper one",
            xs,
            list(map(min, unbalanced, balanced)),
            MATCH_TINT,
            panel,
            weight=15,
            in_legend=shown,
        ),
        curve(
            "meet-in-the-middle",
            [low, high],
            [math.sqrt(size)] * 2,
            INK,
            panel,
            weight=2,
            dash="dash",
            in_legend=shown,
        ),
        curve("unbalanced", xs, unbalanced, UNBALANCED, panel, dash="dot", in_legend=shown),
        curve(rival, xs, balanced, BALANCED, panel, in_legend=shown),
    ]


def _chosen(x: float, costs: tuple[float, float], position: str = "bottom right") -> Spec:
    return point(f"this profile: {2 ** min(costs):.4f}", x, 2 ** min(costs), INK, "circle-open", position)


def _curves_csv(name: str, rival: str, costs: Costs, low: float, high: float) -> str:
    return as_csv((name, "unbalanced base", f"{rival} base"), zip(*_bases(costs, low, high), strict=True))


def ess_chart(zero_share: float, epsilon: float, width: int = WIDE) -> Chart:
    """The whole trade-off, and a close-up of its peak, where the paper's gain is."""
    best, earlier, peak = worst_case(CoefficientSet.interval(1)), mucha_optimum(), ess_worst_case_at(epsilon)

    def costs(p: float) -> tuple[float, float]:
        return ess_costs(p, epsilon)

    near = (best.share(0) - 0.012, earlier.share(0) + 0.012)
    near_xs, _, without_twos = _bases(lambda p: ess_costs(p, 0), *near)
    near_range = [best.base - 0.006, earlier.base + 0.004]
    box = ([near[0], near[1], near[1], near[0], near[0]], [near_range[i] for i in (0, 0, 1, 1, 0)])
    traces = [
        *_crossing_curves(costs, 0, 1 / 3, "representation, at your ε", 3),
        curve("close-up", *box, INK, weight=1, in_legend=False),
        _chosen(
            zero_share,
            costs(zero_share),
            "middle right" if zero_share < 0.03 else "bottom right" if zero_share < 0.2 else "bottom left",
        ),
        *_crossing_curves(costs, *near, "representation, at your ε", 3, panel=2),
        curve("with no 2s", near_xs, without_twos, AMBIENT, 2, weight=2, dash="dashdot", in_legend=False),
        point(
            f"  with no 2s: {earlier.base:.5f}",
            earlier.share(0),
            earlier.base,
            MUTED,
            "square",
            "middle right",
            2,
        ),
        point(f"peak: {peak.base:.5f}  ", peak.share(0), peak.base, MATCH, "star", "middle left", 2),
    ]
    return chart(
        traces,
        [
            (
                axis("share of zeros in the solution", **dragging("zeros", MOST_ZEROS)),
                axis(_BASE_TITLE, range=[1.4, 1.9]),
            ),
            (axis("share of zeros: the boxed peak, enlarged", range=near), axis("base", range=near_range)),
        ],
        f"The bases of both routes against the share of zeros, at ε = {epsilon:g}. "
        f"At a share of {zero_share:g} the cheaper base is {2 ** min(costs(zero_share)):.4f}. "
        f"The peak is {peak.base:.5f}.",
        _curves_csv("share of zeros", "ess", costs, 0, 1 / 3),
        width,
    )


def epsilon_chart(zero_share: float, epsilon: float, width: int = WIDE) -> Chart:
    """What the 2s save, what their certificates cost, and the small difference."""
    xs = np.linspace(0, MAX_EPSILON, 101).tolist()
    price = [certificate_exponent(x) for x in xs]
    change = [ess_costs(zero_share, x)[1] - ess_costs(zero_share, 0)[1] for x in xs]
    saving = [cost - net for cost, net in zip(price, change, strict=True)]
    chosen = ess_costs(zero_share, epsilon)[1] - ess_costs(zero_share, 0)[1]
    traces = [
        curve("saved by shorter lists", xs, saving, MATCH),
        curve("c(ε): paid for certificates", xs, price, INK, dash="dash", weight=2),
        point(
            f"c(ε) = {certificate_exponent(epsilon):.5f}",
            epsilon,
            certificate_exponent(epsilon),
            INK,
            "circle-open",
            "bottom right" if epsilon < 0.055 else "top left",
        ),
        curve("paid minus saved", xs, change, BALANCED, 2),
        point(f"{chosen:+.5f}".replace("-", "−"), epsilon, chosen, INK, "circle-open", "top center", 2),
    ]
    across = axis("ε: the share of 2s", **dragging("eps", MOST_EPSILON))
    return chart(
        traces,
        [
            (across, axis("bits per number", range=[0, 0.28])),
            (
                across,
                axis(
                    "net change in the exponent",
                    zeroline=True,
                    zerolinecolor=MUTED,
                    exponentformat="none",
                ),
            ),
        ],
        f"What 2s save and cost against ε. At ε = {epsilon:g}, c(ε) is {certificate_exponent(epsilon):.5f} "
        f"and the net change {chosen:+.5f}.",
        as_csv(("epsilon", "c(epsilon)", "saved", "net change"), zip(xs, price, saving, change, strict=True)),
        width,
    )


def without_zero3_chart(beta: float, width: int = WIDE) -> Chart:
    best = worst_case(CoefficientSet.without_zero(3))
    traces = [
        *_crossing_curves(without_zero3_costs, 0, MOST_BETA, "coefficient shifting", 6),
        point(f"worst case: {best.base:.4f}", best.share(2), best.base, MATCH, "star", "top right"),
        _chosen(beta, without_zero3_costs(beta), "bottom right" if beta < best.share(2) else "bottom left"),
    ]
    return chart(
        traces,
        [
            (
                axis("β: the share of 2s, and of −2s, in the solution", **dragging("beta", MOST_BETA)),
                axis(_BASE_TITLE, range=[1.95, 2.6]),
            )
        ],
        f"The bases of both routes on [±3] against β. At β = {beta:g} the cheaper base is "
        f"{2 ** min(without_zero3_costs(beta)):.4f}; the worst case is {best.base:.4f}.",
        _curves_csv("beta", "shifting", without_zero3_costs, 0, MOST_BETA),
        width,
    )


def interval2_chart(alpha0: float, alpha1: float, width: int = WIDE) -> Chart:
    """A slice through the chosen profile, beside the contours of the cheaper cost over all profiles."""
    best = worst_case(CoefficientSet.interval(2))
    grid = np.linspace(0, MOST_ALPHA0, 41).tolist()
    heights = [
        [2 ** min(interval2_costs(a0, a1)) if a0 + 2 * a1 <= 1 else None for a0 in grid] for a1 in grid
    ]
    contour = {
        "type": "contour",
        "x": grid,
        "y": grid,
        "z": heights,
        "xaxis": "x2",
        "yaxis": "y2",
        "showscale": False,
        "colorscale": [[0, PANEL], [0.6, PANEL], [1, MATCH_TINT]],
        "line": {"color": AMBIENT, "smoothing": 0},
        "contours": {
            "start": 1.75,
            "end": 2.1,
            "size": 0.07,
            "showlabels": True,
            "labelfont": {"color": INK},
        },
        "hovertemplate": "α0 = %{x:.2f}, α1 = %{y:.2f}: %{z:.4f}<extra></extra>",
    }

    def costs(share: float) -> tuple[float, float]:
        return interval2_costs(share, alpha1)

    traces = [
        *_crossing_curves(costs, 0, MOST_ALPHA0, "representation", 5),
        _chosen(alpha0, costs(alpha0), "bottom right" if alpha0 < 0.12 else "bottom left"),
        contour,
        curve("slice", [0, MOST_ALPHA0], [alpha1] * 2, INK, 2, weight=1, dash="dot", in_legend=False),
        point(f"worst case: {best.base:.4f}", best.share(0), best.share(1), MATCH, "star", "bottom right", 2),
        point("this profile", alpha0, alpha1, INK, "circle-open", "top right", 2),
    ]
    return chart(
        traces,
        [
            (
                axis(f"α0: share of zeros, at α1 = {alpha1:g}", **dragging("alpha0", MOST_ALPHA0)),
                axis(_BASE_TITLE, range=[1.4, 2.4]),
            ),
            (
                axis("α0 (contours: the cheaper base)", **dragging("alpha0", MOST_ALPHA0)),
                axis("α1: share of 1s, and of −1s", **dragging("alpha1", MOST_ALPHA1)),
            ),
        ],
        f"The bases of both routes on [−2:2]. At α0 = {alpha0:g} and α1 = {alpha1:g} the "
        f"cheaper base is {2 ** min(costs(alpha0)):.4f}; the worst case is {best.base:.4f}.",
        _curves_csv("alpha0", "representation", costs, 0, MOST_ALPHA0),
        width,
    )
