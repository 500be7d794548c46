"""The paper's bound for each d, and exact list sizes at real n."""

import math

from sbviz.analysis.exponents import appendix_base
from sbviz.analysis.list_sizes import worst_list_sizes
from sbviz.analysis.optima import worst_case
from sbviz.core.coefficients import CoefficientSet
from sbviz.figures.charts import axis, chart, curve
from sbviz.figures.figure import Chart, as_csv
from sbviz.figures.theme import BALANCED, MATCH, MUTED, WIDE

RADII = range(1, 8)
_ROUND_RATIOS = [1.5, 3, *(step * 10**power for power in range(4) for step in (1, 2, 5))]


def bounds_chart(width: int = WIDE) -> Chart:
    traces, rows = [], []
    for panel, family in enumerate((CoefficientSet.interval, CoefficientSet.without_zero), 1):
        sets = [family(d) for d in RADII]
        barriers, bases = [math.sqrt(len(c)) for c in sets], [worst_case(c).base for c in sets]
        traces += [
            curve(
                "meet-in-the-middle",
                RADII,
                barriers,
                MUTED,
                panel,
                dash="dot",
                marker="circle",
                weight=2,
                in_legend=panel == 1,
            ),
            curve(
                "worst case, computed here",
                RADII,
                bases,
                MATCH,
                panel,
                marker="star",
                in_legend=panel == 1,
            ),
        ]
        rows += list(zip((c.label for c in sets), barriers, bases, strict=True))
    traces.append(
        curve(
            "the appendix's bound for balanced solutions",
            RADII,
            [appendix_base(d) for d in RADII],
            BALANCED,
            dash="dash",
            marker="square",
            weight=2,
        )
    )
    up = axis("base: the time is baseⁿ", range=[1.3, 4])
    return chart(
        traces,
        [(axis("d, for C = [−d:d]", dtick=1), up), (axis("d, for C = [±d]", dtick=1), up)],
        "The worst-case base against d for both families. It lies below meet-in-the-middle for all but "
        "[±1] and [±2].",
        as_csv(("C", "mitm base", "worst-case base"), rows),
        width,
    )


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
