"""`auto` against the best named method, on a grid. Run with `python -m benchmarks.auto_grid`."""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import median

from benchmarks.timing import ESS, PARTITION, print_table, show_time
from sbviz.core.budget import Budget
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.draws import Draws
from sbviz.core.instance import Instance
from sbviz.core.result import Status
from sbviz.core.run import Options, Run
from sbviz.solvers.dispatch import run_method
from sbviz.solvers.methods import METHOD_NAMES, method_named

SUBSET = CoefficientSet.of((0, 1))
GAPS = CoefficientSet.of((0, 2, 5))
SETS = (SUBSET, PARTITION, ESS, CoefficientSet.interval(2), CoefficientSet.without_zero(3), GAPS)
# log₂ of the number of vectors, and the numbers' bits as a share of that.
SEARCH_BITS = (36, 50, 100)
BIT_SHARES = (0.4, 1.05, 2.0)
SHAPES = ("centre", "planted", "near the end", "few nonzero", "common offset", "mixed sizes")
# The likely winners come first, since the best time so far limits the rest.
FIRST = ("enumeration", "dp", "mitm", "hybrid")
PATIENCE = 0.3
INVOICE_PATIENCE = 5
FACTOR, ALLOWANCE = 3, 0.02
# `auto`'s constants were chosen on draws 0 to 6.
TUNED_DRAW, FRESH_DRAW = 0, 7


@dataclass(frozen=True)
class Cell:
    label: str
    auto: float
    answered_by: str
    best: float
    """Infinite where no named method answers within `PATIENCE`, or in time to show `auto` slow."""
    winner: str

    @property
    def excess(self) -> float:
        """1 at three times the best method's time and 20 ms more."""
        return 0 if self.best == math.inf else self.auto / (FACTOR * self.best + ALLOWANCE)


def grid(seed: int) -> Iterator[tuple[str, Instance]]:
    for coefficients in SETS:
        for search_bits in SEARCH_BITS:
            n = round(search_bits / math.log2(len(coefficients)))
            for bits in (round(share * search_bits) for share in BIT_SHARES):
                for shape in SHAPES:
                    label = f"{coefficients.label}, n = {n}, {bits} bits, {shape}"
                    yield label, _instance(coefficients, n, bits, shape, Draws(seed, label))


def invoices() -> Iterator[tuple[str, Instance]]:
    """A payment of three invoices between 10,000.00 and 99,999.99, in cents."""
    for n in (100, 5000):
        for seed in range(3):
            draws = Draws(seed, "invoices")
            x = [draws.between(10**6, 10**7 - 1) for _ in range(n)]
            yield f"3 of {n:,} invoices, draw {seed + 1}", Instance.of(x, SUBSET, sum(x[:3]))


def _instance(coefficients: CoefficientSet, n: int, bits: int, shape: str, draws: Draws) -> Instance:
    values = coefficients.values
    x = [1 + draws.bits(draws.between(bits // 3, bits) if shape == "mixed sizes" else bits) for _ in range(n)]
    x = [number + (shape == "common offset") * 2 ** (bits + 20) for number in x]
    c = [draws.choice(values) for _ in x]
    if shape == "near the end":
        c[n // 8 :] = [values[0]] * (n - n // 8)
    if shape == "few nonzero":
        c[4:] = [min(values, key=abs)] * (n - 4)
    c[0] = values[-1]
    total = sum(z * number for z, number in zip(c, x, strict=True))
    if shape == "centre":
        x[0] += sum(x) % 2
        total = (values[0] + values[-1]) * sum(x) // 2
    elif shape != "near the end" and coefficients.is_symmetric:
        # Target 0, which the paper's methods need.
        x[0], total = x[0] - total // c[0], 0
        x[1] -= sum(z * number for z, number in zip(c, x, strict=True)) // (c[1] or 1)
    return Instance.of(draws.shuffled(x), coefficients, total)


def _seconds(instance: Instance, method: str, limit: float) -> tuple[float, str]:
    """Processor time on one thread, which other programs disturb least. Infinite without an answer."""
    started = time.thread_time()
    budget = Budget(should_stop=lambda: time.thread_time() - started > limit)
    result = run_method(method, instance, Run(budget=budget, threads=1, use_lattice=False))
    return math.inf if result.status == Status.NOT_FOUND else time.thread_time() - started, result.method


def _fastest(instance: Instance, method: str, limit: float) -> tuple[float, str]:
    """Of two runs, if the first one answers."""
    first = _seconds(instance, method, limit)
    return first if first[0] == math.inf else min(first, _seconds(instance, method, limit))


def measure(label: str, instance: Instance) -> Cell:
    auto, answered_by = _fastest(instance, "auto", FACTOR * PATIENCE + ALLOWANCE)
    best, winner = math.inf, "none"
    for name in dict.fromkeys(FIRST + METHOD_NAMES):
        # Only a method that is this quick can show `auto` to be too slow.
        limit = min(best, PATIENCE, (auto - ALLOWANCE) / FACTOR)
        fits = name not in ("auto", "lattice") and method_named(name).misfit(instance, Options()) is None
        if fits and limit > 0 and (seconds := _fastest(instance, name, limit)[0]) < best:
            best, winner = seconds, name
    return Cell(label, auto, answered_by, best, winner)


def _answer(seconds: float, method: str) -> str:
    return "no answer" if seconds == math.inf else f"{show_time(seconds)} by `{method}`"


def _row(cell: Cell) -> list[str]:
    return [cell.label, _answer(cell.auto, cell.answered_by), _answer(cell.best, cell.winner)]


def _invoice_row(label: str, instance: Instance) -> list[str]:
    return [label, *(_answer(*_seconds(instance, method, INVOICE_PATIENCE)) for method in ("auto", "dp"))]


def _print_grid(seed: int) -> None:
    cells = [measure(label, instance) for label, instance in grid(seed)]
    slow = sorted((cell for cell in cells if cell.excess > 1), key=lambda cell: -cell.excess)
    answered = [cell.auto for cell in cells if cell.auto < math.inf]
    print_table(
        f"Draw {seed}: `auto` answers {len(answered)} of {len(cells)}, in a median of"
        f" {show_time(median(answered))}. On {len(slow)} it takes over {FACTOR}× the best named method"
        f" plus {show_time(ALLOWANCE)}",
        ["Instance", "`auto`", "Best named method"],
        map(_row, slow),
    )


def main() -> None:
    for name in METHOD_NAMES:
        method_named(name)
    _seconds(_instance(ESS, 30, 60, "centre", Draws(0, "warm up")), "auto", PATIENCE)
    for seed in (TUNED_DRAW, FRESH_DRAW):
        _print_grid(seed)
    print_table("Invoices", ["Instance", "`auto`", "`dp`"], (_invoice_row(*each) for each in invoices()))


if __name__ == "__main__":
    main()
