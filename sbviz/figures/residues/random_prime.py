"""Why the prime is random: an input can crowd its pairs into one class for only a few primes."""

import math
from collections import Counter

from sbviz.analysis.instance.pairs import IntervalPairs
from sbviz.analysis.instance.rigged import CANDIDATES, classes_held, most_divided, pair_sums, prime_factors
from sbviz.core.errors import InputError
from sbviz.figures.drawing.canvas import Canvas, Span
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import Columns, symbol
from sbviz.figures.drawing.moves import slots
from sbviz.figures.drawing.theme import (
    BALANCED,
    BALANCED_TINT,
    HAY,
    INK,
    MATCH,
    MATCH_TINT,
    MUTED,
    PANEL,
    PAPER,
    WIDE,
)
from sbviz.figures.runtimes.base_bars import text_size

_SUMS, _CLASSES, _FLOOR, _PRIMES, _DIFFERENCE = 116, 194, 304, 364, 464


def random_prime_figure(pairs: IntervalPairs, prime: int, width: int = WIDE) -> Diagram:
    """Draw where the pairs of `rigged_pairs` fall modulo `prime`, above a button for each candidate."""
    if prime not in CANDIDATES:
        raise InputError(f"p is {prime}. Use one of {', '.join(map(str, CANDIDATES))}.")
    canvas, sums = Canvas(width), pair_sums(pairs)
    low, high = most_divided(pairs)
    _instance(canvas, pairs)
    _classes(canvas, sums, prime, (low, high))
    _candidates(canvas, pairs, prime)
    _difference(canvas, low, high, prime)
    return Diagram.of(
        canvas,
        f"With p = {prime}, the {len(sums)} pairs fall into {classes_held(pairs, prime)} of the classes.",
        as_csv(("prime", "classes with a pair"), ((p, classes_held(pairs, p)) for p in CANDIDATES)),
    )


def _instance(canvas: Canvas, pairs: IntervalPairs) -> None:
    columns = Columns.fit(24, canvas.width, len(pairs.solution), 56)
    under_zeros = {i: number for i, number in enumerate(pairs.instance.x) if not pairs.solution[i]}
    known = max(prime_factors(math.gcd(*under_zeros.values())), default=1)
    with canvas.layer("class"):
        for position, number in under_zeros.items():
            product = f"{known}×{number // known}"
            canvas.text(columns.middle(position), 10, product, 15, BALANCED, "middle", bold=True)
    columns.row(canvas, columns.numbers(canvas, 20, pairs.instance.x), "c", pairs.solution)


def _classes(canvas: Canvas, sums: list[int], prime: int, marked: tuple[int, int]) -> None:
    size, step, slot = text_size(canvas.width), canvas.width / prime, canvas.width / len(sums)
    held = Counter(total % prime for total in sums)
    with canvas.layer("class"):
        for residue in range(prime):
            fill = BALANCED_TINT if held[residue] else HAY
            canvas.rect(residue * step + 1, _CLASSES, step - 2, _FLOOR - _CLASSES, fill, radius=3)
            label = str(residue) * (step > 1.4 * size or residue % 2 == 0)
            canvas.text((residue + 0.5) * step, _FLOOR + 13, label, size, MUTED, "middle")
    with canvas.layer("pairs"):
        canvas.text(
            0, _SUMS - 15, f"The {len(sums)} pairs' sums, and their classes mod {prime}", size + 2, bold=True
        )
        for index, total in enumerate(sums):
            start, end = (index + 0.5) * slot, (total % prime + 0.5) * step
            weight, chip = 3 if total in marked else 1, min(64, slot - 4)
            canvas.curve((start, _SUMS + 28), (end, _CLASSES), MATCH, weight, vertical=True)
            canvas.rect(start - chip / 2, _SUMS, chip, 28, MATCH_TINT, MATCH, weight)
            canvas.text(start, _SUMS + 14, str(total), size + 1, INK, "middle", bold=total in marked)
            below = sum(other % prime == total % prime for other in sums[:index])
            with canvas.moving(end, _FLOOR - 9 - 13 * below):
                symbol(canvas, 0, 0, "diamond", MATCH, 5.5)


def _candidates(canvas: Canvas, pairs: IntervalPairs, chosen: int) -> None:
    size = text_size(canvas.width)
    canvas.text(0, _PRIMES - 14, "Pick a prime: how many classes hold a pair?", size + 2, bold=True)
    boxes = slots(len(CANDIDATES), canvas.width, _PRIMES, 76, canvas.width)
    for prime, (x, y, width, height) in zip(CANDIDATES, boxes, strict=True):
        held, is_chosen = classes_held(pairs, prime), prime == chosen
        with canvas.action(f"p = {prime}: {held} of its classes hold a pair", {"p": prime}, is_chosen):
            colours = (PAPER, INK) if is_chosen else (PANEL, MUTED)
            canvas.rect(x + 2, y + 2, width - 4, height - 4, *colours, 2.5 if is_chosen else 1.2, 8)
            canvas.text(x + width / 2, y + 18, f"p = {prime}", size + 1, INK, "middle", bold=True)
            canvas.rect(x + 9, y + 33, width - 18, 10, HAY, radius=2)
            canvas.rect(x + 9, y + 33, (width - 18) * held / prime, 10, BALANCED, radius=2)
            canvas.text(x + width / 2, y + 58, f"{held} of {prime}", size, INK, "middle")
            canvas.hit_area(x, y, width, height)


def _difference(canvas: Canvas, low: int, high: int, prime: int) -> None:
    size, spans = text_size(canvas.width), [Span(f"{high} − {low} = {high - low}", MATCH, True)]
    for index, factor in enumerate(prime_factors(high - low)):
        spans += [Span(" × " if index else " = "), Span(str(factor), BALANCED, factor == prime)]
    with canvas.layer("pairs"):
        canvas.text(0, _DIFFERENCE, spans, size + 5)
        words = "They share a class only if p is one of these few factors."
        canvas.paragraph(0, _DIFFERENCE + 26, words, size, MUTED)
