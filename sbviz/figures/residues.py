"""The classes with one of them opened, and the chance that a class holds a pair."""

from sbviz.analysis.pairs import Pairs
from sbviz.analysis.residues import OpenClass, Residues, prime_ladder, residues_of
from sbviz.core.events import Entry, ListView
from sbviz.core.integers import counted, show, show_count
from sbviz.figures.axes import Scale, share_between, x_axis, y_axis
from sbviz.figures.canvas import Canvas, arrange, panel_widths
from sbviz.figures.clock import LARGEST_CLOCK, clock
from sbviz.figures.figure import Diagram, as_csv
from sbviz.figures.histogram import histogram
from sbviz.figures.lists import list_panel, size_note, window
from sbviz.figures.marks import heading, legend, stripe, symbol
from sbviz.figures.theme import AMBIENT, INK, LEFT, MATCH, MATCH_TINT, MUTED, RIGHT, RULE, WIDE


def residues_figure(residues: Residues, residue: int, width: int = WIDE) -> Diagram:
    histogram_width, class_width = panel_widths(width, 8, 5)
    opened = residues.open(residue)
    classes = clock if residues.pairs.sign > 0 and residues.prime <= LARGEST_CLOCK else histogram
    columns = (residues.left_counts, residues.right_counts, residues.pair_counts, residues.good)
    return Diagram.of(
        arrange(width, classes(residues, residue, histogram_width), _opened(residues, opened, class_width)),
        f"{counted(residues.pairs.left.size, 'vector')} in {residues.prime} classes, of which "
        f"{residues.classes_with_a_pair} hold a solution pair. Class {residue} is open, with "
        f"{counted(opened.left.size, 'vector')} and {counted(int(residues.pair_counts[residue]), 'pair')}.",
        as_csv(
            ("residue", "vectors a", "vectors b", "solution pairs", "good"),
            zip(range(residues.prime), *(column.tolist() for column in columns), strict=True),
        ),
    )


def _opened(residues: Residues, opened: OpenClass, width: float) -> Canvas:
    canvas = Canvas(width)
    top = heading(canvas, f"Inside class {opened.residue}") - 10
    matched = list(opened.matches[0]) if opened.matches else []
    is_legible = all(abs(entry.total) < 10**7 for entry in opened.left.entries)
    panel = list_panel if is_legible and residues.pairs.instance.n <= 16 else _shape_panel
    if opened.right is None:
        matched += [entry for match in opened.matches[1:] for entry in match]
        canvas.place(panel(opened.left, "Vectors and their sums", INK, width, 10, matched), 0, top)
    else:
        other = -residues.pairs.sign * opened.residue % residues.prime
        canvas.place(panel(opened.left, f"a in class {opened.residue}", LEFT, width, 4, matched[:1]), 0, top)
        below = canvas.height + 6
        canvas.place(panel(opened.right, f"b in class {other}", RIGHT, width, 4, matched[1:]), 0, below)
    verdict = _verdict(residues.pairs, opened, is_legible)
    canvas.paragraph(0, canvas.height + 18, verdict, 15, MATCH if opened.matches else MUTED, bold=True)
    return canvas


def _shape_panel(
    view: ListView, title: str, colour: str, width: float, rows: int, matched: list[Entry]
) -> Canvas:
    """Vectors as stripes and sums as places on a line, where digits would be too many to read."""
    canvas, entries = Canvas(width), view.entries
    centre = next((entries.index(entry) for entry in matched if entry in entries), 0)
    shown = [entries[i] for i in window(len(entries), centre, 2 * rows)]
    canvas.text(0, 9, title, 15, colour, bold=True)
    canvas.text(0, 28, f"{size_note(view, len(shown))}; dots place the sums", 13.5, MUTED)
    line, low, high = width * 0.62, *(shown[i].total if shown else 0 for i in (0, -1))
    for row, entry in enumerate(shown):
        y, x = 40 + row * 13, line + (width - line - 26) * share_between(entry.total, low, high)
        is_matched = entry in matched
        canvas.rect(0, y - 1, width, 14, MATCH_TINT if is_matched else "none", radius=2)
        stripe(canvas, 2, y, line - 14, 12, entry.vector)
        canvas.line((line, y + 6), (width - 26, y + 6), colour=RULE, weight=0.8)
        canvas.circle(x, y + 6, 4, MATCH if is_matched else MUTED)
        if is_matched:
            symbol(canvas, width - 10, y + 6, "tick", MATCH, 4)
    return canvas


def _verdict(pairs: Pairs, opened: OpenClass, is_legible: bool) -> str:
    if not opened.matches:
        return (
            "No pair of this solution is here."
            if opened.left.is_sample
            else "No match here: try another class."
        )
    a, b = opened.matches[0]
    which = "the" if pairs.combine(a.vector, b.vector) == pairs.solution else "another"
    if pairs.sign > 0:
        sums = f"{show(a.total)} and {show(b.total)}" if is_legible else "Two sums"
        return f"{sums} cancel, so a + b is {which} solution."
    total = f", {show(a.total)}" if is_legible else ""
    return f"Two vectors have the same sum{total}, so their difference is {which} solution."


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
