"""Listing one class without the others: two half lists in buckets, where bucket j joins bucket r − j."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate

from sbviz.analysis.instance.pairs import Pairs
from sbviz.analysis.instance.residues import even_cut
from sbviz.analysis.instance.vectors import ResidueTable, VectorSet
from sbviz.core.integers import counted, show
from sbviz.core.lazy import cached_property
from sbviz.figures.drawing.areas import amount, titles
from sbviz.figures.drawing.canvas import Canvas, Span, arrange, panel_widths
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import fitted_size
from sbviz.figures.drawing.theme import (
    BALANCED,
    BALANCED_TINT,
    HAY,
    INK,
    LEFT,
    LEFT_TINT,
    MUTED,
    PAPER,
    RIGHT,
    RIGHT_TINT,
    WIDE,
)

_MOST_CHIPS, _CHIP, _DEPTH = 32, 23, 4
_LEFT_FLOOR = 44 + _DEPTH * _CHIP
_RIGHT_TOP = _LEFT_FLOOR + 92


@dataclass(frozen=True)
class _Half:
    counts: list[int]
    """For each remainder, how many of the half's sums leave it."""
    sums: list[int]
    """All of them, if they are few and short enough to write out."""

    @cached_property
    def size(self) -> int:
        return sum(self.counts)


@lru_cache(maxsize=32)
def _halves(pairs: Pairs, prime: int) -> tuple[_Half, _Half]:
    choices, x = pairs.left.choices, pairs.instance.x
    cut, halves = even_cut(choices), []
    for part in (slice(cut), slice(cut, None)):
        vectors = VectorSet(choices[part] or ((0,),))
        counts = ResidueTable(vectors, x[part] or (0,), prime).counts.tolist()
        sums = vectors.sums(x[part] or (0,)) if vectors.size <= _MOST_CHIPS and prime <= 11 else []
        is_legible = max(counts) <= _DEPTH and all(abs(total) < 10**5 for total in sums)
        halves.append(_Half(counts, sums if is_legible else []))
    return halves[0], halves[1]


def class_size(pairs: Pairs, prime: int, residue: int) -> int:
    left, right = _halves(pairs, prime)
    return sum(count * right.counts[(residue - j) % prime] for j, count in enumerate(left.counts))


def buckets_figure(pairs: Pairs, prime: int, residue: int, width: int = WIDE) -> Diagram:
    """For plain or shifted pairs, whose vectors are any left half followed by any right half."""
    buckets_width, grid_width = panel_widths(width, 5, 3)
    left, right = _halves(pairs, prime)
    canvas, size = Canvas(buckets_width), class_size(pairs, prime, residue)
    shown = min(prime, int(buckets_width // 34))
    step = buckets_width / shown
    partners = [(residue - j) % prime for j in range(shown)]
    some = f" (the first {shown} of {prime:,} buckets)" if shown < prime else ""
    with canvas.layer("left"):
        canvas.line_of(
            0,
            10,
            [Span(f"{amount(left.size)} left halves", LEFT, True), Span(f", by remainder mod {prime}{some}")],
        )
        for j in range(shown):
            _bucket(canvas, left, j, (j + 0.5) * step, step, is_left=True)
    _joins(canvas, left, right, partners, step)
    with canvas.layer("right"):
        # In a fixed order, so that each bucket slides to its new partner.
        for slot, j in sorted(enumerate(partners), key=lambda item: item[1]):
            _bucket(canvas, right, j, (slot + 0.5) * step, step, is_left=False)
        words = [
            Span(f"{amount(right.size)} right halves", RIGHT, True),
            Span(", each bucket under its partner"),
        ]
        canvas.line_of(0, _RIGHT_TOP + _DEPTH * _CHIP + 24, words)
    _one_join(canvas, left, right, residue)
    return Diagram.of(
        arrange(width, canvas, _grid(left, right, residue, size, grid_width)),
        f"{amount(left.size)} left and {amount(right.size)} right halves in buckets mod {prime}. Joining "
        f"bucket j with bucket {residue} − j lists the {counted(size, 'vector')} of class {residue} and no "
        "others.",
        as_csv(
            ("left bucket", "left halves", "right bucket", "right halves"),
            ((j, left.counts[j], k, right.counts[k]) for j, k in enumerate(partners)),
        ),
    )


def _bucket(canvas: Canvas, half: _Half, j: int, x: float, step: float, is_left: bool) -> None:
    colour, tint = (LEFT, LEFT_TINT) if is_left else (RIGHT, RIGHT_TINT)
    depth, side = _DEPTH * _CHIP + 4, min(step - 8, 84) / 2
    with canvas.moving(x, _LEFT_FLOOR if is_left else _RIGHT_TOP + depth):
        canvas.line((-side, -depth), (-side, 2), (side, 2), (side, -depth), colour=colour, weight=2)
        canvas.text(
            0,
            16 if is_left else -depth - 12,
            str(j),
            fitted_size(str(j), step - 4, 18),
            colour,
            "middle",
            True,
        )
        held = [(i, total) for i, total in enumerate(half.sums) if total % len(half.counts) == j]
        for level, (i, total) in enumerate(held):
            start = ((i + 0.5) * canvas.width / half.size - x, -depth - 14)
            with canvas.moving(0, -level * _CHIP, origin=start, wait=0.2 + 0.9 * i / half.size):
                canvas.rect(3 - side, 1 - _CHIP, 2 * side - 6, _CHIP - 3, tint)
                canvas.text(
                    0, -_CHIP / 2, show(total), fitted_size(show(total), 2 * side - 6, 16), anchor="middle"
                )
        if not half.sums:
            height = (depth - 6) * (half.counts[j] / max(half.counts))
            canvas.rect(3 - side, -height, 2 * side - 6, height, tint, radius=2)
            count = str(half.counts[j]) if half.counts[j] < 10**4 else ""
            canvas.text(0, -10, count, fitted_size(count, 2 * side - 4, 15), anchor="middle")


def _joins(canvas: Canvas, left: _Half, right: _Half, partners: list[int], step: float) -> None:
    y = (_LEFT_FLOOR + _RIGHT_TOP) / 2 + 2
    with canvas.layer("class"):
        for j, k in enumerate(partners):
            made, x = left.counts[j] * right.counts[k], (j + 0.5) * step
            words = counted(made, "vector") if step > 64 else str(made)
            box = min(step - 6, 96)
            canvas.line((x, y - 20), (x, y + 20), colour=BALANCED, weight=2)
            canvas.rect(x - box / 2, y - 13, box, 26, BALANCED_TINT if made else PAPER, BALANCED, 1.5, 13)
            canvas.text(
                x, y, words * (made < 10**4), fitted_size(words, box - 6, 16), INK, "middle", bold=True
            )


def _one_join(canvas: Canvas, left: _Half, right: _Half, residue: int) -> None:
    prime = len(left.counts)
    joins = [(u, v) for u in left.sums for v in right.sums if (u + v) % prime == residue]
    if joins:
        u, v = max(joins, key=lambda join: min(map(abs, join)))
        total = Span(f" = {show(u + v)}, which leaves remainder {residue}", BALANCED, True)
        terms = [Span(show(u), LEFT, True), Span(" − " if v < 0 else " + "), Span(show(abs(v)), RIGHT, True)]
        canvas.line_of(0, canvas.height + 14, [Span("For example ", MUTED), *terms, total])


def _grid(left: _Half, right: _Half, residue: int, size: int, width: float) -> Canvas:
    """Every left half against every right half, both in bucket order. A class is one block in each row."""
    canvas, prime = Canvas(width), len(left.counts)
    titles(
        canvas,
        f"Class {residue}: {amount(size)} of {amount(left.size * right.size)} vectors",
        "the grey combinations are never built",
        BALANCED,
    )
    side, x, y = min(width - 26, 262), 24, 68
    tops, lefts = (
        [side * (done / half.size) for done in accumulate(half.counts, initial=0)] for half in (left, right)
    )
    canvas.text(x, y - 11, "right halves, bucket by bucket →", 14, RIGHT)
    canvas.text(9, y, "← left halves", 14, LEFT, "end", upright=True)
    with canvas.layer("haystack"):
        canvas.rect(x, y, side, side, HAY, radius=0)
    with canvas.layer("class"):
        for j in range(0, prime, math.ceil(prime / 64)):
            k = (residue - j) % prime
            tall, wide = (
                max(1.5, edges[i + 1] - edges[i]) * bool(half.counts[i])
                for edges, i, half in ((tops, j, left), (lefts, k, right))
            )
            canvas.rect(x + lefts[k], y + tops[j], wide, tall, BALANCED, radius=0)
    if max(left.size, right.size) <= 64:
        rows = [
            ((x, y + side * i / left.size), (x + side, y + side * i / left.size)) for i in range(1, left.size)
        ]
        columns = [
            ((x + side * i / right.size, y), (x + side * i / right.size, y + side))
            for i in range(1, right.size)
        ]
        canvas.segments(rows + columns, PAPER, min(2, 16 / right.size))
    listed = f"built: {amount(left.size)} + {amount(right.size)} halves, then {amount(size)}"
    canvas.text(0, y + side + 18, listed, fitted_size(listed, width, 16), MUTED)
    return canvas
