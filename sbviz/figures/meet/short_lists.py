"""Why lopsided solutions are easy: short lists' work with retries, and the random cut that needs them."""

import math
from fractions import Fraction

from sbviz.analysis.instance.haystack import short_list_work, yardstick
from sbviz.analysis.plans.profiles import pivot_values, profile_with
from sbviz.analysis.plans.splits import ProfileSplit
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, counted, show, show_vector
from sbviz.core.profile import Profile
from sbviz.experiments.tries import Tries, cut_fits, random_cut
from sbviz.figures.drawing.areas import TOP, Gauge, about, amount, side_of, titles, verdict
from sbviz.figures.drawing.axes import Plot, Scale
from sbviz.figures.drawing.canvas import STACK_BELOW, Canvas, Span, arrange, panel_widths
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import cell, fitted_size, stripe, symbol
from sbviz.figures.drawing.tally import tally
from sbviz.figures.drawing.theme import (
    HAY,
    LEFT,
    MATCH,
    MUTED,
    PSEUDO,
    RIGHT,
    UNBALANCED,
    UNBALANCED_TINT,
    WIDE,
    coefficient_colour,
)
from sbviz.inputs.links import link_value

_ROOM, _CUTS, _DIGITS_FIT = 230, 8, 15


def pivot_name(coefficients: CoefficientSet) -> str:
    pivots = pivot_values(coefficients)
    return "zeros" if pivots == (0,) else "±2s" if len(pivots) == 2 else f"{show(pivots[0], 5)}s"


def pivot_count(profile: Profile) -> int:
    return sum(profile[z] for z in pivot_values(CoefficientSet(profile.values)))


def profile_choices(n: int, coefficients: CoefficientSet) -> list[Profile]:
    """In steps of 2 or more: an odd count splits unevenly, which would make the bars zigzag."""
    return [profile_with(count, n, coefficients) for count in range(0, n, 2 * -(-n // 60))]


def short_lists_figure(profile: Profile, width: int = WIDE) -> Diagram:
    cuts_width, gauge_width, plot_width = panel_widths(width, 5, 4, 7)
    choices = profile_choices(profile.n, CoefficientSet(profile.values))
    work, full = short_list_work(profile), yardstick(profile)
    panels = [
        _cuts(profile, cuts_width),
        _half_list(profile, gauge_width),
        _bars(profile, choices, plot_width),
    ]
    return Diagram.of(
        # On a phone the bars come first, since they are what a click or the dial changes most.
        arrange(width, *panels[:: 1 if width >= STACK_BELOW else -1]),
        f"For the counts {show_vector(profile.counts)}, the unbalanced algorithm lists {amount(work)} "
        f"entries with retries: {verdict(work, full)} than the full half list of {amount(full)}.",
        as_csv(
            ("counts", "short list", "with retries", "full half list"),
            ((p.counts, max(ProfileSplit.of(p).sizes), short_list_work(p), full) for p in choices),
        ),
    )


def _cuts(profile: Profile, width: float) -> Canvas:
    """Each side is sorted, so a cut that fits shows the same pattern twice."""
    canvas, solution = Canvas(width), tuple(profile.in_order())
    chance = f"on average 1 in {about(1 / ProfileSplit.of(profile).chance)} fits; these are a sample"
    titles(canvas, "Random cuts of the solution", chance)
    size, step = min(26, (width - 38) / profile.n), _ROOM / _CUTS
    for row in range(_CUTS):
        sides, y = random_cut(profile.n, Tries(0).draws(row)), TOP + row * step
        fits = cut_fits(solution, profile, sides[0])
        with canvas.layer("short" if fits else "haystack", faded=not fits and size >= _DIGITS_FIT):
            for left, side in zip((0, len(sides[0]) * size + 14), sides, strict=True):
                if side:
                    stripe(canvas, left, y, len(side) * size, step - 3, sorted(solution[i] for i in side))
            x = profile.n * size + 28
            symbol(canvas, x, y + step / 2, *(("tick", UNBALANCED) if fits else ("cross", MUTED)), 6)
    return canvas


def _half_list(profile: Profile, width: float) -> Canvas:
    canvas, split = Canvas(width), ProfileSplit.of(profile)
    kept, full, work = max(split.sizes), yardstick(profile), short_list_work(profile)
    gauge = Gauge("short", work, full, min(_ROOM, width))
    titles(
        canvas,
        "Unbalanced algorithm",
        f"{amount(kept)} fit (dark) × {about(1 / split.chance)} cuts (pale)",
        UNBALANCED,
    )
    with canvas.layer("haystack"):
        canvas.rect(0, TOP, gauge.room, gauge.room, HAY, radius=0)
    gauge.squares(canvas)
    with canvas.layer("short"):
        side = side_of(kept, full, gauge.room)
        canvas.rect(0, gauge.floor - side, side, side, UNBALANCED, radius=0)
    gauge.judgement(canvas)
    return canvas


def _bars(chosen: Profile, choices: list[Profile], width: float) -> Canvas:
    canvas, coefficients, n = Canvas(width), CoefficientSet(chosen.values), chosen.n
    name, full = pivot_name(coefficients), yardstick(chosen)
    titles(
        canvas, f"Work for each profile, at n = {n}", f"exact counts; the whole has {counts_in_words(chosen)}"
    )
    step = pivot_count(choices[1]) if len(choices) > 1 and pivot_count(choices[1]) else 2
    plot = Plot(
        canvas, Scale(-step / 2, n - step / 2 + 0.01, 62, width - 4), Scale(0, 1.12, TOP + _ROOM - 14, TOP)
    )
    plot.axes(
        f"{name} in the solution",
        "share of a full half list",
        lambda share: f"{share:.0%}",
        [pivot_count(profile) for profile in choices[:: -(-len(choices) // 8)]],
    )
    plot.yardstick(1, "meet-in-the-middle")
    bar = plot.across(step) - plot.across(0)
    with canvas.layer("short"):
        for profile in choices:
            share = Fraction(short_list_work(profile), full)
            x, y = plot.at(pivot_count(profile), float(share))
            label = f"{pivot_count(profile)} {name}: {float(share):.0%} of the work"
            with canvas.action(label, {"profile": link_value(profile.counts)}, profile == chosen):
                canvas.rect(
                    x - bar * 0.42, y, bar * 0.84, plot.up.start - y, UNBALANCED_TINT, UNBALANCED, 1, 0
                )
                canvas.hit_area(x - bar / 2, plot.up(1), bar, plot.up.start - plot.up(1))
        share = Fraction(short_list_work(chosen), full)
        plot.cursor(
            min(pivot_count(chosen), plot.across.high),
            float(share),
            _percent(share),
            UNBALANCED,
            is_above=True,
        )
    even = n * len(pivot_values(coefficients)) / len(coefficients)
    canvas.text(min(max(plot.across(even), 120), width - 60), plot.up(0.84), "balanced", 15, MUTED, "middle")
    canvas.text(width - 6, plot.up(0.93), "unbalanced →", 15, MUTED, "end")
    canvas.text(plot.across.start + 2, plot.up(0.93), "← unbalanced", 15, MUTED)
    return canvas


def counts_in_words(profile: Profile) -> str:
    if profile.values != (-1, 0, 1):
        used = [(z, count) for z, count in profile.items() if count]
        if len(used) <= 3:
            return ", ".join(f"{count} of {show(z, 5)}" for z, count in used)
        return f"the counts {show_vector(profile.counts[:8])}"
    minus, zeros, plus = profile.counts
    return f"{counted(zeros, 'zero')}, {plus} plus, {minus} minus"


def _percent(share: Fraction) -> str:
    return "<1%" if share < Fraction(1, 100) else f"{float(share):.0%}"


def cut_figure(instance: Instance, solution: Vector, tries: Tries, width: int = WIDE) -> Diagram:
    """The solution's coefficients, dealt into two halves by the latest try."""
    canvas, n = Canvas(width), instance.n
    profile = Profile.of_vector(solution, instance.coefficients)
    split = ProfileSplit.of(profile)
    halves = random_cut(n, tries.draws()) if tries.count else (tuple(range(n // 2)), tuple(range(n // 2, n)))
    chance = f"a random cut fits {float(split.chance):.1%} of the time, by exact count"
    titles(canvas, "Does the cut share out every coefficient evenly?", chance)
    half_width = (width - 24) / 2
    size = min(58, half_width / math.ceil(n / 2))
    places = {position: (side, slot) for side in (0, 1) for slot, position in enumerate(halves[side])}
    for position, (side, slot) in sorted(places.items()):
        with canvas.moving(side * (half_width + 24) + slot * size, TOP + 32):
            if size >= 15:
                cell(canvas, 0, 0, size, solution[position], 48)
            else:
                canvas.rect(0, 0, size * 0.85, 48, coefficient_colour(solution[position]), radius=0)
    for side, (name, colour, wanted) in enumerate(
        (("Left", LEFT, split.left), ("Right", RIGHT, split.right))
    ):
        with canvas.layer(name.lower()):
            canvas.text(side * (half_width + 24), TOP + 16, f"{name} half", 17, colour, bold=True)
            _shares(canvas, side * (half_width + 24), half_width, [solution[i] for i in halves[side]], wanted)
    fits = cut_fits(solution, profile, halves[0])
    outcome = (
        Span("It fits: both half vectors are listed.", MATCH, True)
        if fits
        else Span("It misses: cut again.", PSEUDO, True)
    )
    canvas.line_of(0, canvas.height + 22, [outcome], 20)
    outcomes = tries.outcomes(lambda draws: cut_fits(solution, profile, random_cut(n, draws)[0]))
    return Diagram.of(
        arrange(width, canvas, tally(tries, outcomes, "random cuts fitted", width), gap=14),
        f"The solution cut into two halves. {outcome.text} In general {chance}.",
        as_csv(("try", "fits"), enumerate(outcomes, 1)),
    )


def _shares(canvas: Canvas, x: float, width: float, held: list[int], wanted: Profile) -> None:
    for row, (z, count) in enumerate(wanted.items()[:7]):
        y = TOP + 102 + row * 28
        cell(canvas, x, y - 13, 30, z, 26)
        words = f"has {held.count(z)}, needs {count}"
        canvas.text(x + 58, y, words, fitted_size(words, width - 58, 17))
        symbol(canvas, x + 44, y, *(("tick", MATCH) if held.count(z) == count else ("cross", PSEUDO)))
