"""The chance that a class holds a pair, against its size."""

from sbviz.analysis.instance.pairs import Pairs
from sbviz.analysis.instance.residues import prime_ladder, residues_of
from sbviz.core.integers import show_count
from sbviz.figures.drawing.axes import Scale, x_axis, y_axis
from sbviz.figures.drawing.canvas import Canvas
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import heading, legend
from sbviz.figures.drawing.theme import AMBIENT, INK, MATCH, WIDE


def prime_choice_figure(pairs: Pairs, prime: int, width: int = WIDE) -> Diagram:
    canvas = Canvas(width)
    options = [residues_of(pairs, p) for p in sorted({*prime_ladder(pairs), prime})]
    top = (
        heading(canvas, "A larger prime: shorter lists, but more misses", "one dot for each prime; click one")
        + 16
    )
    floor = top + 130
    sizes = [float(option.mean_class_size) for option in options]
    across = Scale(min(sizes) / 1.2, max(sizes) * 1.2, width - 10, 64, is_log=True)
    up = Scale(0, 1, floor, top)
    y_axis(canvas, up, 60, width - 6, "chance of a pair", lambda share: f"{share:.0%}", most=2)
    x_axis(canvas, across, floor, "vectors in an average class (log scale)")
    points = [(across(size), up(float(option.chance))) for size, option in zip(sizes, options, strict=True)]
    sweet_spot = pairs.left.size / pairs.count
    if across.low < sweet_spot < across.high:
        canvas.line(
            (across(sweet_spot), top - 6), (across(sweet_spot), floor), colour=INK, weight=1.2, dashed=True
        )
    canvas.line(*points, colour=AMBIENT)
    for option, (x, y) in zip(options, points, strict=True):
        with canvas.action(
            f"p = {option.prime}: {float(option.chance):.0%} chance",
            {"p": option.prime, "r": None},
            option.prime == prime,
        ):
            canvas.circle(x, y, 5.5, MATCH)
            canvas.hit_area(x - 10, y - 10, 20, 20)
    x, y = points[[option.prime for option in options].index(prime)]
    canvas.circle(x, y, 10, stroke=INK, weight=2)
    canvas.text(min(x, width - 36), y - 21, f"p = {prime}", 15, anchor="middle", bold=True)
    legend(canvas, floor + 58, ("dash", INK, f"as many classes as pairs ({show_count(pairs.count)})"))
    return Diagram.of(
        canvas,
        f"The chance that a random class holds a pair, against class size, for {len(options)} primes.",
        as_csv(
            ("prime", "mean class size", "classes with a pair"),
            ((o.prime, o.mean_class_size, o.classes_with_a_pair) for o in options),
        ),
    )
