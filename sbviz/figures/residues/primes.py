"""How large the prime should be: where the pairs fall, and the work until one is found."""

from functools import lru_cache

from sbviz.analysis.instance.haystack import yardstick
from sbviz.analysis.instance.pairs import Pairs
from sbviz.analysis.instance.residues import Residues, prime_ladder, prime_near_pairs, residues_of
from sbviz.experiments.tries import Tries
from sbviz.figures.drawing.areas import TOP, about, amount, needle_field, titles
from sbviz.figures.drawing.axes import Plot, Scale
from sbviz.figures.drawing.canvas import Canvas, Span, arrange, panel_widths
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.tally import tally
from sbviz.figures.drawing.theme import BALANCED, MATCH, MUTED, NARROW, WIDE

_SIDE = 250


@lru_cache(maxsize=32)
def useful_primes(pairs: Pairs) -> tuple[int, ...]:
    """Past the length of a half list, most buckets are empty and a class costs more than its entries."""
    longest = max(13, residues_of(pairs, 2).half_lists)
    return tuple(
        prime for prime in sorted({*prime_ladder(pairs, 18), prime_near_pairs(pairs)}) if prime <= longest
    )


def classes_of_pairs(residues: Residues) -> list[int]:
    """The class of each pair, if they are few enough to draw."""
    pairs = residues.pairs
    return (
        [total % residues.prime for total in pairs.firsts.sums(pairs.instance.x)]
        if pairs.count <= 300
        else []
    )


def prime_work_figure(pairs: Pairs, prime: int, tries: Tries, width: int = WIDE) -> Diagram:
    field_width, plot_width = panel_widths(width, 1, 2)
    chosen = residues_of(pairs, prime)
    options = [residues_of(pairs, p) for p in sorted({*useful_primes(pairs), prime})]
    outcomes = tries.outcomes(lambda draws: bool(chosen.pair_counts[draws.below(prime)]))
    return Diagram.of(
        arrange(
            width,
            _field(chosen, field_width),
            _work(options, chosen, plot_width),
            tally(tries, outcomes, "random classes held a pair", width),
            gap=8,
        ),
        f"With p = {prime}, {chosen.classes_with_a_pair} classes hold a pair, and the expected work is "
        f"{amount(chosen.expected_work)} entries against meet-in-the-middle's "
        f"{amount(yardstick(pairs.profile))}.",
        as_csv(
            ("prime", "mean class size", "classes with a pair", "expected work"),
            ((o.prime, o.mean_class_size, o.classes_with_a_pair, o.expected_work) for o in options),
        ),
    )


def _field(residues: Residues, width: float) -> Canvas:
    canvas = Canvas(width)
    size = amount(round(residues.mean_class_size))
    titles(canvas, f"{residues.prime:,} classes of about {size}", "where this instance's pairs really fall")
    side = min(_SIDE, width)
    needle_field(canvas, side, residues.pair_counts.tolist(), classes_of_pairs(residues))
    held = Span(f"{residues.classes_with_a_pair:,} of {residues.prime:,}", BALANCED, True)
    canvas.line_of(0, TOP + side + 20, [held, Span(" hold a "), Span("◆ pair", MATCH, True)])
    return canvas


def _work(options: list[Residues], chosen: Residues, width: float) -> Canvas:
    canvas, pairs = Canvas(width), chosen.pairs
    canvas.text(0, 10, "Entries listed until a pair turns up", 18, bold=True)
    canvas.line_of(0, 32, _sum(chosen), 16)
    level, works = yardstick(pairs.profile), [option.expected_work for option in options]
    top = 1.08 * min(max(level, *works), 3 * max(level, min(works)))
    across = Scale(options[0].prime / 1.1, options[-1].prime * 1.1, 84, width - 8, is_log=True)
    plot = Plot(canvas, across, Scale(0, top, TOP + _SIDE - 14, TOP + 6))
    plot.axes("the prime p (log scale); the bumps are luck", "expected entries")
    plot.yardstick(
        level,
        f"meet-in-the-middle: {amount(level)}" if width > NARROW else "meet-in-the-middle",
        is_below=True,
    )
    with canvas.layer("pairs"):
        plot.upright(pairs.count, f"as many classes as pairs: {amount(pairs.count)}", MATCH)
    with canvas.layer("class"):
        plot.curve(
            [(option.prime, work) for option, work in zip(options, works, strict=True)], BALANCED, dots=True
        )
        plot.cursor(chosen.prime, chosen.expected_work, "", BALANCED)
    return canvas


def _sum(residues: Residues) -> list[Span]:
    return [
        Span(
            f"{amount(round(residues.mean_class_size))} in a class × {about(residues.classes_opened)} opened",
            MUTED,
        ),
        Span(f" + {amount(residues.half_lists)} for the halves ≈ ", MUTED),
        Span(amount(residues.expected_work), BALANCED, True),
    ]
