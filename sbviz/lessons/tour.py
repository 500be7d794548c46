"""The guided lesson. A stop's name is part of its link, so it is never changed or reused."""

import math
from dataclasses import dataclass, field
from functools import cache

from sbviz.analysis.factorings import interval_factorings, ranked_factorings
from sbviz.analysis.mixing import Mixing
from sbviz.analysis.optima import mucha_optimum, worst_case
from sbviz.analysis.profiles import full_half_list_size, half_list_size
from sbviz.analysis.residues import Residues
from sbviz.analysis.walk import Outcome, pointer_walk
from sbviz.core.coefficients import CoefficientSet, Factoring
from sbviz.core.events import ListsBuilt
from sbviz.core.integers import show
from sbviz.figures.canvas import link_value
from sbviz.figures.marks import equation
from sbviz.inputs.links import Setting
from sbviz.inputs.presets import preset
from sbviz.lessons.examples import example_pairs
from sbviz.solvers.ess_scene import certificate_scene
from sbviz.solvers.traced import Request, trace


@dataclass(frozen=True)
class Stop:
    name: str
    page: str
    example: str
    title: str
    say: str
    ask: str
    reveal: str
    choices: tuple[str, ...] = ()
    """For a prediction, with the right one first. Empty for an action."""
    controls: dict[str, str] = field(default_factory=dict)
    revealed_controls: dict[str, str] = field(default_factory=dict)
    figure: str = "main"

    @property
    def parameters(self) -> dict[str, str]:
        return Setting(preset(self.example).instance).parameters | self.controls | {"stop": self.name}

    @property
    def shown_choices(self) -> list[str]:
        """In an order that does not give the answer away."""
        return sorted(self.choices, key=lambda choice: (len(choice) if choice[0].isdigit() else 0, choice))


@cache
def stops() -> tuple[Stop, ...]:
    return (*_balancing(), *_representing(), *_shifting(), *_certifying())


def _balancing() -> list[Stop]:
    six, lopsided = example_pairs("six-weights"), example_pairs("lopsided")
    instance, n = six.instance, six.instance.n
    lists = trace(Request(instance, "mitm")).last(ListsBuilt)
    assert lists is not None and lists.right is not None
    walk = pointer_walk(lists.left, lists.right, 0)
    turn = next(i for i, now in enumerate(walk) if now.outcome is not Outcome.TOO_LOW or i)
    moves = ("The left one", "The right one")[:: 1 if walk[turn].outcome is Outcome.TOO_LOW else -1]
    short, full = (
        half_list_size(lopsided.profile),
        full_half_list_size(lopsided.instance.n, instance.coefficients),
    )
    return [
        Stop(
            "balancing",
            "",
            "six-weights",
            "What is balancing?",
            "Each number gets a coefficient: 1 puts it in the left pan, −1 in the right pan, and 0 leaves it out.",
            "Click coefficients and try to level the scale. Empty pans do not count.",
            f"{equation(instance, six.solution)}. The list of numbers is called x, and the list of coefficients that balances them is the solution, c.",
            revealed_controls={"c": link_value(six.solution)},
        ),
        Stop(
            "every-way",
            "",
            "six-weights",
            "Why not try every way?",
            f"Call the set of allowed coefficients C and the count of numbers n. Here C has 3 values and n = {n}.",
            "How many ways are there to set all the coefficients?",
            f"3 choices, {n} times over: {3**n}. Each extra number triples that, so 40 numbers would have {3**40:.0e} ways.".replace(
                "e+", "×10^"
            ),
            (f"{3**n}", f"{3 * n}", f"{n**3}"),
        ),
        Stop(
            "two-halves",
            "meet",
            "six-weights",
            "Meet in the middle",
            "Cut the numbers into two halves, and list every sum that each half can make, in order. We need one from each that cancel.",
            "The two sums under the pointers do not cancel. Which pointer should move?",
            "As in binary search, order lets one comparison rule out many: a total that is too low drops the left sum for good, and one too high drops the right.",
            moves,
            {"step": str(turn)},
            {"step": str(turn + 1)},
        ),
        Stop(
            "barrier",
            "meet",
            "six-weights",
            "The square-root barrier",
            "Each square on the right is one way to set all the coefficients. The pointers trace a staircase through them.",
            "Press Play and watch how few squares they visit.",
            f"{len(walk)} comparisons for {3**n} squares. The lists are the square root of all ways, so each extra number multiplies the time by √3 ≈ {math.sqrt(3):.4f}. That base is the one to beat.",
            revealed_controls={"step": str(len(walk) - 1)},
        ),
        Stop(
            "lopsided",
            "meet",
            "lopsided",
            "Lopsided solutions are easy",
            "A solution's profile counts how often it uses each coefficient. There are few profiles, so we can try each and list only the halves that fit it.",
            "Which profile needs the longest lists?",
            f"This lopsided one needs {short} entries in place of {full}. Only nearly even profiles stay close to the barrier, so the rest of the paper is about them.",
            ("An even one", "One that is mostly zeros", "They are all alike"),
            figure="profiles",
        ),
    ]


def _representing() -> list[Stop]:
    six, five, twelve = map(example_pairs, ("six-weights", "five-weights", "twelve-weights"))
    small, few, many = Residues(six, 5), Residues(twelve, 3), Residues(twelve, 61)
    r = small.first_good_class
    collision = Mixing(example_pairs("collision")).collisions[0]
    return [
        Stop(
            "pairs",
            "pairs",
            "six-weights",
            "One solution, many pairs",
            "Write c as a − b, two lists of 0s and 1s. a·x means: multiply the numbers by a and add up. Since c balances, a·x and b·x are equal.",
            "Click an outlined column, and watch the two sums.",
            f"Under a 0, a and b may both be 0 or both be 1. The sums move together, and one solution has become {six.count} pairs. Finding any one is enough.",
            revealed_controls={"a": link_value(six.firsts.at(1))},
        ),
        Stop(
            "more-pairs",
            "pairs",
            "five-weights",
            "Larger sets, more pairs",
            "Now C runs from −2 to 2, written [−2:2], and a and b use 0, 1 and 2.",
            "Which coefficient can be written as a − b in the most ways?",
            f"0 is 0 − 0, 1 − 1 or 2 − 2, while 2 is only 2 − 0. The ways multiply: {five.formula()} = {five.count} pairs, a count that grows exponentially with n.",
            ("0", "1", "2"),
        ),
        Stop(
            "classes",
            "residues",
            "six-weights",
            "Throw most of it away",
            f"Divide each possible sum a·x by a prime p, here {small.prime}, and group by the remainder r. “mod {small.prime}” names that remainder.",
            "Click a class that has a green diamond under it.",
            f"Class {r} has only {small.left_counts[r]} of the {six.left.size} vectors, yet it holds both a and b: equal sums have equal remainders. So we can list one class and skip the rest.",
            (),
            {"p": str(small.prime), "r": "0"},
            {"r": str(r)},
        ),
        Stop(
            "prime",
            "residues",
            "twelve-weights",
            "How large a prime?",
            f"This solution has {twelve.count} pairs. With p = {few.prime}, a class has about {round(few.mean_class_size):,} vectors to list.",
            f"Raise p to {many.prime}, and a class has about {round(many.mean_class_size)}. What is the catch?",
            f"Only {many.classes_with_a_pair} of the {many.prime} classes hold a pair. The sweet spot is about as many classes as pairs, so more pairs mean shorter lists.",
            ("Most classes hold no pair", "Pairs get split up", "There is none"),
            {"p": str(few.prime)},
            {"p": str(many.prime), "r": ""},
        ),
        Stop(
            "mixing",
            "mixing",
            "six-weights",
            "What if the pairs bunch up?",
            "Pairs with the same sum land in the same class, leaving others empty. On the right, two pairs, a and a′, collide like that.",
            "Is a collision bad news for the solver?",
            f"No: a − a′ is itself a solution, {equation(collision.pairs.instance, collision.implied_solution())}, with many zeros, and lopsided solutions are easy. The solver wins either way, on every input.",
            ("No, it gives a solution", "Yes, the method fails"),
        ),
    ]


def _shifting() -> list[Stop]:
    three = ranked_factorings(CoefficientSet.without_zero(3))[0]
    seven = ranked_factorings(CoefficientSet.without_zero(7))
    in_table = min(interval_factorings(7), key=lambda rated: rated.base)
    two = ranked_factorings(CoefficientSet.without_zero(2))[0]
    broken = Factoring(three.factoring.first, (-3, -2, -1, 1, 2))
    crowd = Mixing(example_pairs("collision-no-zero")).collisions[0]

    def examined(factoring: Factoring) -> dict[str, str]:
        return {"f1": link_value(factoring.first), "f2": link_value(factoring.second)}

    return [
        Stop(
            "no-zero",
            "factorings",
            "no-zero",
            "When zero is not allowed",
            "[±3] is −3 to 3 without 0, so a − b could land outside it. Instead write c = a + b, with entries from two sets C1 and C2 whose sums are exactly C.",
            "What goes wrong if C2 also gets the value −1?",
            f"1 + (−1) makes {show(broken.stray(CoefficientSet.without_zero(3))[0])}, which is forbidden. Without it every sum is allowed, and 2 and −2 arise twice each: those repeats supply the pairs.",
            ("A forbidden sum appears", "A needed sum goes missing", "Nothing"),
            examined(three.factoring),
            examined(broken),
        ),
        Stop(
            "best-factoring",
            "factorings",
            "no-zero",
            "Which factoring is best?",
            "A larger grid means longer lists, but more repeats mean more pairs. The base weighs one against the other. Here C is [±7].",
            "Click the factoring with the smallest base.",
            f"Base {seven[0].base:.3f}, against {seven[0].mitm_base:.3f} for meet-in-the-middle. It even beats the {in_table.base:.3f} of the best one in the paper's table.",
            (),
            {"set": "7", **examined(in_table.factoring)},
            examined(seven[0].factoring),
        ),
        Stop(
            "left-open",
            "factorings",
            "no-zero",
            "Two sets resist",
            "[±2] has just one factoring. Look at how often each sum arises.",
            "How many pairs does a solution get from it?",
            f"Every sum arises once, so nothing can be thrown away and the base stays {two.base:g}. [±1] has no factoring at all. Both are left open by this paper.",
            ("One", "Two for each number", "Four"),
            {"set": "2"},
        ),
        Stop(
            "many-solutions",
            "mixing",
            "collision-no-zero",
            "Collisions without a zero",
            "With no zero in C, a − a′ is no longer a solution. But colliding pairs can swap partners.",
            f"{len(crowd.members)} pairs collide at one sum. How many solutions does that guarantee?",
            f"Each colliding a′ cancels the same b, which makes {len(crowd.members)} solutions. So bad mixing means many solutions, and then short random lists find one.",
            (f"{len(crowd.members)}", "1", f"{2 ** len(crowd.members)}"),
        ),
    ]


def _certifying() -> list[Stop]:
    plain, good = example_pairs("pseudosolutions", 0), example_pairs("pseudosolutions", 1)
    scene = certificate_scene(good, 0, 2, 1)  # type: ignore[arg-type]
    rejected = next(
        i for i, case in enumerate(scene.cases) if (case.a, case.b) == scene.entries(scene.pseudosolutions[0])
    )
    ess = CoefficientSet.interval(1)
    before, best = mucha_optimum(), worst_case(ess)
    epsilon = f"{best.epsilon:.3f}"
    return [
        Stop(
            "twos",
            "pairs",
            "pseudosolutions",
            "Back to −1, 0, 1: allow a few 2s",
            f"A 1 in c can also be 2 − 1. Let a and b each hold k twos. With k = 0 this solution has {plain.count} evenly filled pairs.",
            "How many does it have with k = 1?",
            f"{good.count}: {good.count // plain.count} times as many, while the vectors to search grow only {good.left.size // plain.left.size} times. So a class gets shorter.",
            (f"{good.count}", f"{plain.count}", f"{2 * plain.count}"),
            {"kind": "good", "k": "0"},
            {"k": "1"},
        ),
        Stop(
            "pseudosolutions",
            "certificates",
            "pseudosolutions",
            "The price: false matches",
            "With 2s, equal sums are no longer enough. Compare the two pairs of vectors at the top.",
            "Why is the second one useless?",
            f"Where a 2 faces a 0, a − b leaves C. This class has {len(scene.pseudosolutions)} such pseudosolutions and {len(scene.true_pairs)} true, and checking every two vectors would eat the gain.",
            ("Its difference has a 2 or −2", "Its sums differ", "Its vectors are equal"),
            {"k": "1", "lambda": "2", "blocks": "1"},
        ),
        Stop(
            "certificates",
            "certificates",
            "pseudosolutions",
            "Certificates find true matches",
            "A certificate is two random sets of positions, L and R. a holds it if L covers a's 2s and R avoids a's 0s; for b the roles swap.",
            "Click a green certificate, which both vectors hold.",
            "Then a's 2s lie in L, which avoids b's 0s, and the other way round: no 2 can face a 0. Vectors file themselves under their certificates, so no two are compared.",
            (),
            {"k": "1", "lambda": "2", "blocks": "1", "match": str(rejected)},
            {"match": "0"},
        ),
        Stop(
            "trade-off",
            "runtimes",
            "six-weights",
            "Two algorithms, one worst case",
            "Few zeros make a lopsided profile, which is easy. Many zeros make many pairs, which is easy too. For each profile we run the cheaper algorithm.",
            "Where is the hardest profile?",
            f"At the crossing, with {before.share(0):.1%} zeros. With no 2s the base there is {before.base:.5f}: the record before this paper.",
            ("Where the curves cross", "At the far left", "At the far right"),
            {"zeros": "0.05", "eps": "0"},
            {"zeros": f"{before.share(0):.3f}"},
        ),
        Stop(
            "why-1.7067",
            "runtimes",
            "six-weights",
            f"Why {math.ceil(best.base * 10**4) / 10**4}?",
            "ε is the share of 2s, k / n. More 2s shorten the lists but cost more certificates.",
            "Move ε to push the crossing in the close-up as low as it will go.",
            f"At ε ≈ {epsilon} the crossing drops to {best.base:.5f}, which rounds up to this paper's bound. Pairs, classes, mixing and certificates all meet in that one number.",
            (),
            {"zeros": f"{best.share(0):.3f}", "eps": "0"},
            {"eps": epsilon},
        ),
    ]
