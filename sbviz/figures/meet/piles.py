"""What a guessed profile saves: the half list in piles, with the halves that fit the guess picked out."""

import math
from dataclasses import dataclass
from fractions import Fraction

from sbviz.analysis.instance.haystack import yardstick
from sbviz.analysis.plans.profiles import pivot_values
from sbviz.analysis.plans.splits import ProfileSplit
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.draws import Draws
from sbviz.core.profile import Profile
from sbviz.figures.drawing.areas import TOP, amount, titles, verdict
from sbviz.figures.drawing.canvas import Box, Canvas, Span, arrange, panel_widths
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import stripe, symbol
from sbviz.figures.drawing.theme import AMBIENT, INK, MUTED, UNBALANCED, WIDE
from sbviz.figures.meet.short_lists import counts_in_words, pivot_count, pivot_name, profile_choices
from sbviz.inputs.links import link_value

_HEIGHT = 250
_FLOOR = TOP + 22 + _HEIGHT
_SMALLEST_TILE = 4
_KEPT_ROWS, _ROWS, _ROW_STEP = (1, 4), 6, 28


@dataclass(frozen=True)
class _Piles:
    """Pile j holds the halves with j pivots."""

    sizes: list[int]
    slot: float

    @property
    def _per_row(self) -> int:
        return max(3, math.ceil(math.sqrt(min(max(self.sizes), 10**6) * 0.8 * self.slot / _HEIGHT)))

    @property
    def _tile(self) -> float:
        rows = -(-max(self.sizes) // self._per_row)
        return min(0.8 * self.slot / self._per_row, float(Fraction(_HEIGHT, rows)))

    def top(self, count: int) -> float:
        if self._tile < _SMALLEST_TILE:
            return _FLOOR - max(1.0, float(Fraction(_HEIGHT * count, max(self.sizes))))
        return _FLOOR + -count // self._per_row * self._tile

    def boxes(self, pile: int, count: int) -> list[Box]:
        """The pile's lowest `count` halves: a tile for each, or one bar where tiles would be too small."""
        middle, tile, per_row = (pile + 0.5) * self.slot, self._tile, self._per_row
        if tile < _SMALLEST_TILE:
            return [(middle - 0.4 * self.slot, self.top(count), 0.8 * self.slot, _FLOOR - self.top(count))]
        left = middle - min(per_row, self.sizes[pile]) * tile / 2
        corners = ((left + i % per_row * tile, _FLOOR - (i // per_row + 1) * tile) for i in range(count))
        return [(x, y, tile - 1, tile - 1) for x, y in corners]


def piles_figure(profile: Profile, width: int = WIDE) -> Diagram:
    guess_width, piles_width = panel_widths(width, 1, 2)
    half, full = ProfileSplit.of(profile).right, yardstick(profile)
    sizes, chosen = _pile_sizes(half), pivot_count(half)
    canvas, piles = Canvas(piles_width), _Piles(sizes, piles_width / len(sizes))
    name = pivot_name(CoefficientSet(profile.values))
    titles(canvas, f"All {amount(full)} halves, piled by their {name}", "exact counts; click a pile to guess")
    with canvas.layer("haystack"):
        canvas.boxes((box for pile, size in enumerate(sizes) for box in piles.boxes(pile, size)), AMBIENT)
    with canvas.layer("short"):
        canvas.boxes(piles.boxes(chosen, half.vector_count), UNBALANCED)
    _labels(canvas, piles, chosen, name)
    _guesses(canvas, piles, profile, name)
    kept = Span(f"{amount(half.vector_count)} fit the guess", UNBALANCED, True)
    canvas.line_of(
        0, _FLOOR + 68, [kept, Span(f": a list {verdict(half.vector_count, full)}", INK, True)], 21
    )
    return Diagram.of(
        arrange(width, _guess(profile, half, guess_width), canvas),
        f"Of {amount(full)} halves, {amount(half.vector_count)} have {counts_in_words(half)}.",
        as_csv(
            (f"{name} in the half", "halves", "fit"),
            ((pile, size, half.vector_count * (pile == chosen)) for pile, size in enumerate(sizes)),
        ),
    )


def fitting_halves_figure(profile: Profile, width: int = WIDE) -> Diagram:
    """A guess and some halves, with nothing that says how many fit."""
    half = ProfileSplit.of(profile).right
    return Diagram.of(
        _guess(profile, half, width),
        f"We guess that c has {counts_in_words(profile)}. So a half fits if it has {counts_in_words(half)}.",
        as_csv(("coefficient", "in c", "in a half"), ((z, profile[z], half[z]) for z in profile.values)),
    )


def _pile_sizes(half: Profile) -> list[int]:
    pivots = len(pivot_values(CoefficientSet(half.values)))
    others = len(half.values) - pivots
    return [math.comb(half.n, j) * pivots**j * others ** (half.n - j) for j in range(half.n + 1)]


def _labels(canvas: Canvas, piles: _Piles, chosen: int, name: str) -> None:
    every = math.ceil(26 / piles.slot)
    for pile, size in enumerate(piles.sizes):
        middle, is_chosen = (pile + 0.5) * piles.slot, pile == chosen
        if pile % every == chosen % every:
            colour = UNBALANCED if is_chosen else MUTED
            canvas.text(middle, _FLOOR + 14, str(pile), 16, colour, "middle", is_chosen)
        if piles.slot > 9 * len(amount(max(piles.sizes))):
            canvas.text(middle, piles.top(size) - 11, amount(size), 15, MUTED, "middle")
    canvas.text(canvas.width / 2, _FLOOR + 36, f"{name} in the half", 14, MUTED, "middle")


def _guesses(canvas: Canvas, piles: _Piles, chosen: Profile, name: str) -> None:
    choices = [*profile_choices(chosen.n, CoefficientSet(chosen.values)), chosen]
    by_pile = {pivot_count(ProfileSplit.of(profile).right): profile for profile in choices}
    for pile, profile in sorted(by_pile.items()):
        label = f"Halves with {pile} {name}: {amount(piles.sizes[pile])}"
        with canvas.action(label, {"profile": link_value(profile.counts)}, profile == chosen):
            canvas.hit_area(pile * piles.slot + 1, TOP, piles.slot - 2, _FLOOR + 26 - TOP)


def _guess(profile: Profile, half: Profile, width: float) -> Canvas:
    canvas = Canvas(width)
    titles(canvas, "We guess that c has", f"{counts_in_words(profile)}, in any order")
    stripe(canvas, 0, TOP, min(width, 28 * profile.n), 26, profile.in_order())
    below = Canvas(width)
    titles(below, "So a half fits if it has", counts_in_words(half), UNBALANCED)
    _sample_halves(below, half)
    canvas.place(below, 0, TOP + 52)
    return canvas


def _sample_halves(canvas: Canvas, half: Profile) -> None:
    draws, fitting = Draws(0, "half list rows"), half.in_order()
    length = min(canvas.width - 26, 28 * half.n)
    for row in range(_ROWS):
        is_chosen = row in _KEPT_ROWS
        vector = draws.shuffled(fitting) if is_chosen else [draws.choice(half.values) for _ in fitting]
        fits, y = sorted(vector) == fitting, TOP + row * _ROW_STEP
        with canvas.layer("short" if fits else "haystack", faded=not fits):
            stripe(canvas, 0, y, length, _ROW_STEP - 3, vector)
            symbol(canvas, length + 14, y + 13, *(("tick", UNBALANCED) if fits else ("cross", MUTED)), 6)
