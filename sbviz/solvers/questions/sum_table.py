"""Dynamic programming with a cell for each sum and number of items: quick when the numbers are small."""

import math
from collections.abc import Iterator
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from sbviz.core.budget import OutOfBudget
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, show_count
from sbviz.core.lazy import cached_property
from sbviz.core.question import Items
from sbviz.core.run import Run
from sbviz.kernels.reachable import sum_range, sum_step
from sbviz.solvers.questions.shapes import shapes_of, total_bits

STAGE = "table cells"
# Past this, one operation on a layer could overrun the time limit.
_MAX_CELLS = 2**25
# A count is held in limbs of this many bits, so that a word has room for many additions between carries.
_LIMB_BITS = 48
_CELLS_PER_ENTRY = 16

Layer = NDArray[np.unsignedinteger]
_Cells = tuple[slice, slice]


class SumTable:
    """Layer i is for the i smallest numbers. It has a row for each count of positive coefficients, if they
    matter, and a column for each sum from which the other numbers can get within `slack` of the target.
    """

    def __init__(self, instance: Instance, items: Items | None, slack: int = 0, counts: bool = False) -> None:
        self._instance, self._items, self._counts = instance, items, counts
        self._values, self._n = instance.coefficients.values, instance.n
        self._order = sorted(range(self._n), key=lambda i: abs(instance.x[i]))
        self._numbers = [instance.x[i] for i in self._order]
        self.step, self._low = sum_step(instance) or 1, sum_range(instance)[0]
        self._rows = 1 if items is None else min(items.most, self._n) + 1
        span = self._values[-1] - self._values[0]
        reached = [0, *accumulate(span * abs(number) // self.step for number in self._numbers)]
        first = -((self._low + slack - instance.target) // self.step)
        last = (instance.target + slack - self._low) // self.step
        self._starts = [max(0, first - (reached[-1] - most)) for most in reached]
        self._widths = [
            max(0, min(last, most) + 1 - s) for most, s in zip(reached, self._starts, strict=True)
        ]
        self._limbs = int(total_bits(shapes_of(instance, items)) + 1) // _LIMB_BITS + 1 if counts else 1
        self._skips_zero = instance.target == 0 and 0 in self._values
        self.first_sum = self._low + self._starts[-1] * self.step
        self.sums = self._widths[-1]
        """How many sums the last layer has."""

    @property
    def cost(self) -> int:
        """In entries of a sorted list, which take as long as several cells."""
        return sum(self._widths) * self._rows * self._limbs * len(self._values) // _CELLS_PER_ENTRY

    def fits(self, run: Run) -> bool:
        return self._cells <= _MAX_CELLS and run.budget.fits(self._memory)

    def counts(self, run: Run) -> NDArray[np.object_]:
        """How many vectors reach `first_sum` and each `step` on. At target 0, not the zero vector."""
        self._require_room(run)
        layer: Layer = np.zeros((1, self._rows, self._widths[0]), dtype=np.uint64)
        layer[0, 0] = 1
        between_carries = (63 - _LIMB_BITS) // max(1, math.ceil(math.log2(len(self._values))))
        for i in range(self._n):
            before, layer = layer, np.zeros((len(layer), self._rows, self._widths[i + 1]), dtype=np.uint64)
            for _, source, place in self._moves(i, run):
                layer[:, *place] += before[:, *source]
            if (i + 1) % between_carries == 0:
                layer = self._carried(layer)
        limbs = layer[:, self._least_row :].astype(object).sum(axis=1)
        counts: NDArray[np.object_] = np.zeros(self._widths[-1], dtype=object)
        for limb in limbs[::-1]:
            counts = (counts << _LIMB_BITS) + limb
        if self._skips_zero and not self._least_row:
            counts[-self.first_sum // self.step] -= 1
        return counts

    def best_vector(self, run: Run) -> Vector | None:
        """Of the vectors nearest the target, one with the fewest nonzero coefficients."""
        self._require_room(run)
        layer, stride, saved = self._empty(0), math.isqrt(self._n), []
        if not self._skips_zero:
            layer[0] = 0
        for i in range(self._n):
            if i % stride == 0:
                saved.append(layer)
            layer = self._extended(layer, i, run)
        admitted = layer[self._least_row :]
        if not len(columns := np.flatnonzero((admitted <= self._n).any(axis=0))):
            return None
        ideal = self._instance.target - self.first_sum
        above = int(columns.searchsorted(min(max(ideal // self.step, -1), self._widths[-1]), "right"))
        column = min(
            columns[max(above - 1, 0) : above + 1].tolist(), key=lambda k: abs(k * self.step - ideal)
        )
        row = self._least_row + int(admitted[:, column].argmin())
        return self._walk_back(saved, stride, row, column, int(layer[row, column]), run)

    def _extended(self, before: Layer, i: int, run: Run) -> Layer:
        """A cell holds the fewest nonzero coefficients that reach it, or n + 1."""
        layer = self._empty(i + 1)
        for z, source, place in self._moves(i, run):
            np.minimum(layer[place], before[source] + 1 if z else before[source], out=layer[place])
        for _, row, column in self._beginnings(i):
            layer[row, column] = 1
        return layer

    def _walk_back(
        self, saved: list[Layer], stride: int, row: int, column: int, left: int, run: Run
    ) -> Vector:
        """Undo one number at a time. The layers between two saved ones are computed again."""
        vector = [0] * self._n
        for start in reversed(range(0, self._n, stride)):
            stop, layers = min(start + stride, self._n), [saved.pop()]
            for i in range(start, stop - 1):
                layers.append(self._extended(layers[-1], i, run))
            for i in reversed(range(start, stop)):
                before = layers.pop()
                for z, *cell in self._beginnings(i):
                    if cell == [row, column]:
                        vector[self._order[i]] = z
                        return tuple(vector)
                for z in self._values:
                    up, back = row - self._rise(z), column - self._shift(i, z)
                    if up >= 0 and 0 <= back < self._widths[i] and before[up, back] == left - (z != 0):
                        vector[self._order[i]], row, column, left = z, up, back, left - (z != 0)
                        break
        return tuple(vector)

    def _beginnings(self, i: int) -> Iterator[tuple[int, int, int]]:
        """Where the zero vector does not count, layers leave it out, and a vector may begin at any number."""
        if self._skips_zero:
            for z in self._values:
                column = self._zero_columns[i] + self._shift(i, z)
                if z and self._rise(z) < self._rows and 0 <= column < self._widths[i + 1]:
                    yield z, self._rise(z), column

    @cached_property
    def _zero_columns(self) -> list[int]:
        return list(accumulate((self._shift(i, 0) for i in range(self._n)), initial=-self._starts[0]))

    def _moves(self, i: int, run: Run) -> Iterator[tuple[int, _Cells, _Cells]]:
        """For each coefficient of number i, the cells that it leads from and those that it leads to."""
        run.fraction = max(run.fraction or 0, i / self._n) if i else 0
        run.spend(STAGE, self._rows * self._widths[i + 1])
        for z in self._values:
            shift, rise = self._shift(i, z), self._rise(z)
            first, last = max(0, -shift), min(self._widths[i], self._widths[i + 1] - shift)
            if first < last:
                source = slice(0, self._rows - rise), slice(first, last)
                yield z, source, (slice(rise, self._rows), slice(first + shift, last + shift))
                run.spend(STAGE)

    def _shift(self, i: int, z: int) -> int:
        number = self._numbers[i]
        least = self._values[0 if number > 0 else -1]
        return (z - least) * number // self.step + self._starts[i] - self._starts[i + 1]

    def _rise(self, z: int) -> int:
        return int(z > 0 and self._items is not None)

    def _empty(self, i: int) -> Layer:
        return np.full((self._rows, self._widths[i]), self._n + 1, dtype=np.min_scalar_type(self._n + 2))

    def _carried(self, layer: Layer) -> Layer:
        carries = layer >> _LIMB_BITS
        layer &= (1 << _LIMB_BITS) - 1
        layer[1:] += carries[:-1]
        # A carry out of the last limb allowed would belong to a cell that leads to no admitted vector.
        grows = len(layer) < self._limbs and carries[-1].any()
        return np.concatenate([layer, carries[-1:]]) if grows else layer

    @property
    def _least_row(self) -> int:
        return 0 if self._items is None else min(self._items.least, self._rows)

    @property
    def _cells(self) -> int:
        return max(self._widths) * self._rows * self._limbs

    @property
    def _memory(self) -> int:
        if self._counts:
            return 32 * self._cells + 64 * self._widths[-1] * self._rows * self._limbs
        return self._cells * ((2 * math.isqrt(self._n) + 6) * np.min_scalar_type(self._n + 2).itemsize + 8)

    def _require_room(self, run: Run) -> None:
        run.budget.require_memory(self._memory, "The table of sums")
        if self._cells > _MAX_CELLS:
            raise OutOfBudget(
                f"One layer of the table would have {show_count(self._cells)} cells, "
                f"and sbviz fills at most {show_count(_MAX_CELLS)} at a time."
            )
