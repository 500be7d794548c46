"""Chapter 5: the paper's third result, for Equal Subset Sum."""

import math
from dataclasses import replace
from fractions import Fraction
from typing import Any

from sbviz.analysis.asymptotics.optima import ess_worst_case_at, mucha_optimum, worst_case
from sbviz.analysis.instance.haystack import Haystack
from sbviz.analysis.instance.pairs import GoodPairs
from sbviz.core.coefficients import CoefficientSet
from sbviz.experiments.certificate_scene import Scene, certificate_scene
from sbviz.experiments.crowded_sum import LENGTHS, crowded_sum
from sbviz.figures.balance.results import rounded_up
from sbviz.figures.drawing.areas import about
from sbviz.figures.runtimes.two_routes import COUNTS, NUMBERS, THOUSANDTHS, hardest_count
from sbviz.lessons.challenges.certificate import CERTIFICATE
from sbviz.lessons.examples import example_pairs
from sbviz.lessons.questions.certificates import clashing_position, fitting_set
from sbviz.lessons.questions.pairs import places_for_twos
from sbviz.lessons.stop import Stop, any_of, staged


def certifying_stops() -> list[Stop]:
    plain, good = Haystack.of(example_pairs("few-zeros", 0)), example_pairs("pseudosolutions", 1)
    assert isinstance(good, GoodPairs)
    with_two, profile = replace(plain, twos=1), plain.profile
    scene, in_blocks = (certificate_scene(good, 0, 2, blocks) for blocks in (1, 2))
    first, second = (entry.vector for entry in scene.entries(scene.pseudosolutions[0]))
    clashes = [i for i, (u, v) in enumerate(zip(first, second, strict=True), 1) if abs(u - v) == 2]
    families = [len(family) for family in in_blocks.search.families]
    # Filing costs about the same for each vector at any length, so one short run says where it wins.
    crossing = crowded_sum(LENGTHS[2], 0).checks / LENGTHS[2]
    hardest, before = hardest_count(good.instance.coefficients), rounded_up(mucha_optimum().base)
    return [
        staged(
            "twos",
            "/pairs/twos",
            "few-zeros",
            asking="uncounted",
            start={"kind": "good", "k": 1},
            number=with_two.pairs // plain.pairs,
            mistakes={
                "added": (profile[1] + profile[-1],),
                "one": (profile[1],),
                "counted": (with_two.pairs,),
            },
            reveal={"twos": 1},
            dial="twos",
            before=before,
            hay_growth=about(Fraction(with_two.vectors, plain.vectors)),
            pair_growth=about(Fraction(with_two.pairs, plain.pairs)),
        ),
        staged(
            "trade-off",
            "/runtimes/lists",
            start={"count": COUNTS[9]},
            goal={"count": any_of(hardest)},
            reveal={"count": hardest},
            share=f"{hardest / NUMBERS:.0%}",
            base=before,
        ),
        staged(
            "pseudosolutions",
            "/certificates/spot",
            "pseudosolutions",
            start={"k": 1, "lambda": 2, "blocks": 1},
            goal={"clash": any_of(*clashes)},
            reveal={"clash": clashes[0]},
        ),
        staged("certify", "/certificates/challenge", "pseudosolutions", challenge=CERTIFICATE),
        _pigeonhole_stop("certificates", scene),
        _pigeonhole_stop("blocks", in_blocks, tested=sum(families), combined=f"{math.prod(families):,}"),
        staged(
            "crowd",
            "/certificates/crowd",
            "pseudosolutions",
            start={"length": LENGTHS[2]},
            goal={"length": any_of(*(length for length in LENGTHS if length > crossing))},
            reveal={"length": LENGTHS[-1]},
            length=f"{round(crossing, -2):,.0f}",
        ),
        _bound_stop(before),
        staged("check-twos", "//map", checks=(places_for_twos, clashing_position, fitting_set)),
    ]


def _pigeonhole_stop(name: str, scene: Scene, **slots: Any) -> Stop:
    matches = [i for i, case in enumerate(scene.cases) if case.is_match]
    return staged(
        name,
        "/certificates/pigeonholes",
        "pseudosolutions",
        asking="unjudged",
        start={"k": 1, "lambda": scene.search.certificate_size, "blocks": len(scene.search.blocks)},
        goal={"answer": any_of(*matches)},
        reveal={"match": matches[0]},
        **slots,
    )


def _bound_stop(before: str) -> Stop:
    """Every ε that shows the bound, to the digits that are shown, is right."""
    best = worst_case(CoefficientSet.interval(1))
    bound, shares = rounded_up(best.base), [f"{step / 1000:.3f}" for step in THOUSANDTHS]
    lowest = [share for share in shares if rounded_up(ess_worst_case_at(float(share)).base) == bound]
    return staged(
        "the-bound",
        "/runtimes/peak",
        start={"eps": shares[0]},
        goal={"answer": any_of(*lowest)},
        reveal={"eps": f"{best.epsilon:.3f}"},
        dial="eps",
        mistakes={
            "too few": [share for share in shares if share < lowest[0]],
            "too many": [share for share in shares if share > lowest[-1]],
        },
        before=before,
        bound=bound,
    )
