"""Every term and symbol, each with a tiny example that is computed when asked for."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from sbviz.analysis.exponents import certificate_exponent
from sbviz.analysis.factorings import ranked_factorings
from sbviz.analysis.mixing import Mixing
from sbviz.analysis.optima import worst_case
from sbviz.analysis.pairs import GoodPairs
from sbviz.analysis.residues import Residues
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.instance import Instance
from sbviz.core.integers import show, show_set, show_vector
from sbviz.core.profile import Profile
from sbviz.figures.marks import equation
from sbviz.lessons.examples import example_pairs
from sbviz.solvers.dispatch import solve


@dataclass(frozen=True)
class Term:
    name: str
    symbol: str
    meaning: str
    page: str
    example: Callable[[], str]


@cache
def terms() -> tuple[Term, ...]:
    return (*_basics(), *_representations(), *_costs())


def term_named(name: str) -> Term:
    return next(term for term in terms() if term.name == name)


def _basics() -> list[Term]:
    six = example_pairs("six-weights")
    instance, c, lopsided = six.instance, six.solution, example_pairs("lopsided").profile
    even = Profile.balanced(lopsided.n, instance.coefficients)
    return [
        Term(
            "instance",
            "x, n",
            "The list x of n integers to balance.",
            "",
            lambda: f"x = {show_vector(instance.x)} has n = {instance.n}.",
        ),
        Term(
            "coefficient set",
            "C, |C|",
            "The multipliers that each number may take. |C| is how many there are.",
            "",
            lambda: f"C = {show_set(instance.coefficients)} has |C| = {len(instance.coefficients)}.",
        ),
        Term(
            "set with zero",
            "[−d:d]",
            "Every integer from −d to d.",
            "pairs",
            lambda: f"[−2:2] = {show_set(CoefficientSet.interval(2))}",
        ),
        Term(
            "set without zero",
            "[±d]",
            "The same with 0 taken out, so that every number must be used.",
            "factorings",
            lambda: f"[±2] = {show_set(CoefficientSet.without_zero(2))}",
        ),
        Term(
            "dot product",
            "c·x",
            "Multiply each number by its coefficient and add up.",
            "",
            lambda: equation(instance, (1, 1, 0, -1, 0, 0)),
        ),
        Term(
            "solution",
            "c",
            "A coefficient for each number, not all 0, with c·x = 0.",
            "",
            lambda: f"c = {show_vector(c)}: {equation(instance, c)}",
        ),
        Term(
            "target",
            "t",
            "What c·x must equal. The paper uses 0.",
            "solve",
            lambda: f"For t = 20, c = {show_vector(solve(instance.x, (0, 1), target=20).solution or ())}.",
        ),
        Term(
            "Equal Subset Sum",
            "ess",
            "The case C = [−1:1]: find two different subsets with the same sum.",
            "certificates",
            lambda: equation(instance, c),
        ),
        Term(
            "Partition",
            "[±1]",
            "The case C = {−1, 1}: split all the numbers into two equal halves.",
            "factorings",
            lambda: equation(*_solved([3, 5, 8], (-1, 1))),
        ),
        Term(
            "support",
            "",
            "The positions where a vector is not 0.",
            "mixing",
            lambda: f"{show_vector(c)} has a support of {instance.n - c.count(0)} positions.",
        ),
        Term(
            "meet-in-the-middle",
            "mitm",
            "List the sums of each half of the numbers, then find two that cancel.",
            "meet",
            lambda: f"Two lists of {3 ** (instance.n // 2)} stand in for {3**instance.n} vectors.",
        ),
        Term(
            "profile",
            "π(z)",
            "How many positions of a solution hold each coefficient z.",
            "meet",
            lambda: six.profile.label,
        ),
        Term(
            "unbalanced",
            "",
            "A profile that uses some coefficients far more than others; "
            "also the algorithm that profits from it.",
            "meet",
            lambda: lopsided.label,
        ),
        Term(
            "entropy",
            "H",
            "How even a profile is, in bits. The more even, the more vectors have it.",
            "meet",
            lambda: (
                f"Counts {show_vector(even.counts)} have {even.entropy:.2f} bits; "
                f"{show_vector(lopsided.counts)} have {lopsided.entropy:.2f}."
            ),
        ),
    ]


def _solved(x: list[int], values: tuple[int, ...]) -> tuple[Instance, tuple[int, ...]]:
    return Instance.of(x, values), solve(x, values).solution or ()


def _representations() -> list[Term]:
    six, fourteen = example_pairs("six-weights"), example_pairs("pseudosolutions")
    a, residues = six.firsts.at(0), Residues(six, 5)
    total = six.instance.dot(a)
    colliding = Mixing(example_pairs("collision"))
    best = ranked_factorings(CoefficientSet.without_zero(3))[0]
    good = GoodPairs(fourteen.instance, fourteen.solution, 1)
    return [
        Term(
            "solution pair",
            "a, b, P(c)",
            "Two vectors whose difference (or, with a factoring, sum) is a solution. "
            "P(c) is the set of them.",
            "pairs",
            lambda: f"{show_vector(a)} − {show_vector(six.partner(a))} is one of {six.count}.",
        ),
        Term(
            "ambient set",
            "Y",
            "Every vector that could be one side of a pair.",
            "residues",
            lambda: f"With 0s and 1s in {six.instance.n} positions, there are {six.left.size}.",
        ),
        Term(
            "residue class",
            "p, r",
            "The vectors whose sum leaves remainder r when divided by the prime p, written “mod p”.",
            "residues",
            lambda: f"The sum {total} is in class {total % residues.prime} mod {residues.prime}.",
        ),
        Term(
            "pair sums",
            "G",
            "The different values that a·x takes over the pairs of one solution.",
            "mixing",
            lambda: f"G = {show_set(Mixing(six).groups)}",
        ),
        Term(
            "prime bound",
            "p_max",
            "The prime is drawn between this and twice this. It is about the number of pairs.",
            "residues",
            lambda: f"{six.count} pairs give p_max = {six.p_max}.",
        ),
        Term(
            "good class",
            "",
            "A class with its share of the pair sums, and not too many vectors to list.",
            "residues",
            lambda: (
                f"Mod {residues.prime}, classes {show_set(map(int, residues.good.nonzero()[0]))} are good."
            ),
        ),
        Term(
            "mixing",
            "",
            "Pairs mix perfectly when no two have the same sum, so they spread over many classes.",
            "mixing",
            lambda: f"{six.count} pairs with {Mixing(six).distinct_sums} different sums.",
        ),
        Term(
            "collision",
            "a, a′",
            "Two pairs of one solution with the same sum.",
            "mixing",
            lambda: (
                f"{show_vector(colliding.collisions[0].first(0))} and "
                f"{show_vector(colliding.collisions[0].first(1))} both sum to "
                f"{colliding.collisions[0].total}."
            ),
        ),
        Term(
            "mixing dichotomy",
            "",
            "Either the pairs mix well, or their collisions make the instance easy in another way.",
            "mixing",
            lambda: (
                "One collision yields "
                f"{equation(colliding.pairs.instance, colliding.collisions[0].implied_solution())}."
            ),
        ),
        Term(
            "factoring",
            "C1 + C2",
            "Two sets whose sums, one value from each, are exactly C. "
            "Using one is called coefficient shifting.",
            "factorings",
            lambda: f"[±3] = {best.factoring.label}",
        ),
        Term(
            "multiplicity",
            "",
            "In how many ways a coefficient arises as a sum from C1 and C2.",
            "factorings",
            lambda: f"In {best.factoring.label}, 2 arises {best.factoring.multiplicities()[2]} times.",
        ),
        Term(
            "good pair",
            "k, ε",
            "For Equal Subset Sum, a pair in which each vector has k 2s. ε is their share, k / n.",
            "pairs",
            lambda: f"With n = {good.instance.n} and k = {good.twos}: {good.formula()} = {good.count}.",
        ),
        Term(
            "pseudosolution",
            "",
            "Two vectors with equal sums whose difference has a 2 or −2, which C does not allow.",
            "certificates",
            lambda: (
                f"For x = (3, 6), (2, 0) and (0, 1) both sum to {show(Instance.of([3, 6], [0]).dot((2, 0)))}."
            ),
        ),
        Term(
            "compatible",
            "",
            "Two vectors in which no 2 faces a 0, so that their difference stays in [−1:1].",
            "certificates",
            lambda: "(2, 1, 0) and (1, 2, 1) are; (2, 1, 0) and (0, 1, 2) are not.",
        ),
        Term(
            "certificate",
            "L, R, λ",
            "Two sets of λ positions. a holds it if L covers its 2s and R avoids its 0s; "
            "b if the same is true with L and R swapped.",
            "certificates",
            lambda: "L = {1} and R = {2} certify (2, 1, 0) with (1, 2, 1).",
        ),
        Term(
            "block",
            "ℓ",
            "One of ℓ random groups of positions, each with certificates of its own, so that fewer need to "
            "be drawn.",
            "certificates",
            lambda: f"{good.instance.n} positions in ℓ = 2 blocks of {good.instance.n // 2}.",
        ),
    ]


def _costs() -> list[Term]:
    six = example_pairs("six-weights").instance
    ess, two, three = CoefficientSet.interval(1), CoefficientSet.interval(2), CoefficientSet.without_zero(3)
    return [
        Term(
            "work",
            "",
            "How many list entries a run generated: a cost that does not depend on the machine.",
            "race",
            lambda: f"mitm on {six.n} numbers: {solve(six.x, ess, 'mitm').work} entries.",
        ),
        Term(
            "base",
            "baseⁿ = 2^(e·n)",
            "Each extra number multiplies the time by the base. The exponent e is its log₂.",
            "runtimes",
            lambda: f"Base {worst_case(ess).base:.5f} is exponent {worst_case(ess).exponent:.5f}.",
        ),
        Term(
            "shares",
            "α0, α1, β",
            "Parts of a profile as fractions of n: zeros and 1s for [−2:2], and 2s for [±3].",
            "runtimes",
            lambda: (
                f"The worst profiles have α0 = {worst_case(two).share(0):.3f}, α1 = "
                f"{worst_case(two).share(1):.3f} and β = {worst_case(three).share(2):.3f}."
            ),
        ),
        Term(
            "saving",
            "γ",
            "By how many bits per number a factoring beats meet-in-the-middle.",
            "factorings",
            lambda: f"For [±3], γ = {ranked_factorings(three)[0].gamma:.3f}.",
        ),
        Term(
            "certificate cost",
            "c(ε)",
            "Each vector holds about 2^(c(ε)·n) certificates. This c is not the solution.",
            "runtimes",
            lambda: f"c(0.04) = {certificate_exponent(0.04):.3f}",
        ),
        Term(
            "polynomial factors",
            "O*",
            "Factors such as n², which the paper's O* leaves out. "
            "At classroom sizes they can outweigh the gain.",
            "race",
            lambda: f"At n = 40 the gain is {worst_case(ess).gain(40):.1f}×, while n² = {40**2:,}.",
        ),
        Term(
            "seed",
            "",
            "The number that fixes every random draw, so that a link replays the same run.",
            "solve",
            lambda: (
                f"Seeds 0 and 1 cost representation {solve(six.x, ess, 'representation').work} and "
                f"{solve(six.x, ess, 'representation', seed=1).work} entries."
            ),
        ),
    ]
