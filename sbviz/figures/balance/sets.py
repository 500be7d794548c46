"""The coefficient sets, and what the paper does for each."""

from sbviz.core.coefficients import CoefficientSet
from sbviz.figures.drawing.canvas import STACK_BELOW, Canvas
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import cells
from sbviz.figures.drawing.theme import BALANCED, INK, MUTED, WIDE

FIRST, FASTER, LEFT_OPEN = "First to beat the 1974 method", "Faster than a 2019 method", "Left open in 2025"
_SETS = (
    CoefficientSet.interval(2),
    CoefficientSet.without_zero(3),
    CoefficientSet.interval(1),
    *map(CoefficientSet.without_zero, (2, 1)),
)


def standing(coefficients: CoefficientSet) -> str:
    """For [−d:d] and [±d]."""
    if coefficients.is_interval:
        return FIRST if coefficients.radius > 1 else FASTER
    return FIRST if coefficients.radius > 2 else LEFT_OPEN


def sets_figure(width: int = WIDE) -> Diagram:
    canvas, is_wide = Canvas(width), width >= STACK_BELOW
    canvas.text(0, 10, "What the paper does, set by set", 17, bold=True)
    cell, size = (44, 19) if is_wide else (26, 15)
    for slot, coefficients in enumerate(_SETS):
        y, is_first = 34 + slot * (cell + 22), standing(coefficients) == FIRST
        left, middle = 6 * cell + size, y + cell / 2
        cells(canvas, 0, y, cell, coefficients.values, cell)
        name = coefficients.label + " and up" * is_first
        canvas.text(left, middle - 11, name, size + 1, BALANCED if is_first else INK, bold=True)
        canvas.text(left, middle + 11, standing(coefficients), size - 1, BALANCED if is_first else MUTED)
    rows = [(coefficients.label, standing(coefficients)) for coefficients in _SETS]
    return Diagram.of(
        canvas, " ".join(f"{name}: {words}." for name, words in rows), as_csv(("C", "the paper"), rows)
    )
