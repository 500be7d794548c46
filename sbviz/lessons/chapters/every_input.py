"""Chapter 3: the paper's first result, [−2:2] on every input."""

from functools import cache

from sbviz.analysis.instance.haystack import Haystack, short_list_work, yardstick
from sbviz.analysis.instance.opponent import LEVELS, crowding_of
from sbviz.analysis.plans.profiles import profile_with, rescaled
from sbviz.analysis.plans.splits import ProfileSplit
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.events import PrimeChosen
from sbviz.core.profile import Profile
from sbviz.core.run import Options
from sbviz.experiments.traced import Request, Trace, trace
from sbviz.experiments.tries import BATCH
from sbviz.figures.drawing.areas import about
from sbviz.inputs.links import link_value
from sbviz.lessons.challenges.opponent import OPPONENT
from sbviz.lessons.challenges.recipe import RECIPE
from sbviz.lessons.chapters.kinds import HUNDRED_TRIES, bases, growth_stop, hardest_stop
from sbviz.lessons.examples import example_pairs
from sbviz.lessons.questions.mixing import certain_zeros
from sbviz.lessons.questions.pairs import wide_pair_count
from sbviz.lessons.questions.runtimes import promised_cost
from sbviz.lessons.stop import Stop, any_of, staged


def mixing_stops() -> list[Stop]:
    five, eighteen = example_pairs("five-weights"), example_pairs("eighteen")
    each = 3
    ways = [len(values) for values in five.firsts.choices]
    spread, crowded = (crowding_of(eighteen, level).residues.classes_with_a_pair for level in (0, LEVELS))
    run, rival = whole_run(), trace(Request(five.instance, "mitm"))
    prime = run.last(PrimeChosen)
    assert prime is not None
    return [
        staged(
            "more-pairs",
            "/pairs/pairs",
            "five-weights",
            asking="uncounted",
            number=five.count,
            mistakes={
                "added": (sum(ways), sum(count for count in ways if count > 1)),
                "doubled": (2 * five.count // 3,),
            },
        ),
        growth_stop("wider-payoff", "/residues/payoff", "five-weights", 30, **bases(Haystack.of(five))),
        staged(
            "mixing",
            "/mixing/collision",
            "collision-2",
            asking="unsubtracted",
            number=each * ways.count(1),
            mistakes={"own zeros": (each,), "too many": (3 * each, 4 * each, 5 * each)},
            each=each,
        ),
        staged(
            "worst-case",
            "/mixing/harm",
            "eighteen",
            goal={"alike": any_of(LEVELS)},
            reveal={"alike": LEVELS},
            spread=spread,
            crowded=crowded,
        ),
        *_profile_stops(),
        staged("either-way", "/mixing/challenge", challenge=OPPONENT),
        hardest_stop("hardest-profile", "interval2", five.instance.coefficients),
        staged(
            "whole-run",
            "/residues/run",
            "five-weights",
            asking="recipe",
            start={"step": 1},
            challenge=RECIPE,
            pairs=five.count,
            prime=prime.prime,
            work=run.result.work,
            mitm_work=rival.result.work,
        ),
        staged("check-every-input", "//map", checks=(wide_pair_count, certain_zeros, promised_cost)),
    ]


@cache
def whole_run() -> Trace:
    five = example_pairs("five-weights")
    return trace(Request(five.instance, "representation", options=Options(profile=five.profile)))


def _profile_stops() -> list[Stop]:
    guessed, balanced = Profile((-2, -1, 0, 1, 2), (0, 2, 8, 2, 0)), example_pairs("twelve-weights").profile
    half, larger = ProfileSplit.of(guessed).right, rescaled(balanced, 96)
    mostly_zeros = profile_with(8, balanced.n, CoefficientSet(balanced.values))
    return [
        staged(
            "lopsided",
            "/meet/profiles",
            "twelve-doubles",
            asking="fitting",
            start={"profile": link_value(guessed.counts)},
            number=half.vector_count,
            mistakes={"unordered": (half.vector_count // 2,), "overlapping": (half.n**2,)},
            dial="n",
            places=half.n,
            full=f"{yardstick(guessed):,}",
        ),
        staged(
            "guess",
            "/meet/piles",
            "twelve-weights",
            goal={"profile": any_of(link_value(mostly_zeros.counts))},
            reveal={"profile": link_value(mostly_zeros.counts)},
            zeros=mostly_zeros[0],
            pile=mostly_zeros[0] // 2,
            kept=ProfileSplit.of(mostly_zeros).right.vector_count,
            full=yardstick(balanced),
        ),
        growth_stop(
            "even-stays",
            "/meet/profiles",
            "twelve-weights",
            larger.n,
            share=f"{short_list_work(larger) / yardstick(larger):.0%}",
        ),
        staged(
            "random-cut",
            "/meet/cut",
            "twelve-weights",
            goal=HUNDRED_TRIES,
            reveal={"tries": BATCH},
            cuts=about(1 / ProfileSplit.of(balanced).chance),
        ),
    ]
