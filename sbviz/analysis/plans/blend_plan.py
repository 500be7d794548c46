"""What `blend` plans: the three parts, the cap and the share of classes, from exact counts."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from sbviz.core.lazy import cached_property

MAX_N = 64
"""Past this, planning alone takes long, and the lists for most solutions would not fit in memory."""
_MOST_WHOLE = 4096
_CLASS_SIZE = 2**16
_LONGEST_INNER = 2**20
# The plan does not see the numbers. It takes them to fill a word, which sets the least prime.
_USUAL_PRIME = 192
# Rounds are planned for this share of the pair sums, which leaves room for primes that spread them badly.
_SUMS_COUNTED_ON = 0.5


@dataclass(frozen=True)
class Round:
    """One random split into a shared part and two private parts, and a search of some of its classes.

    >>> Round(n=32, shared=16, cap=2, one_in=512).sizes
    (201326592, 201326592)
    """

    n: int
    shared: int
    cap: int
    """The most zeros that a private part may hold."""
    one_in: int
    """One class in this many is opened. At 2 the mirror image covers the rest, and at 1 there is no prime."""
    caps_nonzeros: bool = False
    """For a solution that is mostly zeros, the cap is on the nonzeros, and nothing is shared."""

    @property
    def private(self) -> tuple[int, int]:
        rest = self.n - self.shared
        return rest // 2, rest - rest // 2

    @cached_property
    def sizes(self) -> tuple[int, ...]:
        return tuple(_light(own, self.cap, self.caps_nonzeros) << self.shared for own in self.private)

    @property
    def classes(self) -> int:
        """A round's entries are taken in about this many classes, so that each is short."""
        return 1 + self.sizes[1] // (self.one_in * _CLASS_SIZE)

    @cached_property
    def cuts(self) -> tuple["Cut", ...]:
        return tuple(
            _best_cut(self.shared, own, self.cap, self.caps_nonzeros, self.classes) for own in self.private
        )

    @property
    def set_up(self) -> int:
        return sum(cut.outer_size + cut.inner_size for cut in self.cuts)

    def fitting_splits(self, zeros: int) -> list[tuple[int, float]]:
        """For each number of c's zeros in the shared part, the chance of that with both caps kept."""
        capped = self.n - zeros if self.caps_nonzeros else zeros
        every = math.comb(self.n, capped)
        return [
            (capped - held, ways * math.comb(self.shared, capped - held) / every)
            for held, ways in enumerate(_placings(*self.private, self.cap))
            if 0 <= capped - held <= self.shared
        ]

    def outcome(self, zeros: int | None, sums: Callable[[int], float]) -> tuple[float, float]:
        """The mean work and the chance of finding c, if k shared zeros give its pairs `sums(k)` sums."""
        entries, opened = sum(self.sizes), min(1, 2 / self.one_in)
        steps = max(self.classes, _USUAL_PRIME / self.one_in)
        listed, chance = 1 / self.one_in, 0.0
        for shared_zeros, fit in [] if zeros is None else self.fitting_splits(zeros):
            count = sums(shared_zeros)
            missed = math.exp(count * math.log1p(-opened)) if opened < 1 else 0.0
            chance += fit * (1 - missed)
            if self.one_in > 1:
                # The round ends with the first class that holds a pair of c or of −c.
                to_first = (1 - missed * (1 - opened)) / (2 * (count + 1))
                listed -= fit * max(0, (1 - (1 - missed) / (2 * steps)) / self.one_in - to_first)
        return self.set_up + entries * listed, chance

    def sure_sums(self, zeros: int, shared_zeros: int) -> int:
        """The distinct pair sums of a solution with the fewest nonzeros, on any input.

        Two pairs with one sum give a solution inside its zeros, so fewer zeros than it has nonzeros mix.
        """
        return 1 << min(shared_zeros, self.n - zeros - 1)

    def assured(self, zeros: int, share: float = 1.0) -> tuple[float, float]:
        """`outcome`, counting on this share of the sure sums."""
        return self.outcome(zeros, lambda shared: share * self.sure_sums(zeros, shared))


@dataclass(frozen=True)
class Cut:
    """A vector is an outer part and an inner part. The outer part has this many positions of each kind."""

    shared: int
    private: int
    outer_size: int
    inner_size: int


@dataclass(frozen=True)
class Guess:
    zeros: int
    round: Round
    repeats: int


@lru_cache(maxsize=1024)
def best_round(n: int, zeros: int) -> tuple[float, Round]:
    """The least mean work, retries included, for a solution with this many zeros, and its round.

    >>> [(best.shared, best.cap) for zeros in (2, 8, 14) for _, best in [best_round(32, zeros)]]
    [(0, 1), (22, 1), (28, 1)]
    """
    best: tuple[float, Round] | None = None
    floors = ((_least_work(shape, zeros), shape) for shape in _shapes(n, zeros))
    for floor, shape in sorted(floors, key=lambda pair: pair[0]):
        if best is not None and floor >= best[0]:
            break
        for candidate in _with_classes(shape, zeros):
            work, chance = candidate.assured(zeros)
            if best is None or work / chance < best[0]:
                best = work / chance, candidate
    assert best is not None
    return best


def _shapes(n: int, zeros: int) -> Iterator[Round]:
    for cap in range((n - zeros + 1) // 2, n - zeros + 1) if 2 * zeros > n else ():
        yield Round(n, 0, cap, 2, caps_nonzeros=True)
    for shared in sorted({0, n - 1, *range(n % 2, n, 2)}):
        # A right vector must not be all zeros on its own part, or it would match itself on the left.
        for cap in range(max(0, (zeros - shared + 1) // 2), min(zeros + 1, (n - shared + 1) // 2)):
            yield Round(n, shared, cap, 2)


def _least_work(shape: Round, zeros: int) -> float:
    """With no set-up, and classes as short as one likes."""
    rate = sum(fit * (shape.sure_sums(zeros, shared) + 1) for shared, fit in shape.fitting_splits(zeros))
    return sum(shape.sizes) / (2 * rate) if rate else math.inf


def _with_classes(shape: Round, zeros: int) -> list[Round]:
    if not shape.shared:
        # With no pairs every class is needed. Short lists are then matched whole, as in `mitm`.
        return [replace(shape, one_in=1) if shape.sizes[1] <= _MOST_WHOLE else shape]
    most_sums = shape.sure_sums(zeros, min(zeros, shape.shared))
    return [replace(shape, one_in=2**bits) for bits in range(2, most_sums.bit_length() + 4)]


def guesses(
    n: int, told: int | None, failure_probability: float, tick: Callable[[], None] = lambda: None
) -> Iterator[Guess]:
    """Each number of zeros, cheapest first, with the rounds that those before it have left to do.

    A `told` number goes first. If such a solution mixes poorly, another lies inside its zeros, so only
    the guesses for that one follow.
    """
    first = [] if told is None or told == n else [told]
    others = range(0 if told is None else max(told + 1, n - told), n)
    owed = dict.fromkeys([*first, *others], -math.log(failure_probability))

    def price(zeros: int) -> float:
        tick()
        return best_round(n, zeros)[0]

    for group in (first, others):
        for zeros in sorted(group, key=price):
            if owed[zeros] > 0:
                planned = best_round(n, zeros)[1]
                repeats = math.ceil(owed[zeros] / _progress(planned, zeros))
                yield Guess(zeros, planned, repeats)
                owed = {other: rest - repeats * _progress(planned, other) for other, rest in owed.items()}


def _progress(planned: Round, zeros: int) -> float:
    """Minus the logarithm of the chance that one round misses."""
    return -math.log1p(-min(planned.assured(zeros, _SUMS_COUNTED_ON)[1], 1 - 1e-15))


@lru_cache(maxsize=4096)
def _light(length: int, cap: int, caps_nonzeros: bool) -> int:
    """How many vectors of −1, 0 and 1 keep the cap."""
    held = range(min(cap, length) + 1)
    return sum(math.comb(length, k) << (k if caps_nonzeros else length - k) for k in held)


@lru_cache(maxsize=4096)
def _placings(left: int, right: int, cap: int) -> tuple[int, ...]:
    """For each count, the ways to choose that many private positions, with at most `cap` in each part."""
    return tuple(
        sum(
            math.comb(left, k) * math.comb(right, held - k)
            for k in range(max(0, held - cap), min(held, cap) + 1)
        )
        for held in range(2 * cap + 1)
    )


@lru_cache(maxsize=2**14)
def _best_cut(shared: int, private: int, cap: int, caps_nonzeros: bool, visits: int) -> Cut:
    """Inner parts are listed once, and outer parts read for each class. Shared positions go outside first."""
    best = None
    for length in range(shared + private + 1):
        common, own = min(length, shared), max(0, length - shared)
        outer = _light(own, cap, caps_nonzeros) << common
        inner = _light(private - own, cap, caps_nonzeros) << shared - common
        if inner <= max(_LONGEST_INNER, outer):
            if best is not None and inner + visits * outer >= best.inner_size + visits * best.outer_size:
                break
            best = Cut(common, own, outer, inner)
    assert best is not None
    return best
