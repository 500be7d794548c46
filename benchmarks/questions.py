"""The questions, against the plain baseline. Run with `python -m benchmarks.questions`."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from statistics import median

from benchmarks.baseline import has_solution
from benchmarks.timing import BITS, ESS, print_table, show_time, timed
from sbviz import Result, solve
from sbviz.core.draws import Draws
from sbviz.inputs.generators import planted

SEEDS = 11
BASELINE_PASSES = 3
LISTED = 100_000
# Amounts are in cents. Smaller ones have more solutions, so the fewest may be fewer than were planted.
CENTS = {"up to 10,000.00": 10**6, f"{BITS} bits": 2**BITS}


@dataclass(frozen=True)
class Case:
    ask: Callable[[], Result]
    is_answered: Callable[[Result], bool]


def _numbers(n: int, high: int, seed: int) -> list[int]:
    draws = Draws(seed, f"questions {n}")
    return [draws.between(1, high - 1) for _ in range(n)]


def _listing(seed: int) -> Case:
    x = _numbers(40, 10**6, seed)
    ask = partial(solve, x, [0, 1], target=sum(x) // 2, max_solutions=LISTED)
    return Case(ask, lambda result: len(set(result.solutions or ())) == LISTED)


def _fewest(paid: int, n: int, high: int, seed: int) -> Case:
    x = _numbers(n, high, seed)
    ask = partial(solve, x, [0, 1], target=sum(x[:paid]), fewest=True)
    return Case(ask, lambda result: bool(result.optimal) and 0 < sum(result.solution or ()) <= paid)


def _closest(items: int | None, seed: int) -> Case:
    ask = partial(solve, _numbers(40, 2**BITS, seed), [-1, 1], closest=True, items=items)
    return Case(ask, lambda result: bool(result.optimal))


def _cases() -> Iterator[tuple[str, Callable[[int], Case]]]:
    yield f"List {LISTED:,} solutions of 40 amounts up to 10,000.00", _listing
    for paid, n in ((5, 200), (3, 5000)):
        for label, high in CENTS.items():
            yield f"Fewest, for {paid} of {n:,} invoices, {label}", partial(_fewest, paid, n, high)
    yield f"Closest split of 40 numbers of {BITS} bits, proved", partial(_closest, None)
    yield "The same, with equal sides", partial(_closest, 20)


def _seconds(case: Case) -> float:
    seconds, result = timed(case.ask)
    if not case.is_answered(result):
        raise RuntimeError(f"A question was not answered: {result.reason}")
    return seconds


def main() -> None:
    solve([1, 2, 3], ESS, count=True)
    instance = planted(32, ESS, 0, BITS).instance
    baseline = min(timed(lambda: has_solution(instance))[0] for _ in range(BASELINE_PASSES))
    times = ((label, [_seconds(case(seed)) for seed in range(SEEDS)]) for label, case in _cases())
    print_table(
        f"Questions, against the baseline's {show_time(baseline)} for {ESS.label}, n = 32",
        ["Question", "Median", "Slowest", "Slowest ÷ baseline"],
        ([label, show_time(median(t)), show_time(max(t)), f"{max(t) / baseline:.2f}"] for label, t in times),
    )


if __name__ == "__main__":
    main()
