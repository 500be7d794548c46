"""What can be asked of an instance, beyond any one solution."""

from collections.abc import Sequence
from dataclasses import dataclass

from sbviz.core.errors import InputError
from sbviz.core.integers import counted, exact_integer


@dataclass(frozen=True)
class Items:
    """Admits only the vectors with from `least` to `most` positive coefficients.

    >>> Items.of(2).admits((1, -1, 1)), Items.of((0, 1)).admits((1, -1, 1))
    (True, False)
    """

    least: int
    most: int

    @classmethod
    def of(cls, items: "int | Sequence[int] | Items") -> "Items":
        if isinstance(items, Items):
            items = (items.least, items.most)
        ends = items if isinstance(items, tuple | list) else (items, items)
        if len(ends) != 2:
            raise InputError("items is a number, or a pair (least, most) such as (3, 5).")
        least, most = (exact_integer(end, "items") for end in ends)
        if least < 0:
            raise InputError(f"The number of items is {least}. Use 0 or more.")
        if most < least:
            raise InputError(f"The items run backwards, from {least} to {most}. Put the smaller end first.")
        return cls(least, most)

    def admits(self, vector: Sequence[int]) -> bool:
        return self.least <= sum(z > 0 for z in vector) <= self.most

    @property
    def label(self) -> str:
        most = counted(self.most, "positive coefficient")
        return most if self.least == self.most else f"{self.least:,} to {most}"


@dataclass(frozen=True)
class Question:
    """Each part is answered by itself, among the vectors that `items` admits."""

    count: bool = False
    all_solutions: bool = False
    max_solutions: int | None = None
    """Implies `all_solutions`."""
    fewest: bool = False
    closest: bool = False
    items: Items | None = None

    @property
    def lists(self) -> bool:
        return self.all_solutions or self.max_solutions is not None

    @property
    def is_plain(self) -> bool:
        """Whether any solution will do, so that every method can answer."""
        return self == Question()
