"""The residue histogram with its aligned panel of pairs, an opened class, and the choice of prime."""

import numpy as np

from sbviz.analysis.pairs import Pairs
from sbviz.analysis.residues import OpenClass, Residues, prime_ladder, residues_of
from sbviz.core.integers import counted, show, show_count
from sbviz.figures.axes import Scale, tick_label, x_axis, y_axis
from sbviz.figures.canvas import Canvas, arrange, panel_widths, text_width
from sbviz.figures.figure import Diagram, as_csv
from sbviz.figures.lists import list_panel, window
from sbviz.figures.marks import Shape, heading, legend, symbol
from sbviz.figures.theme import AMBIENT, INK, LEFT, MATCH, MATCH_TINT, MUTED, NARROW, PANEL, RIGHT, WIDE

_BARS_HEIGHT, _PAIRS_HEIGHT = 128, 62


def residues_figure(residues: Residues, residue: int, width: int = WIDE) -> Diagram:
    histogram_width, class_width = panel_widths(width, 8, 5)
    opened = residues.open(residue)
    columns = (residues.left_counts, residues.right_counts, residues.pair_counts, residues.good)
    return Diagram.of(
        arrange(
            width, _histogram(residues, residue, histogram_width), _opened(residues, opened, class_width)
        ),
        f"{counted(residues.pairs.left.size, 'vector')} in {residues.prime} classes, of which "
        f"{residues.classes_with_a_pair} hold a solution pair. Class {residue} is open, with "
        f"{counted(opened.left.size, 'vector')} and {counted(int(residues.pair_counts[residue]), 'pair')}.",
        as_csv(
            ("residue", "vectors a", "vectors b", "solution pairs", "good"),
            zip(range(residues.prime), *(column.tolist() for column in columns), strict=True),
        ),
    )


def _histogram(residues: Residues, residue: int, width: float) -> Canvas:
    canvas = Canvas(width)
    pairs, prime = residues.pairs, residues.prime
    page = 41 if width > NARROW else 19
    shown = window(prime, residue // page * page + page // 2, page)
    series = [(residues.left_counts, AMBIENT)]
    if not pairs.has_one_list:
        series = [(residues.left_counts, LEFT), (residues.right_counts, RIGHT)]
    tallest = max(1, *(int(counts.max()) for counts, _ in series))
    left = 28 + text_width(tick_label(float(tallest) * 0.99 // 1), 13)
    note = f"classes {shown.start} to {shown.stop - 1} of {show_count(prime)}; " if len(shown) < prime else ""
    top = heading(
        canvas,
        f"All {counted(pairs.left.size, 'vector')}, by sum mod {prime}",
        f"{note}click a class to open it",
    )
    if len(shown) < prime:
        top = _overview(canvas, residues, shown, left, top - 4)
    floor = top + 12 + _BARS_HEIGHT
    base = floor + 24 + _PAIRS_HEIGHT
    is_cap_near = residues.size_cap <= 2 * tallest
    up = Scale(0, max(tallest, residues.size_cap if is_cap_near else 0), floor, top + 12)
    most_pairs = max(int(residues.pair_counts.max()), 2)
    pairs_up = Scale(0, most_pairs, base, base - _PAIRS_HEIGHT)
    step = (width - left - 4) / len(shown)
    y_axis(canvas, up, left, width, "vectors", most=3, whole=True)
    y_axis(canvas, pairs_up, left, width, "pairs", most=2, whole=True)
    canvas.rect(left + 2 + (residue - shown.start) * step, top - 6, step, base + 48 - top, PANEL, INK, 2, 6)
    label_every = next(
        every for every in (1, 2, 5, 10) if every * step > text_width(str(shown.stop), 14) + 5 or every == 10
    )
    for r in shown:
        x = left + 2 + (r - shown.start + 0.5) * step
        size, held = int(residues.left_counts[r]), int(residues.pair_counts[r])
        label = (
            f"Class {r}: {counted(size, 'vector')}, "
            f"{counted(held, 'pair')}{', good' if residues.good[r] else ''}"
        )
        with canvas.action(label, {"r": r}, r == residue):
            bar = min(step * 0.76, 76) / len(series)
            for side, (counts, colour) in enumerate(series):
                count, start = int(counts[r]), x + (side - len(series) / 2) * bar
                canvas.rect(start, up(count), bar - 0.6, floor - up(count), colour, radius=1.5)
                if text_width(show_count(count), 14) < step / len(series) - 4:
                    canvas.text(start + bar / 2, up(count) - 9, show_count(count), 14, anchor="middle")
            _pair_marks(canvas, x, held, most_pairs, step, pairs_up)
            if r % label_every == 0:
                canvas.text(x, base + 13, str(r), 14, INK, "middle", bold=r == residue)
            if residues.good[r]:
                symbol(canvas, x, base + 31, "tick", MATCH, min(6, step * 0.33))
            canvas.hit_area(x - step / 2, top - 6, step, base + 48 - top)
    for scale, level in [(pairs_up, float(residues.least_pairs))] + [
        (up, float(residues.size_cap))
    ] * is_cap_near:
        canvas.line(
            (left, scale(min(level, scale.high))),
            (width, scale(min(level, scale.high))),
            colour=INK,
            weight=1.2,
            dashed=True,
        )
    canvas.text(
        (left + width) / 2,
        base + 55,
        f"class r: the remainder of a·x divided by {prime}",
        14,
        MUTED,
        "middle",
    )
    legend(canvas, base + 78, *_key(residues, is_cap_near))
    return canvas


def _pair_marks(canvas: Canvas, x: float, held: int, most: int, step: float, up: Scale) -> None:
    if most <= 6:
        for level in range(held):
            symbol(
                canvas, x, up(level + 0.5), "diamond", MATCH, min(8, step * 0.36, _PAIRS_HEIGHT / most * 0.42)
            )
    else:
        bar = min(step * 0.5, 50)
        canvas.rect(x - bar / 2, up(held), bar, up(0) - up(held), MATCH, radius=1.5)


def _key(residues: Residues, is_cap_near: bool) -> list[tuple[Shape, str, str]]:
    key: list[tuple[Shape, str, str]] = []
    if not residues.pairs.has_one_list:
        other_class = "−r" if residues.pairs.sign > 0 else "r"
        key += [("box", LEFT, "first bar: a in class r"), ("box", RIGHT, f"second: b in class {other_class}")]
    cap = f"at most {show_count(residues.size_cap, 9)} vectors{'' if is_cap_near else ' (off the chart)'}"
    least = tick_label(float(f"{float(residues.least_pairs):.3g}"))
    return [
        *key,
        ("diamond", MATCH, "solution pair"),
        ("tick", MATCH, "good class"),
        ("dash", INK, f"good means at least {least} pair sums and {cap}"),
    ]


def _overview(canvas: Canvas, residues: Residues, shown: range, left: float, y: float) -> float:
    """All classes in one strip, as stretches that lead to their first good class."""
    stretches = np.array_split(
        np.arange(residues.prime), min(residues.prime, 40 if canvas.width > NARROW else 16)
    )
    per_class = (canvas.width - left - 2) / residues.prime
    canvas.text(left - 6, y + 9, "all", 13, MUTED, "end")
    for stretch in stretches:
        good = residues.good[stretch]
        x, width = left + int(stretch[0]) * per_class, len(stretch) * per_class
        label = f"Classes {stretch[0]} to {stretch[-1]}: {int(good.sum())} good"
        with canvas.action(label, {"r": int(stretch[np.argmax(good)])}):
            canvas.rect(x, y, width - 1, 18, MATCH_TINT if good.any() else PANEL, radius=1)
            canvas.rect(x, y + 18 * (1 - good.mean()), width - 1, 18 * good.mean(), MATCH, radius=1)
            canvas.hit_area(x, y, width, 18)
    canvas.rect(
        left + shown.start * per_class,
        y - 2,
        max(3, len(shown) * per_class),
        22,
        stroke=INK,
        weight=2,
        radius=2,
    )
    return y + 32


def _opened(residues: Residues, opened: OpenClass, width: float) -> Canvas:
    canvas = Canvas(width)
    pairs = residues.pairs
    top = heading(canvas, f"Inside class {opened.residue}") - 10
    matched = list(opened.matches[0]) if opened.matches else []
    if opened.right is None:
        matched += [entry for match in opened.matches[1:] for entry in match]
        canvas.place(list_panel(opened.left, "Vectors and their sums", INK, width, 10, matched), 0, top)
    else:
        other = -pairs.sign * opened.residue % residues.prime
        canvas.place(
            list_panel(opened.left, f"a in class {opened.residue}", LEFT, width, 4, matched[:1]), 0, top
        )
        canvas.place(
            list_panel(opened.right, f"b in class {other}", RIGHT, width, 4, matched[1:]),
            0,
            canvas.height + 6,
        )
    if opened.matches:
        a, b = opened.matches[0]
        is_ours = pairs.combine(a.vector, b.vector) == pairs.solution
        sums = (
            f"{show(a.total, 11)} and {show(b.total, 11)} cancel"
            if pairs.sign > 0
            else f"Two vectors sum to {show(a.total, 11)}"
        )
        verdict = (
            f"{sums}, so their {'sum' if pairs.sign > 0 else 'difference'} is "
            f"{'the' if is_ours else 'another'} solution."
        )
        canvas.paragraph(0, canvas.height + 18, verdict, 15, MATCH, bold=True)
    else:
        verdict = (
            "No pair of this solution is here."
            if opened.left.is_sample
            else "No match here: try another class."
        )
        canvas.paragraph(0, canvas.height + 18, verdict, 15, MUTED, bold=True)
    return canvas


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
