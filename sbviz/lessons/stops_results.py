"""The second half of the lesson: sets without zero, certificates, and the paper's bound."""

import math

from sbviz.analysis.factorings import interval_factorings, ranked_factorings
from sbviz.analysis.mixing import Mixing
from sbviz.analysis.optima import ess_worst_case_at, mucha_optimum, worst_case
from sbviz.analysis.pairs import GoodPairs
from sbviz.core.coefficients import CoefficientSet, Factoring
from sbviz.experiments.certificate_scene import certificate_scene
from sbviz.inputs.links import link_value
from sbviz.lessons.examples import example_pairs
from sbviz.lessons.stop import Stop, any_of


def _examined(factoring: Factoring) -> dict[str, str]:
    return {"f1": link_value(factoring.first), "f2": link_value(factoring.second)}


def shifting_stops() -> list[Stop]:
    two, three, seven = (ranked_factorings(CoefficientSet.without_zero(d))[0] for d in (2, 3, 7))
    in_table = min(interval_factorings(7), key=lambda rated: rated.base)
    broken = Factoring.of(three.factoring.first, (*three.factoring.second, -1))
    crowd = len(Mixing(example_pairs("collision-no-zero")).collisions[0].members)
    return [
        Stop(
            name="no-zero",
            page="factorings",
            example="no-zero",
            title="When zero is not allowed",
            say="[±3] is −3 to 3 without 0, so a − b could land outside it. Instead write c = a + b, with "
            "entries from a factoring: two sets, C1 and C2, whose sums are exactly C.",
            ask="What happens if C2 also gets the value −1?",
            reveal="1 + (−1) makes 0. Without that value every sum is allowed, and 2 and −2 arise twice "
            "each: those repeats supply the pairs.",
            choices=("A forbidden sum appears", "A needed sum goes missing", "Nothing"),
            controls=_examined(three.factoring),
            revealed_controls=_examined(broken),
        ),
        Stop(
            name="best-factoring",
            page="factorings",
            example="no-zero",
            title="Which factoring is best?",
            say="A larger grid means longer lists, but more repeats mean more pairs. "
            "The base weighs one against the other. Here C is [±7].",
            ask="Click the factoring with the smallest base.",
            reveal=f"Base {seven.base:.3f}, against {seven.mitm_base:.3f} for meet-in-the-middle. "
            f"It even beats the {in_table.base:.3f} of the best one in the paper's table.",
            controls={"set": "7", **_examined(in_table.factoring)},
            goal={name: any_of(value) for name, value in _examined(seven.factoring).items()},
            revealed_controls=_examined(seven.factoring),
        ),
        Stop(
            name="left-open",
            page="factorings",
            example="no-zero",
            title="Two sets resist",
            say="[±2] has just one factoring. Look at how often each sum arises.",
            ask="How many pairs does a solution get from it?",
            reveal=f"Every sum arises once, so nothing can be thrown away and the base stays {two.base:g}. "
            "[±1] has no factoring at all. Both are left open by this paper.",
            choices=("One", "Two for each number", "Four"),
            controls={"set": "2"},
        ),
        Stop(
            name="many-solutions",
            page="mixing",
            example="collision-no-zero",
            title="Collisions without a zero",
            say="With no zero in C, a − a′ is no longer a solution. But colliding pairs can swap partners.",
            ask=f"{crowd} pairs collide at one sum. How many solutions does that guarantee?",
            reveal=f"Each colliding a′ cancels the same b, which makes {crowd} solutions. "
            "So bad mixing means many solutions, and then short random lists find one.",
            choices=(f"{crowd}", "1", f"{crowd**3}"),
            controls={"sum": "none"},
            revealed_controls={"sum": ""},
        ),
    ]


def certifying_stops() -> list[Stop]:
    plain, good = example_pairs("pseudosolutions", 0), example_pairs("pseudosolutions", 1)
    assert isinstance(good, GoodPairs)
    scene = certificate_scene(good, 0, 2, 1)
    scene_controls = {"k": "1", "lambda": "2", "blocks": "1"}
    rejected = next(i for i, case in enumerate(scene.cases) if not case.is_true_pair)
    before, best = mucha_optimum(), worst_case(CoefficientSet.interval(1))
    bound = math.ceil(best.base * 10**4) / 10**4
    low_enough = [f"{step / 1000:.3f}" for step in range(84) if ess_worst_case_at(step / 1000).base <= bound]
    return [
        Stop(
            name="twos",
            page="pairs",
            example="pseudosolutions",
            title="Back to −1, 0, 1: allow a few 2s",
            say="A 1 in c can also be 2 − 1. Let a and b each hold k twos, and keep only pairs that are "
            f"half 1s. With k = 0 this solution has {plain.count} of them.",
            ask="How many does it have with k = 1?",
            reveal="The 2 of a can sit under any 1 of c, and that of b under any −1: "
            f"{good.count // plain.count} times the pairs for only "
            f"{good.left.size // plain.left.size} times the vectors, so a class gets shorter. "
            "The share of 2s, k / n, is called ε.",
            choices=(f"{good.count}", f"{plain.count}", f"{2 * plain.count}"),
            controls={"kind": "good", "k": "0"},
            revealed_controls={"k": "1", "a": ""},
        ),
        Stop(
            name="pseudosolutions",
            page="certificates",
            example="pseudosolutions",
            title="The price: false matches",
            figure="clashes",
            say="With 2s, equal sums are no longer enough. Both pairs below have equal sums.",
            ask="Why is the second one useless?",
            reveal=f"Where a 2 faces a 0, a − b leaves C. This class has {len(scene.pseudosolutions)} such "
            f"pseudosolutions beside {len(scene.true_pairs)} true pairs, and for large n, comparing "
            "every two vectors would eat the gain.",
            choices=("Its difference is not in C", "Its sum is too small", "Its vectors are equal"),
            controls=scene_controls,
        ),
        Stop(
            name="certificates",
            page="certificates",
            example="pseudosolutions",
            title="Certificates find true matches",
            figure="certificates",
            say="A certificate is two random sets of positions, L and R. "
            "a holds it if L covers a's 2s and R avoids a's 0s; for b the roles swap.",
            ask="Click a green certificate, which both vectors hold.",
            reveal="Then a's 2s lie in L, which avoids b's 0s, and the other way round: no 2 can face a 0. "
            "Vectors file themselves under their certificates, so no two need comparing.",
            controls=scene_controls | {"match": str(rejected)},
            goal={"match": any_of(*(i for i, case in enumerate(scene.cases) if case.is_match))},
            revealed_controls={"match": "0"},
        ),
        Stop(
            name="trade-off",
            page="runtimes",
            example="six-weights",
            title="Two algorithms, one worst case",
            say="With few zeros a profile is lopsided, and short half lists (“unbalanced”) are cheap. With "
            "many zeros there are many pairs, and classes (“ess”) are cheap. We run the cheaper one.",
            ask="Where is the hardest profile?",
            reveal=f"That is at {before.share(0):.1%} zeros. With no 2s the base there is "
            f"{before.base:.5f}: the record before this paper.",
            choices=("Where the curves cross", "At the far left", "At the far right"),
            controls={"zeros": "0.050", "eps": "0.000"},
            revealed_controls={"zeros": f"{before.share(0):.3f}"},
        ),
        Stop(
            name="the-bound",
            page="runtimes",
            example="six-weights",
            title=f"Why {bound}?",
            say="More 2s shorten the lists, but each vector then holds more certificates.",
            ask="Move the ε slider to push the peak as low as it will go.",
            reveal=f"Near ε = {best.epsilon:.3f} the peak drops to {best.base:.5f}, which rounds up to this "
            "paper's bound. Pairs, classes, mixing and certificates all meet in that one number.",
            controls={"zeros": "0.150", "eps": "0.000"},
            goal={"eps": any_of(*low_enough)},
            revealed_controls={"eps": f"{best.epsilon:.3f}"},
        ),
    ]
