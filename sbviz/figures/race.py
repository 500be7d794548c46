"""Work, time and memory against n for each method in a race."""

from sbviz.experiments.race import Standings, theory_slope
from sbviz.figures.charts import axis, chart, curve
from sbviz.figures.figure import Chart, as_csv
from sbviz.figures.theme import AMBIENT, BALANCED, INK, MATCH, MUTED, UNBALANCED, WIDE

# A method keeps the colour it has in the trade-off charts, and has a marker of its own.
_STYLES = {
    "mitm": (MUTED, "dot", "circle"),
    "representation": (BALANCED, "solid", "diamond"),
    "shifting": (BALANCED, "solid", "diamond"),
    "ess": (BALANCED, "dashdot", "star"),
    "unbalanced": (UNBALANCED, "dash", "triangle-up"),
    "sampling": (UNBALANCED, "dot", "triangle-down"),
    "paper": (MATCH, "solid", "square"),
    "auto": (INK, "solid", "cross"),
    "lattice": (INK, "dash", "x"),
    "brute": (AMBIENT, "solid", "hexagon"),
}


def race_chart(standings: Standings, width: int = WIDE) -> Chart:
    traces = []
    for method in standings.race.methods:
        laps = standings.of(method)
        colour, dash, marker = _STYLES[method]
        slopes = (("slope", standings.fitted_slope(method)), ("theory", theory_slope(standings.race, method)))
        name = ", ".join([method, *(f"{kind} {slope:.2f}" for kind, slope in slopes if slope is not None)])
        measures: tuple[list[float | None], ...] = (
            [float(max(lap.work, 1)) for lap in laps],
            [lap.seconds * 1000 for lap in laps],
            [lap.peak_bytes and lap.peak_bytes / 10**6 for lap in laps],
        )
        for panel, values in enumerate(measures, 1):
            traces.append(
                curve(
                    name,
                    [lap.n for lap in laps],
                    values,
                    colour,
                    panel,
                    dash=dash,
                    marker=marker,
                    in_legend=panel == 1,
                )
            )
    sizes = standings.race.sizes
    across = axis("n", range=[sizes[0] - 1, sizes[-1] + 1], tickvals=list(sizes))
    titles = ("work, in list entries", "time, in ms", "peak memory, in MB")
    return chart(
        traces,
        [(across, axis(f"{title} (log scale)", type="log", dtick=1)) for title in titles],
        f"Work, time and memory against n for {', '.join(standings.race.methods)} on {standings.race.kind} "
        f"instances of {standings.race.coefficients.label}: {len(standings.laps)} measurements.",
        as_csv(
            ("method", "n", "work", "seconds", "peak bytes", "answered"),
            (
                (lap.method, lap.n, lap.work, lap.seconds, lap.peak_bytes, lap.answered)
                for lap in standings.laps
            ),
        ),
        width,
    )
