"""An answer in the visitor's own terms: items by side, with totals. Names are escaped and never marked up."""

from collections.abc import Sequence
from decimal import Decimal
from html import escape

from sbviz.analysis.instance.sides import Side, sides_of
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, counted, show
from sbviz.core.labels import Labels
from sbviz.figures.drawing.figure import as_csv
from sbviz.figures.drawing.theme import DARK, LEFT, RIGHT
from sbviz.ui import prose
from sbviz.ui.surface import surface

_MAX_ROWS = 200
_MAX_SOLUTIONS, _MAX_NAMES = 50, 24
_MAX_NAME_LENGTH = 80


def table(instance: Instance, labels: Labels, vector: Vector) -> None:
    _show("".join(_side(side, instance, labels, vector) for side in sides_of(instance, vector)))


def solution_list(instance: Instance, labels: Labels, solutions: Sequence[Vector]) -> None:
    titles = [side.title for side in sides_of(instance, solutions[0])]
    head = "".join(f'<th scope="col">{title}</th>' for title in ("Solution", *titles))
    rows = (
        f'<tr><th scope="row">{number}</th>'
        + "".join(
            f"<td>{_listed(side, instance, labels, vector)}</td>" for side in sides_of(instance, vector)
        )
        + "</tr>"
        for number, vector in enumerate(solutions[:_MAX_SOLUTIONS], 1)
    )
    _show(_region("The solutions", f"<thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody>", "list"))
    if len(solutions) > _MAX_SOLUTIONS:
        prose.aside(f"These are the first {_MAX_SOLUTIONS}. The download has all {len(solutions):,} listed.")


def table_csv(instance: Instance, labels: Labels, vector: Vector) -> str:
    """
    >>> print(table_csv(Instance.of([150, 5], [0, 1]), Labels(("=tea", "jam"), 100), (1, 0)), end="")
    side,item,amount,coefficient
    Chosen,[=tea],1.50,1
    Chosen total,,1.50,
    Left out,jam,0.05,0
    """

    def row(title: str, i: int) -> tuple[object, ...]:
        return title, labels.name(i), Decimal(labels.decimal(instance.x[i])), vector[i]

    rows: list[tuple[object, ...]] = []
    for side in sides_of(instance, vector):
        rows += [row(side.title, i) for i in side.positions]
        rows.append((f"{side.title} total", "", Decimal(labels.decimal(side.total)), ""))
    rows += [row("Left out", i) for i, z in enumerate(vector) if not z]
    return _for_spreadsheets(("side", "item", "amount", "coefficient"), rows)


def list_csv(instance: Instance, labels: Labels, solutions: Sequence[Vector]) -> str:
    """A column for each item: its amount, and then its coefficient in each solution."""
    amounts = ("amount", *(Decimal(labels.decimal(number)) for number in instance.x))
    rows = ((number, *vector) for number, vector in enumerate(solutions, 1))
    return _for_spreadsheets(("solution", *map(labels.name, range(instance.n))), [amounts, *rows])


def _for_spreadsheets(header: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    """Without a byte-order mark, a spreadsheet reads "Müller" in its own code page."""
    text = as_csv(header, rows)
    return text if text.isascii() else f"\ufeff{text}"


def _show(tables: str) -> None:
    surface().html(f'<div class="sb-answer">{tables}</div>')


def _region(title: str, table: str, kind: str, colour: str = LEFT) -> str:
    style = f"--side:light-dark({colour},{DARK[colour]})"
    return (
        f'<div class="{kind}" style="{style}" role="region" aria-label="{title}" tabindex="0">'
        f"<table>{table}</table></div>"
    )


def _side(side: Side, instance: Instance, labels: Labels, vector: Vector) -> str:
    rows = [
        (_name(labels, i), _times(vector[i]) + labels.shown(instance.x[i]))
        for i in side.positions[:_MAX_ROWS]
    ]
    if len(side.positions) > _MAX_ROWS:
        rows.append((f"and {len(side.positions) - _MAX_ROWS:,} more, in the download", ""))
    head = f'<th scope="col" colspan="2">{side.title}: {counted(len(side.positions), "item")}</th>'
    body = "".join(f'<tr><th scope="row">{name}</th><td>{amount}</td></tr>' for name, amount in rows)
    foot = f'<th scope="row">Total</th><td>{labels.shown(side.total)}</td>'
    parts = f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody><tfoot><tr>{foot}</tr></tfoot>"
    return _region(side.title, parts, "side", RIGHT if side.title == "Right" else LEFT)


def _listed(side: Side, instance: Instance, labels: Labels, vector: Vector) -> str:
    items = [
        _times(vector[i]) + (_name(labels, i) if labels.names else labels.shown(instance.x[i]))
        for i in side.positions[:_MAX_NAMES]
    ]
    return " + ".join(
        items + [f"{len(side.positions) - _MAX_NAMES:,} more"] * (len(side.positions) > _MAX_NAMES)
    )


def _name(labels: Labels, position: int) -> str:
    name = labels.name(position)
    return f"<bdi>{escape(name[:_MAX_NAME_LENGTH])}{'…' * (len(name) > _MAX_NAME_LENGTH)}</bdi>"


def _times(z: int) -> str:
    return "" if abs(z) == 1 else f"{show(abs(z))} × "
