"""The terms of `text/glossary.md`, and the values that their examples name."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

from sbviz.analysis.asymptotics.exponents import certificate_exponent
from sbviz.analysis.asymptotics.factorings import ranked_factorings
from sbviz.analysis.asymptotics.optima import worst_case
from sbviz.analysis.instance.mixing import Mixing
from sbviz.analysis.instance.residues import Residues
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.instance import Instance
from sbviz.core.integers import show_set, show_vector
from sbviz.core.profile import Profile
from sbviz.figures.drawing.marks import equation
from sbviz.lessons.examples import example_pairs
from sbviz.lessons.words import Section, sections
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
    return tuple(
        Term(
            entry.title,
            entry.field("Symbol"),
            entry.text,
            entry.field("Page").strip("/"),
            partial(_example, entry),
        )
        for entry in sections("glossary.md")[1:]
    )


def term_named(name: str) -> Term:
    return next(term for term in terms() if term.name == name)


def _example(entry: Section) -> str:
    return entry.filled(_slots()).field("Example")


@cache
def _slots() -> dict[str, object]:
    return _basics() | _representations() | _costs()


def _basics() -> dict[str, object]:
    six, lopsided = example_pairs("six-weights"), example_pairs("lopsided").profile
    instance, c = six.instance, six.solution
    even, small = Profile.balanced(lopsided.n, instance.coefficients), Instance.of([3, 5, 8], (-1, 1))
    return {
        "x": show_vector(instance.x),
        "n": instance.n,
        "coefficients": show_set(instance.coefficients),
        "size": len(instance.coefficients),
        "with_zero": show_set(CoefficientSet.interval(2)),
        "without_zero": show_set(CoefficientSet.without_zero(2)),
        "dot_product": equation(instance, (1, 1, 0, -1, 0, 0)),
        "c": show_vector(c),
        "balance": equation(instance, c),
        "for_target": show_vector(solve(instance.x, (0, 1), target=20).solution or ()),
        "partition": equation(small, solve(small.x, small.coefficients).solution or ()),
        "support": instance.n - c.count(0),
        "half_list": 3 ** (instance.n // 2),
        "ways": 3**instance.n,
        "profile": six.profile.label,
        "lopsided": lopsided.label,
        "even_counts": show_vector(even.counts),
        "even_bits": f"{even.entropy:.2f}",
        "lopsided_counts": show_vector(lopsided.counts),
        "lopsided_bits": f"{lopsided.entropy:.2f}",
    }


def _representations() -> dict[str, object]:
    six, good = example_pairs("six-weights"), example_pairs("pseudosolutions", 1)
    a, residues = six.firsts.at(0), Residues(six, 5)
    collision = Mixing(example_pairs("collision")).collisions[0]
    best = ranked_factorings(CoefficientSet.without_zero(3))[0]
    return {
        "a": show_vector(a),
        "b": show_vector(six.partner(a)),
        "pairs": six.count,
        "weight": f"{math.log2(six.count):g}",
        "vectors": six.left.size,
        "sum": six.instance.dot(a),
        "residue": six.instance.dot(a) % residues.prime,
        "prime": residues.prime,
        "pair_sums": show_set(Mixing(six).groups),
        "p_max": six.p_max,
        "good_classes": show_set(map(int, residues.good.nonzero()[0])),
        "distinct_sums": Mixing(six).distinct_sums,
        "colliding": show_vector(collision.first(0)),
        "other_colliding": show_vector(collision.first(1)),
        "collision_sum": collision.total,
        "implied": equation(collision.pairs.instance, collision.implied_solution()),
        "factoring": best.factoring.label,
        "multiplicity": best.factoring.multiplicities()[2],
        "gamma": f"{best.gamma:.3f}",
        "good_n": good.instance.n,
        "good_formula": good.formula(),
        "good_pairs": good.count,
        "false_sum": Instance.of([3, 6], [0]).dot((2, 0)),
        "block_size": good.instance.n // 2,
    }


def _costs() -> dict[str, object]:
    six = example_pairs("six-weights").instance
    ess, two = (worst_case(CoefficientSet.interval(d)) for d in (1, 2))
    return {
        "mitm_work": solve(six.x, six.coefficients, "mitm").work,
        "base": f"{ess.base:.5f}",
        "exponent": f"{ess.exponent:.5f}",
        "alpha0": f"{two.share(0):.3f}",
        "alpha1": f"{two.share(1):.3f}",
        "beta": f"{worst_case(CoefficientSet.without_zero(3)).share(2):.3f}",
        "certificate_cost": f"{certificate_exponent(0.04):.3f}",
        "gain": f"{ess.gain(40):.1f}",
        "square": f"{40**2:,}",
        **{
            f"work_{seed}": solve(six.x, six.coefficients, "representation", seed=seed).work
            for seed in (0, 1)
        },
    }
