"""The state of a run at one step of the player."""

import math
from collections.abc import Collection, Sequence

from sbviz.core.events import Entry, ListsBuilt, Matched, SplitChosen
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, counted, show, show_count
from sbviz.core.result import Result, Status
from sbviz.figures.drawing.canvas import GAP, Canvas, arrange
from sbviz.figures.drawing.lists import list_panel
from sbviz.figures.drawing.marks import Columns, cell, cells, equation, fitted_size, heading, legend, symbol
from sbviz.figures.drawing.theme import (
    AMBIENT,
    BALANCED,
    INK,
    LEFT,
    LEFT_TINT,
    MATCH,
    MUTED,
    PANEL,
    PSEUDO,
    RIGHT,
    RIGHT_TINT,
    RULE,
    UNBALANCED,
)
from sbviz.solvers.ess.events import BucketsFormed


def vector_rows(title: str, x: Vector, rows: Sequence[tuple[str, Vector, str]], width: float) -> Canvas:
    """Rows of (label, vector, colour) under the numbers."""
    canvas = Canvas(width)
    columns = Columns.fit(48, width, len(x), 62)
    y = columns.numbers(canvas, heading(canvas, title, columns.note), x)
    for label, vector, colour in rows:
        y = columns.row(canvas, y, label, vector, colour) + 4
    return canvas


def footnote(canvas: Canvas, text: str) -> None:
    canvas.paragraph(0, canvas.height + 20, text, 14, MUTED)


def unknown_vector(instance: Instance, width: float) -> Canvas:
    canvas = Canvas(width)
    columns = Columns.fit(48, width, instance.n, 62)
    y = columns.numbers(
        canvas, heading(canvas, f"Find c with c·x = {show(instance.target)}", columns.note), instance.x
    )
    columns.label(canvas, y + 17, "c")
    for position in range(columns.shown):
        canvas.rect(columns.x(position) + 1, y + 1, columns.size - 2, 32, stroke=AMBIENT, dashed=True)
        canvas.text(columns.middle(position), y + 17, "?", 18, MUTED, "middle")
    choices = Columns.fit(48, width, len(instance.coefficients), 40)
    canvas.text(48, y + 62, f"each ? is one of these {len(instance.coefficients)}", 14, MUTED)
    choices.row(canvas, y + 74, "C", instance.coefficients.values)
    return canvas


def split_numbers(instance: Instance, split: SplitChosen, width: float) -> Canvas:
    canvas = Canvas(width)
    columns = Columns.fit(48, width, instance.n, 62)
    top = columns.numbers(canvas, heading(canvas, "Each number goes to one half", columns.note), instance.x)
    lanes = (("left", split.left, LEFT, LEFT_TINT), ("right", split.right, RIGHT, RIGHT_TINT))
    for lane, (name, positions, colour, tint) in enumerate(lanes):
        y = top + lane * 44
        columns.label(canvas, y + 19, name, colour)
        canvas.rect(columns.left, y, columns.right - columns.left, 38, PANEL)
        for position in (i for i in positions if i < columns.shown):
            canvas.rect(columns.x(position) + 2, y + 2, columns.size - 4, 34, tint, colour, 2, 6)
            label = show(instance.x[position], 7)
            if (size := fitted_size(label, columns.size - 8, 17)) >= 11:
                canvas.text(columns.middle(position), y + 19, label, size, anchor="middle", bold=True)
    return canvas


def built_lists(lists: ListsBuilt, matched: Sequence[Entry], width: float) -> Canvas:
    if lists.right is None:
        return list_panel(lists.left, "The list", INK, width, 10, matched)
    half, rows = ((width - GAP) / 2, 10) if width > 420 else (width, 4)
    left = list_panel(lists.left, "First list", LEFT, half, rows, matched[:1])
    return arrange(width, left, list_panel(lists.right, "Second list", RIGHT, half, rows, matched[1:]), gap=8)


def class_boxes(prime: int, total: int, opened: int | None, failed: Collection[int], width: float) -> Canvas:
    canvas = Canvas(width)
    size = 46 if prime <= 40 and width > 420 else 34
    per_row = int(width // size)
    count = min(prime, per_row * 6)
    first = min((opened or 0) // count * count, prime - count)
    note = f"about {show_count(max(1, round(total // prime)))} of the {counted(total, 'vector')} in each"
    top = heading(
        canvas,
        f"{counted(prime, 'class', 'classes')}, by sum mod {show(prime)}",
        note + (f"; {count} shown" if count < prime else ""),
    )
    for slot in range(count):
        residue, x, y = first + slot, slot % per_row * size, top + slot // per_row * size
        is_open = residue == opened
        canvas.rect(x + 2, y + 2, size - 4, size - 4, INK if is_open else PANEL, RULE, 1, 6)
        label = show(residue, 5)
        canvas.text(
            x + size / 2,
            y + size / 2,
            label,
            fitted_size(label, size - 7),
            PANEL if is_open else MUTED,
            "middle",
            is_open,
        )
        if residue in failed and not is_open:
            symbol(canvas, x + size / 2, y + size / 2, "cross", INK, size / 3.4)
    legend(
        canvas,
        canvas.height + 16,
        ("box", INK, "the class opened now"),
        ("cross", INK, "failed in a step shown"),
    )
    return canvas


def failed_rounds(count: int, width: float) -> Canvas:
    canvas = Canvas(width)
    per_row = int(width // 22)
    shown = min(count, per_row * 10)
    top = heading(
        canvas,
        f"{counted(count, 'round')} failed",
        "one cross for each" + (f"; {shown} shown" if shown < count else ""),
    )
    for slot in range(shown):
        symbol(canvas, 10 + slot % per_row * 22, top + 8 + slot // per_row * 22, "cross", MUTED)
    return canvas


def cost_comparison(costs: Sequence[tuple[str, float]], chosen: str, width: float) -> Canvas:
    canvas = Canvas(width)
    y = heading(canvas, "Cost at this profile", "steps, without polynomial factors; bars start at 1ⁿ") + 6
    for name, exponent in costs:
        length = max(
            2, (width - 150) * (2**exponent - 1) / max(0.01, 2 ** max(cost for _, cost in costs) - 1)
        )
        y = canvas.paragraph(0, y, name, 16, bold=name == chosen) - 21
        canvas.rect(0, y + 12, length, 26, UNBALANCED if name.startswith("unbalanced") else BALANCED)
        canvas.text(
            length + 8,
            y + 25,
            f"{2**exponent:.3f}ⁿ{'  ← runs' if name == chosen else ''}",
            17,
            bold=name == chosen,
        )
        y += 62
    return canvas


def equal_sum_buckets(event: BucketsFormed, width: float) -> Canvas:
    canvas = Canvas(width)
    shown, has_clash = event.shown[:3], False
    note = f"{len(shown)} shown" if len(shown) < event.bucket_count else ""
    y = heading(canvas, f"{counted(event.bucket_count, 'sum')} shared by different vectors", note)
    for bucket in shown:
        members = list(dict.fromkeys(bucket.left + bucket.right))[:3]
        columns = Columns.fit(100, width - 6, len(members[0]), 26, 15)
        canvas.rect(0, y - 4, columns.right + 6, 24 * len(members) + 8, PANEL, RULE, 1, 8)
        canvas.text(8, y + 12 * len(members), show(bucket.total, 9), 16, bold=True)
        for row, vector in enumerate(members):
            cells(canvas, columns.left, y + 24 * row, columns.size, vector[: columns.shown], 24)
        # Among three vectors a clash would not say which two it is between.
        for position in range(columns.shown if len(members) == 2 else 0):
            if {vector[position] for vector in members} == {0, 2}:
                canvas.rect(columns.x(position), y, columns.size, 48, stroke=PSEUDO, weight=2.5)
                has_clash = True
        y += 24 * len(members) + 16
    if has_clash:
        legend(canvas, y + 2, ("outline", PSEUDO, "a 2 faces a 0"))
    return canvas


def combination(
    instance: Instance, lists: ListsBuilt, match: Matched, signs: Vector | None, width: float
) -> Canvas:
    """How the two matched vectors make c."""
    if len(match.left.vector) == len(match.right.vector) == instance.n:
        rows = [("a", match.left.vector, LEFT), ("b", match.right.vector, RIGHT)]
        rows += [] if signs is None else [("signs", signs, MUTED)]
        return vector_rows("The two vectors make c", instance.x, [*rows, ("c", match.solution, MATCH)], width)
    canvas = Canvas(width)
    columns = Columns.fit(48, width, instance.n, 62)
    y = columns.numbers(canvas, heading(canvas, "The two halves make c", columns.note), instance.x)
    for name, view, entry, colour in (
        ("left", lists.left, match.left, LEFT),
        ("right", lists.right, match.right, RIGHT),
    ):
        columns.label(canvas, y + columns.height / 2, name, colour)
        for position, value in zip(view.positions if view else (), entry.vector, strict=False):
            if position < columns.shown:
                cell(canvas, columns.x(position), y, columns.size, value, columns.height)
        y += columns.height + 4
    columns.row(canvas, y + 4, "c", match.solution, MATCH)
    return canvas


def ending(instance: Instance, result: Result, width: float) -> Canvas:
    if result.solution is not None:
        canvas = vector_rows("Checked in exact integers", instance.x, [("c", result.solution, MATCH)], width)
        y = canvas.height + 28
        symbol(canvas, 11, y, "tick", MATCH, 9)
        canvas.paragraph(30, y, equation(instance, result.solution), 21, MATCH, bold=True)
        return canvas
    canvas = unknown_vector(instance, width)
    verdict = (
        "Proved: no such c exists."
        if result.status == Status.NO_SOLUTION
        else "Not found. A solution may still exist."
    )
    canvas.paragraph(0, canvas.height + 28, verdict, 21, bold=True)
    return canvas


def growth(counts: Sequence[int], width: float) -> Canvas:
    """How many sums `dp` keeps after each number."""
    canvas = Canvas(width)
    shown = counts[:: math.ceil(len(counts) / 60) or 1]
    top = heading(
        canvas,
        "Sums kept after each number",
        f"at most {show_count(max(counts, default=0))}; left to right, one number after another",
    )
    step = min(48, width / max(1, len(shown)))
    for slot, count in enumerate(shown):
        height = 170 * count / max(1, *counts)
        canvas.rect(slot * step, top + 186 - height, step * 0.85, height, AMBIENT, radius=2)
        if step > 26:
            label = show_count(count)
            canvas.text(
                (slot + 0.42) * step, top + 176 - height, label, fitted_size(label, step, 14), anchor="middle"
            )
    return canvas
