"""What to say and draw for the events of `blend`."""

from collections.abc import Sequence

from sbviz.core.events import Event, ProfileGuessed
from sbviz.core.instance import Instance
from sbviz.core.integers import counted, show, show_count
from sbviz.figures.drawing.bars import bar_list
from sbviz.figures.drawing.canvas import Canvas
from sbviz.figures.drawing.marks import Columns, heading
from sbviz.figures.drawing.theme import AMBIENT, BALANCED, LEFT, RIGHT, coefficient_colour
from sbviz.figures.solve.run_states import class_boxes
from sbviz.solvers.blend.events import ClassesOpened, PartsChosen


def tell(event: Event, instance: Instance, later: Sequence[Event], width: int) -> tuple[str, Canvas] | None:
    match event:
        case ProfileGuessed(profile, rounds) if later and isinstance(later[0], PartsChosen):
            bars = [
                ("zeros", profile[0], AMBIENT),
                ("1s and −1s", profile.n - profile[0], coefficient_colour(2)),
            ]
            return (
                f"Guess that c has {counted(profile[0], 'zero')}. The guess gets "
                f"{'one round' if rounds == 1 else f'up to {rounds:,} rounds'}.",
                bar_list("The guess", "the signs do not matter", bars, width),
            )
        case PartsChosen():
            return _bet(event), _parts(instance, event, width)
        case ClassesOpened(prime, residues, size):
            opened = f"class {show(residues[-1])}"
            if len(residues) > 1:
                opened = f"{show_count(len(residues))} of them in turn, ending with {opened}"
            return (
                f"The prime {show(prime)} sorts both lists into residue classes. "
                f"Equal sums share a class. Open {opened}.",
                class_boxes(prime, size, residues[-1], set(residues[:-1]), width),
            )
    return None


def _bet(split: PartsChosen) -> str:
    planned = split.planned
    few = counted(planned.cap, "nonzero" if planned.caps_nonzeros else "zero")
    few = f"at most {few}" if planned.cap else "no zeros"
    if not split.shared:
        return f"For this guess it is cheapest to share nothing. Bet that each half of c has {few}."
    return (
        f"Both lists share {counted(len(split.shared), 'number')}, where each zero of c doubles its pairs. "
        f"Bet that c has {few} on each private part, which keeps the lists short."
    )


def _parts(instance: Instance, split: PartsChosen, width: int) -> Canvas:
    canvas, columns = Canvas(width), Columns.fit(62, width, instance.n, 62)
    y = columns.numbers(canvas, heading(canvas, "Each number goes to one part", columns.note), instance.x)
    lanes = (
        ("shared", split.shared, BALANCED, "0 or 1, in both a and b"),
        ("a only", split.left, LEFT, "−1, 0 or 1 in a, and 0 in b"),
        ("b only", split.right, RIGHT, "0 in a, and −1, 0 or 1 in b"),
    )
    for name, positions, colour, values in lanes:
        columns.label(canvas, y + 14, name, colour)
        canvas.line((columns.left, y + 14), (columns.right, y + 14))
        for position in (i for i in positions if i < columns.shown):
            canvas.rect(columns.x(position) + 2, y + 2, columns.size - 4, 24, colour)
        canvas.text(columns.left, y + 39, values if positions else "empty", 14, colour)
        y += 58
    return canvas
