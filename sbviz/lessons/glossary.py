"""The terms of `text/glossary.md`, and the values that their examples name."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit

from sbviz.analysis.asymptotics.exponents import certificate_exponent
from sbviz.analysis.asymptotics.factorings import ranked_factorings
from sbviz.analysis.asymptotics.optima import worst_case
from sbviz.analysis.instance.mixing import Mixing
from sbviz.analysis.instance.residues import Residues
from sbviz.analysis.plans.profiles import half_list_size
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.instance import Instance
from sbviz.core.integers import show_set, show_vector
from sbviz.core.profile import Profile
from sbviz.figures.drawing.marks import equation
from sbviz.inputs.links import Setting
from sbviz.inputs.presets import preset
from sbviz.lessons.examples import example_pairs
from sbviz.lessons.words import Section, WordsError, sections
from sbviz.solvers.dispatch import solve

_IGNORED = re.compile(r"[\s\-\u2010-\u2015\u2212]")


class Link(NamedTuple):
    path: str
    parameters: dict[str, str]


@dataclass(frozen=True)
class Term:
    name: str
    symbol: str
    meaning: str
    page: str
    example: Callable[[], str]
    other_names: tuple[str, ...] = ()
    """Shown beside the name."""
    spellings: tuple[str, ...] = ()
    """Found, but not shown."""
    query: str = ""

    @property
    def symbols(self) -> tuple[str, ...]:
        return _listed(self.symbol)

    @property
    def names(self) -> tuple[str, ...]:
        return (self.name, *self.other_names, *self.spellings)

    @property
    def keywords(self) -> str:
        """Everything that finds this term, normalised. A query matches if its normal form occurs here."""
        return normalised("¦".join((*self.names, self.symbol, self.meaning)))

    @property
    def link(self) -> Link:
        """A view that shows the term. It has numbers of its own where the visitor's might not do."""
        parameters = dict(parse_qsl(self.query))
        if key := parameters.pop("example", None):
            parameters |= Setting(preset(key).instance).parameters
        return Link(self.page, parameters)


def normalised(text: str) -> str:
    """Return `text` in lower case, without white space, hyphens, dashes or minus signs.

    >>> normalised("Meet-in the middle, [−2:2]")
    'meetinthemiddle,[2:2]'
    """
    return _IGNORED.sub("", text.lower())


@cache
def terms() -> tuple[Term, ...]:
    return tuple(map(_term, sections("glossary.md")[1:]))


def term_named(name: str) -> Term:
    """Return the term with this symbol or name. Only a symbol's case matters, and a name may be plural."""
    if (term := _named(name)) is None:
        raise WordsError(f"glossary.md has no term “{name}”. Add it, or write [[words|term]].")
    return term


def search(query: str) -> list[Term]:
    """Return the terms that mention `query`: the one that it names, then those with it in a name."""
    wanted, named = normalised(query), _named(query.strip())
    found = [term for term in terms() if term is named or wanted in term.keywords]
    return sorted(found, key=lambda term: (term is not named, wanted not in normalised("¦".join(term.names))))


def _named(name: str) -> Term | None:
    by_symbol = (term for term in terms() if name in term.symbols)
    wanted = normalised(name)
    return next(by_symbol, None) or _by_name().get(wanted) or _by_name().get(wanted.removesuffix("s"))


@cache
def _by_name() -> dict[str, Term]:
    return {normalised(name): term for term in terms() for name in term.names}


def _term(entry: Section) -> Term:
    page = urlsplit(_field(entry, "Page"))
    return Term(
        entry.title,
        _field(entry, "Symbol"),
        entry.blocks[0],
        page.path.strip("/"),
        lambda: _field(entry.filled(_slots()), "Example"),
        _listed(_field(entry, "Also")),
        _listed(_field(entry, "Find")),
        page.query,
    )


def _field(entry: Section, label: str) -> str:
    opening = f"- {label}: "
    return next((block.removeprefix(opening) for block in entry.blocks if block.startswith(opening)), "")


def _listed(text: str) -> tuple[str, ...]:
    """Split at the commas that stand outside parentheses."""
    return tuple(filter(None, re.split(r", (?![^(]*\))", text)))


@cache
def _slots() -> dict[str, object]:
    return _basics() | _representations() | _costs()


def _basics() -> dict[str, object]:
    six, unbalanced = example_pairs("six-weights"), example_pairs("lopsided").profile
    instance, c = six.instance, six.solution
    even, small = Profile.balanced(unbalanced.n, instance.coefficients), Instance.of([3, 5, 8], (-1, 1))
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
        "unbalanced": unbalanced.label,
        "unbalanced_n": unbalanced.n,
        "fitting": half_list_size(unbalanced),
        "all_halves": 3 ** (unbalanced.n // 2),
        "even_counts": show_vector(even.counts),
        "even_bits": f"{even.entropy:.2f}",
        "unbalanced_counts": show_vector(unbalanced.counts),
        "unbalanced_bits": f"{unbalanced.entropy:.2f}",
    }


def _representations() -> dict[str, object]:
    six, good = example_pairs("six-weights"), example_pairs("pseudosolutions", 1)
    a, residues = six.firsts.at(0), Residues(six, 5)
    collision = Mixing(example_pairs("collision")).collisions[0]
    shifted = example_pairs("no-zero")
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
        "collided": equation(collision.pairs.instance, collision.pairs.solution),
        "crowded": six.count // 2,
        "shifted_a": show_vector(shifted.firsts.at(0)),
        "shifted_b": show_vector(shifted.partner(shifted.firsts.at(0))),
        "shifted_c": show_vector(shifted.solution),
        "mixed_base": f"{best.base:.3f}",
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
    three = worst_case(CoefficientSet.without_zero(3))
    return {
        "mitm_work": solve(six.x, six.coefficients, "mitm").work,
        "base": f"{ess.base:.5f}",
        "exponent": f"{ess.exponent:.5f}",
        "alpha0": f"{two.share(0):.3f}",
        "alpha1": f"{two.share(1):.3f}",
        "q": f"{ess.share(0):.3f}",
        "s": f"{2 * three.share(2):.3f}",
        "epsilon": f"{ess.epsilon:.4f}",
        "tie": f"{two.base:.3f}",
        "safe_base": f"{three.base:.3f}",
        "ten_more": f"{ess.base**10:.0f}",
        "all_miss": f"{2**20:,}",
        "certificate_cost": f"{certificate_exponent(0.04):.3f}",
        "gain": f"{ess.gain(40):.1f}",
        "square": f"{40**2:,}",
        **{
            f"work_{seed}": solve(six.x, six.coefficients, "representation", seed=seed).work
            for seed in (0, 1)
        },
    }
