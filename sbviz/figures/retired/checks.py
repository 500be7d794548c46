"""The checks made in one class, as bars."""

from sbviz.analysis.instance.pairs import GoodPairs
from sbviz.core.integers import counted
from sbviz.experiments.certificate_scene import certificate_scene
from sbviz.figures.drawing.bars import bar_list
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.theme import (
    AMBIENT,
    MATCH,
    WIDE,
)


def checks_figure(pairs: GoodPairs, seed: int, size: int, blocks: int, width: int = WIDE) -> Diagram:
    scene = certificate_scene(pairs, seed, size, blocks)
    search = scene.search
    bars = [
        ("All pairs in the class", scene.all_pairs, AMBIENT),
        ("All pairs with equal sums", len(scene.true_pairs) + len(scene.pseudosolutions), AMBIENT),
        ("Certificates stored and looked up", search.insertions + search.lookups, MATCH),
        ("Tests of who holds what", search.checks, MATCH),
    ]
    note = (
        f"{counted(len(scene.lists.left), 'vector')}; the certificates took "
        f"{counted(search.attempts, 'attempt')}; log scale"
    )
    return Diagram.of(
        bar_list("Checks made in this class", note, bars, width, is_log=True),
        "Checks made: " + "; ".join(f"{label}, {count:,}" for label, count, _ in bars),
        as_csv(("what", "checks"), (bar[:2] for bar in bars)),
    )
