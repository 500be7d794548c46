"""Chapter 4: the paper's second result, [±3] and up."""

import math

from sbviz.analysis.asymptotics.factorings import interval_factorings, ranked_factorings
from sbviz.analysis.instance.haystack import Haystack
from sbviz.analysis.instance.mixing import Mixing
from sbviz.analysis.instance.residues import Residues
from sbviz.analysis.instance.solutions import Solutions
from sbviz.core.coefficients import CoefficientSet, Factoring
from sbviz.core.integers import show_vector
from sbviz.experiments.tries import HalfGrid
from sbviz.inputs.links import link_value
from sbviz.lessons.challenges.factoring import FACTORING
from sbviz.lessons.chapters.kinds import bases, growth_stop, hardest_stop
from sbviz.lessons.examples import example_instance, example_pairs
from sbviz.lessons.questions.factorings import forbidden_value
from sbviz.lessons.questions.mixing import sampled_length
from sbviz.lessons.questions.residues import opposite_class
from sbviz.lessons.stop import Stop, any_of, staged


def _examined(factoring: Factoring) -> dict[str, str]:
    return {"f1": link_value(factoring.first), "f2": link_value(factoring.second)}


def shifting_stops() -> list[Stop]:
    three, seven = (ranked_factorings(CoefficientSet.without_zero(d))[0] for d in (3, 7))
    in_table = min(interval_factorings(7), key=lambda rated: rated.base)
    solution = (2, -3, -2, 1, 2, 3)
    ways = [three.factoring.multiplicities()[z] for z in solution]
    shifted, collisions = example_pairs("no-zero"), Mixing(example_pairs("collision-no-zero")).collisions
    crowd, clock = collisions[0], Residues(shifted, 11)
    residue = clock.first_good_class
    rich, factor = example_instance("many-solutions"), 3
    solutions = Solutions(rich).count
    return [
        staged(
            "no-zero",
            "/factorings/one-grid",
            "no-zero",
            asking="sums",
            start=_examined(three.factoring),
            number=math.prod(ways),
            mistakes={"added": (sum(ways), sum(count for count in ways if count > 1))},
            solution=show_vector(solution),
        ),
        staged(
            "shifted-pairs",
            "/pairs/pairs",
            "no-zero",
            goal={"a": any_of(*map(link_value, list(shifted.firsts)[1:]))},
            reveal={"a": link_value(shifted.firsts.at(1))},
            pairs=shifted.count,
        ),
        staged(
            "opposite",
            "/residues/classes",
            "no-zero",
            asking="mirror",
            start={"p": clock.prime, "r": residue},
            number=-residue % clock.prime,
            mistakes={"same": (residue,), "negative": (-residue,)},
            prime=clock.prime,
            residue=residue,
            last=clock.prime - 1,
        ),
        growth_stop("shifted-payoff", "/factorings/payoff", "no-zero", 36, **bases(Haystack.of(shifted))),
        staged("invent-factoring", "/factorings/challenge", "no-zero", challenge=FACTORING),
        staged(
            "best-factoring",
            "/factorings/grid",
            "no-zero",
            start={"set": 7, **_examined(in_table.factoring)},
            goal={name: any_of(value) for name, value in _examined(seven.factoring).items()},
            reveal=_examined(seven.factoring),
            best=f"{seven.base:.3f}",
            in_table=f"{in_table.base:.3f}",
            mitm_base=f"{seven.mitm_base:.3f}",
        ),
        staged("left-open", "/factorings/one-grid", "once-or-twice", asking="sums"),
        staged(
            "reduction", "/factorings/reduction", "once-or-twice", goal={"z": any_of(-1)}, reveal={"z": -1}
        ),
        staged(
            "sampling",
            "/mixing/sampling",
            "many-solutions",
            number=solutions // factor**2,
            mistakes={"once": (solutions // factor,)},
            reveal={"length": HalfGrid(rich).sizes[1] // factor},
            dial="length",
            factor=factor,
            solutions=solutions,
        ),
        staged(
            "many-solutions",
            "/mixing/collision",
            "collision-no-zero",
            start={"sum": "none"},
            goal={"sum": any_of(*(c.total for c in collisions if len(c.members) == len(crowd.members)))},
            reveal={"sum": crowd.total},
            crowd=len(crowd.members),
        ),
        hardest_stop("hardest-no-zero", "pm3", rich.coefficients),
        staged("check-no-zero", "//map", checks=(forbidden_value, opposite_class, sampled_length)),
    ]
