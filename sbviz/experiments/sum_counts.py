"""How many vectors reach each sum: over all sums, and close to the target."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from sbviz.core.draws import Draws
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector
from sbviz.core.question import Items
from sbviz.core.run import Run
from sbviz.kernels.reachable import sum_step
from sbviz.solvers.questions.block_lists import LeadingBits, fits_in_words
from sbviz.solvers.questions.piece_matching import counts_below
from sbviz.solvers.questions.pieces import Pieces, expected_entries
from sbviz.solvers.questions.shapes import Shape, shapes_of, size
from sbviz.solvers.questions.sum_ranges import Block, Spreads
from sbviz.solvers.questions.sum_table import SumTable

BESIDE_TARGET = 10
_BARS = 41
# In list entries. Each of these takes about a second.
_MAX_TABLE_COST, _MAX_LISTED, _MAX_LISTED_LONG = 2**25, 2**22, 2**15
_MAX_TABLE_SUMS = 2**20
_MAX_SAMPLES, _SAMPLED_CELLS = 20_000, 2**20


@dataclass(frozen=True)
class Bars:
    """`counts[i]` vectors have a sum from `edges[i]` up to, but not including, `edges[i + 1]`."""

    edges: Vector
    counts: Vector


@dataclass(frozen=True)
class SumCounts:
    """The zero vector is left out at target 0."""

    target: int
    vectors: int
    whole: Bars
    is_sample: bool
    """Whether `whole` counts only a random sample of the vectors."""
    near: Bars | None
    """Exact, if that is affordable. The middle bar is the target alone, so it counts the solutions."""

    @property
    def solutions(self) -> int | None:
        return None if self.near is None else self.near.counts[BESIDE_TARGET]


def count_sums(instance: Instance, items: Items | None = None, reach: int = 0) -> SumCounts | None:
    """The close view goes at least `reach` from the target. `None` if `items` admits no vector.

    >>> counts = count_sums(Instance.of([1, 2, 3], [0, 1], target=3))
    >>> counts.whole.counts, counts.solutions
    ((1, 1, 1, 2, 1, 1, 1), 2)
    """
    shapes, target = shapes_of(instance, items), instance.target
    if not (vectors := sum(map(size, shapes)) - _skips_zero(instance, items)):
        return None
    spreads, step = Spreads(tuple(sorted(instance.x))), sum_step(instance) or 1
    ranges = [spreads.of(Block(0, shape)) for shape in shapes]
    low, high = min(spread.low for spread in ranges), max(spread.high for spread in ranges)
    width = ((high - low) // step // _BARS + 1) * step
    edges = tuple(range(low, high + width + 1, width))
    exact = _exact_bars(instance, items, edges)
    whole = exact or _sampled_bars(instance, shapes, edges)

    # Wide enough that a few bars beside the target are not empty.
    at = bisect_right(edges, target) - 1
    around = whole.counts[at] * vectors // max(1, sum(whole.counts)) if low <= target <= high else 0
    reach = max(reach, low - target, target - high)
    unit = _rounded_up(max(width // around // 2 if around else 0, step // 2, -(-reach // BESIDE_TARGET), 1))
    sides = range(BESIDE_TARGET + 1)
    near = (*(target - k * unit for k in reversed(sides)), *(target + 1 + k * unit for k in sides))
    return SumCounts(target, vectors, whole, exact is None, _exact_bars(instance, items, near))


def _exact_bars(instance: Instance, items: Items | None, edges: Vector) -> Bars | None:
    run, shapes, target = Run(), shapes_of(instance, items), instance.target
    slack = max(abs(edges[0] - target), abs(edges[-1] - target))
    table, entries = SumTable(instance, items, slack, counts=True), expected_entries(shapes)
    can_list = entries <= (_MAX_LISTED if fits_in_words(instance) else _MAX_LISTED_LONG)
    can_tabulate = table.cost <= _MAX_TABLE_COST and table.sums <= _MAX_TABLE_SUMS and table.fits(run)
    if can_tabulate and (table.cost <= entries * len(edges) or not can_list):
        totals = [0, *accumulate(table.counts(run))]
        below = [totals[min(max(-((table.first_sum - edge) // table.step), 0), table.sums)] for edge in edges]
    elif can_list:
        below = [-(_skips_zero(instance, items) and edge > 0) for edge in edges]
        for piece in Pieces(instance, run, LeadingBits.of(instance)).near_target(shapes, lambda: slack):
            more = counts_below(piece, [edge - target for edge in edges], run)
            below = [count + extra for count, extra in zip(below, more, strict=True)]
    else:
        return None
    return Bars(edges, tuple(upper - lower for lower, upper in pairwise(below)))


def _sampled_bars(instance: Instance, shapes: Sequence[Shape], edges: Vector) -> Bars:
    draws, ends = Draws(0, "sum counts"), list(accumulate(map(size, shapes)))
    samples = max(1, min(_MAX_SAMPLES, _SAMPLED_CELLS // instance.n))
    sums: list[int] = []
    for which, rows in Counter(bisect_right(ends, draws.below(ends[-1])) for _ in range(samples)).items():
        kinds = [
            np.array(values, dtype=object)[draws.array_below(len(values), (rows, count))]
            for values, count in shapes[which]
        ]
        vectors = np.take_along_axis(np.hstack(kinds), draws.words((rows, instance.n)).argsort(), axis=1)
        sums += (vectors @ np.array(instance.x, dtype=object)).tolist()
    counts = Counter(bisect_right(edges, total) for total in sums)
    return Bars(edges, tuple(counts[bar] for bar in range(1, len(edges))))


def _skips_zero(instance: Instance, items: Items | None) -> bool:
    return instance.target == 0 and 0 in instance.coefficients and (items is None or items.least == 0)


def _rounded_up(value: int) -> int:
    power: int = 10 ** (len(str(value)) - 1)
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= value)
