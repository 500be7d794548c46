"""The classes of shifted pairs on a clock face, where r and −r are mirror images."""

import math

from sbviz.analysis.instance.residues import Residues
from sbviz.figures.drawing.canvas import Canvas, Point
from sbviz.figures.drawing.figure import Diagram
from sbviz.figures.drawing.marks import heading, legend, symbol
from sbviz.figures.drawing.theme import INK, LEFT, LEFT_TINT, MATCH, PANEL, RIGHT, RIGHT_TINT, RULE, WIDE
from sbviz.figures.residues.histogram import class_label

LARGEST_CLOCK = 37
_RADIUS = 132


def clock(residues: Residues, residue: int, width: float) -> Canvas:
    canvas, prime = Canvas(width), residues.prime
    top = heading(
        canvas, f"The {prime} classes, as a clock", "a·x = −b·x, so b's class mirrors a's; click one"
    )
    size = min(17, _RADIUS * math.pi / prime * 0.92)
    centre = (width / 2, top + _RADIUS + size - 4)
    places = _face(canvas, centre, prime)
    canvas.line((centre[0], centre[1] - _RADIUS), (centre[0], centre[1] + _RADIUS), dashed=True)
    _chords(canvas, residues, residue, places, size)
    _classes(canvas, residues, residue, places, size)
    legend(
        canvas,
        centre[1] + _RADIUS + size + 16,
        ("dot", LEFT, f"a's class: {residue}"),
        ("dot", RIGHT, f"b's: −{residue} mod {prime} = {-residue % prime}"),
        ("diamond", MATCH, "a pair, beside its a"),
    )
    return canvas


def mirror_question_figure(prime: int, residue: int, width: int = WIDE) -> Diagram:
    """The clock with a's class alone on it."""
    canvas = Canvas(width)
    for r, (x, y) in enumerate(_face(canvas, (width / 2, _RADIUS + 20), prime)):
        canvas.circle(x, y, 17, *((LEFT_TINT, LEFT, 3) if r == residue else (PANEL, RULE, 1)))
        canvas.text(x, y, str(r), 16, INK, "middle", bold=r == residue)
    legend(canvas, canvas.height + 20, ("dot", LEFT, f"a's class: {residue}"))
    return Diagram.of(canvas, f"The {prime} classes as a clock, with a in class {residue}.")


def _face(canvas: Canvas, centre: Point, prime: int) -> list[Point]:
    """Returns where each class stands."""
    canvas.circle(*centre, _RADIUS, stroke=RULE)
    turns = (math.tau * r / prime for r in range(prime))
    return [(centre[0] + _RADIUS * math.sin(turn), centre[1] - _RADIUS * math.cos(turn)) for turn in turns]


def _chords(canvas: Canvas, residues: Residues, residue: int, places: list[Point], size: float) -> None:
    with canvas.layer("pairs"):
        for r, held in enumerate(residues.pair_counts.tolist()):
            (x, y), (mirror, _) = places[r], places[-r]
            if held:
                canvas.line((x, y), (mirror, y), colour=MATCH, weight=4 if r == residue else 1.2)
            inward = (math.copysign(1, mirror - x), 0) if r else (0, 1)
            for slot in range(min(held, max(1, int(abs(mirror - x) / 2 - size) // 16))):
                reach = size + 11 + 16 * slot
                symbol(canvas, x + inward[0] * reach, y + inward[1] * reach, "diamond", MATCH, 6.5)


def _classes(canvas: Canvas, residues: Residues, residue: int, places: list[Point], size: float) -> None:
    roles = {-residue % residues.prime: ("right", RIGHT_TINT, RIGHT), residue: ("left", LEFT_TINT, LEFT)}
    for r, (x, y) in enumerate(places):
        mark, tint, colour = roles.get(r, ("", PANEL, RULE))
        with canvas.layer(mark), canvas.action(class_label(residues, r), {"r": r}, r == residue):
            canvas.circle(x, y, size, tint, colour, 3 if mark else 1)
            canvas.text(x, y, str(r), min(16, size * 1.25), INK, "middle", bold=bool(mark))
            canvas.hit_area(x - size, y - size, 2 * size, 2 * size)
