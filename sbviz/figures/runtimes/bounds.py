"""The paper's bound for each d."""

import math

from sbviz.analysis.asymptotics.exponents import appendix_base
from sbviz.analysis.asymptotics.optima import worst_case
from sbviz.core.coefficients import CoefficientSet
from sbviz.figures.drawing.charts import axis, chart, curve
from sbviz.figures.drawing.figure import Chart, as_csv
from sbviz.figures.drawing.theme import BALANCED, MATCH, MUTED, WIDE

RADII = range(1, 8)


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
