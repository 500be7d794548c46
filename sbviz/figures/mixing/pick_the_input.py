"""The opponent's offers, which show no costs, above a scoreboard of the inputs already picked."""

import math

from sbviz.analysis.asymptotics.shares import Shares, hardest_shares
from sbviz.core.integers import show
from sbviz.experiments.games.routes import Goal, Round, Routes, cheaper_base
from sbviz.figures.drawing.canvas import STACK_BELOW, Box, Canvas
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.moves import move_area, slots
from sbviz.figures.drawing.theme import INK, MARKS, MUTED, PAPER, RULE, WIDE, coefficient_colour
from sbviz.figures.runtimes.base_bars import TINTS, percent, share_bars, text_size

_ASKS = {
    Goal.REPRESENTATION: "Where is representation cheaper?",
    Goal.UNBALANCED: "Where is unbalanced cheaper?",
    Goal.COLLISION: "Which could be a − a′?",
    Goal.FEW_PAIRS: "Where does a class cost too much?",
    Goal.COSTLIEST: "Where does the cheaper route cost most?",
}


def routes_figure(game: Routes, width: int = WIDE) -> Diagram:
    """Draw the current round's offers as buttons, and both routes' bases for each round that is done."""
    canvas = Canvas(width)
    if game.moves:
        _offers(canvas, game)
    if game.done:
        _scoreboard(canvas, game.done, canvas.height + 18 * bool(game.moves))
    scores = [(done.goal.value, round(_cost(done), 3)) for done in game.done]
    return Diagram.of(
        canvas,
        f"{len(scores)} of {len(Goal)} rounds are done."
        + "".join(f" {name}: we pay base {base}." for name, base in scores),
        as_csv(("round", "base that we pay"), scores),
    )


def _cost(done: Round) -> float:
    return done.answer.unbalanced_base if done.collided else cheaper_base(done.answer)


def _offers(canvas: Canvas, game: Routes) -> None:
    now, size, is_wide = game.round, text_size(canvas.width), canvas.width >= STACK_BELOW
    canvas.text(0, 10, f"Round {len(game.played) + 1}. {_ASKS[now.goal]}", size + 2, bold=True)
    tallest, top = max(share for offer in now.offers for share in offer.shares), 46.0
    note = "Two pairs of this solution c collide." if now.collided else "The pairs mix in all four."
    canvas.text(0, 33, f"Shares in %. {note}", size, MUTED)
    if now.collided:
        share_bars(canvas, now.collided, (canvas.width / 2 - 90, top, 180, 76), size, 0.3, "")
        top += 84
    boxes = slots(len(now.offers), canvas.width, top, 170 if is_wide else 108, canvas.width, 170)
    for move, (offer, (x, y, width, height)) in enumerate(zip(now.offers, boxes, strict=True)):
        shares = zip(offer.coefficients, offer.shares, strict=True)
        label = ", ".join(f"{percent(share)} are {show(z)}" for z, share in shares)
        with move_area(canvas, game, move, label, (x, y, width, height)):
            canvas.rect(x + 3, y + 3, width - 6, height - 6, PAPER, MUTED, 1.2, 8)
            share_bars(canvas, offer, (x + 10, y + 6, width - 20, height - 14), size, tallest, "")


def _scoreboard(canvas: Canvas, rounds: tuple[Round, ...], top: float) -> None:
    size, is_wide = text_size(canvas.width), canvas.width >= STACK_BELOW
    bar, left = size + 5, 12 * size + 70 if is_wide else 66
    step, profile = 2 * bar + (14 if is_wide else 8), hardest_shares()

    def length(base: float) -> float:
        return (canvas.width - left) * math.log(base, 0.9 * profile.ambient_base)

    for number, done in enumerate(rounds):
        y, shares = top + 26 + number * step, done.answer
        canvas.line((0, y - 4), (canvas.width, y - 4), colour=RULE, weight=1)
        canvas.text(0, y + bar, f"{number + 1}" + f". {done.goal.value}" * is_wide, size, bold=True)
        _small_profile(canvas, shares, (left - 54, y, 46, 2 * bar))
        routes = [
            ("short", "Unbalanced", shares.unbalanced_base),
            ("class", "Representation", shares.class_base),
        ]
        if done.collided:
            canvas.text(left + 6, y + 1.5 * bar, "Representation: no guarantee", size, MUTED)
        for row, (mark, name, base) in enumerate(routes[: 1 if done.collided else 2]):
            with canvas.layer(mark):
                is_run = base == _cost(done)
                canvas.rect(left, y + row * bar, length(base), bar - 2, TINTS[mark], MARKS[mark], 1, 2)
                words = f"{name} {base:.3f}" + " ✓" * is_run
                canvas.text(left + 6, y + (row + 0.5) * bar - 1, words, size, bold=is_run)
    with canvas.layer("yardstick"):
        x = left + length(profile.mitm_base)
        canvas.line((x, top), (x, top + 22 + len(rounds) * step), colour=INK, weight=2, dashed=True)
        canvas.text(x - 7, top + 8, f"meet-in-the-middle: {profile.mitm_base:.3f}", size, INK, "end")
    canvas.text(0, top + 8, "Bases" + " of your picks; ✓ marks the route that wins" * is_wide, size, MUTED)


def _small_profile(canvas: Canvas, shares: Shares, box: Box) -> None:
    x, y, width, height = box
    step = width / len(shares.shares)
    for column, (z, share) in enumerate(zip(shares.coefficients, shares.shares, strict=True)):
        rise = (height - 2) * share / max(0.5, *shares.shares)
        canvas.rect(
            x + column * step, y + height - 2 - rise, step - 1, rise, coefficient_colour(z), MUTED, 0.8, 0
        )
