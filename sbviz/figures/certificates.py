"""True pairs against pseudosolutions, and the certificates that tell them apart."""

from collections.abc import Sequence

import networkx as nx

from sbviz.analysis.certificates import is_compatible
from sbviz.analysis.pairs import GoodPairs
from sbviz.core.events import Entry
from sbviz.core.integers import Vector, counted, show
from sbviz.figures.bars import bar_list
from sbviz.figures.canvas import Canvas, arrange, panel_widths
from sbviz.figures.figure import Diagram, as_csv
from sbviz.figures.marks import Columns, fitted_size, heading, legend, symbol
from sbviz.figures.theme import (
    AMBIENT,
    INK,
    LEFT,
    LEFT_TINT,
    MATCH,
    MATCH_TINT,
    MUTED,
    PANEL,
    PSEUDO,
    PSEUDO_TINT,
    RIGHT,
    RIGHT_TINT,
    RULE,
    WIDE,
)
from sbviz.solvers.ess_scene import Case, Scene, certificate_scene

BlockSets = Sequence[tuple[Vector, Vector]]


def certificates_figure(
    pairs: GoodPairs, seed: int, size: int, blocks: int, match: int = 0, width: int = WIDE
) -> Diagram:
    scene = certificate_scene(pairs, seed, size, blocks)
    half, _ = panel_widths(width, 1, 1)
    case = scene.cases[match]
    is_true = is_compatible(case.a.vector, case.b.vector)
    true_pair = (case.a, case.b) if is_true else (scene.cases[0].a, scene.cases[0].b)
    pseudo = scene.entries(scene.pseudosolutions[0]) if is_true else (case.a, case.b)
    detail = Canvas(half)
    top = heading(
        detail, f"Certificate {_name(case)} over its two vectors", "L: room for a's 2s. R: room for b's 2s."
    )
    detail.place(
        certificate_rows(
            case.a.vector, case.b.vector, scene.search.blocks, scene.search.sets(case.certificate), half
        ),
        0,
        top - 8,
    )
    detail.paragraph(
        0,
        detail.height + 18,
        _verdict(case),
        15,
        MATCH if case.is_match else MUTED if is_true else PSEUDO,
        bold=True,
    )
    rows = [
        (*(e.vector for e in scene.entries(pair)), scene.entries(pair)[0].total, pair in scene.true_pairs)
        for pair in (*scene.true_pairs[:500], *scene.pseudosolutions[:500])
    ]
    return Diagram.of(
        arrange(
            width,
            _difference(*true_pair, half),
            _difference(*pseudo, half),
            _graph(scene, match, half),
            detail,
            gap=16,
        ),
        f"A true pair beside a pseudosolution, and a graph of vectors and certificates. Certificate {_name(case)}: {_verdict(case)}",
        as_csv(("a", "b", "sum", "compatible"), rows),
    )


def _name(case: Case) -> str:
    return "#" + ".".join(str(index + 1) for index in case.certificate)


def _verdict(case: Case) -> str:
    if case.is_match:
        return "Both hold it, so every 2 faces a 1 or a 2: a − b is a solution."
    holder, other = ("a", "b") if case.a_holds else ("b", "a")
    if is_compatible(case.a.vector, case.b.vector):
        return f"Only {holder} holds it. That proves nothing: this true pair needs another certificate."
    return f"Only {holder} holds it. {other} cannot share any with it, because a 2 faces a 0."


def _difference(a: Entry, b: Entry, width: float) -> Canvas:
    canvas = Canvas(width)
    difference = tuple(u - v for u, v in zip(a.vector, b.vector, strict=True))
    clashes = [i for i, value in enumerate(difference) if abs(value) == 2]
    title, colour = ("A pseudosolution", PSEUDO) if clashes else ("A true pair", MATCH)
    fault = "but a 2 faces a 0" if clashes else "and a − b stays within −1…1"
    top = heading(canvas, title, f"both sum to {show(a.total)}, {fault}", colour) - 8
    columns = Columns.fit(46, width, len(difference), 30, 12)
    y = columns.row(canvas, columns.row(canvas, top, "a", a.vector, LEFT), "b", b.vector, RIGHT)
    bottom = columns.row(canvas, y + 4, "a − b", difference, colour)
    for position in clashes:
        canvas.rect(columns.x(position), top, columns.size, bottom - top, stroke=PSEUDO, weight=2.5, radius=6)
        symbol(canvas, columns.middle(position), bottom + 10, "cross", PSEUDO, 5)
    canvas.reach(bottom + 14)
    return canvas


def certificate_rows(a: Vector, b: Vector, blocks: Sequence[Vector], sets: BlockSets, width: float) -> Canvas:
    """a, L, R and b, with the positions regrouped block by block and each broken rule crossed."""
    canvas = Canvas(width)
    gap = 8
    size = min(30, (width - 46 - gap * (len(blocks) - 1)) / len(a))
    left = 46.0
    for number, (positions, (in_left, in_right)) in enumerate(zip(blocks, sets, strict=True), 1):
        columns = Columns(left, size, len(positions), len(positions))
        label = f"block {number}"
        canvas.text(
            (left + columns.right) / 2,
            8,
            label,
            fitted_size(label, columns.right - left, 13.5),
            MUTED,
            "middle",
        )
        for slot, position in enumerate(positions):
            canvas.text(
                columns.middle(slot),
                26,
                str(position + 1),
                fitted_size("00", size - 2, 12.5),
                MUTED,
                "middle",
            )
        names = ("a", "L", "R", "b") if number == 1 else ("",) * 4
        y = columns.row(canvas, 36, names[0], tuple(a[i] for i in positions), LEFT) + 3
        lanes = (
            (names[1], "L", in_left, a, b, LEFT, LEFT_TINT),
            (names[2], "R", in_right, b, a, RIGHT, RIGHT_TINT),
        )
        for name, letter, members, covered, facing, colour, tint in lanes:
            columns.label(canvas, y + 13, name, colour)
            canvas.rect(left + 1, y + 1, columns.right - left - 2, 24, PANEL)
            for slot, position in enumerate(positions):
                is_broken = facing[position] == 0 if position in members else covered[position] == 2
                if position in members:
                    canvas.rect(
                        columns.x(slot) + 2,
                        y + 2,
                        size - 4,
                        22,
                        PSEUDO_TINT if is_broken else tint,
                        colour,
                        2,
                    )
                if is_broken:
                    symbol(canvas, columns.middle(slot), y + 13, "cross", PSEUDO, 6)
                elif position in members:
                    canvas.text(columns.middle(slot), y + 13, letter, 15, colour, "middle", bold=True)
            y += 26
        columns.row(canvas, y + 3, names[3], tuple(b[i] for i in positions), RIGHT)
        left = columns.right + gap
    legend(
        canvas,
        canvas.height + 14,
        ("cross", PSEUDO, "broken rule: a 2 left uncovered, or the set touches the other's 0"),
    )
    return canvas


def _graph(scene: Scene, match: int, width: float) -> Canvas:
    canvas = Canvas(width)
    graph: nx.Graph[tuple[str, object]] = nx.Graph()
    for index, case in enumerate(scene.cases):
        graph.add_nodes_from([("a", case.a), ("certificate", index), ("b", case.b)])
    held = {
        ("a", entry): set(scene.search.held_by_left(scene.lists.left.index(entry)))
        for entry in {c.a for c in scene.cases}
    }
    held |= {
        ("b", entry): set(scene.search.held_by_right(scene.lists.right.index(entry)))
        for entry in {c.b for c in scene.cases}
    }
    for index, case in enumerate(scene.cases):
        graph.add_edges_from(
            (node, ("certificate", index))
            for node in (("a", case.a), ("b", case.b))
            if case.certificate in held[node]
        )
    family = " × ".join(f"{len(family):,}" for family in scene.search.families)
    top = (
        heading(canvas, "Who holds which certificate", f"{len(scene.cases)} of the {family} drawn; click one")
        - 2
    )
    step = 19.5
    box, pill = (
        min(118, width * 0.3),
        max(62, min(104, 14 + 8 * max(len(_name(case)) for case in scene.cases))),
    )
    places: dict[tuple[str, object], tuple[float, float]] = {}
    for kind, x in (("a", box), ("b", width - box)):
        for entry in dict.fromkeys(getattr(case, kind) for case in scene.cases):
            rows = [index for index, case in enumerate(scene.cases) if getattr(case, kind) == entry]
            run = [row for offset, row in enumerate(rows) if row == rows[0] + offset]
            places[kind, entry] = (x, top + step * sum(run) / len(run))
    for index, case in enumerate(scene.cases):
        for kind, entry in graph[("certificate", index)]:
            end = (width / 2 + (pill / 2 if kind == "b" else -pill / 2), top + step * index)
            canvas.curve(
                places[kind, entry], end, MATCH if case.is_match else AMBIENT, 3 if case.is_match else 1.3
            )
    for (kind, entry), (x, y) in places.items():
        assert isinstance(entry, Entry)
        colour, tint, left = (LEFT, LEFT_TINT, x - box) if kind == "a" else (RIGHT, RIGHT_TINT, x)
        canvas.rect(left, y - 9, box, 18, tint, colour, 1, 5)
        label = f"{kind}: sum {show(entry.total, 9)}"
        canvas.text(left + box / 2, y, label, fitted_size(label, box - 6, 13.5), anchor="middle")
    for index, case in enumerate(scene.cases):
        x, y = width / 2 - pill / 2, top + step * index
        label = f"Certificate {_name(case)}, held by {'both' if case.is_match else 'a only' if case.a_holds else 'b only'}"
        with canvas.action(label, {"match": index}, index == match):
            outline = INK if index == match else MATCH if case.is_match else RULE
            canvas.rect(
                x,
                y - 8.5,
                pill,
                17,
                MATCH_TINT if case.is_match else PANEL,
                outline,
                2.4 if index == match else 1.2,
                8.5,
            )
            canvas.text(
                width / 2,
                y,
                _name(case),
                fitted_size(_name(case), pill - 8, 13),
                anchor="middle",
                bold=case.is_match,
            )
            canvas.hit_area(x - 3, y - step / 2, pill + 6, step)
    legend(
        canvas,
        canvas.height + 14,
        ("line", MATCH, "thick: held by both, a match"),
        ("line", AMBIENT, "held by one"),
    )
    return canvas


def checks_figure(pairs: GoodPairs, seed: int, size: int, blocks: int, width: int = WIDE) -> Diagram:
    scene = certificate_scene(pairs, seed, size, blocks)
    search = scene.search
    bars = [
        ("All pairs in the class", scene.all_pairs, AMBIENT),
        ("All pairs with equal sums", len(scene.true_pairs) + len(scene.pseudosolutions), AMBIENT),
        ("Certificates stored and looked up", search.insertions + search.lookups, MATCH),
        ("Tests of who holds what", search.checks, MATCH),
    ]
    note = f"{counted(len(scene.lists.left), 'vector')}; the certificates took {counted(search.attempts, 'attempt')}; log scale"
    return Diagram.of(
        bar_list("Checks made in this class", note, bars, width, is_log=True),
        "Checks made: " + "; ".join(f"{label}, {count:,}" for label, count, _ in bars),
        as_csv(("what", "checks"), (bar[:2] for bar in bars)),
    )
