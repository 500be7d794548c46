"""The balance scale, and the tray where one sets each coefficient."""

import math
from fractions import Fraction

from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, show, show_count
from sbviz.core.labels import Labels
from sbviz.figures.balance.names import fitted_names, name_width
from sbviz.figures.drawing.canvas import GAP, Canvas, arrange, panel_widths, text_width
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import cell, coefficient_key, fitted_size, heading, legend
from sbviz.figures.drawing.theme import (
    AMBIENT,
    INK,
    LEFT,
    MATCH,
    MUTED,
    NARROW,
    PANEL,
    RIGHT,
    RULE,
    WIDE,
    coefficient_colour,
)
from sbviz.inputs.links import link_value

MAX_WEIGHTS = 36
_PIVOT_Y, _DROP, _GROUND_Y, _STEEPEST = 66, 168, 318, 12
_CELL = 42
_NAME_SIZE, _NAME_EMS, _LEAST_NAME_EMS = 16, 7.5, 5


def opening_vector(instance: Instance) -> Vector:
    """One number in each pan, so that the scale starts out tilted."""
    values = instance.coefficients.values
    positive = min((z for z in values if z > 0), default=values[-1])
    negative = max((z for z in values if z < 0), default=values[0])
    return tuple(0 if i > 1 and 0 in values else negative if i % 2 else positive for i in range(instance.n))


def pan_totals(instance: Instance, vector: Vector) -> tuple[int, int]:
    terms = [z * number for z, number in zip(vector, instance.x, strict=True)] + [-instance.target]
    return sum(term for term in terms if term > 0), -sum(term for term in terms if term < 0)


def labelled_scale_figure(instance: Instance, vector: Vector, units: Labels, width: int = WIDE) -> Diagram:
    scale_width, tray_width = panel_widths(width, 3, 2)
    tray = _tray(instance, vector, units, tray_width)
    if tray.height > 410:
        tray = _tray(instance, vector, units, width)
        scale_width = min(width, 760)
    scale = Canvas(max(scale_width, width - tray.width - GAP) if tray.width < width else width)
    scale.place(_scale(instance, vector, units, scale_width), (scale.width - scale_width) / 2, 0)
    left, right = pan_totals(instance, vector)
    rows = [
        (i, number, z, z * number) for i, (number, z) in enumerate(zip(instance.x, vector, strict=True), 1)
    ]
    return Diagram.of(
        arrange(width, scale, tray, gap=10),
        f"A balance scale with {units.shown(left, 15)} in the left pan and {units.shown(right, 15)} "
        "in the right pan.",
        as_csv(("position", "x", "coefficient", "term"), rows[:MAX_WEIGHTS]),
    )


def _scale(instance: Instance, vector: Vector, units: Labels, width: float) -> Canvas:
    canvas = Canvas(width)
    left, right = pan_totals(instance, vector)
    lean = float(Fraction(right - left, max(left, right, 1)))
    # Any difference at all must be visible from the back of a room.
    degrees = 0 if left == right else math.copysign(_STEEPEST * (0.25 + 0.75 * abs(lean)), right > left or -1)
    middle, arm, pan_width = width / 2, min(width * 0.285, 190), min(width * 0.41, 300)
    is_solved = instance.is_solution(vector)
    metal = MATCH if is_solved else INK

    canvas.polygon(
        (middle - 5, _PIVOT_Y),
        (middle + 5, _PIVOT_Y),
        (middle + 12, _GROUND_Y),
        (middle - 12, _GROUND_Y),
        fill=RULE,
    )
    canvas.rect(middle - 52, _GROUND_Y - 8, 104, 10, RULE)
    with canvas.moving(middle, _PIVOT_Y, degrees):
        canvas.rect(-arm - 4, -4, 2 * arm + 8, 8, metal)
        canvas.polygon((-5, 0), (5, 0), (0, -34), fill=metal)
    canvas.circle(middle, _PIVOT_Y, 9, metal)
    verdict = (
        "A solution!"
        if is_solved
        else f"Off by {units.shown(abs(left - right), 15)}"
        if left != right
        else "Empty pans do not count"
    )
    canvas.text(middle, 12, verdict, 21, metal, "middle", bold=True)

    floors = {}
    for side, name, colour, total in ((1, "left", LEFT, left), (-1, "right", RIGHT, right)):
        x = middle - side * arm * math.cos(math.radians(degrees))
        y = _PIVOT_Y - side * arm * math.sin(math.radians(degrees))
        floors[side] = (x, y + _DROP)
        with canvas.layer(name), canvas.moving(x, y):
            half = pan_width / 2
            canvas.line((-half, _DROP), (0, 0), (half, _DROP), colour=AMBIENT, weight=1.2)
            canvas.polygon(
                (-half, _DROP), (half, _DROP), (half - 16, _DROP + 11), (16 - half, _DROP + 11), fill=colour
            )
            label = f"{name}: {units.shown(total, 13)}"
            canvas.text(0, _DROP + 27, label, fitted_size(label, pan_width, 19), colour, "middle", bold=True)
    floors[0] = (middle, _GROUND_Y + 52)
    _weights(canvas, instance, vector, units, floors, pan_width)
    canvas.reach(_GROUND_Y + 56)
    return canvas


def _weights(
    canvas: Canvas,
    instance: Instance,
    vector: Vector,
    units: Labels,
    floors: dict[int, tuple[float, float]],
    pan_width: float,
) -> None:
    """Drawn in the order of x whatever their pan, so that each one glides when it changes sides."""
    weights = [
        (
            (f"{show(abs(z), 3)}×" if abs(z) > 1 else "") + units.shown(abs(number), 7),
            z * number,
            coefficient_colour(z),
        )
        for z, number in zip(vector, instance.x, strict=True)
    ]
    if instance.target:
        weights.insert(0, (f"target {units.shown(abs(instance.target), 7)}", -instance.target, PANEL))
    height = 36 if instance.n <= 10 else 25
    places: dict[int, tuple[float, float]] = {}
    for side, (x, floor) in floors.items():
        held = [i for i, (_, term, _) in enumerate(weights) if (term > 0) - (term < 0) == side]
        widths = {i: _weight_width(weights[i][0], height) for i in held[:MAX_WEIGHTS]}
        rows = _rows(widths, pan_width - 14 if side else canvas.width - 170)[: 130 // height if side else 1]
        for level, row in enumerate(rows):
            start = x - sum(widths[i] for i in row) / 2
            for i in row:
                places[i] = (start + widths[i] / 2, floor - level * height)
                start += widths[i]
        hidden = len(held) - sum(map(len, rows))
        more = f"+{show_count(hidden)} more" if hidden else ""
        if side:
            canvas.text(x, floor - len(rows) * height - 10, more, 14, MUTED, "middle")
        else:
            half = sum(widths[i] for row in rows for i in row) / 2
            canvas.text(x - half - 8, floor - height / 2, "left out" if held else "", 14, MUTED, "end")
            canvas.text(x + half + 8, floor - height / 2, more, 14, MUTED)
    for i, (x, y) in sorted(places.items()):
        label, _, colour = weights[i]
        width = _weight_width(label, height) - 3
        with canvas.moving(x, y):
            canvas.rect(-width / 2, 2 - height, width, height - 2.5, colour, AMBIENT, 1, 6)
            canvas.text(0, 1 - height / 2, label, height / 2 + 1, anchor="middle", bold=True)


def _weight_width(label: str, height: float) -> float:
    return max(height + 6, text_width(label, height / 2 + 1) + 14)


def _rows(widths: dict[int, float], room: float) -> list[list[int]]:
    rows: list[list[int]] = []
    for i, width in widths.items():
        if not rows or sum(widths[j] for j in rows[-1]) + width > room:
            rows.append([])
        rows[-1].append(i)
    return rows


def _tray(instance: Instance, vector: Vector, units: Labels, width: float) -> Canvas:
    canvas = Canvas(width)
    # Falling, so that the left-hand buttons load the left pan.
    shown, values = vector[:MAX_WEIGHTS], instance.coefficients.values[::-1]
    note = f"The first {len(shown)} of {show_count(instance.n)} numbers." if len(shown) < instance.n else ""
    top = heading(canvas, "Click a coefficient for each number", note)
    amounts = [units.shown(number, 9) for number in instance.x[: len(shown)]]
    amount_width = max(text_width(amount, 17) for amount in amounts) + 12
    lists_all = len(values) <= 7 and len(shown) * len(values) <= 130
    size = _CELL if instance.n <= 6 else 36 if instance.n <= 8 else 31
    if units.names and size * len(values) + amount_width + _LEAST_NAME_EMS * _NAME_SIZE > width:
        lists_all = len(values) <= 3
    buttons = size * (len(values) if lists_all else 3)
    full_names = [units.name(i) if units.names else "" for i in range(len(shown))]
    names = fitted_names(full_names, min(_NAME_EMS, (width - buttons - amount_width - 8) / _NAME_SIZE))
    label_width = amount_width + (max(map(name_width, names)) * _NAME_SIZE + 8 if units.names else 0)
    card = label_width + buttons + 16
    per_column = (
        -(-len(shown) // max(1, int((width + 16) // card)))
        if instance.n > 8 or width == NARROW
        else len(shown)
    )
    for i, amount in enumerate(amounts):
        x, y = i // per_column * card + label_width, top + i % per_column * (size + 4)
        canvas.text(x - 10, y + size / 2, amount, 17, anchor="end", bold=True)
        if names[i]:
            # A text of its own, or a right-to-left name would swap places with its amount.
            canvas.text(x - amount_width - 6, y + size / 2, names[i], _NAME_SIZE, anchor="end")
        label = f"{full_names[i]:.80} {amount}".lstrip()
        at = values.index(shown[i])
        neighbours = (values[at - 1], shown[i], values[(at + 1) % len(values)])
        for slot, z in enumerate(values if lists_all else neighbours):
            chosen = z == shown[i] if lists_all else slot == 1
            changed = link_value((*shown[:i], z, *shown[i + 1 :]))
            with canvas.action(
                f"Give {label} the coefficient {show(z)}", {"c": changed}, chosen, f"{i} {slot}"
            ):
                _choice(canvas, x + slot * size, y, size, z, chosen, None if lists_all else "‹ ›"[slot])
    legend(canvas, canvas.height + 20, *coefficient_key(*values))
    return canvas


def _choice(canvas: Canvas, x: float, y: float, size: float, z: int, chosen: bool, arrow: str | None) -> None:
    if chosen:
        cell(canvas, x, y, size, z)
        canvas.rect(x + 1, y + 1, size - 2, size - 2, stroke=INK, weight=2, radius=5)
    else:
        label = arrow or show(z, 3)
        canvas.rect(x + 2, y + 2, size - 4, size - 4, stroke=RULE, weight=1, radius=5)
        canvas.text(x + size / 2, y + size / 2, label, fitted_size(label, size - 6, 16), MUTED, "middle")
    canvas.hit_area(x, y, size, size)
