"""Named instances, each small enough to check by hand or famous enough to recognise."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError
from sbviz.core.instance import Instance
from sbviz.inputs.generators import planted
from sbviz.inputs.limits import quoted


@dataclass(frozen=True)
class Preset:
    key: str
    title: str
    story: str
    instance: Instance


def _conway_guy(n: int) -> list[int]:
    """uₙ − uᵢ for i < n, where uₖ₊₁ = 2uₖ − uₖ₋ᵣ and r is the integer nearest √(2k)."""
    u = [0, 1]
    for k in range(1, n):
        u.append(2 * u[k] - u[k - round(math.sqrt(2 * k))])
    return sorted(u[n] - earlier for earlier in u[:n])


def _interval(d: int, x: Iterable[int]) -> Instance:
    return Instance.of(x, CoefficientSet.interval(d))


def _without_zero(d: int, x: Iterable[int]) -> Instance:
    return Instance.of(x, CoefficientSet.without_zero(d))


_TWELVE = (7007, 7999, 20482, 27747, 19399, 23139, 38321, 21779, 20902, 19096, 63239, 16206)
_FOURTEEN = (13132, 62340, 51997, 82267, 10664, 2865, 36009, 59374, 15177, 33620, 17489, 85666, 68272, 15715)

PRESETS = (
    Preset(
        "six-weights",
        "Six weights",
        "Two of them balance two others, in only one way.",
        _interval(1, [47, 57, 6, 14, 60, 55]),
    ),
    Preset(
        "twelve-weights",
        "Twelve weights",
        "Four balance four others, in only one way among half a million tries.",
        _interval(1, _TWELVE),
    ),
    Preset(
        "lopsided",
        "Mostly zeros",
        "The only solution leaves seven of the ten weights off the scale.",
        _interval(1, [2656, 1222, 1627, 7256, 4536, 4089, 2462, 5405, 5698, 4974]),
    ),
    Preset(
        "five-weights",
        "Five weights, up to twice",
        "The only solution uses each coefficient from −2 to 2 once.",
        _interval(2, [126, 105, 79, 39, 93]),
    ),
    Preset(
        "no-zero",
        "No zero allowed",
        "Every weight goes on the scale one to three times, and only one way balances.",
        _without_zero(3, [457, 95, 612, 819, 396, 791]),
    ),
    Preset(
        "collision",
        "Colliding pairs",
        "Two pairs of one solution share a sum, which reveals one with more zeros: 11 + 23 = 34.",
        _interval(1, [11, 23, 34, 50, 71, 40, 81]),
    ),
    Preset(
        "collision-2",
        "Colliding pairs, up to twice",
        "Pairs collide because 85 + 50 = 135, which is a solution with more zeros.",
        _interval(2, [146, 85, 50, 135, 171]),
    ),
    Preset(
        "collision-no-zero",
        "Colliding pairs, no zero",
        "Three pairs share a sum because 265 + 358 = 623 = 430 + 193, so one solution becomes three.",
        _without_zero(3, [265, 358, 623, 430, 193, 413, 765]),
    ),
    Preset(
        "collision-good",
        "Colliding pairs, with 2s",
        "Good pairs collide because 213 + 166 = 160 + 219, a solution that uses fewer numbers.",
        _interval(1, [213, 149, 166, 160, 197, 163, 219, 190]),
    ),
    Preset(
        "pseudosolutions",
        "Pseudosolutions",
        "Only one way balances, but once 2s are allowed most equal sums are pseudosolutions.",
        _interval(1, _FOURTEEN),
    ),
    Preset(
        "all-used",
        "No weight left out",
        "All fourteen weights go on the scale, so 0s and 1s give only one solution pair.",
        planted(14, CoefficientSet.interval(1), seed=0, profile={-1: 7, 0: 0, 1: 7}).instance,
    ),
    Preset(
        "eighteen",
        "Eighteen weights",
        "Six balance six others, and the six that are left out make 64 solution pairs.",
        # Its pairs reach as many classes as those of the median seed do.
        planted(18, CoefficientSet.interval(1), seed=6).instance,
    ),
    Preset(
        "many-solutions",
        "Many solutions, no zero",
        "The numbers are so small that many ways balance.",
        _without_zero(3, [53, 97, 146, 185, 241, 322]),
    ),
    Preset(
        "partition",
        "Partition",
        "All eight weights go on the scale, and only one split is level.",
        _without_zero(1, [11, 30, 27, 22, 54, 34, 57, 29]),
    ),
    Preset(
        "once-or-twice",
        "Once or twice each",
        "Only one way balances. The paper leaves this set, [±2], open.",
        _without_zero(2, [11, 161, 20, 207, 245, 246]),
    ),
    Preset(
        "subset-sum",
        "Subset Sum",
        "Exactly one subset of these eight numbers adds up to 265.",
        Instance.of([86, 47, 111, 53, 112, 18, 108, 127], [0, 1], target=265),
    ),
    Preset(
        "thirty",
        "Thirty large numbers",
        "Ten balance ten others, hidden among 206 trillion vectors.",
        planted(30, CoefficientSet.interval(1), seed=0).instance,
    ),
    Preset(
        "conway-guy",
        "Conway–Guy set",
        "No two subsets have the same sum, though the largest number is 84 and powers of 2 need 128.",
        _interval(1, _conway_guy(8)),
    ),
    Preset(
        "powers-of-3",
        "Powers of 3",
        "Nothing balances: each number outweighs two of every smaller one together.",
        _interval(2, (3**i for i in range(6))),
    ),
    Preset(
        "lattice-trap",
        "Bad for lattices",
        "The last weight needs the coefficient 0, which C lacks. A lattice search sees that too late.",
        _without_zero(2, [11, 17, 23, 29, 37, 41, 53, 59, 67, 71, 83, 89, 97, 5000]),
    ),
    Preset(
        "prouhet",
        "Prouhet's cubes",
        "The first 16 cubes split evenly when signed + − − + − + + − …, the Thue–Morse pattern.",
        _without_zero(1, (i**3 for i in range(1, 17))),
    ),
)


def preset(key: str) -> Preset:
    for candidate in PRESETS:
        if candidate.key == key:
            return candidate
    raise InputError(f"There is no preset {quoted(key)}. Choose one of: {', '.join(p.key for p in PRESETS)}.")
