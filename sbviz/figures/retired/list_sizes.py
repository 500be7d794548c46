"""Exact list sizes at real n."""

from sbviz.analysis.asymptotics.optima import worst_case
from sbviz.core.coefficients import CoefficientSet
from sbviz.figures.drawing.charts import axis, chart, curve
from sbviz.figures.drawing.figure import Chart, as_csv
from sbviz.figures.drawing.theme import BALANCED, MATCH, MUTED, WIDE
from sbviz.figures.retired.worst_list_sizes import worst_list_sizes

_ROUND_RATIOS = [1.5, 3, *(step * 10**power for power in range(4) for step in (1, 2, 5))]


def list_sizes_chart(coefficients: CoefficientSet, width: int = WIDE) -> Chart:
    ns = range(10, 101, 10)
    sizes = [worst_list_sizes(coefficients, n, with_repeats=True) for n in ns]
    traces = [
        curve(
            "meet-in-the-middle",
            ns,
            [float(s.mitm) for s in sizes],
            MUTED,
            dash="dot",
            marker="circle",
            weight=2,
        ),
        curve("the paper, at its worst profile", ns, [float(s.paper) for s in sizes], MATCH, marker="star"),
        curve(
            "the paper, at its worst profile",
            ns,
            [s.mitm / s.paper for s in sizes],
            MATCH,
            2,
            marker="star",
            in_legend=False,
        ),
        curve(
            "from the exponents alone",
            ns,
            [worst_case(coefficients).gain(n) for n in ns],
            BALANCED,
            2,
            dash="dash",
        ),
    ]
    return chart(
        traces,
        [
            (axis("n"), axis("list entries, with retries (log scale)", type="log")),
            (
                axis("n"),
                axis("times shorter (log scale)", type="log", tickvals=_ROUND_RATIOS, tickformat=",~g"),
            ),
        ],
        f"Exact list sizes for {coefficients.label} against n, and how many times shorter the paper's list "
        "is.",
        as_csv(
            ("n", "mitm list", "paper's list", "worst profile"),
            ((s.profile.n, s.mitm, s.paper, s.profile.counts) for s in sizes),
        ),
        width,
    )
