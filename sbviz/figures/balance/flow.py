"""The paper's flow as a graph, with the route that a run of `paper` took."""

from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import dataclass
from itertools import pairwise

import networkx as nx

from sbviz.figures.drawing.canvas import STACK_BELOW, Box, Canvas
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import Shape, legend
from sbviz.figures.drawing.theme import AMBIENT, INK, MATCH, MATCH_TINT, MUTED, PANEL, PAPER, RULE, WIDE


@dataclass(frozen=True)
class _Stage:
    title: str
    detail: str
    page: str
    lane: float
    chapter: int
    """Of the lesson, where it is taught."""


_STAGES = {
    "profile": _Stage("Guess the profile", "try each one in turn", "meet", 1.5, 3),
    "unbalanced": _Stage("Unbalanced algorithm", "half lists of that profile", "meet", 0, 3),
    "pairs": _Stage("Write c as a − b", "many solution pairs", "pairs", 1, 2),
    "mix": _Stage("Perfect mixing", "or Unbalanced wins", "mixing", 1, 3),
    "representation": _Stage("Keep one class", "find two equal sums", "residues", 1, 2),
    "support": _Stage("Minimal support", "c has the most zeros", "mixing", 2, 5),
    "signs": _Stage("Flip signs", "as many 1s as −1s", "pairs", 2, 5),
    "good pairs": _Stage("Good pairs", "allow a few 2s", "pairs", 2, 5),
    "good mix": _Stage("Perfect mixing", "or c was not minimal", "mixing", 2, 5),
    "class": _Stage("Keep one class", "pseudosolutions appear", "residues", 2, 5),
    "ess": _Stage("Certificates", "find a compatible pair", "certificates", 2, 5),
    "factor": _Stage("Factor C", "C = C1 + C2", "factorings", 3, 4),
    "spread": _Stage("Mixing dichotomy", "run both of these", "mixing", 3, 4),
    "shifting": _Stage("Keep r and −r", "if the pairs mix", "residues", 3, 4),
    "sampling": _Stage("Sampling", "if many pairs collide", "solve", 3, 4),
    "solution": _Stage("Solution", "checked exactly", "solve", 1.5, 2),
}
_USED_FOR = {"unbalanced": "any C", "pairs": "[−d:d]", "support": "[−1:1]", "factor": "[±d], d ≥ 3"}
"""The coefficient sets of each route, written over its first stage."""
_DETOURS = {("spread", "sampling"): 1, ("shifting", "solution"): -1}
"""Two stages are alternatives in one lane. These edges pass the other one, on the right or on the left."""
_HEIGHT, _ROW, _FAN = 44, 56, 36

_FLOW: "nx.DiGraph[str]" = nx.DiGraph()
for _middle in (
    ["unbalanced"],
    ["pairs", "mix", "representation"],
    ["support", "signs", "good pairs", "good mix", "class", "ess"],
    ["factor", "spread", "shifting"],
    ["factor", "spread", "sampling"],
):
    nx.add_path(_FLOW, ["profile", *_middle, "solution"])


def route(branch: str | None) -> list[str]:
    """The stages from the first guess to the solution by way of `branch`."""
    return [] if branch is None else [*nx.shortest_path(_FLOW, "profile", branch), "solution"]


def flow_figure(branch: str | None, width: int = WIDE) -> Diagram:
    lit = route(branch)
    canvas = _graph(lit, {name: {"page": stage.page} for name, stage in _STAGES.items()}, set(_STAGES), width)
    legend(
        canvas,
        canvas.height + 20,
        ("line", MATCH, "thick: the route this instance took"),
        ("outline", RULE, "click a stage to open its page"),
    )
    return _diagram(canvas, lit)


def route_question_figure(branch: str | None, width: int = WIDE) -> Diagram:
    """Until `branch` is shown, a click on a stage is an answer."""
    lit = route(branch)
    answers = {} if lit else {name: {"answer": name} for name in _STAGES}
    return _diagram(_graph(lit, answers, set(_STAGES), width), lit)


def route_map_figure(chapter: int, width: int = WIDE) -> Diagram:
    """The stages that the lesson has reached, with those of `chapter` lit and the later ones blank."""
    known = [name for name, stage in _STAGES.items() if stage.chapter <= chapter]
    new = [name for name in known if _STAGES[name].chapter == chapter]
    canvas = _graph(new, {}, set(known), width)
    key: list[tuple[Shape, str, str]] = [("box", MATCH, "added by this chapter")] * bool(new)
    key += [("dash", AMBIENT, "still to come")] * (len(known) < len(_STAGES))
    legend(canvas, canvas.height + 20, *key)
    return Diagram.of(
        canvas,
        f"The paper's route so far: {', '.join(dict.fromkeys(_STAGES[name].title for name in known))}.",
        as_csv(("stage", "chapter"), ((_STAGES[name].title, _STAGES[name].chapter) for name in known)),
    )


def _graph(lit: list[str], actions: Mapping[str, Mapping[str, str]], known: set[str], width: int) -> Canvas:
    canvas, boxes = Canvas(width), _boxes(width)
    lit_edges = {edge for edge in _FLOW.edges if set(edge) <= set(lit)}
    for start, end in sorted(_FLOW.edges, key=lambda edge: edge in lit_edges):
        colour, weight = (MATCH, 4.0) if (start, end) in lit_edges else (AMBIENT, 1.4)
        colour = colour if {start, end} - {"solution"} & known else PANEL
        _edge(canvas, boxes, start, end, colour, weight)
    for name, box in boxes.items():
        if name not in known:
            canvas.rect(*box, PAPER, RULE, 1.5, 9, dashed=True)
            continue
        _node(canvas, _STAGES[name], box, name in lit, actions.get(name))
        if name in _USED_FOR:
            canvas.text(box[0] + box[2] / 2, box[1] - 12, _USED_FOR[name], 15, MUTED, "middle")
    return canvas


def _boxes(width: int) -> dict[str, Box]:
    """Return where each stage goes. Each route runs down a lane of its own."""
    boxes, lane = {}, width / 4
    for depth, layer in enumerate(nx.topological_generations(_FLOW)):
        for name in layer:
            top = _ROW * (depth + (name == "sampling")) + _FAN * (depth > 0) + 12 * (name == "solution")
            margin = lane * (0.13 if name in ("shifting", "sampling") else 0.03)
            boxes[name] = (_STAGES[name].lane * lane + margin, float(top), lane - 2 * margin, float(_HEIGHT))
    return boxes


def _diagram(canvas: Canvas, lit: list[str]) -> Diagram:
    lit_edges = set(pairwise(lit))
    titles = " → ".join(_STAGES[name].title for name in lit)
    return Diagram.of(
        canvas,
        f"The paper's flow from a guessed profile to a solution. Route taken: {titles or 'none'}.",
        as_csv(("from", "to", "taken"), ((a, b, (a, b) in lit_edges) for a, b in _FLOW.edges)),
    )


def _edge(canvas: Canvas, boxes: Mapping[str, Box], start: str, end: str, colour: str, weight: float) -> None:
    """Draw an edge straight down its own lane. It bends only in the last gap, or for a detour."""
    (x, y), (end_x, end_y) = ((left + w / 2, top + h / 2) for left, top, w, h in (boxes[start], boxes[end]))
    points = [(x, y)]
    if side := _DETOURS.get((start, end)):
        x += side * canvas.width / 4 * 0.44
        points.append((x, y))
    if end == "sampling":
        canvas.line(*points, (x, end_y), (end_x, end_y), colour=colour, weight=weight)
        return
    arrival = (end_x, end_y - _HEIGHT / 2 - 23 * (end in _USED_FOR))
    bend = (x, max(y + _HEIGHT / 2, arrival[1] - 24))
    canvas.line(*points, bend, colour=colour, weight=weight)
    canvas.curve(bend, arrival, colour, weight, vertical=True)


def _node(canvas: Canvas, stage: _Stage, box: Box, is_lit: bool, changes: Mapping[str, str] | None) -> None:
    x, y = box[0] + box[2] / 2, box[1] + box[3] / 2
    label = f"{stage.title}: {stage.detail}{' (taken)' if is_lit else ''}"
    label += ". Open its page" * ("page" in (changes or {}))
    with canvas.action(label, changes) if changes else nullcontext():
        fill, stroke = (MATCH_TINT, MATCH) if is_lit else (PANEL, RULE)
        canvas.rect(*box, fill, stroke, 2.5 if is_lit else 1, 9)
        if canvas.width < STACK_BELOW:
            words = stage.title.split(" ")
            middle = min(2, -(-len(words) // 2))
            lines = [line for line in (" ".join(words[:middle]), " ".join(words[middle:])) if line]
            for row, line in enumerate(lines):
                canvas.text(x, y + (row - (len(lines) - 1) / 2) * 16, line, 14, INK, "middle", bold=True)
        else:
            canvas.text(x, y - 9, stage.title, 16, INK, "middle", bold=True)
            canvas.text(x, y + 10, stage.detail, 15, MUTED, "middle")
        canvas.hit_area(*box)
