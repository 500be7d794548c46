"""The size of a profile's half list against its entropy."""

import math

from sbviz.analysis.plans.profiles import full_half_list_size, half_list_size, profile_shapes
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.integers import counted, show_count, show_vector
from sbviz.core.profile import Profile
from sbviz.figures.drawing.axes import Scale, x_axis, y_axis
from sbviz.figures.drawing.canvas import Canvas, arrange, panel_widths
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import Shape, heading, legend, symbol
from sbviz.figures.drawing.theme import AMBIENT, INK, MATCH, UNBALANCED, WIDE
from sbviz.figures.solve.profile_bars import profile_bars
from sbviz.inputs.links import link_value


def profile_figure(profile: Profile, solution_profile: Profile | None, width: int = WIDE) -> Diagram:
    bars_width, plot_width = panel_widths(width, 2, 3)
    title = (
        "The solution's profile"
        if profile == solution_profile
        else "The profile you picked"
        if solution_profile
        else "A profile"
    )
    shapes, is_complete = profile_shapes(profile.n, CoefficientSet(profile.values), 60)
    plot = _cost_plot(profile, solution_profile, shapes, is_complete, plot_width)
    return Diagram.of(
        arrange(width, profile_bars(profile, title, bars_width), plot),
        f"Bars for the profile {profile.label}, and half-list size against entropy: "
        f"this profile needs {counted(half_list_size(profile), 'entry', 'entries')}.",
        as_csv(
            ("counts", "entropy", "half list size"),
            ((p.counts, p.entropy, half_list_size(p)) for p in shapes),
        ),
    )


def _cost_plot(
    profile: Profile, solution_profile: Profile | None, shapes: list[Profile], is_complete: bool, width: float
) -> Canvas:
    canvas = Canvas(width)
    note = (
        "one dot for each shape of profile" if is_complete else f"a sample of {len(shapes)} shapes of profile"
    )
    top = heading(canvas, "The more unbalanced, the shorter the list", f"{note}; click one") + 14
    floor = top + 170
    full = full_half_list_size(profile.n, CoefficientSet(profile.values))
    across = Scale(0, max(math.log2(len(profile.values)), 1), 88, width - 16)
    up = Scale(0.8, max(full, 2), floor, top, is_log=True)
    y_axis(canvas, up, 74, width - 6, "half-list size (log scale)")
    x_axis(canvas, across, floor, "entropy in bits: unbalanced → balanced")
    canvas.line((74, up(full)), (width - 6, up(full)), colour=INK, dashed=True)
    canvas.text(78, up(full) - 11, f"plain meet-in-the-middle: {show_count(full, 9)}", 14, bold=True)
    trend = [(across(bits), up(min(full, 2 ** (bits * profile.n / 2)))) for bits in (0, across.high)]
    canvas.line(*trend, colour=UNBALANCED, weight=2)
    for shape in [*shapes, *([solution_profile] if solution_profile else [])]:
        size = half_list_size(shape)
        x, y = across(shape.entropy), up(size)
        with canvas.action(
            f"Counts {show_vector(shape.counts)}: {counted(size, 'entry', 'entries')}",
            {"profile": link_value(shape.counts)},
        ):
            symbol(canvas, x, y, *(("tick", MATCH) if shape is solution_profile else ("dot", AMBIENT)))
            canvas.hit_area(x - 9, y - 9, 18, 18)
    x, y = across(profile.entropy), up(half_list_size(profile))
    canvas.circle(x, y, 11, stroke=INK, weight=2)
    canvas.text(
        x + (-15 if x > 160 else 15),
        y + (15 if y < up(full) + 30 else -13),
        show_count(half_list_size(profile), 9),
        16,
        INK,
        "end" if x > 160 else "start",
        bold=True,
    )
    key: list[tuple[Shape, str, str]] = [
        ("line", UNBALANCED, "the trend as n grows"),
        ("ring", INK, "in the bars"),
        ("tick", MATCH, "the solution's"),
    ]
    legend(canvas, floor + 58, *key[: 3 if solution_profile else 2])
    return canvas
