"""The representation technique by hand: its lines, the current step, and the entries listed so far."""

import statistics
from collections.abc import Sequence

from sbviz.core.integers import counted, dot, show
from sbviz.experiments.games.blind_search import NO_TWO_EQUAL, PRIMES, BlindSearch, Phase
from sbviz.experiments.games.recipe import STEPS
from sbviz.figures.drawing.areas import Tiling
from sbviz.figures.drawing.canvas import STACK_BELOW, Box, Canvas, Span, arrange, panel_widths
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import Columns, fitted_size, legend, symbol
from sbviz.figures.drawing.moves import THUMB, move_area, move_button, slots
from sbviz.figures.drawing.theme import (
    AMBIENT,
    BALANCED,
    BALANCED_TINT,
    HAY,
    INK,
    LEFT,
    LEFT_TINT,
    MATCH,
    MUTED,
    PANEL,
    PAPER,
    PSEUDO,
    RIGHT,
    RIGHT_TINT,
    RULE,
    WIDE,
)

_STAGE_HEIGHT, _CHIP = 318, 17
_LINE_OF = {Phase.PRIME: 0, Phase.CLASS: 2, Phase.JOIN: 3, Phase.SPOT: 4, Phase.FOUND: 5}


def blind_search_figure(game: BlindSearch, width: int = WIDE) -> Diagram:
    lines_width, stage_width = panel_widths(width, 1, 2)
    stage = Canvas(stage_width)
    draw = {
        Phase.PRIME: _primes,
        Phase.CLASS: _classes,
        Phase.JOIN: _buckets,
        Phase.SPOT: _one_class,
        Phase.FOUND: _afterwards,
    }
    seen = draw[game.phase](stage, game)
    is_wide = width >= STACK_BELOW
    stage.reach(_STAGE_HEIGHT * is_wide)
    meter = _meter(game, width)
    panels = (_lines(game, lines_width), stage, meter) if is_wide else (meter, stage)
    return Diagram.of(
        arrange(width, *panels, gap=10),
        f"{seen} You have listed {game.work} entries, and meet-in-the-middle lists {game.hidden.rival_work}.",
        as_csv(("class", "entries"), game.listed.items()),
    )


def _lines(game: BlindSearch, width: float) -> Canvas:
    canvas, x = Canvas(width), game.hidden.pairs.instance.x
    canvas.text(0, 10, "Representation technique", 18, bold=True)
    size = min(fitted_size(step, width - 16, 16) for step in STEPS)
    for number, step in enumerate(STEPS):
        is_now, top = number == _LINE_OF[game.phase], 28 + number * 41
        canvas.rect(0, top, width, 40, BALANCED_TINT if is_now else "none", radius=6)
        canvas.text(12, top + 20, str(number + 1), 15, MUTED, "middle")
        canvas.text(26, top + 20, step, size, INK if is_now else MUTED, bold=is_now)
    for row, (name, colour, half) in enumerate((("Left", LEFT, x[:4]), ("Right", RIGHT, x[4:]))):
        words = f"{name} half: {', '.join(map(show, half))}"
        canvas.text(0, 290 + 20 * row, words, fitted_size(words, width), colour)
    return canvas


def _meter(game: BlindSearch, width: float) -> Canvas:
    """Every entry that has been listed, end to end, inside meet-in-the-middle's count."""
    canvas, rival = Canvas(width), game.hidden.rival_work
    unit, top = width / max(rival, game.work), 24
    colour = BALANCED if game.work < rival else PSEUDO
    canvas.text(0, 10, f"You have listed {game.work}", 17, colour, bold=True)
    parts = [(game.set_up, "buckets", HAY, MUTED)] * bool(game.played)
    parts += [(size, f"class {r}", BALANCED_TINT, BALANCED) for r, size in game.listed.items()]
    with canvas.layer("yardstick"):
        canvas.text(
            width,
            10,
            f"meet-in-the-middle: {'its two half lists, ' * (width >= STACK_BELOW)}{rival}",
            15,
            anchor="end",
            bold=True,
        )
        canvas.rect(0, top, rival * unit, 30, stroke=INK, weight=2, radius=0, dashed=True)
    with canvas.layer("class"):
        x = 0.0
        for size, name, fill, stroke in parts:
            canvas.rect(x + 1, top + 3, size * unit - 2, 24, fill, stroke, radius=2)
            words = f"{name}: {size}" if size * unit > 84 else str(size)
            canvas.text(x + size * unit / 2, top + 15, words, 14, anchor="middle")
            x += size * unit
    return canvas


def _title(canvas: Canvas, *spans: Span) -> str:
    canvas.line_of(0, 10, spans, 18)
    return "".join(span.text for span in spans) + "."


def _primes(canvas: Canvas, game: BlindSearch) -> str:
    pairs = game.hidden.pairs
    across = len(PRIMES) if canvas.width >= 500 else 2
    step = canvas.width / across
    side = min(step - 24, 132 if across > 2 else 96)
    for slot, prime in enumerate(PRIMES):
        x, y = slot % across * step, 40 + slot // across * (side + 72)
        size = f"about {round(pairs.left.size / prime)} in a class"
        with move_area(canvas, game, prime, f"p = {prime}: {size}", (x, y, step - 8, side + 64)):
            canvas.rect(x, y, step - 8, side + 64, PANEL, MUTED, 1.2, 8)
            tiling = Tiling(prime, x + (step - 8 - side) / 2, y + 8, side)
            tiling.hay(canvas)
            canvas.rect(*tiling.tile(prime - 1), BALANCED_TINT, BALANCED, radius=0)
            tiling.cuts(canvas)
            canvas.text(x + step / 2 - 4, y + side + 26, f"p = {prime}", 18, anchor="middle", bold=True)
            canvas.text(x + step / 2 - 4, y + side + 48, size, fitted_size(size, step - 14), MUTED, "middle")
    hidden = Span(f"◆ {pairs.count} pairs", MATCH, True)
    return _title(
        canvas,
        Span(f"c has {pairs.profile[0]} zeros, so ", INK, True),
        hidden,
        Span(f" hide among {pairs.left.size} vectors", INK, True),
    )


def _classes(canvas: Canvas, game: BlindSearch) -> str:
    side = min(276, canvas.width)
    tiling = Tiling(game.prime, (canvas.width - side) / 2, 36, side)
    tiling.hay(canvas)
    for residue in range(game.prime):
        (x, y), is_tried = tiling.middle(residue), residue in game.classes
        with move_area(canvas, game, residue, f"Class {residue}", tiling.tile(residue)):
            canvas.rect(
                *tiling.tile(residue), PAPER if is_tried else "none", RULE if is_tried else PAPER, 3, 0
            )
            words = "no pair" if is_tried else "?"
            canvas.text(x, y - 9, f"r = {residue}", 17, MUTED if is_tried else INK, "middle", not is_tried)
            canvas.text(x, y + 13, words, 15, MUTED, "middle")
    return _title(canvas, Span(f"The ambient set, in {game.prime} residue classes", INK, True))


def _bucket(canvas: Canvas, box: Box, number: int, sums: Sequence[int], colour: str, tint: str) -> None:
    x, y, width, height = box
    across = max(1, int(width // 44))
    canvas.rect(x + 2, y, width - 4, height - 4, tint, colour, 1.5, 6)
    canvas.text(x + width / 2, y + 13, str(number), 18, colour, "middle", bold=True)
    for slot, total in enumerate(sums):
        middle = x + (slot % across + 0.5) * width / across
        canvas.text(middle, y + 34 + slot // across * _CHIP, show(total), 14, anchor="middle")


def _buckets(canvas: Canvas, game: BlindSearch) -> str:
    prime, asked, residue = game.prime, game.left_bucket, game.classes[-1]
    left, right = (
        [sorted(total for total in half if total % prime == j) for j in range(prime)]
        for half in game.hidden.halves
    )
    step = slots(prime, canvas.width, 0, 0, 130)[0][2]

    def height(buckets: Sequence[list[int]]) -> float:
        return 32 + _CHIP * -(-max(map(len, buckets)) // max(1, int(step // 44)))

    with canvas.layer("left"):
        if prime * step <= canvas.width + 1:
            for j, box in enumerate(slots(prime, canvas.width, 28, height(left), 130)):
                _bucket(canvas, box, j, left[j], *((LEFT, LEFT_TINT) if j == asked else (MUTED, "none")))
        else:
            _bucket(canvas, (0, 28, canvas.width, 32 + _CHIP), asked, left[asked], LEFT, LEFT_TINT)
    top = canvas.height + 24
    terms = [Span(str(asked), LEFT, True), Span(" + "), Span("?", RIGHT, True)]
    wanted = Span(f" must leave remainder {residue} mod {prime}", BALANCED, True)
    canvas.line_of(canvas.width / 2, top, [*terms, wanted], 20, "middle")
    canvas.text(0, top + 28, "The right half's sums, by remainder", 16, RIGHT, bold=True)
    with canvas.layer("right"):
        for j, box in enumerate(slots(prime, canvas.width, top + 42, height(right), 130)):
            with move_area(canvas, game, j, f"Right bucket {j}", box):
                _bucket(canvas, box, j, right[j], RIGHT, RIGHT_TINT)
    return _title(canvas, Span("The left half's sums, by remainder", LEFT, True))


def _one_class(canvas: Canvas, game: BlindSearch) -> str:
    entries, numbers = game.opened.left.entries, game.hidden.pairs.instance.x
    has_room = canvas.width >= 500 and len(entries) <= 40  # To show the two sums that were joined.
    boxes = slots(len(entries), canvas.width, 28, THUMB, 78, 70 if has_room else THUMB)
    with canvas.layer("class"):
        for place, (entry, box) in enumerate(zip(entries, boxes, strict=True)):
            x, y, width, height = box
            with move_area(canvas, game, place, f"Sum {entry.total}", box):
                canvas.rect(x + 2, y + 2, width - 4, height - 4, PANEL, BALANCED, 1.2, 6)
                canvas.text(
                    x + width / 2,
                    y + (16 if has_room else 22),
                    str(entry.total),
                    min(17, width / 3),
                    anchor="middle",
                )
                made = f"{dot(entry.vector[:4], numbers[:4])}+{dot(entry.vector[4:], numbers[4:])}"
                canvas.text(x + width / 2, y + 33, made * (has_room), 12, MUTED, "middle")
    move_button(canvas, game, NO_TWO_EQUAL, (0, canvas.height + 8, 190, THUMB), "No two are equal")
    size = counted(len(entries), "vector")
    return _title(canvas, Span(f"Class {game.classes[-1]}", BALANCED, True), Span(f": {size}, sorted by sum"))


def _afterwards(canvas: Canvas, game: BlindSearch) -> str:
    pairs, (a, b) = game.hidden.pairs, game.found
    columns = Columns.fit(52, canvas.width - 70, pairs.instance.n, 44)
    y = columns.numbers(canvas, 0, pairs.instance.x)
    for name, vector, colour, total in (
        ("a", a.vector, LEFT, a.total),
        ("b", b.vector, RIGHT, b.total),
        ("a − b", pairs.combine(a.vector, b.vector), MATCH, a.total - b.total),
    ):
        canvas.text(columns.right + 8, y + columns.height / 2, f"→ {total}", 17, colour, bold=True)
        y = columns.row(canvas, y, name, vector, colour)
    _where_the_pairs_lay(canvas, game, y + 22)
    return f"a and b both sum to {a.total}. {_more_tries(canvas, game, y + 122)}."


def _where_the_pairs_lay(canvas: Canvas, game: BlindSearch, top: float) -> None:
    counts, step = game.residues.pair_counts.tolist(), min(60, canvas.width / game.prime)
    for residue, held in enumerate(counts):
        is_tried, x = residue in game.classes, residue * step
        canvas.rect(
            x + 1,
            top + 14,
            step - 2,
            62,
            BALANCED_TINT if is_tried else HAY,
            BALANCED if is_tried else None,
            2,
        )
        canvas.text(x + step / 2, top + 66, str(residue), 14, anchor="middle", bold=is_tried)
        with canvas.layer("pairs"):
            for level in range(held):
                symbol(
                    canvas,
                    x + step / 2,
                    top + 49 - level * min(13, 28 / max(1, held - 1)),
                    "diamond",
                    MATCH,
                    5,
                )
    canvas.line_of(
        0, top, [Span("◆ Where the pairs lay", MATCH, True), Span("; you opened the outlined classes")], 16
    )


def _more_tries(canvas: Canvas, game: BlindSearch, top: float) -> str:
    works, rival = game.work_of_tries(), game.hidden.rival_work
    wins, step = sum(work < rival for work in works), min(12, canvas.width / 50)
    words = (
        f"With p = {game.prime}, {wins} of {len(works)} blind searches win, and list "
        f"{statistics.mean(works):.0f} on average"
    )
    y = canvas.paragraph(0, top, words, 16, bold=True) - 6
    for number, work in enumerate(works):
        colours = (BALANCED, BALANCED) if work < rival else ("none", AMBIENT)
        canvas.rect(number % 50 * step, y + number // 50 * step, step - 2, step - 2, *colours, 1, 1)
    legend(canvas, y + 2 * step + 12, ("box", BALANCED, f"under {rival}"), ("outline", AMBIENT, "not"))
    return words
